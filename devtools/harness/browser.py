"""The system's Chromium, logged in to a Home Assistant."""

from collections.abc import Iterator
from contextlib import contextmanager
import json
import shutil
from typing import Any, Final

from playwright.sync_api import Browser, Page, sync_playwright

from .client import Client

_COMMANDS: Final = ("chromium", "chromium-browser", "google-chrome")
_TIMEOUT_MS: Final = 60_000


@contextmanager
def chromium() -> Iterator[Browser]:
    """Run a headless browser."""
    path = next(filter(None, map(shutil.which, _COMMANDS)), None)
    if path is None:
        raise RuntimeError("Chromium is missing: run scripts/require chromium")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path)
        try:
            yield browser
        finally:
            browser.close()


def logged_in_page(browser: Browser, client: Client, **options: Any) -> Page:
    """Return a blank page whose addresses are relative to Home Assistant's.

    `options` are those of Playwright's `new_context`, such as `viewport`.
    """
    tokens = {"name": "hassTokens", "value": json.dumps(client.tokens)}
    defaults: dict[str, Any] = {
        "base_url": client.url,
        "locale": "en-GB",
        "service_workers": "block",
        "storage_state": {
            "origins": [{"origin": client.url, "localStorage": [tokens]}]
        },
        "viewport": {"width": 1280, "height": 800},
    }
    context = browser.new_context(**defaults | options)
    context.set_default_timeout(_TIMEOUT_MS)
    return context.new_page()
