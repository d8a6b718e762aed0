/** A form that saves something under a name, and may cancel or delete it. */

import { create, textButton } from "./dom.js";
import { TEXT } from "./text.js";

export class NameForm {
  #isBusy = false;
  #delete;
  #question = create("span", { class: "question", role: "alert" });
  #confirm;
  #fields;

  /**
   * @param {object} options
   * @param {string} options.label The name's.
   * @param {string} options.action
   * @param {(name: string) => Promise<unknown>} options.onSave
   * @param {() => void} [options.onCancel]
   * @param {() => Promise<unknown>} [options.onDelete]
   * @param {Node[]} children Further fields.
   */
  constructor({ label, action, onSave, onCancel, onDelete }, ...children) {
    const attributes = { type: "text", required: "", autocomplete: "off" };
    this.input = create("input", {
      ...attributes,
      placeholder: label,
      "aria-label": label,
    });
    const save = create("button", { class: "primary" }, action);
    const keep = textButton(TEXT.keep, () => {
      this.#ask(false);
      this.#delete.focus();
    });
    this.#delete = textButton(TEXT.delete, () => {
      this.#ask(true);
      keep.focus();
    });
    const really = textButton(TEXT.delete, () => this.#once(async () => onDelete?.()));
    this.#delete.classList.add("danger");
    this.#delete.hidden = true;
    really.className = "primary danger";
    this.#confirm = create(
      "div",
      { class: "actions", hidden: "" },
      this.#question,
      keep,
      really,
    );
    this.#fields = onCancel
      ? create(
          "div",
          { class: "panel" },
          this.input,
          ...children,
          create(
            "div",
            { class: "actions" },
            this.#delete,
            textButton(TEXT.cancel, onCancel),
            save,
          ),
        )
      : create("div", { class: "save" }, this.input, save);
    this.element = create(
      "form",
      onCancel ? { class: "sheet" } : {},
      this.#fields,
      this.#confirm,
    );
    this.element.addEventListener("submit", (event) => {
      event.preventDefault();
      void this.#once(() => onSave(this.input.value.trim()));
    });
    this.element.addEventListener("keydown", (event) => {
      if (event.key !== "Escape" || !onCancel) return;
      event.stopPropagation();
      event.preventDefault();
      onCancel();
    });
  }

  /**
   * @param {string} name
   * @param {string} question What to ask before deleting, if there is anything to delete.
   */
  open(name = "", question = "") {
    this.input.value = name;
    this.#question.textContent = question;
    this.#delete.hidden = !question;
    this.#ask(false);
    this.element.hidden = false;
  }

  /** @param {boolean} asking */
  #ask(asking) {
    this.#fields.hidden = asking;
    this.#confirm.hidden = !asking;
  }

  /**
   * A double click does it once.
   * @param {() => Promise<unknown>} job
   */
  async #once(job) {
    if (this.#isBusy) return;
    this.#isBusy = true;
    await job().finally(() => (this.#isBusy = false));
  }
}
