"""A strip that starts on a pin and goes on over a bridge."""

from devtools.simulator import SimulatedBridge
from tests.bridges.chains import add_output
from tests.bridges.strips import shows
from tests.rig import BLACK, BLUE, RED, call, until

from .strips import SPI_GPIO, add_strip
from .test_flow import DEVICE, begin


async def test_both_are_lit_and_both_are_darkened(hass, pi):
    with SimulatedBridge(2) as bridge:
        entry = await add_strip(hass)
        await add_output(hass, entry, bridge)
        await call(hass, "ws281x.set_pixels", colors=[RED] * 3 + [BLUE] * 2)
        await until(lambda: pi.shown(SPI_GPIO, 3) == [RED] * 3)
        await shows(bridge, BLUE)
        await hass.config_entries.async_remove(entry.entry_id)
        await until(lambda: pi.shown(SPI_GPIO, 3) == [BLACK] * 3)
        await shows(bridge, BLACK)


async def test_a_white_die_must_fit_the_bridge(hass, pi):
    with SimulatedBridge(400, protocol="raw") as bridge:
        entry = await add_strip(hass)
        await add_output(hass, entry, bridge)
        dialog = await begin(hass, entry=entry, device=DEVICE)
        await dialog.submit(name="Shelf", led_count=3, chip="sk6812_rgbw")
        assert dialog.outcome == "output_too_long_for_raw"
        await hass.config_entries.async_unload(entry.entry_id)
