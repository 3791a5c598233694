"""The OpenAPI description of bodies that the routes read for themselves.

FastAPI would parse a declared body before the key is checked, and word its faults its own way.
"""

from typing import Any

from fastapi import FastAPI
from pydantic import BaseModel
from pydantic.json_schema import models_json_schema

from hubroute.server.core.api import errors
from hubroute.server.core.api.models import ProblemDetails

INTRODUCTION = """
Send `Authorization: Bearer KEY`. Quantities are tonnes, and dates are `YYYY-MM-DD` in the
network's own time zone. Every refusal is `application/problem+json`.

A day's work: **put** a network once, **post** its forecasts, **ask** for a plan, poll it until it
is `done`, and **publish** it. The examples do this in order, for the network `north`.
"""

_SCHEMAS = "#/components/schemas/"
# Every model that `schema_of` has referred to, so that the description can define it.
_MODELS: dict[str, type[BaseModel]] = {"ProblemDetails": ProblemDetails}


def schema_of(model: type[BaseModel]) -> dict[str, Any]:
    _MODELS[model.__name__] = model
    return {"$ref": _SCHEMAS + model.__name__}


def body(
    content: dict[str, dict[str, Any]], example: object = None, *, required: bool = True
) -> dict[str, Any]:
    """A route's `openapi_extra`, from a schema for each media type and an example of its JSON."""
    described: dict[str, dict[str, Any]]
    described = {media_type: {"schema": schema} for media_type, schema in content.items()}
    if example is not None:
        described["application/json"]["example"] = example
    return {"requestBody": {"required": required, "content": described}}


def query_of(model: type[BaseModel]) -> dict[str, Any]:
    """A route's `openapi_extra`, for optional query parameters that it reads for itself."""
    parameters = [
        {"name": name, "in": "query", "description": schema["description"], "schema": schema}
        for name, schema in model.model_json_schema()["properties"].items()
    ]
    return {"parameters": parameters}


def describe(app: FastAPI) -> None:
    generate = app.openapi

    def openapi() -> dict[str, Any]:
        description = generate()
        _, ours = models_json_schema(
            [(model, "validation") for model in _MODELS.values()], ref_template=_SCHEMAS + "{model}"
        )
        description["components"]["schemas"].update(ours["$defs"])
        for operations in description["paths"].values():
            for method in operations.keys() - {"get", "head"}:  # its network may be archived
                operations[method]["responses"].setdefault("409", errors.responses(409)[409])
        return description

    app.openapi = openapi  # type: ignore[method-assign]


FILE_REPLY: dict[int | str, dict[str, Any]] = {
    200: {"description": "The file, as an attachment.", "content": {"*/*": {}}}
}
