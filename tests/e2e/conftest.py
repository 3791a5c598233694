"""A real Chromium, which fails a test on any console error or any request to another host."""

import shutil
from urllib.parse import urlsplit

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


# Not for the whole session: while Playwright runs, its event loop holds this thread.
@pytest.fixture(scope="module")
def chromium():
    program = next(filter(None, map(shutil.which, NAMES)), None)
    if program is None:
        pytest.skip("The browser tests need Chromium, and there is no `chromium` on PATH.")
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=60_000)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program, args=FLAGS)
        yield browser
        browser.close()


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

    def stay_here(route):
        url = urlsplit(route.request.url)
        if url.scheme == "file" or url.hostname == "127.0.0.1":
            route.continue_()
        else:
            faults.append(f"A request to another host: {route.request.url}")
            route.abort()

    context = chromium.new_context(viewport={"width": 1440, "height": 900}, reduced_motion="reduce")
    context.set_default_timeout(60_000)
    context.route("**/*", stay_here)
    page = context.new_page()
    page.on("console", lambda line: line.type == "error" and faults.append(line.text))
    page.on("pageerror", lambda error: faults.append(error.stack))
    yield page
    context.close()
    assert faults == []
