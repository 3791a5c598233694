"""A real Chromium, which fails a test on any console error or any request to another host."""

import asyncio
import contextlib
import re
import shutil

import pytest

FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
NAMES = ("chromium", "chromium-browser", "google-chrome")
# The same engine with no window or toolbar, which halves its processor time.
HEADLESS_SHELL = "chromium-headless-shell"
ELSEWHERE = re.compile(r"^(?!file:|http://127\.0\.0\.1:\d+/)")


@contextlib.contextmanager
def _running(loop):
    """Playwright marks its event loop as running here, which other tests' `asyncio.run` refuses."""
    asyncio._set_running_loop(loop)
    try:
        yield
    finally:
        asyncio._set_running_loop(None)


@pytest.fixture(scope="session")
def chromium():
    """The browser, and the event loop that it must be used in."""
    program = next(filter(None, map(shutil.which, (HEADLESS_SHELL, *NAMES))), None)
    if program is None:
        pytest.skip("The browser tests need Chromium, and there is no `chromium` on PATH.")
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=60_000)
    with _running(None):
        playwright = sync_playwright().start()
        browser = playwright.chromium.launch(executable_path=program, args=FLAGS)
        loop = asyncio.get_running_loop()
    yield browser, loop
    with _running(loop):
        browser.close()
        playwright.stop()


def _once_scripts_have_run(action):
    """A button is drawn before the page's modules run, and a test can be quicker than they are."""

    def patient(locator, *args, **options):
        locator.wait_for(state="attached")
        locator.page.wait_for_load_state("domcontentloaded")
        return action(locator, *args, **options)

    return patient


@pytest.fixture
def page(chromium, monkeypatch):
    from playwright.sync_api import Locator

    for name in ("check", "click", "fill", "focus", "press", "select_option", "set_input_files"):
        monkeypatch.setattr(Locator, name, _once_scripts_have_run(getattr(Locator, name)))
    faults = []

    def refuse(route):
        faults.append(f"A request to another host: {route.request.url}")
        route.abort()

    browser, loop = chromium
    with _running(loop):
        context = browser.new_context(
            viewport={"width": 1440, "height": 900}, reduced_motion="reduce"
        )
        context.set_default_timeout(60_000)
        context.route(ELSEWHERE, refuse)
        page = context.new_page()
        page.on("console", lambda line: line.type == "error" and faults.append(line.text))
        page.on("pageerror", lambda error: faults.append(error.stack))
        yield page
        context.close()
    assert faults == []
