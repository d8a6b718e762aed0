"""The last screen."""

import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from tests.flows.checks.onlooker import Hidden
from tests.flows.checks.steps import answer, check_again
from tests.flows.checks.test_corrections import PANEL
from tests.flows.checks.test_flow import Wire, answer_all
from tests.runtime.bridges.chains import submit_output
from tests.runtime.bridges.strips import MAC, add_strip
from tests.storage.wled_import.wleds import preset, solid, stock

from .person import SHELF, go, strip_form


@pytest.mark.parametrize(
    ("typed", "length"),
    [(None, ", found by the check"), (20, ", corrected from 20"), (24, "\n")],
)
async def test_it_says_what_the_check_changed(hass, simulate, typed, length):
    strip = Wire(Hidden(24, "brg", "sk6812", is_backwards=True), simulate(24))
    dialog = await go(await strip_form(hass, strip.bridge), name="A", led_count=typed)
    await answer_all(dialog, strip)
    assert f"LEDs: **24**{length}" in dialog.text
    assert "**SK6812**, corrected from WS2812B" in dialog.text
    assert "**BRG**, corrected from RGB" in dialog.text
    assert "direction was reversed" in dialog.text


async def test_a_length_that_was_skipped_was_not_found(hass, simulate):
    dialog = await go(await strip_form(hass, simulate()), name="Shelf")
    while dialog.outcome.startswith("check_"):
        await answer(dialog, "skip")
    assert "LEDs: **30**\n" in (await go(dialog, led_count=30)).text


async def test_a_matrix_that_is_checked_again(hass, simulate):
    hidden = Hidden(12, "rgb", matrix=(4, "top_right", False, True))
    strip = Wire(hidden, simulate(12))
    dialog = await strip_form(hass, strip.bridge)
    await go(dialog, name="Shelf", led_count=12, shape="matrix", check=False)
    entry = (await go(dialog, width=4, height=3)).step["result"]
    assert "corrected" not in dialog.text
    await answer_all(dialog := await check_again(hass, entry), strip)
    assert "wiring was corrected" in dialog.text
    assert "translation_domain" not in dialog.step


async def test_it_names_what_was_imported(hass, simulate):
    presets = [
        preset(f"Look {number}", solid(255, number, 0, start=0, stop=30))
        for number in range(9)
    ]
    dialog = await strip_form(hass, stock(simulate(wled="0.15.5"), presets))
    assert "`Look 6`, `Look 7`, …" in (await go(dialog, **SHELF)).text


@pytest.mark.parametrize("size", [1, 2**21 + 1])
async def test_it_says_that_an_import_failed(hass, simulate, size):
    dialog = await strip_form(hass, stock(simulate(wled="0.15.5"), b"{" * size))
    assert "Nothing was imported" in (await go(dialog, **SHELF)).text


async def test_it_is_in_english_where_there_is_no_translation(hass, simulate):
    hass.config.language = "fi"
    dialog = await go(await strip_form(hass, simulate()), **SHELF, chip="white")
    assert "White (no colour)" in dialog.text and "order" not in dialog.text


async def test_corrections_count_from_what_was_last_entered(hass, simulate):
    strip = Wire(PANEL, simulate(256))
    dialog = await strip_form(hass, strip.bridge)
    await go(dialog, name="Shelf", led_count=64, shape="matrix")
    assert (await go(dialog, width=8, height=9)).outcome == "matrix_lacks_leds"
    await answer(await go(dialog, height=7), "back")
    await answer_all(await go(dialog, height=8), strip)
    await answer_all(await go(dialog, width=16, height=16), strip)
    assert "**256**, corrected from 64" in dialog.text
    assert "corrected from 8 × 8" in dialog.text  # noqa: RUF001


async def test_what_is_typed_after_a_check_is_no_correction(hass, simulate):
    dialog = await go(await strip_form(hass, simulate()), name="Shelf", led_count=20)
    await go(await answer(dialog, "back"), **SHELF, shape="ring")
    assert "Shape: **Ring**\n" in dialog.text and "corrected" not in dialog.text


async def test_it_says_what_a_further_output_changed_in_wled(hass, simulate, factory):
    entry = await add_strip(hass, simulate())
    dialog = await submit_output(
        hass, entry, factory(), prepare_wled=True, max_current=2000
    )
    assert "Position in the strip: **2**" in (await go(dialog)).text
    assert "Force max brightness" in dialog.text and "limiter was set" in dialog.text


@pytest.mark.parametrize("is_factory", [False, True])
async def test_a_wled_that_was_ignored_is_imported(hass, simulate, factory, is_factory):
    ignored = MockConfigEntry(domain="ws281x", source="ignore", unique_id=MAC)
    ignored.add_to_hass(hass)
    wled = factory() if is_factory else simulate(wled="16.0.1")
    stock(wled, [preset("Dusk", solid(255, 9, 0, start=0, stop=30))])
    dialog = await go(await strip_form(hass, wled), **SHELF)
    assert "`Dusk`" in (await go(dialog) if is_factory else dialog).text
    assert len(hass.config_entries.async_entries("ws281x")) == 1
