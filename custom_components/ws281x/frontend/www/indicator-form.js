/** An indicator's entity, pixels, brightness and colours, as fields. */

import { percentOf } from "./colors.js";
import { create, labelled, notify } from "./dom.js";
import { EntityField, nameOf } from "./entity-field.js";
import { IndicatorColors, dropdown } from "./indicator-colors.js";
import { NameForm } from "./name-form.js";
import { say } from "./text.js";

// They describe an entity, and do not change with it.
const FIXED =
  /^(friendly_name|icon|attribution|unit_of_measurement|entity_picture)$|_(class|features|token)$/;

export class IndicatorForm {
  source = new EntityField(() => void this.#loadStates(""));
  colors = new IndicatorColors();
  #attribute = create("div", { class: "fields", hidden: "" });
  #start = create("input", { type: "number", required: "", min: 0 });
  #count = create("input", { type: "number", required: "", min: 1 });
  #percent = create("input", { type: "number", required: "", min: 1, max: 100 });
  #id = create("span", { class: "hint" });
  /** What the form was opened with. @type {Indicator | undefined} */
  #opened;
  #followed = "";
  #ask;
  #form;

  /**
   * @param {Ask} ask
   * @param {object} handlers
   * @param {(fields: {source: string}) => Promise<unknown>} handlers.onSave Takes the action's.
   * @param {() => void} handlers.onCancel
   * @param {() => Promise<unknown>} handlers.onDelete
   * @param {(span: Span) => void} handlers.onTyped
   */
  constructor(ask, { onSave, onTyped, ...handlers }) {
    this.#ask = ask;
    const save = async () => {
      const fields = this.#read();
      if (fields) await onSave(fields);
    };
    this.#form = new NameForm(
      { action: say("form.save"), onSave: save, ...handlers },
      this.source.element,
      this.#attribute,
      this.colors.element,
      create(
        "div",
        { class: "fields" },
        labelled(say("indicators.start"), this.#start),
        labelled(say("indicators.count"), this.#count),
        labelled(say("indicators.percent"), this.#percent),
      ),
      this.#id,
    );
    this.element = this.#form.element;
    for (const input of [this.#start, this.#count]) {
      input.addEventListener("input", () => {
        if (this.#start.validity.valid && this.#count.validity.valid)
          onTyped(this.#span);
      });
    }
  }

  get #span() {
    return { start: this.#start.valueAsNumber, count: this.#count.valueAsNumber };
  }

  /** @param {Indicator} indicator A new one has no `id` and no `source`. */
  open(indicator) {
    const { id, source, attribute, brightness } = (this.#opened = indicator);
    this.#form.open(
      "",
      id && say("indicators.delete", { name: nameOf(this.source.hass, source) }),
    );
    this.#id.textContent = say("indicators.id", { id });
    this.#id.hidden = !id;
    this.#percent.valueAsNumber = percentOf(brightness);
    this.source.show(source);
    void this.#loadStates(attribute ?? "");
  }

  /** @param {Span} span */
  place({ start, count }) {
    this.#start.valueAsNumber = start;
    this.#count.valueAsNumber = count;
  }

  reveal() {
    this.#form.reveal();
  }

  /** @param {string} attribute */
  async #loadStates(attribute) {
    const { value: source, hass } = this.source;
    const opened = this.#opened;
    const state = hass?.states[source];
    this.#followed = attribute;
    this.#form.allow(false);
    this.colors.element.hidden = true;
    this.#offerAttributes(state, attribute);
    if (!source || !opened) return;
    const fields = { entity_id: undefined, source, attribute: attribute || null };
    /** @type {PossibleStates | undefined} */
    const possible = await this.#ask("possible_states", fields);
    const isCurrent = source === this.source.value && attribute === this.#followed;
    if (!possible || !isCurrent || opened !== this.#opened) return;
    const wordFor = (/** @type {string} */ value) => {
      if (!hass || !state) return value;
      return attribute && value !== "unavailable"
        ? hass.formatEntityAttributeValue(state, attribute, value)
        : hass.formatEntityState(state, value);
    };
    const isSame = source === opened.source && attribute === (opened.attribute ?? "");
    this.colors.show(possible, opened.colors, wordFor, isSame);
    this.#form.allow(true);
  }

  /**
   * @param {HassState | undefined} state
   * @param {string} chosen
   */
  #offerAttributes(state, chosen) {
    const names = Object.entries(state?.attributes ?? {})
      .filter(([name, value]) => !FIXED.test(name) && Object(value) !== value)
      .map(([name]) => [
        name,
        state && this.source.hass?.formatEntityAttributeName(state, name),
      ]);
    const choices = { "": say("indicators.state"), ...Object.fromEntries(names) };
    const select = dropdown(say("indicators.follows"), choices, chosen);
    select.addEventListener("change", () => {
      void this.#loadStates(select.value);
      this.#attribute.querySelector("select")?.focus();
    });
    this.#attribute.replaceChildren(labelled(say("indicators.follows"), select));
    this.#attribute.hidden = select.length === 1;
  }

  #read() {
    const rows = this.colors.rows.filter((one) => !one.isUnset);
    const keys = rows.map((one) => String(one.when));
    // The call could hold only one of the two.
    const twice = keys.find((key, at) => keys.indexOf(key) !== at);
    if (twice)
      return notify(this.element, {
        message: say("indicators.twice", { state: twice }),
      });
    const [percent, brightness = 0] = [
      this.#percent.valueAsNumber,
      this.#opened?.brightness,
    ];
    return {
      source: this.source.value,
      attribute: this.#followed || null,
      ...this.#span,
      ...(percent === percentOf(brightness)
        ? { brightness }
        : { brightness_pct: percent }),
      colors: Object.fromEntries(
        rows.map(({ when, color, effect }) => [
          when,
          color ? { color, effect } : { effect },
        ]),
      ),
    };
  }
}
