/** The look of what the card opens: thumbnails, forms and colour sliders. */

import { BACKGROUND } from "./drawing.js";

export const PANEL_STYLES = /* css */ `
.body:focus, .panel:focus, .gallery:focus { outline: none; }
.menu[aria-expanded="true"] { background: var(--chosen); }
.menu[aria-expanded="true"] > [icon="mdi:menu-down"] { rotate: 180deg; }
.row { display: flex; gap: 12px; }
.row > .slider { flex: 1; min-width: 0; --tint: var(--light-color); }
.menu.square { flex: none; justify-content: center; width: 42px; padding: 0; }

.slider.track { direction: ltr; color: #000; background: var(--track); box-shadow: inset 0 0 0 1px var(--divider-color); }
.slider.track::before {
  inset: auto auto -2px clamp(6px, var(--value) - 4px, 100% - 14px);
  width: 8px;
  height: 46px;
  border-radius: 4px;
  background: #fff;
  box-shadow: 0 0 0 1px rgb(0 0 0 / 0.25), 0 1px 3px rgb(0 0 0 / 0.3);
  opacity: 1;
}
.slider.unset::before { display: none; }

input[type="text"], .search, .field { height: 42px; padding: 0 12px; border-radius: var(--radius); background: var(--surface); }
input::placeholder { color: var(--secondary-text-color); }
.search { --mdc-icon-size: 20px; display: flex; align-items: center; gap: 8px; padding: 0 10px; }
.search ha-icon { color: var(--secondary-text-color); }
:is(.search, .field) input { width: 100%; min-width: 0; padding: 0; outline: none; background: none; }
.search input { height: 100%; }
.field input { width: 0; min-width: 100%; }
input, select { text-overflow: ellipsis; }
/* Clear of the dashboard's header above, and of its notifications below. */
form { scroll-margin: 72px 0 128px; }
.sheet { padding: 12px; border: 1px solid var(--divider-color); border-radius: var(--radius); }
.sheet .gradient { height: 20px; border-radius: 10px; }
.fields { display: flex; flex-wrap: wrap; gap: 8px; }
/* As wide as its caption, so that a row of them wraps before any is cut short. */
.field { display: flex; flex: 1 1 auto; flex-direction: column; justify-content: center; min-width: 64px; height: auto; min-height: 48px; padding: 4px 10px; }
.field:has(select) { flex-basis: 120px; }
.field small, .tile small { color: var(--secondary-text-color); font-size: var(--ha-font-size-s, 12px); line-height: 16px; }
.check { display: flex; align-items: center; align-self: start; gap: 10px; min-height: 28px; padding: 0 2px; cursor: pointer; }
.check input { flex: none; width: 18px; height: 18px; accent-color: var(--primary-color); }
.stops { display: flex; flex: 1; flex-wrap: wrap; gap: 6px; }
.stops .swatch { width: 36px; height: 36px; border-radius: 50%; }
.tools > .check, .pattern .check { align-self: center; }
.pattern .check { margin-inline-end: auto; }
:is(.pattern, .message) input[type="text"] { flex: 1; min-width: 0; }
.sheet .leds { border-radius: 0; mask: linear-gradient(90deg, transparent 8%, #000 0 92%, transparent 0) 0 0 / calc(100% / var(--pixels, 20)); }
.actions { display: flex; flex-wrap: wrap; align-items: center; justify-content: end; gap: 8px 4px; }
.actions > button { flex: 0 1 auto; min-height: 36px; border-radius: 18px; }
.question { flex: 1 1 100%; overflow-wrap: anywhere; }
.plain { padding: 0 12px; color: var(--primary-color); font-weight: var(--ha-font-weight-medium, 500); }
.plain.danger { margin-inline-end: auto; color: var(--error-color); }
.primary.danger { background: var(--error-color); }

.gallery { max-height: 368px; margin: -4px -12px 0; padding: 0 8px 4px; border-bottom: 1px solid var(--divider-color); overflow-y: auto; scrollbar-width: thin; }
.gallery section { display: grid; grid-template-columns: repeat(auto-fill, minmax(96px, 1fr)); gap: 2px; }
.gallery section:not(:has(.tile:not([hidden]))), .gallery p:empty, .tile small:empty { display: none; }
.gallery p { margin: 16px; text-align: center; }
.heading { grid-column: 1 / -1; padding: 6px 4px 2px; color: var(--secondary-text-color); font-size: var(--ha-font-size-s, 12px); font-weight: var(--ha-font-weight-medium, 500); }
.tile { position: relative; min-width: 0; }
.pick { display: flex; flex-direction: column; width: 100%; height: 100%; padding: 4px 4px 2px; border-radius: var(--radius); font-size: var(--ha-font-size-s, 12px); outline-offset: -1px; }
.pick > * { max-width: 100%; margin: 0 auto; }
.pick[aria-pressed="true"] { background: var(--chosen); font-weight: var(--ha-font-weight-medium, 500); }
.pick .caption { --mdc-icon-size: 16px; gap: 2px; min-height: 24px; padding: 0; }
.thumbnail { display: grid; place-items: center; width: 100%; border-radius: 8px; overflow: hidden; color: #9aa0a6; background: ${BACKGROUND}; }
.thumbnail > * { grid-area: 1 / 1; }
.thumbnail canvas { width: 100%; min-width: 0; height: var(--thumbnail-height); }
.thumbnail canvas:not(.blank) + ha-icon { display: none; }
.thumbnail canvas.blank { visibility: hidden; }
.tile .icon-button { --mdc-icon-size: 16px; position: absolute; inset-inline-end: 0; top: calc(var(--thumbnail-height) + 2px); width: 28px; height: 28px; background: none; outline-offset: -2px; }
.tile:has(.icon-button) .caption { margin: 0; padding-inline: 4px 22px; }
.tile.misfit :is(.thumbnail, .caption) { opacity: 0.4; }
.gallery[data-mode="playlist"] { max-height: 220px; }
.gallery:is([data-mode="playlist"], [data-mode="select"]) .icon-button { display: none; }
.gallery[data-mode="select"] .pick[aria-pressed="true"] { outline: 2px solid var(--primary-color); outline-offset: -2px; }
.actions.links { justify-content: start; margin: -6px 0; }
.turns { display: flex; flex-direction: column; gap: 8px; max-height: 288px; margin: -3px; padding: 3px; overflow-y: auto; scrollbar-width: thin; }
.turns:empty { display: none; }
.turns li { display: flex; flex-wrap: wrap; align-items: center; gap: 2px 4px; }
.turns .label { flex: 1 1 90px; }
.turns .fields { flex: 1 1 200px; min-width: 0; }
.turns .icon-button { background: none; }
.turns li:first-child > .label + button { visibility: hidden; }
.rows, .states { display: flex; flex-direction: column; gap: 6px; }
.rows { max-height: 400px; margin: -3px; padding: 3px; overflow-y: auto; scrollbar-width: thin; }
.rows:empty { display: none; }
.rows .menu { flex: none; gap: 4px; padding-inline-end: 12px; }
.rows .gradient { width: 16px; height: 16px; border-radius: 50%; }
.states { gap: 10px; margin: 0; padding: 0; }
.states li { display: flex; flex-wrap: wrap; align-items: center; gap: 4px 8px; }
.states :is(.label, .field) { flex: 1 1 76px; min-width: 0; }
.states .tools { flex: 4 1 230px; min-width: 0; gap: 6px; }
.states .swatch { flex: none; width: 28px; height: 28px; }
.states .icon-button { background: none; }
.states + .plain { align-self: start; min-height: 28px; margin: -6px 0; border-radius: 14px; }
.indicators select { flex: 1; min-width: 0; height: 36px; padding: 0 6px; border: 0; border-radius: var(--radius); font: inherit; color: inherit; background: var(--surface); }
.indicators option { background: var(--card-background-color); }
.indicators .field select { flex: none; height: auto; margin: 0 -4px; padding: 0; outline: none; background: none; }
.code { position: relative; direction: ltr; border-radius: var(--radius); background: var(--surface); }
.code > * { margin: 0; padding: 10px; font: 13px/20px var(--ha-font-family-code, monospace); letter-spacing: 0; white-space: pre-wrap; overflow-wrap: anywhere; tab-size: 1; }
.code pre { min-height: 100px; color: transparent; }
.code textarea { position: absolute; inset: 0; width: 100%; height: 100%; border: 0; border-radius: inherit; overflow: hidden; resize: none; color: inherit; background: none; }
.code mark { border-radius: 2px; color: inherit; background: color-mix(in srgb, var(--error-color) 35%, transparent); box-shadow: 0 2px var(--error-color); }
.formulas .hint { flex: none; min-height: 32px; margin: -4px 2px; }
.formulas .mistake { color: var(--error-color); }
.formulas select { width: 100%; padding: 0; border: 0; outline: none; font: inherit; color: inherit; background: none; }
.formulas :is(option, optgroup) { background: var(--card-background-color); }
.formulas .inputs { display: flex; flex-direction: column; gap: 12px; }
.formulas .inputs:empty { display: none; }
.formulas .input { display: flex; flex-direction: column; gap: 6px; }
.formulas .input .icon-button { align-self: center; background: none; }
.formulas .links { justify-content: space-between; }
.formulas .check { align-self: center; }
.formulas summary { cursor: pointer; }
.formulas details { color: var(--secondary-text-color); font-size: var(--ha-font-size-s, 12px); }
.formulas dl { display: grid; grid-template-columns: auto 1fr; gap: 4px 12px; margin: 8px 0 0; }
.formulas dd { margin: 0; color: var(--primary-text-color); }
.fields .check { flex: 1 1 auto; align-self: center; }
@media (hover: hover) { :is(.pick, .plain):hover { box-shadow: inset 0 0 0 80px var(--surface); } }
`;
