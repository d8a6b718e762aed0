/** A text area that grows with its formula, and marks the place of a mistake. */

import { create } from "./dom.js";
import { say } from "./text.js";

export class FormulaField {
  input = create("textarea", {
    "aria-label": say("formulas.formula"),
    autocomplete: "off",
    autocapitalize: "none",
    autocorrect: "off",
    spellcheck: "false",
  });
  // The same text, unseen behind it: a text area cannot mark a part of its own.
  #behind = create("pre", { "aria-hidden": "true" });
  element = create("div", { class: "code" }, this.#behind, this.input);

  /** @param {Mistake} [mistake] */
  mark({ line, column } = { message: "" }) {
    const text = this.input.value;
    this.input.setAttribute("aria-invalid", String(Boolean(line)));
    if (!line || !column) return this.#behind.replaceChildren(`${text} `);
    // Each line gets a space to mark at its end, where something is missing.
    const lines = text.split("\n").map((one) => `${one} `);
    const characters = [...(lines[line - 1] ?? " ")];
    const at = Math.min(column, characters.length) - 1;
    const rest = characters.slice(at).join("");
    const [word] = rest.match(/^(?:\w+|.)/u) ?? [""];
    this.#behind.replaceChildren(
      [...lines.slice(0, line - 1), characters.slice(0, at).join("")].join("\n"),
      create("mark", {}, word),
      [rest.slice(word.length), ...lines.slice(line)].join("\n"),
    );
  }
}
