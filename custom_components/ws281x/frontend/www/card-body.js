/** The card's body: it joins the parts, and keeps a subscription only while it is seen. */

import { ColorPanel } from "./color-panel.js";
import { offers, percentOf } from "./colors.js";
import { isStripLight, isWholeStrip } from "./config.js";
import { changeDetector, create, fire, icon, notify } from "./dom.js";
import { Drawers } from "./drawers.js";
import { EffectPanel } from "./effect-panel.js";
import { FrameFeed } from "./feed.js";
import { enable, keepFocus } from "./focus.js";
import { FormulaPanel } from "./formula-panel.js";
import { Header } from "./header.js";
import { IndicatorPanel } from "./indicator-panel.js";
import { PaintPanel } from "./paint-panel.js";
import { Picture } from "./picture.js";
import { explain } from "./refusals.js";
import { SegmentEditor } from "./segment-editor.js";
import { Slider } from "./slider.js";
import { statusOf } from "./status.js";
import { say } from "./text.js";

/**
 * Return the colour for a light's icon and slider, which must show on white and on black.
 * @param {HassState} light
 */
function accentOf({ state, attributes: { rgb_color: rgb } }) {
  if (state !== "on") return "var(--state-inactive-color)";
  const pale = !rgb || Math.max(...rgb) - Math.min(...rgb) < 80;
  return pale ? "var(--state-light-active-color)" : `rgb(${rgb.join(" ")})`;
}

export class CardBody {
  #host;
  /** @type {Hass | undefined} */
  #hass;
  /** @type {CardConfig} */
  #config = { entity: "" };
  /** @type {FrameFeed | undefined} */
  #feed;
  #feedChanged = changeDetector();
  #isSeen = false;
  #live = false;
  /** @type {"paint" | "segments" | "indicators" | "formulas" | null} */
  #mode = null;

  /** @type {Perform} */
  #perform = async (action, data) => {
    const [domain, name] = action.split(".");
    const fields = { entity_id: this.#config.entity, ...data };
    try {
      // The last argument keeps Home Assistant from showing an error itself.
      await this.#hass?.callService(domain, name, fields, undefined, false);
      return true;
    } catch (error) {
      await this.#complain(error);
      return false;
    }
  };

  /** @type {Ask} */
  #ask = async (command, fields, { quiet = false } = {}) => {
    const message = {
      type: `ws281x/${command}`,
      entity_id: this.#config.entity,
      ...fields,
    };
    try {
      return /** @type {never} */ (
        (await this.#hass?.connection.sendMessagePromise(message)) ?? {}
      );
    } catch (error) {
      if (!quiet) await this.#complain(error);
      return undefined;
    }
  };

  #header = new Header({
    onOpen: () => fire(this.#host, "hass-more-info", { entityId: this.#config.entity }),
    onPower: () => this.#perform("light.toggle"),
    onPaint: () => this.#toggle("paint"),
    onSegments: () => this.#toggle("segments"),
  });
  #picture = new Picture();
  #brightness = new Slider(say("light.brightness"), "brightness-6", 1, (percent) =>
    this.#perform("light.turn_on", { brightness_pct: percent }),
  );
  #drawers = new Drawers();
  #color = new ColorPanel(this.#perform, this.#drawers);
  #lightRow = create(
    "div",
    { class: "row" },
    this.#brightness.element,
    this.#color.button,
  );
  #effects = new EffectPanel(this.#perform, this.#ask, this.#drawers);
  #segments = new SegmentEditor(this.#picture, this.#ask);
  #paint = new PaintPanel(this.#picture, this.#perform, this.#ask);
  #indicators = new IndicatorPanel(this.#picture, this.#perform, this.#ask);
  #formulas = new FormulaPanel(this.#picture, this.#perform, this.#ask, () =>
    this.#toggle("formulas"),
  );
  #controls = create(
    "fieldset",
    {},
    this.#paint.element,
    this.#segments.element,
    this.#lightRow,
    this.#color.element,
    this.#effects.element,
  );
  #status = create("div", { class: "hint why", role: "status", hidden: "" });
  #body = create(
    "div",
    // A click anywhere in it brings the focus, so that Escape reaches the card.
    { class: "body", tabindex: -1 },
    this.#header.element,
    this.#status,
    this.#picture.element,
    this.#controls,
    // Not among the controls, since indicators can be changed while a bridge is away.
    create("div", { class: "pair" }, this.#indicators.button, this.#formulas.button),
    this.#indicators.element,
    this.#formulas.element,
  );
  #problemText = create("span");
  #problem = create(
    "div",
    { class: "problem", role: "alert" },
    icon("alert-outline"),
    this.#problemText,
  );
  element = create("ha-card", {}, this.#problem, this.#body);

  /** @param {HTMLElement} host */
  constructor(host) {
    this.#host = host;
    keepFocus(this.#body);
    this.#indicators.button.addEventListener("click", () => {
      this.#toggle("indicators");
      this.#indicators.button.scrollIntoView({ block: "nearest" });
    });
    this.#body.addEventListener("keydown", (event) => {
      this.#escape(event);
      this.#paint.type(event);
    });
  }

  /**
   * @param {Hass} hass
   * @param {CardConfig} config
   */
  show(hass, config) {
    if (config.entity !== this.#config.entity) {
      this.#mode = null;
      this.#drawers.close();
      this.#picture.show(null);
    }
    this.#hass = hass;
    this.#config = config;
    this.#update();
  }

  /** @param {boolean} seen */
  setSeen(seen) {
    this.#isSeen = seen;
    this.#updateFeed();
  }

  get pictureHeight() {
    return this.#picture.view.height;
  }

  /** @param {unknown} error */
  async #complain(error) {
    if (!this.#hass) return;
    const message = await explain(this.#hass, /** @type {Refusal} */ (error));
    notify(this.#host, { message, duration: 10000 });
  }

  /** @param {"paint" | "segments" | "indicators" | "formulas"} mode */
  #toggle(mode) {
    this.#mode = this.#mode === mode ? null : mode;
    this.#drawers.close();
    this.#update();
  }

  /** @param {KeyboardEvent} event */
  #escape(event) {
    const mode = this.#mode;
    if (event.key !== "Escape" || event.defaultPrevented || !mode) return;
    // Or a dialog around the card would close too.
    event.preventDefault();
    const isIndicating = mode === "indicators";
    if (this.#picture.box)
      return (isIndicating ? this.#indicators : this.#segments).deselect();
    this.#toggle(mode);
    if (mode === "formulas") this.#formulas.button.focus();
    else (isIndicating ? this.#indicators.button : this.#header[mode]).focus();
  }

  /** @param {Hass} hass */
  #findProblem(hass) {
    const { entity } = this.#config;
    if (!entity) return say("card.noStrip");
    if (!hass.states[entity]) {
      return hass.config.state === "NOT_RUNNING"
        ? say("card.starting")
        : say("card.missing", { entity });
    }
    return isStripLight(hass, entity) ? "" : say("card.foreign", { entity });
  }

  #update() {
    const hass = this.#hass;
    if (!hass) return;
    const config = this.#config;
    const problem = this.#findProblem(hass);
    if (problem !== this.#problemText.textContent)
      this.#problemText.textContent = problem;
    this.#problem.hidden = !problem;
    this.#body.hidden = Boolean(problem);
    this.#updateFeed();
    const light = hass.states[config.entity];
    if (problem || !light) return;

    const unavailable = light.state === "unavailable";
    const painting = this.#mode === "paint" && !unavailable && !config.hide_paint;
    const mayDivide =
      hass.user?.is_admin && !config.hide_segments && isWholeStrip(hass, config.entity);
    // It stays open while the strip reloads, as it does after each change.
    const dividing = this.#mode === "segments" && Boolean(mayDivide);
    const mayIndicate = Boolean(hass.user?.is_admin) && !config.hide_effects;
    const indicating = this.#mode === "indicators" && mayIndicate;
    const writing = this.#mode === "formulas" && mayIndicate && !unavailable;
    this.#indicators.button.hidden = !mayIndicate || painting || dividing || writing;
    this.#formulas.button.hidden = !mayIndicate || painting || dividing || indicating;
    this.#formulas.update(hass, light, writing);
    this.#indicators.activate(indicating);
    enable(this.#indicators.button, !unavailable || this.#live || indicating);
    const { segments, paint, power } = this.#header;
    segments.hidden = !mayDivide;
    enable(segments, !unavailable || dividing);
    segments.setAttribute("aria-pressed", String(dividing));
    this.#segments.activate(dividing);
    this.element.style.setProperty("--light-color", accentOf(light));
    this.element.style.colorScheme = hass.themes.darkMode ? "dark" : "light";
    this.element.classList.toggle("unavailable", unavailable);
    this.#controls.disabled = unavailable;
    for (const button of [paint, power, this.#formulas.button])
      enable(button, !unavailable);
    const status = unavailable ? statusOf(hass, config.entity) : "";
    if (status !== this.#status.textContent) this.#status.textContent = status;
    this.#status.hidden = !status;
    paint.hidden = Boolean(config.hide_paint);
    paint.setAttribute("aria-pressed", String(painting));
    this.#paint.activate(painting);
    this.#lightRow.hidden =
      dividing || indicating || writing || Boolean(config.hide_brightness);
    const isTunable = offers(light, "color_temp");
    this.#color.button.hidden = painting || !isTunable;
    if (config.hide_brightness || !isTunable) this.#color.close();
    this.#effects.element.hidden =
      painting || dividing || indicating || writing || Boolean(config.hide_effects);

    this.#header.update(hass, light, config.name);
    this.#picture.update(hass);
    this.#effects.update(hass, light);
    this.#color.update(light);
    this.#paint.update(light);
    this.#indicators.update(hass, light);
    const { brightness } = light.attributes;
    this.#brightness.show(brightness ? percentOf(brightness) : 0);
  }

  /** @param {boolean} live */
  #setLive(live) {
    if (live === this.#live) return;
    this.#live = live;
    this.#effects.setLive(live);
    if (live) this.#paint.countSteps();
    this.#segments.setLive(live);
    this.#indicators.setLive(live);
    this.#formulas.setLive(live);
    this.#update();
  }

  #updateFeed() {
    const hass = this.#hass;
    const wanted = hass && this.#isSeen && !this.#findProblem(hass);
    const connection = wanted ? hass.connection : undefined;
    if (!this.#feedChanged(connection, this.#config.entity)) return;
    this.#feed?.close();
    this.#setLive(false);
    this.#feed =
      connection &&
      new FrameFeed(connection, this.#config.entity, (frame) => {
        // A frame shows that the integration has loaded, and so has this command.
        if (frame && !this.#live) void this.#effects.loadPalettes(connection);
        this.#setLive(Boolean(frame));
        this.#formulas.preview.showLive(frame);
        if (!frame) return;
        const { shape, columns, rows } = this.#picture.view;
        this.element.classList.toggle(
          "tall",
          shape === "matrix" ? columns < 3 * rows : shape !== "line",
        );
        this.#effects.message.hidden = shape !== "matrix";
        this.#effects.showLists(frame.palettes);
      });
  }
}
