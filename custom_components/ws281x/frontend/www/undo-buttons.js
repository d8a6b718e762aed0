/** The buttons and keys that undo and redo a stroke. */

import { iconButton } from "./dom.js";
import { enable } from "./focus.js";
import { say } from "./text.js";

/**
 * Return what a key asks for: Ctrl or Cmd with Z, and with Shift and Z or with Y.
 * @param {Pick<KeyboardEvent, "key" | "code" | "ctrlKey" | "metaKey" | "shiftKey" | "altKey">} event
 * @returns {Direction | null}
 */
export function directionOf({ key, code, ctrlKey, metaKey, shiftKey, altKey }) {
  if (!(ctrlKey || metaKey) || altKey) return null;
  // A Cyrillic or Greek keyboard has no Z, and uses the key in its place.
  const letter = /^[ -~]$/.test(key) ? key.toUpperCase() : code.replace("Key", "");
  if (letter === "Z") return shiftKey ? "redo" : "undo";
  // Cmd with Y opens the browser's history.
  return letter === "Y" && ctrlKey && !shiftKey ? "redo" : null;
}

export class UndoButtons {
  #buttons;
  #onStep;

  /** @param {(direction: Direction) => void} onStep */
  constructor(onStep) {
    this.#onStep = onStep;
    this.#buttons = {
      undo: iconButton("undo", say("paint.undo"), () => onStep("undo")),
      redo: iconButton("redo", say("paint.redo"), () => onStep("redo")),
    };
    this.#buttons.undo.ariaKeyShortcuts = "Control+Z Meta+Z";
    this.#buttons.redo.ariaKeyShortcuts = "Control+Shift+Z Meta+Shift+Z Control+Y";
    this.elements = Object.values(this.#buttons);
    this.show({ undo: 0, redo: 0 });
  }

  /** @param {StepCounts} counts */
  show(counts) {
    enable(this.#buttons.undo, counts.undo);
    enable(this.#buttons.redo, counts.redo);
  }

  /** @param {KeyboardEvent} event */
  type(event) {
    const { target } = event;
    const direction = directionOf(event);
    // In a name, the keys undo the typing.
    if (!direction || (target instanceof HTMLInputElement && target.type === "text"))
      return;
    event.preventDefault();
    // A dashboard that is being edited has an undo of its own.
    event.stopPropagation();
    this.#onStep(direction);
  }
}
