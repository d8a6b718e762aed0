/** Finds an entity by its name. Home Assistant's own picker is not loaded on a dashboard. */

import { create, icon } from "./dom.js";
import { folded } from "./search.js";
import { say } from "./text.js";

const MOST_SHOWN = 6;

/**
 * @param {Hass | undefined} hass
 * @param {string} entityId
 */
export const nameOf = (hass, entityId) =>
  String(hass?.states[entityId]?.attributes.friendly_name ?? entityId);

export class EntityField {
  /** @type {Hass | undefined} */
  hass;
  /** Empty until one has been chosen. */
  value = "";
  #input = create("input", {
    type: "search",
    autocomplete: "off",
    placeholder: say("form.searchEntities"),
    "aria-label": say("form.entity"),
  });
  #found = create("div", { class: "rows" });
  element = create(
    "div",
    { class: "panel entity" },
    create("label", { class: "search" }, icon("magnify"), this.#input),
    this.#found,
  );
  #onChange;

  /** @param {() => void} onChange */
  constructor(onChange) {
    this.#onChange = onChange;
    this.#input.addEventListener("input", () => {
      const had = this.value;
      this.value = "";
      this.#search();
      if (had) onChange();
    });
    this.#input.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || this.value) return;
      event.preventDefault();
      this.#found.querySelector("button")?.click();
    });
  }

  /** @param {string} entityId */
  show(entityId) {
    this.value = entityId;
    this.#input.value = entityId && nameOf(this.hass, entityId);
    this.#found.replaceChildren();
  }

  focus() {
    this.#input.focus({ preventScroll: true });
  }

  #search() {
    const typed = this.#input.value.trim();
    const words = typed.split(/\s+/).map(folded);
    const found = Object.keys(this.hass?.states ?? {})
      .map((id) => ({ id, name: nameOf(this.hass, id) }))
      .filter(({ id, name }) => {
        const text = folded(name + id);
        return typed && words.every((word) => text.includes(word));
      })
      // A door comes before its battery.
      .sort((one, other) => one.name.length - other.name.length);
    const buttons = found.slice(0, MOST_SHOWN).map(({ id, name }) => {
      const button = rowButton(name, create("small", { class: "value" }, id));
      button.addEventListener("click", () => {
        this.show(id);
        this.focus();
        this.#onChange();
      });
      return button;
    });
    const hint = create("span", { class: "hint" }, say("form.noMatch", { typed }));
    this.#found.replaceChildren(...(typed && !found.length ? [hint] : buttons));
  }
}

/**
 * Return one of a list's buttons.
 * @param {string} name
 * @param {HTMLElement} detail
 */
export function rowButton(name, detail) {
  const title = create("span", { class: "value" }, name);
  const lines = create("span", { class: "lines" }, title, " ", detail);
  return create("button", { type: "button", class: "menu" }, lines);
}
