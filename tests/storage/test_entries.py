"""A ring's first pixel: through Reverse, and through the update from entry 1.3."""

import random

import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from custom_components.ws281x.storage.entries import migrated
from custom_components.ws281x.storage.settings import Settings, settings_of
from tests.dialog import Dialog
from tests.rig import GREEN, RED, Rig, add_entry, bridge_data

RING = {"shape": "ring"}


@pytest.mark.parametrize("first", [0, 7])
async def test_reverse_leaves_pixel_0_on_its_led(hass, bench, first):
    strip = await bench.add(data=RING | {"dark_leds": "2"}, first_pixel=first)
    await strip.call("set_pixels", colors=[RED, GREEN])
    led = strip.pixels.index(RED)
    dialog = await Dialog.options(hass, strip.entry)
    await dialog.submit(reverse=True, first_pixel=first)
    bench.clock.advance(1)
    assert (strip.pixels.index(RED), strip.pixels.index(GREEN)) == (led, (led - 1) % 30)


@pytest.mark.parametrize(("minor_version", "led"), [(3, 26), (4, 3)])
async def test_a_reversed_ring_shows_what_it_did(hass, bench, minor_version, led):
    bench.rigs.append(strip := Rig(hass, bench.clock, "Shelf"))
    strip.entry = await add_entry(
        hass,
        bridge_data(strip.socket.getsockname()[1]) | RING,
        {"reverse": True, "first_pixel": 3, "default_transition": 0},
        minor_version=minor_version,
    )
    await strip.call("set_pixels", colors=[RED, GREEN])
    await strip.reload()
    assert strip.entry.minor_version == 4
    assert strip.pixels[led - 1 : led + 1] == [GREEN, RED]


def test_any_ring_keeps_every_pixel_on_its_led():
    dice = random.Random(1)
    for _ in range(200):
        counts = [dice.randint(3, 20) for _ in range(dice.randint(1, 3))]
        flips = [dice.random() < 0.5 for _ in counts]
        dark, first = dice.sample(range(sum(counts)), 2), dice.choice((0, 5, 70))
        data = RING | {"dark_leds": ",".join(map(str, dark))}
        entry = MockConfigEntry(
            data=bridge_data(1, led_count=counts[0]) | data,
            options={"reverse": flips[0]} | ({"first_pixel": first} if first else {}),
            minor_version=3,
            subentries_data=[
                {
                    "subentry_type": "output",
                    "title": "Far",
                    "unique_id": None,
                    "data": {"protocol": "ddp", "led_count": count, "reverse": flip},
                }
                for count, flip in zip(counts[1:], flips[1:], strict=True)
            ],
        )
        path = []
        for count, flip in zip(counts, flips, strict=True):
            path += range(len(path), len(path) + count)[:: -1 if flip else 1]
        lit = [led for led in path if led not in dark]
        options = migrated(entry)["options"]
        after = Settings(entry.data, options, settings_of(entry).further)
        pixels = [(place - first) % len(lit) for place in range(len(lit))]
        assert after.pixel_map.table[lit].tolist() == pixels
        assert any(flips) or options == entry.options
