/** A formula's inputs: each a name, with an entity or else a number to try. */

import { create, iconButton, labelled, textButton } from "./dom.js";
import { EntityField } from "./entity-field.js";
import { say } from "./text.js";

/** @typedef {{name: HTMLInputElement, number: HTMLInputElement, entity: EntityField}} Row */

export class FormulaInputs {
  /** @type {Hass | undefined} */
  #hass;
  /** @type {Set<Row>} */
  #rows = new Set();
  #onChange;
  element = create("div", { class: "inputs" });
  button = textButton(say("formulas.addInput"), () => this.#add("", 0).name.focus());

  /** @param {() => void} onChange */
  constructor(onChange) {
    this.#onChange = onChange;
  }

  /** @param {Hass} hass */
  update(hass) {
    this.#hass = hass;
    for (const { entity } of this.#rows) entity.hass = hass;
  }

  /** Those that have a name, which two may share. @returns {[string, string | number][]} */
  get entries() {
    return [...this.#rows]
      .filter(({ name }) => name.value.trim())
      .map(({ name, number, entity }) => [
        name.value.trim(),
        entity.value || number.valueAsNumber || 0,
      ]);
  }

  /** @param {Draft["inputs"]} inputs */
  show(inputs) {
    this.#rows.clear();
    this.element.replaceChildren();
    for (const [name, value] of Object.entries(inputs)) this.#add(name, value);
  }

  /**
   * @param {string} typed
   * @param {string | number} value
   */
  #add(typed, value) {
    const name = create("input", { value: typed, autocapitalize: "none" });
    const number = create("input", { type: "number", step: "any" });
    const standIn = labelled(say("formulas.standIn"), number);
    const entity = new EntityField(() => {
      standIn.hidden = Boolean(entity.value);
      this.#onChange();
    });
    const row = { name, number, entity };
    const remove = iconButton("close", say("formulas.removeInput"), () => {
      this.#rows.delete(row);
      element.remove();
      this.button.focus();
      this.#onChange();
    });
    const fields = [labelled(say("formulas.inputName"), name), standIn, remove];
    const element = create(
      "div",
      { class: "input" },
      create("div", { class: "fields" }, ...fields),
      entity.element,
    );
    entity.hass = this.#hass;
    if (typeof value === "string") entity.show(value);
    else number.valueAsNumber = value;
    standIn.hidden = Boolean(entity.value);
    for (const one of [name, number]) one.addEventListener("input", this.#onChange);
    this.#rows.add(row);
    this.element.append(element);
    return row;
  }
}
