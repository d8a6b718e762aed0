/** A line to type a message on, which a matrix then shows. */

import { create, icon } from "./dom.js";
import { say } from "./text.js";

/** @param {Perform} perform */
export function createMessageForm(perform) {
  const [label, show] = [say("message.label"), say("message.send")];
  const input = create("input", {
    type: "text",
    required: "",
    autocomplete: "off",
    enterkeyhint: "send",
    placeholder: label,
    "aria-label": label,
  });
  const button = create(
    "button",
    { class: "menu square", title: show, "aria-label": show },
    icon("send"),
  );
  const form = create("form", { class: "row message", hidden: "" }, input, button);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    void perform("ws281x.show_text", { text: input.value });
  });
  return form;
}
