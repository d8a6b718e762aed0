"""How the card's files reach a browser."""

import re
import shutil
from urllib.parse import urljoin

import pytest

from custom_components.ws281x.frontend import modules
from homeassistant.components.frontend import DATA_EXTRA_MODULE_URL
from homeassistant.setup import async_setup_component


async def card_url(hass, order=("frontend", "ws281x")):
    for domain in order:
        assert await async_setup_component(hass, domain, {})
    await hass.async_block_till_done()
    [url] = hass.data[DATA_EXTRA_MODULE_URL].urls
    return url


@pytest.mark.parametrize("order", [("frontend", "ws281x"), ("ws281x", "frontend")])
async def test_every_import_is_served_from_here(hass, hass_client_no_auth, order):
    waiting, served = {await card_url(hass, order)}, set()
    client = await hass_client_no_auth()
    while waiting:
        url = waiting.pop()
        reply = await client.get(url)
        assert (reply.status, reply.content_type) == (200, "text/javascript")
        assert "immutable" in reply.headers["Cache-Control"]
        served.add(url)
        source = await reply.text()
        assert "://" not in source
        names = re.findall(r'(?:from |await import\()"([^"]+)"', source)
        waiting |= {urljoin(url, name) for name in names} - served

    assert len(served) == len(list(modules.DIRECTORY.glob("*.js")))


async def test_a_change_to_any_module_moves_them_all(
    hass, hass_client_no_auth, tmp_path, monkeypatch
):
    copy = shutil.copytree(modules.DIRECTORY, tmp_path / "frontend")
    monkeypatch.setattr(modules, "DIRECTORY", copy)
    old = await card_url(hass)
    (copy / "styles.js").write_text("// new")
    await modules.async_serve_card(hass)
    await hass.async_block_till_done()

    [new] = hass.data[DATA_EXTRA_MODULE_URL].urls - {old}
    assert urljoin(new, "card.js") != urljoin(old, "card.js")


async def test_an_old_address_works_but_is_not_cached(hass, hass_client_no_auth):
    url = await card_url(hass)
    client = await hass_client_no_auth()

    reply = await client.get(urljoin(url, "../0123456789ab/card.js"))
    assert (reply.status, reply.headers["Cache-Control"]) == (200, "no-store")
    assert (await client.get(urljoin(url, "types.d.ts"))).status == 404
