"""A strip that starts on a pin and goes on over a bridge."""

from unittest.mock import Mock

from custom_components.ws281x.diagnostics import async_get_config_entry_diagnostics
from custom_components.ws281x.runtime.connections import placeholders as stand_ins
from devtools.simulator import SimulatedBridge
from tests.rig import BLACK, BLUE, RED, call, until
from tests.runtime.bridges.chains import add_output, submit_output
from tests.runtime.bridges.strips import repairs, shows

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


async def test_the_bridge_goes_on_until_a_missing_device_comes(hass, pi, monkeypatch):
    monkeypatch.setattr(stand_ins, "RETRY_INTERVAL", 0.02)
    probe = Mock(wraps=stand_ins.async_probe)
    monkeypatch.setattr(stand_ins, "async_probe", probe)
    with SimulatedBridge(2) as bridge:
        entry = await add_strip(hass)
        await add_output(hass, entry, bridge)
        pi.remove("dev/spidev0.0")
        await hass.config_entries.async_reload(entry.entry_id)
        strip = entry.runtime_data
        await call(hass, "ws281x.set_pixels", colors=[RED] * 3 + [BLUE] * 2)
        await shows(bridge, BLUE)
        assert "dtparam=spi=on" in repairs(hass)["pin_unusable"]
        await until(lambda: probe.call_count > 2)
        pi.put("dev/spidev0.0")
        await until(lambda: pi.shown(SPI_GPIO, 3) == [RED] * 3)
        await hass.async_block_till_done()
        assert entry.runtime_data is strip
        assert (bridge.leds, repairs(hass)) == (bytes(BLUE) * 2, {})
        await hass.config_entries.async_unload(entry.entry_id)


async def test_the_bridge_goes_on_when_a_backup_is_restored_on_a_pc(hass, pi):
    with SimulatedBridge(2) as bridge:
        entry = await add_strip(hass)
        await add_output(hass, entry, bridge)
        pi.become_a_pc()
        await hass.config_entries.async_reload(entry.entry_id)
        await call(hass, "light.turn_on", rgb_color=BLUE)
        await shows(bridge, BLUE)
        assert "Raspberry Pi" in repairs(hass)["pin_unusable"].split("\n\n")[1]
        report = await async_get_config_entry_diagnostics(hass, entry)
        assert not report["link"]["available"]
        await hass.config_entries.async_remove(entry.entry_id)
        await shows(bridge, BLACK)
        assert repairs(hass) == {}


async def test_a_white_die_must_fit_the_bridge(hass, pi):
    with SimulatedBridge(400, protocol="raw") as bridge:
        entry = await add_strip(hass)
        await add_output(hass, entry, bridge)
        dialog = await begin(hass, entry=entry, device=DEVICE)
        await dialog.submit(name="Shelf", led_count=3, chip="sk6812_rgbw")
        assert dialog.outcome == "output_too_long_for_raw"
        await hass.config_entries.async_unload(entry.entry_id)


async def test_a_pin_can_come_after_a_bridge(hass, pi):
    with SimulatedBridge(2) as bridge:
        entry = await add_strip(hass)
        output = await add_output(hass, entry, bridge)
        await submit_output(hass, entry, bridge, output, position=1)
        await call(hass, "ws281x.set_pixels", colors=[BLUE] * 2 + [RED] * 3)
        await until(lambda: pi.shown(SPI_GPIO, 3) == [RED] * 3)
        await shows(bridge, BLUE)
        await hass.config_entries.async_unload(entry.entry_id)
