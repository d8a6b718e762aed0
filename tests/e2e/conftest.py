"""Fixtures for tests against a real `hass` process. The tests are plain functions."""

import pytest
import pytest_socket

from devtools.harness import Home
from devtools.harness.browser import chromium, logged_in_page
from devtools.simulator import SimulatedBridge


@pytest.fixture(autouse=True)
def loopback_sockets(socket_enabled):
    """The process under test is reached over loopback."""


@pytest.fixture(scope="package")
def shared_home(tmp_path_factory):
    # Wider fixtures are set up before the one above has run.
    pytest_socket.enable_socket()
    with Home(
        tmp_path_factory.mktemp("home"), configuration="energy:\nscene:\nzeroconf:\n"
    ) as home:
        yield home
        pytest_socket.enable_socket()


@pytest.fixture
def home(shared_home):
    """A running Home Assistant with no strips, which must log no problem.

    A test that expects a problem asserts on it and then calls `home.log.clear()`.
    """
    if not shared_home.is_running:
        shared_home.start()
    # Core closes a connection that lay idle while another test had its own home.
    shared_home.disconnect()
    yield shared_home
    try:
        if not shared_home.is_running:
            shared_home.start()
        shared_home.disconnect()
        for entry in shared_home.entries():
            shared_home.remove(entry["entry_id"])
        assert shared_home.log.problems() == []
    finally:
        shared_home.log.clear()


@pytest.fixture
def bridge():
    """A plain DDP receiver with 30 pixels."""
    with SimulatedBridge(30) as bridge:
        yield bridge


@pytest.fixture
def open_page(home):
    """Return a function that opens a logged-in page, given `new_context` options."""
    # A browser for each test: Playwright keeps an event loop running while it lives,
    # which pytest-asyncio's own fixtures cannot share the thread with.
    with chromium() as browser:
        yield lambda **options: logged_in_page(browser, home, **options)


@pytest.fixture
def page(open_page):
    return open_page()
