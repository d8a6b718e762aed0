/** Colours as text, and as a screen shows them. */

/** @typedef {Record<string, import("./text.js").Key>} Swatches Colours, with their names' keys. */

/** @type {Record<"colors" | "whites" | "levels", Swatches>} */
export const SWATCHES = {
  colors: {
    "#ff0000": "color.red",
    "#ff8000": "color.orange",
    "#ffff00": "color.yellow",
    "#00ff00": "color.green",
    "#00ffff": "color.cyan",
    "#0000ff": "color.blue",
    "#ff00ff": "color.magenta",
    "#ffffff": "color.white",
  },
  whites: {
    "#ffa957": "color.warmWhite",
    "#ffd1a3": "color.neutralWhite",
    "#ffffff": "color.coolWhite",
    "#80552c": "color.dimWarmWhite",
  },
  levels: {
    "#ffffff": "color.bright",
    "#aaaaaa": "color.medium",
    "#555555": "color.dim",
  },
};

/** A screen's colour for some whites, warmest first. @type {[number, Rgb][]} */
const WHITES = [
  [1500, [255, 109, 0]],
  [2700, [255, 169, 87]],
  [4000, [255, 209, 163]],
  [6500, [255, 254, 250]],
  [9000, [210, 223, 255]],
];

/**
 * @param {string} color Such as `#ff8000` or `2700K`.
 * @returns {Rgb}
 */
export function toRgb(color) {
  if (color.startsWith("#")) {
    const value = parseInt(color.slice(1), 16);
    return [value >> 16, (value >> 8) & 255, value & 255];
  }
  const kelvin = parseInt(color, 10);
  const next = Math.max(
    WHITES.findIndex(([upper]) => upper >= kelvin),
    1,
  );
  const [[low, warm], [high, cool]] = WHITES.slice(next - 1);
  const mix = (/** @type {number} */ at) =>
    Math.round(warm[at] + ((cool[at] - warm[at]) * (kelvin - low)) / (high - low));
  return [mix(0), mix(1), mix(2)];
}

/**
 * @param {HassState} light
 * @param {"rgb" | "color_temp"} mode
 */
export const offers = (light, mode) =>
  light.attributes.supported_color_modes?.includes(mode) ?? true;

/** @param {Rgb} rgb */
export const toHex = (rgb) =>
  `#${rgb.map((value) => value.toString(16).padStart(2, "0")).join("")}`;

/**
 * Return the colours of a palette that is a list, such as `#ff0000 2700K`.
 * @param {string} palette
 */
export function listedColors(palette) {
  const words = palette.split(" ");
  return words.every((word) => /^(#[\da-f]{6}|\d{4}K)$/.test(word)) ? words : undefined;
}

/** @param {Rgb[]} colors */
export function gradientOf(colors) {
  const stops = colors.map((rgb) => `rgb(${rgb.join(" ")})`);
  if (stops.length === 1) stops.push(stops[0]);
  return stops.length ? `linear-gradient(90deg, ${stops})` : "";
}

/** Return a brightness as a percentage, which is never 0. @param {number} brightness */
export const percentOf = (brightness) => Math.max(Math.round(brightness / 2.55), 1);
