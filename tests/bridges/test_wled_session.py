"""The session against each WLED, with the waits that the product really has."""

import random

import pytest

from tests.rig import BLACK, BLUE, RED, WHITE

from .bedroom import ELSEWHERE, HOME, THEIRS, Bedroom

# The times that docs/bridges.md states.
AT_TURN_ON, POLL, TAKE_BACK, WORST = 1, 31, 10, 180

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
    assert room.wled.state["bri"] == 128
    assert room.run(300) == {RED}


def test_a_save_in_the_dark_is_mended_as_the_light_comes_on(version):
    room = bedroom(version, maxbri=True)
    room.run(5)
    room.wled.save_led_preferences(fps=50)
    assert room.run(40) == {BLACK}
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


def test_the_limiter_gives_away_a_save_that_blanks_the_strip(version):
    room = Bedroom(version)
    room.wled.save_led_preferences(maxpwr=5000)
    room.wled.save_sync_settings(maxbri=True)
    room.wled.update_state({"on": False})
    room.start().show(RED)
    room.run(5)
    for _ in range(2):
        assert room.run(70) == {RED}
        room.wled.save_led_preferences()
        room.run(POLL + 2)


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


def test_a_scene_may_switch_wled_off_just_after_the_light_comes_on(version):
    room = bedroom(version)
    room.show(RED)
    room.run(0.5)
    room.wled.update_state({"on": False})
    room.run(3)
    assert room.run(40) == {RED}


def test_switching_wled_off_is_obeyed_until_the_light_is_next_used(version):
    room = lit(version)
    room.wled.update_state({"on": False})
    room.run(POLL + 3)
    assert room.run(100) == {BLACK}
    assert room.notices == {"switched_off"}
    room.show(BLUE)
    room.run(AT_TURN_ON + 1)
    assert (room.leds, room.notices) == (BLUE, set())


def test_a_change_lights_a_wled_that_was_switched_off_unnoticed(version):
    room = lit(version)
    room.wled.update_state({"on": False})
    room.run(3)
    assert (room.leds, room.notices) == (BLACK, set())
    room.show(BLUE)
    room.run(AT_TURN_ON + 1)
    assert room.run(70) == {BLUE}
    assert room.notices == set()


def test_a_dimmer_that_is_held_costs_a_poll_a_second(version):
    room = lit(version)
    room.requests.clear()
    for red in range(255, 155, -1):
        room.show((red, 0, 0))
        room.run(0.1)
    assert len(room.requests) <= 11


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
    room.run(2 * POLL)
    assert room.run(30) == {THEIRS}
    assert room.notices == set()
    room.rival(None)
    # Only its frame rate, which falls slowly, tells such a sender from `stay_live`.
    slow = (protocol, sender) == ("udp", HOME)
    assert room.run(2 * POLL if slow else TAKE_BACK) <= {THEIRS, BLACK}
    assert room.run(70) == {BLACK}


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
    assert room.run(600) == {color}
    assert len(room.requests) <= 600 / 30 + 600 / 120
    assert room.posts == []


def happenings(room, dice):
    """Return everything that may happen, as functions."""
    wled, pick = room.wled, dice.choice

    def save_leds():
        # Each save changes something: one that does not leaves no trace to find.
        fps = wled.cfg["hw"]["led"]["fps"] % 100 + 1
        wled.save_led_preferences(
            fps=fps,
            **pick(
                [
                    {},
                    {"maxpwr": pick([0, 0, 400, 5000])},
                    {"boot_on": pick([True, False])},
                    {"cct": pick([True, False, False])},
                    {"scale_bri": pick([50, 100, 100])},
                ]
            ),
        )

    def restart():
        room.stop()
        room.run(pick([0, 10]))
        room.releases = pick([True, False])
        room.start()

    changes = [
        *({"on": on} for on in (True, False, False)),
        {"on": False, "tt": 0},
        {"on": False, "tt": 50},
        {"bri": 255},
        {"bri": 60},
        {"udpn": {"send": True}},
        *({"live": live} for live in (True, False)),
        *({"lor": override} for override in (0, 0, 1, 2)),
    ]
    sync = [
        *({"maxbri": force} for force in (True, True, False)),
        *({"no_gc": skip} for skip in (True, False)),
        *({"timeout": tenths} for tenths in (10, 25, 650)),
        *({"en": enabled} for enabled in (True, False)),
    ]
    return [
        *[lambda: room.show(pick([RED, WHITE, BLACK, BLACK]))] * 4,
        *[lambda: wled.update_state(pick(changes))] * 4,
        *[lambda: wled.save_sync_settings(**pick(sync))] * 2,
        save_leds,
        lambda: room.rival(pick(["ddp", "udp", "raw"]), pick([HOME, ELSEWHERE]), 10),
        lambda: room.rival(None),
        lambda: setattr(room, "busy", pick([1, 2])),
        wled.boot,
        restart,
    ]


# What each notice can account for.
HIDES = {"live_override", "switched_off"}
DIMS = {"brightness", "brightness_factor", "current_limit", "white_balance"}


def check_sequence(version, seed):
    dice = random.Random(f"{version} {seed}")
    flags = {name: dice.random() < 0.5 for name in ("maxbri", "on", "releases")}
    room = bedroom(version, **flags)
    for _ in range(2):
        for _ in range(dice.randrange(1, 10)):
            dice.choice(happenings(room, dice))()
            room.run(dice.choice([0, 0.03, 0.1, 0.4, 0.8, 2, 6, 35]))
        room.rival(None)
        if dice.random() < 0.6 and room.color == BLACK:
            room.show(RED)
        room.run(WORST)
        room.requests.clear()
        shown, notices = room.run(POLL) | {room.leds}, room.notices
        assert room.posts == []
        assert len(room.requests) <= 4
        assert notices <= HIDES | DIMS
        if room.color == BLACK and room.releases:
            continue
        assert len(shown) == 1
        if room.leds != room.color:
            is_dimmed = BLACK not in (room.color, room.leds)
            assert notices & (HIDES | DIMS if is_dimmed else HIDES)


@pytest.mark.parametrize("first", range(0, 60, 20))
def test_the_leds_show_the_picture_or_a_notice_says_why_not(version, first):
    for seed in range(first, first + 20):
        print(f"check_sequence({version!r}, {seed})")
        check_sequence(version, seed)


def test_a_follow_up_that_a_reload_cancelled_is_sent_again(version):
    session = Bedroom(version).start().session
    session._follow_up, session._follow_up_due = {"bri": 128}, 0
    cancelled = session.step(1)
    session.resume(2, "ddp", releases=False)
    assert session.step(2) == cancelled


def test_a_call_that_comes_before_its_first_frame_delays_nothing(version):
    room = bedroom(version, on=False)
    room.run(5)
    room.session.asked(room.now, turned_on=True)
    room.show(BLACK)
    room.run(0.01)
    room.show(RED)
    room.run(0.25)
    assert room.wled.state["on"] and room.leds != BLACK
