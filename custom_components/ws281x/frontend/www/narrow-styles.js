/** The card at half of a phone's width, where most rows become columns. */

export const NARROW_STYLES = /* css */ `
@container (max-width: 240px) {
  .body, fieldset, .panel, .pair, .save { gap: 8px; }
  .body { padding: 8px; }
  .header { flex-wrap: wrap; gap: 6px; margin-bottom: 0; }
  .title { flex-basis: 100%; padding: 0 2px; border-radius: 6px; }
  .header .icon-button { flex: 1; border-radius: var(--radius); }
  .name, .state, .value, .label { white-space: normal; }
  .slider ha-icon, .menu:not(.square) > ha-icon:first-child, .search ha-icon { display: none; }
  .caption, .menu { gap: 4px; padding-inline: 8px; }
  .menu { padding-inline-end: 0; }
  .pair > .menu .gradient { width: 12px; }
  .pair > .slider { min-width: 0; }
  .slider .label { font-size: 13px; }
  .row { flex-wrap: wrap; gap: 8px; }
  .row > .slider, .message input[type="text"] { flex-basis: 100%; }
  .menu.square { flex: 1; min-height: 36px; }
  input[type="text"] { padding: 0 8px; }
  input::placeholder { font-size: var(--ha-font-size-s, 12px); }
  .sheet { padding: 8px 0 0; border-width: 1px 0 0; border-radius: 0; }
  .tools { flex-wrap: wrap; }
  .tools > .hint, .actions > .hint, .tools > .stops:first-child, .pattern input[type="text"] { flex-basis: 100%; }
  .actions > button { flex: 1 1 auto; }
  .actions.links { margin: 0; }
  .segments { display: flex; flex-wrap: wrap; justify-content: center; gap: 0 10px; height: auto; }
  .segments button { position: static; width: auto !important; height: 24px; }
  .swatches { grid-template-columns: repeat(4, 1fr); }
  .gallery { margin-inline: -8px; padding-inline: 4px; }
  .gallery section, .palettes { grid-template-columns: 1fr; }
  .turns .label { flex-basis: 60px; }
  .rows .menu { flex-wrap: wrap; }
  .rows .lines { flex-basis: 100%; }
  .indicators .tools select { flex-basis: 110px; }
  .formulas .input .field:first-child { flex-basis: 80px; }
  .formulas .input .field + .field { order: 1; }
  .formulas dl { grid-template-columns: 1fr; gap: 0; }
  .formulas dd { margin-bottom: 6px; }
}
`;
