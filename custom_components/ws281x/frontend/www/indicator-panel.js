/** Indicator mode: the light's indicators as a list, and their pixels picked on the picture. */

import { BoxDrag } from "./boxes.js";
import { SWATCHES, offers, toHex, toRgb } from "./colors.js";
import { changeDetector, create, iconButton, menuButton, pointOf } from "./dom.js";
import { nameOf, rowButton } from "./entity-field.js";
import { IndicatorForm } from "./indicator-form.js";
import { boxAround, nextRun, runOf } from "./indicator-runs.js";
import { describeRun } from "./places.js";
import { watchPresses } from "./press.js";
import { folded } from "./search.js";
import { say } from "./text.js";
import { ZoomBar } from "./zoom-bar.js";

/** @import { Picture } from "./picture.js" */

// An ID has up to 64 characters, and may need a number after the entity's name.
const LONGEST_NAME = 60;

export class IndicatorPanel {
  #count = create("span", { class: "value" });
  button = menuButton("led-on", say("indicators.title"), this.#count);
  #list = create("div", { class: "rows" });
  #shows = create("input", { type: "checkbox" });
  #switchRow = create(
    "label",
    { class: "check" },
    this.#shows,
    say("indicators.shows"),
  );
  #add = iconButton("plus", say("indicators.add"), () => {
    const runs = this.#indicators.map((one) => this.#runOf(one));
    this.#edit(null, nextRun(runs, this.#picture.view.pixels));
    this.#form.source.focus();
    this.#form.reveal();
  });
  /** @type {Indicator[]} */
  #indicators = [];
  #switch = "";
  /** Null while the form is a new one's. @type {Indicator | null} */
  #edited = null;
  /** @type {BoxDrag | null} */
  #drag = null;
  #isLive = false;
  #isMoved = false;
  #wantedChanged = changeDetector();
  #listChanged = changeDetector();
  /** @type {Hass | undefined} */
  #hass;
  #picture;
  #ask;
  #form;
  #bar;

  /**
   * @param {Picture} picture
   * @param {Perform} perform
   * @param {Ask} ask
   */
  constructor(picture, perform, ask) {
    this.#picture = picture;
    this.#ask = ask;
    const change = async (/** @type {string} */ action, /** @type {object} */ data) => {
      const isDone = await perform(`ws281x.${action}`, data);
      // Even a change that could not be written to disk has been made.
      await this.#load();
      if (isDone) this.deselect();
    };
    this.#form = new IndicatorForm(ask, {
      onSave: async (fields) => {
        // One on all of the light goes on growing with it.
        const isWhole = this.#edited?.count === null && !this.#isMoved;
        const id = this.#edited?.id ?? (await this.#newId(fields.source));
        const pixels = isWhole ? { start: null, count: null } : {};
        await change("set_indicator", { id, ...fields, ...pixels });
      },
      onCancel: () => this.deselect(),
      onDelete: () => change("remove_indicator", { id: this.#edited?.id }),
      onTyped: (run) => this.#outline(run),
    });
    this.#shows.addEventListener("change", () => {
      const action = this.#shows.checked ? "switch.turn_on" : "switch.turn_off";
      void perform(action, { entity_id: this.#switch });
    });
    const focus = () => {
      const { box, view } = picture;
      return box ? view.cellAt(view.placeOf({ x: box.x + 0.5, y: box.y + 0.5 })) : 0;
    };
    this.#bar = new ZoomBar(picture, () => say("indicators.hint"), focus, this.#add);
    this.element = create(
      "div",
      { class: "panel indicators", tabindex: -1, hidden: "" },
      ...this.#bar.elements,
      this.#form.element,
      this.#list,
      this.#switchRow,
    );
    const { canvas } = picture;
    watchPresses(canvas, (event, point) => this.#press(event, point));
    canvas.addEventListener("pointermove", (event) => {
      if (!this.#drag || !event.isPrimary) return;
      this.#drag.moveTo(picture.view.pixelAt(pointOf(event)));
      this.#place(runOf(this.#drag.box, picture.view));
    });
    canvas.addEventListener("lostpointercapture", () => (this.#drag = null));
  }

  deselect() {
    this.#edit(null, null);
    this.element.focus({ preventScroll: true });
  }

  /** @param {boolean} active */
  activate(active) {
    this.button.setAttribute("aria-expanded", String(active));
    if (this.element.hidden === !active) return;
    this.element.hidden = !active;
    this.#picture.canvas.classList.toggle("picking", active);
    this.#picture.view.zoom(0, 0);
    this.#edit(null, null);
    if (active) void this.#load();
  }

  /** @param {boolean} live Whether the card is seen, and its strip is running. */
  setLive(live) {
    this.#isLive = live;
    this.#loadIfWanted();
  }

  /**
   * @param {Hass} hass
   * @param {HassState} light
   */
  update(hass, light) {
    this.#hass = this.#form.source.hass = hass;
    this.#form.colors.offered = offers(light, "rgb")
      ? SWATCHES.colors
      : SWATCHES.levels;
    this.#loadIfWanted();
    this.#refresh();
  }

  #loadIfWanted() {
    const isWanted = this.#isLive && !this.button.hidden;
    if (this.#wantedChanged(isWanted) && isWanted) void this.#load();
  }

  async #load() {
    /** @type {{indicators: Indicator[], switch: string | null} | undefined} */
    const reply = await this.#ask("indicators", {}, { quiet: true });
    if (!reply) return;
    this.#indicators = reply.indicators;
    this.#switch = reply.switch ?? "";
    this.#refresh();
  }

  /** Return an ID that replaces no other indicator. @param {string} source */
  async #newId(source) {
    await this.#load();
    const taken = new Set(this.#indicators.map((one) => folded(one.id)));
    const name = [...nameOf(this.#hass, source)].slice(0, LONGEST_NAME).join("");
    let id = name;
    for (let number = 2; taken.has(folded(id)); number++) id = `${name} ${number}`;
    return id;
  }

  /** @param {Indicator} indicator */
  #runOf({ start, count }) {
    return { start, count: count ?? this.#picture.view.pixels };
  }

  /**
   * @param {Indicator | null} indicator
   * @param {Span | null} run Null closes the form.
   */
  #edit(indicator, run) {
    this.#edited = indicator;
    this.#drag = null;
    this.#form.element.hidden = !run;
    if (run) {
      // The next of a row of doors starts with the last one's colours.
      const { colors = [], brightness = 255 } = this.#indicators.at(-1) ?? {};
      const blank = { id: "", source: "", attribute: null, colors, brightness, ...run };
      this.#form.open(indicator ?? blank);
      this.#form.place(run);
    }
    this.#outline(run);
    this.#isMoved = false;
  }

  /** @param {Span} run */
  #place(run) {
    this.#form.place(run);
    this.#outline(run);
  }

  /** @param {Span | null} run */
  #outline(run) {
    const picture = this.#picture;
    this.#isMoved = true;
    picture.box = run && { ...boxAround(run, picture.view), isFixed: true };
    picture.redraw();
    this.#bar.refresh();
    this.#refresh();
  }

  /**
   * @param {PointerEvent} event
   * @param {Point} point
   */
  #press(event, point) {
    if (this.element.hidden || !this.#isLive) return;
    const { view, canvas } = this.#picture;
    const pointer = view.pixelAt(point);
    const drag = new BoxDrag(view, [], { anchor: pointer, corner: pointer, pointer });
    if (this.#form.element.hidden) this.#edit(null, runOf(drag.box, view));
    else this.#place(runOf(drag.box, view));
    this.#drag = drag;
    canvas.setPointerCapture(event.pointerId);
  }

  #refresh() {
    const [hass, indicators] = [this.#hass, this.#indicators];
    const state = hass?.states[this.#switch]?.state;
    const count = indicators.length;
    const counted =
      state === "off" ? say("indicators.switchedOff", { count }) : String(count);
    const summary = count ? counted : say("indicators.none");
    if (summary !== this.#count.textContent) this.#count.textContent = summary;
    if (this.element.hidden) return;
    const isEditing = !this.#form.element.hidden;
    this.#add.hidden = this.#list.hidden = isEditing;
    this.#switchRow.hidden = isEditing || !state || !indicators.length;
    this.#shows.checked = state === "on";
    if (this.#listChanged(indicators))
      this.#list.replaceChildren(...indicators.map((one) => this.#row(one)));
    // In place, so that a source that changes takes no button from under a finger.
    this.#list.querySelectorAll("small").forEach((detail, at) => {
      const text = this.#describe(indicators[at]);
      if (text !== detail.textContent) detail.textContent = text;
    });
  }

  /** @param {Indicator} indicator */
  #describe(indicator) {
    const [hass, { source, attribute }] = [this.#hass, indicator];
    const { start, count } = this.#runOf(indicator);
    const { shape, pixels } = this.#picture.view;
    const stop = shape === "ring" ? ((start + count - 1) % pixels) + 1 : start + count;
    const state = hass?.states[source];
    let now = say("card.missing", { entity: source });
    if (hass && state) {
      now = attribute
        ? hass.formatEntityAttributeValue(state, attribute)
        : hass.formatEntityState(state);
    }
    return `${describeRun({ start, stop })} · ${now}`;
  }

  /** @param {Indicator} indicator */
  #row(indicator) {
    const name = nameOf(this.#hass, indicator.source);
    const button = rowButton(name, create("small", { class: "value" }));
    for (const { color } of indicator.colors.filter((one) => one.color).slice(0, 5)) {
      const dot = create("span", { class: "gradient" });
      dot.style.background = toHex(toRgb(color ?? ""));
      button.append(dot);
    }
    button.addEventListener("click", () => {
      this.#edit(indicator, this.#runOf(indicator));
      this.element.focus({ preventScroll: true });
      this.#form.reveal();
    });
    return button;
  }
}
