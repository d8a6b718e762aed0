"""What a request would do to one light: calls of `set_effect`, and the reply."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Final

from ..engine.color.palettes import DEFAULT_PALETTE
from ..engine.effects import EFFECTS
from ..engine.geometry.layout import STRIP
from ..engine.state.content import SOLID, kind_of
from ..engine.state.light import SEGMENTS, EffectParams
from ..engine.state.params import holders_of, setting_in_force
from .lights import ExposedLight, heard

# Nearly twice as fast, or half: a smaller step is hard to see.
SPEED_STEP: Final = 15
# Shows a palette on a light whose own effect has no use for one.
PALETTE_EFFECT: Final = "Palette Flow"


@dataclass(frozen=True)
class Plan:
    """With no calls, its reply says why there is nothing to do."""

    light: ExposedLight
    # The key of a reply, and the words for its gaps.
    reply: str
    words: Mapping[str, str] = field(default_factory=dict)
    # The fields of the call to each entity, in order.
    calls: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)


def show(light: ExposedLight, name: str, otherwise: str = "") -> Plan:
    """Show an effect, a look or a playlist, or on a light that lacks it, another."""
    if effect := heard(name, light.effects) or heard(otherwise or name, light.effects):
        calls = {light.entity_id: {"effect": effect}}
        return Plan(light, "shows", {"name": effect}, calls)
    needs = kind_of(name).needs
    reply = f"needs_{needs}" if needs in ("matrix", "space", "sound") else "lacks"
    return Plan(light, reply, {"name": name})


def recolor(light: ExposedLight, palette: str) -> Plan:
    """Give the effect a palette, or start one that shows it."""
    words = {"palette": palette, "name": PALETTE_EFFECT}
    call = {"palette": palette}
    if setting_in_force(light.state, light.key, "palette") is not None:
        return Plan(light, "recolored", words, {light.entity_id: call})
    if palette == DEFAULT_PALETTE:
        return _idle(light, "no_effect")
    call["effect"] = PALETTE_EFFECT
    return Plan(light, "shows_palette", words, {light.entity_id: call})


def change_speed(light: ExposedLight, step: int) -> Plan:
    """Step each moving part from its own speed."""
    state, ids, calls = light.state, light.strip.light_ids, {}
    if not (keys := [*filter(ids.get, holders_of(state, light.key, "speed"))]):
        return _idle(light, "not_moving")
    middle = EffectParams().speed
    is_led = STRIP in keys or state.lights[STRIP].params.speed != middle
    for key in keys:
        effect = EFFECTS.get(state.lights[key].effect)
        top = effect.top_speed if effect else 100
        before = min(state.params(key).speed, top)
        speed = min(max(before + step, 0), top)
        if speed != before:
            # A segment at the default speed would take the strip's instead.
            would_follow = key != STRIP and speed == middle and is_led
            calls[ids[key]] = {"speed": speed - would_follow}
    if calls:
        return Plan(light, "faster" if step > 0 else "slower", calls=calls)
    return Plan(light, "fastest" if step > 0 else "slowest")


def stop(light: ExposedLight) -> Plan:
    """Leave a steady colour wherever an effect runs, and dark parts dark."""
    state, ids = light.state, light.strip.light_ids
    lit = {key: state.lights[key] for key in state.keys_of(light.key) if key in ids}
    keys = [key for key, one in lit.items() if one.on and one.effect != SOLID]
    if not (keys and state.is_on(light.key)):
        return _idle(light, "no_effect")
    if state.common_spec(light.key):
        return Plan(light, "stopped", calls={light.entity_id: {"effect": SOLID}})
    calls: dict[str, dict[str, Any]] = {ids[key]: {"effect": SOLID} for key in keys}
    if STRIP in keys:
        # This leaves the segments alone, where `off` would cover them.
        color = lit[STRIP].color
        calls[ids[STRIP]] = {
            "effect": SEGMENTS,
            "color_temp_kelvin" if isinstance(color, int) else "rgb_color": color,
        }
    return Plan(light, "stopped", calls=calls)


def _idle(light: ExposedLight, reply: str) -> Plan:
    return Plan(light, reply if light.state.is_on(light.key) else "is_off")
