"""What programs can rely on, as one fact to a line: routes, flags, settings and library names.

`python -m tests.release.surface` saves today's as VERSION/surface.txt. Never touch an earlier
release's.
"""

import dataclasses
import inspect
import tempfile
import typing
from contextlib import closing
from importlib.metadata import version
from pathlib import Path

import typer
from fastapi.routing import iter_route_contexts
from pydantic_settings import BaseSettings

import hubroute
from hubroute import cli
from hubroute.app import create_app
from hubroute.config import ServiceSettings
from hubroute.solvers.progress import Progress

RELEASES = Path(__file__).parent
REQUIRED = " is required"


def facts(app):
    found = [*_rest(app.openapi()), *_pages(app), *_commands(), *_settings(), *_library()]
    return sorted(set(found))


def broken(released, current):
    """Each released fact that no longer holds, and each input that a released call now lacks."""
    released, current = set(released), set(current)
    gone = {fact for fact in released - current if not fact.endswith(REQUIRED)}
    demanded = {
        fact
        for fact in current - released
        if fact.endswith(REQUIRED) and fact.rpartition(" > ")[0] in released
    }
    return sorted(gone | demanded)


def _rest(description):
    schemas = description["components"]["schemas"]
    for path, operations in description["paths"].items():
        for method, operation in operations.items():
            route = f"{method.upper()} {path}"
            yield route
            yield f"{route} is named {operation['operationId']}"
            for parameter in operation.get("parameters", ()):
                place = f"{route} > {parameter['in']} {parameter['name']}"
                yield from _fields(place, parameter["schema"], sent=True)
                if parameter.get("required"):
                    yield place + REQUIRED
            for media, body in operation.get("requestBody", {}).get("content", {}).items():
                yield from _fields(f"{route} > body {media}", body["schema"], sent=True)
            for status, reply in operation["responses"].items():
                if int(status) >= 400:  # every refusal is the schema ProblemDetails
                    continue
                yield f"{route} > {status}"
                for media, body in reply.get("content", {}).items():
                    place = f"{route} > {status} {media}"
                    yield from _fields(place, body.get("schema", {}), sent=False)
    sent = _sent(description)
    for name, schema in schemas.items():
        yield from _fields(f"schema {name}", schema, sent=name in sent)


def _sent(description):
    """The names of the schemas that requests carry."""
    schemas, names = description["components"]["schemas"], set()

    def follow(node):
        if isinstance(node, dict) and "$ref" in node:
            if (name := node["$ref"].rpartition("/")[2]) not in names:
                names.add(name)
                follow(schemas[name])
        elif isinstance(node, dict | list):
            for part in node.values() if isinstance(node, dict) else node:
                follow(part)

    for operations in description["paths"].values():
        follow([operation.get("requestBody") for operation in operations.values()])
    return names


def _fields(place, schema, *, sent):
    yield place
    if "$ref" in schema:
        yield f"{place}: {schema['$ref'].rpartition('/')[2]}"
    if "type" in schema:
        yield f"{place}: {schema['type']}"
    if sent and schema.get("default") is not None:
        yield f"{place} defaults to {schema['default']!r}"
    for value in [*schema.get("enum", ()), *([schema["const"]] if "const" in schema else [])]:
        yield f"{place} may be {value!r}"
    for choice in (*schema.get("anyOf", ()), *schema.get("oneOf", ())):
        yield from _fields(place, choice, sent=sent)
    for part in ("items", "additionalProperties"):
        if isinstance(schema.get(part), dict):
            yield from _fields(f"{place} > each", schema[part], sent=sent)
    for name, field in schema.get("properties", {}).items():
        yield from _fields(f"{place} > {name}", field, sent=sent)
        if sent and name in schema.get("required", ()):
            yield f"{place} > {name}{REQUIRED}"


def _pages(app):
    """Addresses that people keep as bookmarks, and those that monitoring reads."""
    for route in iter_route_contexts(app.routes):
        if "GET" in (route.methods or ()):
            yield f"GET {route.path}"


def _commands(command=None, name="hubroute"):
    command = command or typer.main.get_command(cli.app)
    yield name
    arguments = [each for each in command.params if each.param_type_name == "argument"]
    for parameter in command.params:
        spellings = [*parameter.opts, *parameter.secondary_opts]
        if parameter in arguments:
            spellings = [f"argument {arguments.index(parameter) + 1}"]
        for place in (f"{name} > {spelling}" for spelling in spellings):
            yield place
            if typing.get_origin(kind := parameter.type_descriptor.annotation) is typing.Literal:
                yield from (f"{place} may be {choice!r}" for choice in typing.get_args(kind))
            if parameter.required:
                yield place + REQUIRED
            if parameter.multiple:
                yield f"{place} repeats"
            if parameter.default is not None:
                yield f"{place} defaults to {parameter.default}"
    for word, inner in getattr(command, "commands", {}).items():
        yield from _commands(inner, f"{name} {word}")


def _settings():
    for kind in BaseSettings.__subclasses__():
        if kind.__module__.startswith("hubroute."):
            prefix = kind.model_config["env_prefix"]
            yield from (f"environment {prefix}{name.upper()}" for name in kind.model_fields)


def _library():
    seen = set()
    for name in hubroute.__all__:
        yield f"hubroute.{name}"
        value = getattr(hubroute, name)
        if inspect.isclass(value):
            yield from _class(value, seen)
        else:
            yield from _signature(f"hubroute.{name}", value)
    yield from _class(Progress, seen)  # what `on_progress` is given
    yield from _class(type(hubroute.InputError("").faults[0]), seen)


def _class(kind, seen):
    """Its attributes, and those of every class that its fields hold."""
    if kind in seen:
        return
    seen.add(kind)
    place = f"class {kind.__name__}"
    yield place
    hints = typing.get_type_hints(kind)
    for name in {*hints, *vars(kind)}:
        if not name.startswith("_"):
            yield f"{place} has {name}"
    if dataclasses.is_dataclass(kind) or issubclass(kind, tuple):
        yield from _signature(place, kind)
    pending = list(hints.values())
    while pending:
        hint = pending.pop()
        pending += typing.get_args(hint)
        if inspect.isclass(hint) and hint.__module__.startswith("hubroute."):
            yield from _class(hint, seen)


def _signature(place, function):
    for position, parameter in enumerate(inspect.signature(function).parameters.values(), 1):
        argument = f"{place} > {parameter.name}"
        yield argument
        if parameter.kind is parameter.POSITIONAL_OR_KEYWORD:
            yield f"{argument} is argument {position}"
        if parameter.default is parameter.empty:
            yield argument + REQUIRED
        elif isinstance(parameter.default, str | int | float):
            yield f"{argument} defaults to {parameter.default!r}"


def main():
    with tempfile.TemporaryDirectory() as folder:
        app = create_app(ServiceSettings(database_url=f"sqlite:///{folder}/x", solves_at_once=0))
        with closing(app.state.context.database):
            lines = facts(app)
    file = RELEASES / version("hubroute") / "surface.txt"
    file.parent.mkdir(exist_ok=True)
    file.write_text("\n".join([*lines, ""]), encoding="utf-8")


if __name__ == "__main__":
    main()
