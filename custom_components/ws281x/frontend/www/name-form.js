/** A form that saves something under a name, and may cancel or delete it. */

import { create, textButton } from "./dom.js";
import { enable } from "./focus.js";
import { say } from "./text.js";

export class NameForm {
  #isBusy = false;
  #delete;
  #question = create("span", { class: "question", role: "alert" });
  #keep = textButton(say("form.keep"), () => this.#endQuestion());
  #agree = create("button", { type: "button", class: "primary danger" });
  #onAgree = async () => {};
  #deleteQuestion = "";
  #save;
  #confirm;
  #fields;

  /**
   * @param {object} options
   * @param {string} [options.label] The name's. Without one it asks for none.
   * @param {string} options.action
   * @param {(name: string) => Promise<unknown>} options.onSave
   * @param {string} [options.cancel] What the button for `onCancel` says.
   * @param {() => void} [options.onCancel]
   * @param {() => Promise<unknown>} [options.onDelete]
   * @param {Node[]} children Further fields.
   */
  constructor(
    { label = "", action, cancel = say("form.cancel"), onSave, onCancel, onDelete },
    ...children
  ) {
    const attributes = { type: "text", required: "", autocomplete: "off" };
    this.input = create("input", {
      ...attributes,
      placeholder: label,
      "aria-label": label,
    });
    const save = create("button", { class: "primary" }, action);
    this.#save = save;
    this.#delete = textButton(say("form.delete"), () =>
      this.confirm(this.#deleteQuestion, say("form.delete"), async () => onDelete?.()),
    );
    this.#delete.classList.add("danger");
    this.#delete.hidden = true;
    this.#agree.addEventListener("click", (event) => {
      // It appears under the button that asked, where a double click would land on it.
      if (event.detail < 2) void this.#once(this.#onAgree);
    });
    this.#confirm = create(
      "div",
      { class: "actions", hidden: "" },
      this.#question,
      this.#keep,
      this.#agree,
    );
    this.#fields = onCancel
      ? create(
          "div",
          { class: "panel" },
          ...(label ? [this.input] : []),
          ...children,
          create(
            "div",
            { class: "actions" },
            this.#delete,
            textButton(cancel, onCancel),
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
      this.reveal();
      void this.#once(() => onSave(this.input.value.trim()));
    });
    this.element.addEventListener("keydown", (event) => {
      if (event.key !== "Escape" || (!onCancel && this.#confirm.hidden)) return;
      event.stopPropagation();
      event.preventDefault();
      if (this.#confirm.hidden) onCancel?.();
      else this.#endQuestion();
    });
  }

  /**
   * @param {string} name
   * @param {string} question What to ask before deleting, if there is anything to delete.
   */
  open(name = "", question = "") {
    this.input.value = name;
    this.#deleteQuestion = question;
    this.#delete.hidden = !question;
    this.#ask(false);
    this.element.hidden = false;
  }

  /** @param {boolean} allowed Whether there is anything to save. */
  allow(allowed) {
    enable(this.#save, allowed);
  }

  reveal() {
    this.element.scrollIntoView({ block: "nearest" });
  }

  focus() {
    this.input.focus({ preventScroll: true });
    this.reveal();
  }

  /**
   * Ask, in place of the fields, before doing what cannot be undone.
   * @param {string} question
   * @param {string} action
   * @param {() => Promise<unknown>} job
   */
  confirm(question, action, job) {
    this.#question.textContent = question;
    this.#agree.textContent = action;
    this.#onAgree = async () => {
      await job();
      if (this.#confirm.hidden && this.element.offsetParent) this.#save.focus();
    };
    this.#ask(true);
    this.#keep.focus({ preventScroll: true });
    this.reveal();
  }

  dropQuestion() {
    this.#ask(false);
  }

  #endQuestion() {
    this.#ask(false);
    (this.#delete.hidden ? this.#save : this.#delete).focus();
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
