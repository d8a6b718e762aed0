/** Everything the card says in its own words. Home Assistant translates the states. */

export const TEXT = {
  cardName: "WS281x strip",
  cardDescription: "See an LED strip's live pixels, choose its effect and paint on it.",

  power: "Power",
  brightness: "Brightness",
  effect: "Effect",
  noEffect: "None",
  palette: "Palette",
  speed: "Speed",
  intensity: "Intensity",

  paint: "Paint",
  paintHint: "Drag along the strip to paint.",
  paintKeys: "Paint: arrow keys move, Space paints, Shift and an arrow paints a line",
  color: "Colour",
  colors: {
    "#ff0000": "Red",
    "#ff8000": "Orange",
    "#ffff00": "Yellow",
    "#00ff00": "Green",
    "#00ffff": "Cyan",
    "#0000ff": "Blue",
    "#ff00ff": "Magenta",
    "#ffffff": "White",
  },
  eraser: "Eraser",
  customColor: "Custom colour",
  fill: "Fill the strip",
  zoomIn: "Zoom in",
  zoomOut: "Zoom out",
  scroll: "Position along the strip",
  lookName: "Name of the look",
  saveLook: "Save look",

  starting: "Home Assistant is starting.",
  noStrip: "Choose the light of a WS281x strip or segment.",
  editor: {
    hide_brightness: "Hide brightness",
    hide_effects: "Hide effect controls",
    hide_paint: "Hide paint button",
  },

  /** @param {string} name */
  saved: (name) => `Saved “${name}”. It is now among the effects.`,
  /** @param {string} entity */
  missing: (entity) => `Entity not found: ${entity}`,
  /** @param {string} entity */
  foreign: (entity) => `${entity} is not the light of a WS281x strip or segment.`,
  /** @param {string} option */
  notText: (option) => `${option} must be text.`,
  /** @param {string} option */
  notBoolean: (option) => `${option} must be true or false.`,
  /** @param {number} count */
  picture: (count) => `Live view of ${count} ${count === 1 ? "pixel" : "pixels"}`,
  /** @param {{start: number, stop: number}} run */
  pixels: ({ start, stop }) =>
    stop - start === 1 ? `Pixel ${start}` : `Pixels ${start} to ${stop - 1}`,
};
