"""Setting up a strip on the Raspberry Pi's pins."""

import asyncio
import errno

import pytest

from custom_components.ws281x.runtime.connections import pi_setup
from homeassistant.requirements import RequirementsNotFound
from tests.dialog import Dialog
from tests.rig import RED, until

from .fake_pi import PI_3, PI_4, PI_5
from .strips import SPI_GPIO, add_strip, paint

DEVICE = "/dev/spidev0.0"


async def start(hass, entry=None, **first_form):
    context = {"source": "reconfigure", "entry_id": entry.entry_id} if entry else {}
    dialog = await (await Dialog.config(hass, **context)).choose("raspberry_pi")
    return await dialog.submit(**first_form)


async def begin(hass, driver="spi", entry=None, **pin):
    dialog = await start(hass, entry, driver=driver)
    return await dialog.submit(**pin) if pin else dialog


async def notices(dialog):
    read = {}
    while dialog.step["type"] == "form":
        assert not dialog.step["errors"]
        read[dialog.outcome] = dialog.text
        await dialog.submit()
    return read


@pytest.mark.parametrize(
    ("model", "chip", "expected"),
    [
        (PI_5, "ws2812b", {}),
        (PI_5, "ws2815b", {"supply_voltage": "12 V"}),
        (PI_4, "ws2812b", {"core_clock": "core_freq=500\ncore_freq_min=500"}),
        (PI_3, "ws2812d", {"level_shifter": "WS2812D", "core_clock": "core_freq=250"}),
    ],
)
async def test_spi_says_what_the_strip_needs(hass, pi, model, chip, expected):
    pi.become(model)
    dialog = await begin(hass, device=DEVICE)
    await dialog.submit(name="Shelf", led_count=3, chip=chip)
    read = await notices(dialog)
    assert read.keys() == expected.keys()
    assert all(words in read[step] for step, words in expected.items())
    await paint(hass, pi, SPI_GPIO, [RED] * 3, chip=chip)


async def test_a_machine_that_is_no_pi(hass, pi):
    pi.become_a_pc()
    dialog = await (await Dialog.config(hass)).choose("raspberry_pi")
    assert dialog.outcome == "not_a_raspberry_pi"


@pytest.mark.parametrize("choice", [{}, {"driver": "rpi_ws281x", "gpio": "10"}])
async def test_spi_turned_off(hass, pi, choice):
    pi.boot()
    pi.put("dev/spidev10.0")
    dialog = await begin(hass, **choice)
    assert "dtparam=spi=on\ncore_freq=500" in dialog.text
    assert "config.txt" in dialog.text
    assert (await dialog.submit()).outcome == "raspberry_pi"


async def test_each_step_about_config_txt_says_how_to_reach_it(hass, pi):
    pi.set_audio(loaded=True)
    texts = []
    for gpio in ("10", "18"):
        dialog = await begin(hass, "rpi_ws281x", gpio=gpio)
        texts += (await notices(await dialog.submit(name=gpio, led_count=3))).values()
    pi.become(PI_5)
    pi.remove("dev/spidev0.0", "dev/spidev0.1")
    texts.append((await begin(hass)).text)
    texts = [text for text in texts if "config.txt" in text]
    assert len(texts) == 3
    for words in (
        "`login`",
        "/mnt/boot/config.txt",
        "diskpart",
        "diskutil",
        "mount -L",
    ):
        assert all(words in text for text in texts)


@pytest.mark.parametrize(("model", "warned"), [(PI_4, True), (PI_5, False)])
async def test_a_bus_without_dma_is_marked_and_can_be_chosen(hass, pi, model, warned):
    pi.become(model)
    pi.put("dev/spidev1.0")
    dialog = await begin(hass)
    options = dialog.step["data_schema"].schema["device"].config["options"]
    assert ["⚠" in one["label"] for one in options] == [False, False, warned]
    assert "pause between bytes" in dialog.text
    await dialog.submit(device="/dev/spidev1.0")
    await dialog.submit(name="Shelf", led_count=3, chip="ws2812b")
    assert list(await notices(dialog)) == ["core_clock"] * warned
    await paint(hass, pi, 20, [RED] * 3)


async def test_no_permission(hass, pi):
    pi.fault("spi_open", errno.EACCES)
    dialog = await begin(hass, device=DEVICE)
    assert dialog.outcome == "spi_no_permission"


@pytest.mark.parametrize(
    ("choice", "led_count", "error", "words"),
    [
        ({"device": DEVICE}, 400, "spi_buffer_too_small", "spidev.bufsiz=65536"),
        ({"device": DEVICE}, 6000, "too_many_leds", "545"),
        (
            {"driver": "rpi_ws281x", "gpio": "10"},
            400,
            "spi_buffer_too_small",
            "cmdline.txt",
        ),
        ({"driver": "rpi_ws281x", "gpio": "18"}, 2701, "too_many_leds", "2700"),
    ],
)
async def test_a_strip_too_long(hass, pi, choice, led_count, error, words):
    dialog = await begin(hass, **choice)
    assert (await dialog.submit(name="Shelf", led_count=led_count)).outcome == error
    assert words in dialog.text


async def test_the_output_is_tried_without_lighting_anything(hass, pi):
    pi.fault("spi_ioctl", errno.EINVAL)
    dialog = await begin(hass, device=DEVICE)
    assert (await dialog.submit(name="Shelf", led_count=3)).outcome == "spi_failed"
    pi.remove("dev/vcio")
    dialog = await begin(hass, "rpi_ws281x", gpio="18")
    assert (
        await dialog.submit(name="Shelf", led_count=3)
    ).outcome == "library_no_mailbox"
    pi.put("dev/vcio")
    pi.set_audio(loaded=True)
    assert (await dialog.submit(name="Shelf", led_count=3)).outcome == "analog_audio"
    assert (pi.bursts(18), pi.gpu_allocations) == ([], (1, 0))
    await dialog.submit()
    await paint(hass, pi, 18, [RED] * 3)


@pytest.mark.parametrize(
    ("taken", "choice", "error"),
    [
        (18, {"driver": "rpi_ws281x", "gpio": "18"}, "pin_in_use"),
        (18, {"driver": "rpi_ws281x", "gpio": "12"}, "channel_in_use"),
        (18, {"driver": "rpi_ws281x", "gpio": "21"}, "dma_in_use"),
        (None, {"driver": "rpi_ws281x", "gpio": "10"}, "pin_in_use"),
        (None, {"device": "/dev/spidev0.1"}, "pin_in_use"),
    ],
)
async def test_a_clash_is_refused_by_name(hass, pi, taken, choice, error):
    await add_strip(hass, taken, name="Earlier")
    dialog = await begin(hass, **choice)
    assert dialog.outcome == error
    assert "Earlier" in dialog.text


async def test_a_pin_taken_while_the_notices_are_read(hass, pi):
    dialog = await begin(hass, device=DEVICE)
    await dialog.submit(name="Shelf", led_count=3)
    await add_strip(hass, name="Quicker")
    assert (await dialog.submit()).outcome == "pin_taken"


async def test_the_library_is_refused_on_a_pi_5(hass, pi):
    pi.become(PI_5)
    dialog = await begin(hass, "rpi_ws281x")
    assert dialog.outcome == "library_unknown_board"
    assert "SPI" in dialog.text


@pytest.mark.parametrize(
    ("choice", "compiles", "outcome"),
    [
        ({"driver": "rpi_ws281x"}, True, "gpio"),
        ({"driver": "rpi_ws281x"}, False, "library_missing"),
        ({"gpio": "18"}, True, "strip"),
    ],
)
async def test_the_library_is_installed_on_demand(
    hass, pi, monkeypatch, choice, compiles, outcome
):
    installed, find = [], pi_setup.find_library

    async def install(_hass, domain, requirements, is_built_in):
        await asyncio.sleep(0)
        if not compiles:
            raise RequirementsNotFound(domain, requirements)
        installed.extend(requirements)

    hass.config.skip_pip = False
    dialog = await (await Dialog.config(hass)).choose("raspberry_pi")
    monkeypatch.setattr(pi_setup, "async_process_requirements", install)
    monkeypatch.setattr(pi_setup, "find_library", lambda: find() if installed else None)
    await dialog.submit(**choice)
    assert dialog.step["type"] == "progress"
    dialog.step = await dialog.manager.async_configure(dialog.step["flow_id"])
    assert dialog.outcome == outcome
    assert installed == (["rpi_ws281x==5.0.0"] if compiles else [])


async def test_reconfigure_and_options(hass, pi):
    entry = await add_strip(hass)
    await paint(hass, pi, SPI_GPIO, [RED] * 3)
    dialog = await begin(hass, entry=entry, device=DEVICE)
    await notices(await dialog.submit(name="Shelf", led_count=300, chip="ws2812b"))
    assert dialog.outcome == "reconfigure_successful"
    dialog = await Dialog.options(hass, entry)
    await dialog.submit(advanced={"spi_encoding": "wide"})
    assert dialog.outcome == "spi_buffer_too_small"
    dialog = await begin(hass, "rpi_ws281x", entry, gpio="18")
    await notices(await dialog.submit(name="Shelf", led_count=3, chip="ws2812b"))
    await until(lambda: pi.shown(18, 3) == [RED] * 3)
    assert not any(map(any, pi.shown(SPI_GPIO, 300)))
