"""A person, who takes a second over each screen."""

from tests.dialog import Dialog
from tests.rig import elapse

SHELF = {"name": "Shelf", "led_count": 30, "check": False}


async def go(dialog, **typed):
    await elapse(1)
    await dialog.fill(**typed)
    await elapse(1)
    return dialog


async def back(dialog, **typed):
    return await go(dialog, back=True, **typed)


def at(bridge):
    return {"host": bridge.host, "port": bridge.port, "http_port": bridge.http_port}


async def first_form(hass, option="bridge"):
    return await (await Dialog.config(hass)).choose(option)


async def strip_form(hass, bridge):
    return await go(await first_form(hass), **at(bridge))


async def reload(dialog):
    """Ask for the present step, as a browser does when it opens a running flow."""
    dialog.step = await dialog.manager.async_configure(dialog.step["flow_id"])
    await dialog.manager.hass.async_block_till_done()
    return dialog
