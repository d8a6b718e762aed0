"""The session against each WLED, with the waits that the product really has."""

import pytest

from custom_components.ws281x.outputs.wled.commands import DROP_PRESET
from custom_components.ws281x.outputs.wled.session import Policy
from tests.rig import BLACK, BLUE, GREEN, RED

from .bedroom import ELSEWHERE, HOME, THEIRS, Bedroom

# Seconds. docs/wled.md promises some of these.
AT_TURN_ON, FOLLOWED, STANDBY, POLL, WORST = 1, 2, 5, 31, 180

pytestmark = pytest.mark.parametrize("version", ["0.14.4", "0.15.5", "16.0.1"])


def bedroom(version, *, maxbri=False, on=True, **options):
    room = Bedroom(version, **options)
    room.wled.save_sync_settings(maxbri=maxbri)
    room.wled.update_state({"bri": 128 if maxbri else 255, "on": on})
    room.run(1)
    return room.start()


def lit(version, **options):
    room = bedroom(version, **options)
    room.show(RED)
    room.run(5)
    return room


@pytest.mark.parametrize("on", [True, False])
def test_following_the_notices_by_hand_ends_at_full_brightness(version, on):
    room = Bedroom(version)
    room.wled.save_led_preferences(maxpwr=850)
    room.wled.update_state({"on": on})
    room.run(1)
    room.start().show(RED)
    room.run(5)
    assert room.notices == {"brightness", "current_limit"}
    room.wled.save_sync_settings(maxbri=True)
    room.run(3)
    room.wled.save_led_preferences(maxpwr=0)
    shown = room.run(POLL)
    assert (room.leds, room.notices) == (RED, set())
    # WLED's own orange has green in it.
    assert max(green for _, green, _ in shown) <= 1
    assert room.run(300) == {RED}


def test_a_save_in_the_dark_is_mended_as_the_light_comes_on(version):
    room = bedroom(version, maxbri=True)
    room.run(5)
    room.wled.save_led_preferences(fps=50)
    assert room.run(40) <= {BLACK}
    room.show(RED)
    room.run(AT_TURN_ON)
    assert room.leds == RED


@pytest.mark.parametrize("maxbri", [False, True])
def test_a_save_that_changes_nothing_is_mended_by_off_and_on(version, maxbri):
    room = lit(version, maxbri=maxbri, on=False)
    room.wled.save_led_preferences()
    room.show(BLACK)
    room.run(2)
    room.show(RED)
    room.run(AT_TURN_ON)
    assert room.leds == RED


def test_a_save_is_mended_though_wled_was_full_at_both_readings(version):
    room = lit(version, maxbri=True, on=True)
    room.wled.update_state({"bri": 255})
    room.run(600)
    for happening in (
        lambda: room.wled.update_state({"on": False}),
        lambda: room.wled.save_led_preferences(fps=50),
        lambda: room.wled.update_state({"on": True}),
    ):
        room.run(POLL + 1)
        happening()
    room.run(600)
    assert room.leds == RED


@pytest.mark.parametrize("saved_before_start", [False, True])
def test_a_save_under_somebody_elses_stream_is_mended_too(version, saved_before_start):
    room = Bedroom(version, releases=True)
    room.wled.save_sync_settings(maxbri=True)
    if not saved_before_start:
        room.start()
    room.rival("ddp")
    room.run(40)
    room.wled.save_led_preferences(fps=50)
    if saved_before_start:
        room.start()
    room.rival(None)
    room.show(RED)
    room.run(AT_TURN_ON)
    assert room.leds == RED


@pytest.mark.parametrize("releases", [False, True])
@pytest.mark.parametrize("pause", [0.1, 0.4, 2, 35])
@pytest.mark.parametrize("head_start", [0, 0.5])
def test_all_lights_off_and_ours_on_again(version, head_start, pause, releases):
    room = lit(version, releases=releases)
    for _ in range(2):
        room.wled.update_state({"on": False})
        room.run(head_start)
        room.show(BLACK)
        room.run(pause)
        room.show(RED)
        room.run(AT_TURN_ON)
        assert room.run(40) == {RED}
        assert room.notices == set()
    room.show(BLACK)
    room.run(1)
    assert room.run(40) <= {BLACK}
    state = room.wled.state
    assert (state["on"], state["bri"], state["transition"]) == (False, 255, 7)


@pytest.mark.parametrize("releases", [False, True])
def test_a_wled_that_was_off_neither_flashes_nor_is_blanked(version, releases):
    room = bedroom(version, on=False, releases=releases)
    room.run(3)
    room.show(RED)
    assert room.run(5) <= {RED, (254, 0, 0), (253, 0, 0)}
    room.wled.update_state({"udpn": {"send": True}})
    assert room.run(70) == {RED}


@pytest.mark.parametrize("websocket", [True, False])
@pytest.mark.parametrize("wait", [0.5, 1.1, 7.7])
def test_a_press_is_followed_in_time(version, websocket, wait):
    room = lit(version, maxbri=True, websocket=websocket)
    for on in (False, True, False):
        room.wled.press_button()
        room.run(FOLLOWED)
        assert (room.on, room.leds) == (on, room.color)
        room.run(wait)
    assert len(room.followed) == 3


def test_a_change_is_beneath_the_stream_in_time(version):
    room = lit(version, maxbri=True)
    for step in range(100):
        room.show(BLUE if step else GREEN, 255 - step)
        room.run(STANDBY / 100)
    room.kill()
    room.run(3)
    assert room.leds[2] > room.leds[1] == 0


@pytest.mark.parametrize("websocket", [True, False])
@pytest.mark.parametrize("from_off", [True, False])
def test_a_drag_of_the_slider_costs_few_requests(version, from_off, websocket):
    room = lit(version, maxbri=True, websocket=websocket)
    if from_off:
        room.show(BLACK)
        room.run(5)
    room.requests.clear()
    for brightness in range(255, 105, -5):
        room.show(RED, brightness)
        room.run(0.1)
    room.run(2)
    assert len(room.requests) <= 12
    assert (room.wled.state["bri"], room.followed) == (110, [])


def test_a_write_that_breaks_off_is_finished_and_is_no_press(version):
    room = lit(version, maxbri=True)
    room.show(BLUE, 100)
    while (
        not room.posts or "win" not in room.posts[-1] or room.wled.state["bri"] != 100
    ):
        room.run(0.01)
    room.busy = 2
    room.run(POLL)
    assert (room.wled.state["transition"], room.followed) == (7, [])


def test_after_a_reboot_a_press_still_counts(version):
    room = lit(version, maxbri=True)
    room.kill()
    room.reboot()
    room.run(10)
    room.wled.press_button()
    room.run(10)
    room.pictures.clear()
    room.start().run(5)
    assert not room.on
    assert set(room.pictures) <= {bytes(3)}


@pytest.mark.parametrize(
    ("protocol", "sender", "seen_as"),
    [
        ("ddp", ELSEWHERE, HOME),
        ("udp", ELSEWHERE, HOME),
        ("raw", HOME, HOME),
        ("udp", HOME, HOME),
        ("ddp", HOME, HOME),
        ("ddp", ELSEWHERE, "198.51.100.1"),
    ],
)
@pytest.mark.parametrize("on", [True, False])
def test_another_sender_has_it_while_the_light_is_off(
    version, on, protocol, sender, seen_as
):
    room = lit(version, on=on, seen_as=seen_as)
    room.show(BLACK)
    room.run(20)
    room.rival(protocol, sender)
    room.run(0.2)
    assert room.run(2 * POLL) == {THEIRS}
    assert room.notices == set()
    room.rival(None)
    assert room.run(5) <= {THEIRS, BLACK}
    assert (room.leds, room.run(70), room.on) == (BLACK, set(), False)


def test_a_sender_that_was_there_first_is_never_disturbed(version):
    room = Bedroom(version)
    room.wled.save_sync_settings(maxbri=True)
    room.rival("ddp")
    room.run(1)
    room.pictures.clear()
    room.start().run(40)
    room.stop()
    assert set(room.pictures) == {bytes(THEIRS)}
    assert room.posts == []


def test_a_sender_that_contests_a_lit_strip_is_reported(version):
    room = lit(version, maxbri=True)
    room.rival("ddp")
    room.run(2 * POLL)
    assert room.notices == {"other_sender"}
    room.rival(None)
    room.run(POLL)
    assert (room.leds, room.notices) == (RED, set())


def test_frames_that_do_not_arrive_are_reported(version):
    room = lit(version, maxbri=True)
    room.blocked = True
    room.run(POLL + 6)
    assert room.notices == {"no_stream"}
    room.blocked = False
    room.run(POLL)
    assert (room.leds, room.notices) == (RED, set())


def test_stopping_leaves_wled_off_with_its_fades(version):
    room = bedroom(version)
    room.run(3)
    room.pictures.clear()
    room.stop()
    assert set(room.pictures) <= {bytes(3)}
    assert not room.wled.live
    room.wled.update_state({"on": True})
    room.run(0.3)
    assert 0 < room.leds[0] < 200


@pytest.mark.parametrize("color", [BLACK, RED])
@pytest.mark.parametrize("seen_as", [HOME, "198.51.100.1"])
@pytest.mark.parametrize("maxbri", [False, True])
def test_when_all_is_well_it_is_rarely_asked(version, maxbri, seen_as, color):
    room = lit(version, maxbri=maxbri, seen_as=seen_as)
    room.show(color)
    room.run(5)
    room.requests.clear()
    assert room.run(600) | {room.leds} == {color}
    assert len(room.requests) - len(room.posts) <= 600 / 30 + 600 / 120
    assert room.posts == [DROP_PRESET] * len(room.posts)
    assert len(room.posts) <= 600 / 120 * (color == RED)


def test_with_no_policy_it_goes_by_the_frames_alone(version):
    room = bedroom(version, on=False)
    room.session.policy = Policy()
    room.session.resume(room.now, "ddp", releases=True)
    room.session.light_changed(room.now, dark=False)
    room.alert = RED
    room.run(5)
    assert (room.session.woken, room.wled.state["on"], room.leds) == (True, True, RED)


@pytest.mark.parametrize("maxbri", [True, False])
def test_wled_is_not_switched_on_ahead_of_frames_that_are_late(version, maxbri):
    room = bedroom(version, maxbri=maxbri, on=False)
    room.run(5)
    room.blocked = True
    room.show(RED)
    assert room.run(1) <= {BLACK}
    # The lamp comes on even if they never arrive.
    room.run(1)
    assert room.leds == pytest.approx(RED, abs=3)
