/** Saves what shows as a look, and asks before it replaces one. */

import { notify } from "./dom.js";
import { NameForm } from "./name-form.js";
import { say } from "./text.js";

/**
 * Save under a name, once the user has agreed to replace any look that has it.
 * @param {string} name
 * @param {NameForm} form
 * @param {Ask} ask
 * @param {(look: LookName) => Promise<unknown>} save
 */
export async function saveUnder(name, form, ask, save) {
  /** @type {LookName | {name: null} | undefined} */
  const found = await ask("find_look", { name });
  if (!found) return;
  if (found.name === null) await save({ name });
  else {
    const question = found.shared ? "looks.replaceShared" : "looks.replace";
    form.confirm(say(question, { name: found.name }), say("form.replace"), () =>
      save(found),
    );
  }
}

/**
 * @param {string} label
 * @param {Ask} ask
 * @param {(look: LookName) => Promise<boolean>} save
 */
export function createLookForm(label, ask, save) {
  const saveAs = async (/** @type {LookName} */ look) => {
    if (!(await save(look))) return;
    form.open();
    notify(form.element, { message: say("looks.saved", { name: look.name }) });
  };
  /** @type {NameForm} */
  const form = new NameForm({
    label,
    action: say("looks.save"),
    onSave: (name) => saveUnder(name, form, ask, saveAs),
  });
  return form;
}
