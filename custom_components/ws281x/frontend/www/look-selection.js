/** Shares or deletes the looks that are picked in the gallery above it. */

import { create, textButton } from "./dom.js";
import { NameForm } from "./name-form.js";
import { say } from "./text.js";

export class LookSelection {
  /** By name. @type {Map<string, ListedEffect>} */
  picked = new Map();
  #count = create("span", { class: "hint", role: "status" });
  #form;

  /**
   * @param {Ask} ask
   * @param {() => void} onAll
   * @param {() => void} onEnd
   */
  constructor(ask, onAll, onEnd) {
    const send = (/** @type {string} */ command) => async () => {
      if (await ask(command, { names: [...this.picked.keys()] })) onEnd();
    };
    this.#form = new NameForm(
      {
        action: say("looks.share"),
        onSave: send("share_looks"),
        onDelete: send("delete_looks"),
        onCancel: onEnd,
      },
      create(
        "div",
        { class: "actions" },
        this.#count,
        textButton(say("looks.selectAll"), onAll),
      ),
    );
    this.element = this.#form.element;
  }

  open() {
    this.picked.clear();
    this.toggle([]);
  }

  /** Pick some looks, or let go of them if all are picked. @param {ListedEffect[]} looks */
  toggle(looks) {
    const hasAll = looks.every(({ name }) => this.picked.has(name));
    for (const look of looks) {
      if (hasAll) this.picked.delete(look.name);
      else this.picked.set(look.name, look);
    }
    const { size } = this.picked;
    const shared = [...this.picked.values()].filter((one) => one.shared).length;
    this.#count.textContent = say(size ? "looks.selected" : "looks.selectHint", {
      count: size,
    });
    const question = shared ? "looks.deleteSomeShared" : "looks.deleteSome";
    this.#form.open("", size ? say(question, { count: size, shared }) : "");
    this.#form.allow(size > shared);
  }
}
