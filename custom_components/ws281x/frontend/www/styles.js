/** The card's look. Sizes and colours follow Home Assistant's tile card and theme. */

import { HEIGHT } from "./line-drawing.js";

export const STYLES = /* css */ `
:host {
  display: block;
  height: 100%;
  --radius: var(--ha-card-features-border-radius, 12px);
  --surface: color-mix(in srgb, var(--disabled-color) 20%, transparent);
  --chosen: color-mix(in srgb, var(--primary-color) 20%, transparent);
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
ha-card { height: 100%; overflow-wrap: break-word; hyphens: auto; container-type: inline-size; overflow: hidden auto; --thumbnail-height: 40px; }
ha-card.tall { --thumbnail-height: 64px; }
ha-icon, ha-state-icon { display: flex; flex: none; }
button, input { margin: 0; border: 0; font: inherit; color: inherit; }
button { max-width: 100%; padding: 0; background: none; cursor: pointer; -webkit-tap-highlight-color: transparent; }
:disabled, [aria-disabled="true"] { cursor: default; }
:focus-visible, :is(.slider, .search, .field, .palettes label):has(:focus-visible) {
  outline: 2px solid var(--primary-color);
  outline-offset: 1px;
}

.body, fieldset, .panel { display: flex; flex-direction: column; gap: 12px; }
.body { padding: 10px 12px 12px; }
fieldset { min-width: 0; margin: 0; padding: 0; border: 0; }
fieldset:not(:has(> :not([hidden]))), .pair:not(:has(> :not([hidden]))) { display: none; }
fieldset:disabled, fieldset:enabled .slider:has(:disabled), [aria-disabled="true"]:enabled, .unavailable .picture { opacity: 0.4; }
.pair { display: flex; flex-wrap: wrap; gap: 12px; }
.pair > * { flex: 1 1 140px; min-width: 0; }
.pair > .slider { min-width: min-content; }
.lines { display: flex; flex: 1; flex-direction: column; min-width: 0; text-align: start; }
.name, .state, .value, .label, .segments button {
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}

/* The browser's own control lies unseen over each one drawn here, for the keyboard and screen readers. */
.slider, .swatch, .palettes label { position: relative; }
:is(.slider, .swatch, .palettes label) > input {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  opacity: 0;
  appearance: none;
}
input:is([type="range"], [type="radio"], [type="color"]):enabled { cursor: pointer; }

.problem { display: flex; align-items: center; gap: 12px; padding: 16px; overflow-wrap: anywhere; }
.problem ha-icon { color: var(--warning-color); }

.header { display: flex; align-items: center; gap: 8px; margin-bottom: -2px; }
.title { display: flex; flex: 1; align-items: center; gap: 10px; min-width: 0; border-radius: 18px; }
.name { font-size: var(--ha-font-size-m, 14px); font-weight: var(--ha-font-weight-medium, 500); line-height: 20px; letter-spacing: 0.1px; }
.state { font-size: var(--ha-font-size-s, 12px); line-height: 16px; letter-spacing: 0.4px; }
.badge, .icon-button {
  display: grid;
  flex: none;
  place-items: center;
  width: 36px;
  height: 36px;
  border-radius: 50%;
}
.badge { color: var(--light-color); background: color-mix(in srgb, currentColor 20%, transparent); }
.icon-button { --mdc-icon-size: 20px; color: var(--secondary-text-color); background: var(--surface); }
.icon-button[aria-pressed="true"] {
  color: var(--primary-color);
  background: color-mix(in srgb, currentColor 20%, transparent);
}
@media (hover: hover) {
  :is(.icon-button, button.menu):enabled:not([aria-disabled="true"]):hover, .palettes label:hover {
    box-shadow: inset 0 0 0 50px var(--surface);
  }
}

/* Pixel 0 is on the left in every language. */
.picture, .scrolling { direction: ltr; }
.picture canvas { display: block; width: 100%; height: ${HEIGHT}px; border-radius: var(--radius); }
canvas:is([role="slider"], .dividing, .picking) { cursor: crosshair; touch-action: none; }
/* A line needs no vertical stroke, so that scrolls the page. */
.picture canvas:is(.line, .turnable) { touch-action: pan-y; }
canvas.turnable { cursor: grab; }
.picture { position: relative; }
.turning { position: absolute; inset: 4px 4px auto; display: flex; justify-content: space-between; pointer-events: none; }
.turning .icon-button { color: #9aa0a6; background: none; pointer-events: auto; }
.segments { position: relative; height: 24px; margin: 2px 0 -6px; }
.segments button {
  position: absolute;
  height: 100%;
  border-radius: 6px;
  color: var(--secondary-text-color);
  font-size: var(--ha-font-size-s, 12px);
}
.legend { display: flex; flex-wrap: wrap; justify-content: center; gap: 0 4px; height: auto; }
.legend button { position: static; height: 24px; padding: 0 6px; }
.legend button::before { content: ""; display: inline-block; width: 8px; height: 8px; margin-right: 6px; border-radius: 50%; background: var(--key); }

.slider, .menu, .save > * { min-height: 42px; border-radius: var(--radius); }
.slider {
  --tint: var(--primary-color);
  touch-action: pan-y;
  -webkit-tap-highlight-color: transparent;
  background: var(--surface);
}
.slider::before {
  content: "";
  position: absolute;
  inset: 0;
  border-radius: inherit;
  background: linear-gradient(to var(--float-end, right), var(--tint) var(--value), transparent 0);
  opacity: 0.4;
}
.slider:has(:enabled) { cursor: pointer; }
.slider > * { pointer-events: none; }
.caption, .menu { --mdc-icon-size: 20px; display: flex; align-items: center; gap: 8px; padding: 0 10px; }
.caption { position: relative; }
.slider .caption { min-height: 42px; line-height: 16px; }
.label { flex: 1; min-width: 0; }
.slider .label { white-space: normal; }
.readout { white-space: nowrap; font-size: var(--ha-font-size-s, 12px); font-variant-numeric: tabular-nums; }

.menu { padding-block: 4px; padding-inline-end: 4px; background: var(--surface); line-height: 18px; }
.menu small { color: var(--secondary-text-color); font-size: var(--ha-font-size-s, 12px); line-height: 14px; }
.gradient { flex: none; background-color: var(--surface); box-shadow: inset 0 0 0 1px var(--divider-color); }
.menu .gradient { width: 28px; height: 20px; border-radius: 6px; }
.palettes { display: grid; grid-template-columns: repeat(auto-fill, minmax(88px, 1fr)); gap: 2px; max-height: 440px; margin: -4px -4px -8px; padding: 4px; overflow-y: auto; scrollbar-width: thin; }
.palettes label {
  display: flex;
  flex-direction: column;
  gap: 2px;
  padding: 6px 6px 2px;
  border-radius: var(--radius);
  font-size: var(--ha-font-size-s, 12px);
  text-align: center;
}
.palettes label:has(:checked) { background: var(--chosen); font-weight: 500; }
.palettes .gradient { height: 16px; border-radius: 8px; }

.scrolling { --mdc-icon-size: 16px; display: flex; align-items: center; gap: 8px; margin: -4px 0; color: var(--secondary-text-color); }
.scroll { flex: 1; min-width: 0; height: 24px; background: none; appearance: none; }
.scroll::-webkit-slider-runnable-track { height: 8px; border-radius: 4px; background: var(--surface); }
.scroll::-moz-range-track { height: 8px; border-radius: 4px; background: var(--surface); }
.scroll::-webkit-slider-thumb { width: max(var(--thumb), 24px); height: 8px; border-radius: 4px; background: var(--primary-color); appearance: none; }
.scroll::-moz-range-thumb { width: max(var(--thumb), 24px); height: 8px; border: 0; border-radius: 4px; background: var(--primary-color); }
.tools { min-height: 36px; display: flex; align-items: center; gap: 8px; }
.spread > :last-child { margin-inline-start: auto; }
.hint { flex: 1; line-height: 16px; overflow-wrap: anywhere; color: var(--secondary-text-color); font-size: var(--ha-font-size-s, 12px); }
.why { flex: none; color: var(--primary-text-color); }
.swatches { display: grid; grid-template-columns: repeat(10, 1fr); gap: 10px 6px; justify-items: center; }
@container (max-width: 400px) { .swatches { grid-template-columns: repeat(5, 1fr); } }
.swatch {
  --mdc-icon-size: 18px;
  display: grid;
  place-items: center;
  width: 100%;
  height: 32px;
  border-radius: 16px;
  background: var(--surface);
  box-shadow: inset 0 0 0 1px var(--divider-color);
}
.swatch ha-icon { pointer-events: none; }
.swatch.custom { color: #000; background: var(--custom, conic-gradient(#f66, #ff6, #6f6, #6ff, #88f, #f6f, #f66)); }
.swatch:has(:checked), .swatch.chosen { outline: 2px solid var(--primary-text-color); outline-offset: 2px; }
.swatch:has(:focus-visible) { outline: 3px solid var(--primary-color); outline-offset: 2px; }
.save { display: flex; flex-wrap: wrap; gap: 12px; }
.save input { flex: 99 1 120px; min-width: 0; }
.primary {
  flex: 1 1 auto;
  padding: 0 16px;
  color: var(--text-primary-color);
  background: var(--primary-color);
  font-weight: var(--ha-font-weight-medium, 500);
}
@container (max-width: 300px) { .badge { display: none; } }
`;
