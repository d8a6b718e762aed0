/** Makes or changes a playlist. Its turns are picked in the gallery above it. */

import { create, iconButton, labelled, notify, textButton } from "./dom.js";
import { saveUnder } from "./look-form.js";
import { NameForm } from "./name-form.js";
import { say } from "./text.js";

const DARK = "Dark";
const USUAL_SECONDS = 60;

/** Return a time as the action reads it. @param {number | null} seconds */
const typed = (seconds) => {
  if (seconds === null) return "";
  return seconds && seconds % 60 === 0 ? `${seconds / 60} min` : `${seconds} s`;
};

export class PlaylistForm {
  #list = create("ol", { class: "turns" });
  /** @type {WeakMap<Element, () => {effect: string, duration: string}>} */
  #readers = new WeakMap();
  #shuffle = create("input", { type: "checkbox" });
  #rounds = create("input", {
    type: "number",
    min: 0,
    placeholder: say("playlists.forEver"),
  });
  #edited = { name: "", shared: false };
  #labelOf;
  #form;

  /**
   * @param {Perform} perform
   * @param {Ask} ask
   * @param {(name: string) => string} labelOf
   * @param {(name: string) => void} onEnd Takes the playlist to focus.
   */
  constructor(perform, ask, labelOf, onEnd) {
    this.#labelOf = labelOf;
    const save = async (/** @type {LookName} */ look) => {
      const isDone = await perform("ws281x.save_playlist", {
        ...look,
        effects: this.#turns(),
        shuffle: this.#shuffle.checked,
        repeat: this.#rounds.value || 0,
      });
      if (!isDone) return this.#form.dropQuestion();
      notify(this.element, { message: say("looks.saved", { name: look.name }) });
      onEnd(look.name);
    };
    this.#form = new NameForm(
      {
        label: say("playlists.name"),
        action: say("form.save"),
        onSave: (name) =>
          name && name === this.#edited.name
            ? save(this.#edited)
            : saveUnder(name, this.#form, ask, save),
        onCancel: () => onEnd(this.#edited.name),
      },
      this.#list,
      create(
        "div",
        { class: "actions" },
        create("span", { class: "hint" }, say("playlists.hint")),
        textButton(say("playlists.addDark"), () => this.add(DARK)),
      ),
      create(
        "div",
        { class: "fields" },
        labelled(say("playlists.rounds"), this.#rounds),
        create("label", { class: "check" }, this.#shuffle, say("playlists.shuffle")),
      ),
    );
    this.element = this.#form.element;
  }

  /** @param {ListedEffect} [effect] The playlist to change. */
  open(
    { name, shared = false, playlist } = { name: "", kind: "playlist", aliases: [] },
  ) {
    this.#edited = { name, shared };
    this.#list.replaceChildren();
    for (const turn of playlist?.turns ?? [])
      this.#append(turn.name, typed(turn.duration), typed(turn.transition));
    this.#shuffle.checked = playlist?.shuffle ?? false;
    this.#rounds.value = playlist?.repeat ? String(playlist.repeat) : "";
    this.#form.open(name);
    this.#form.allow(Boolean(playlist));
  }

  /** Add a turn that is as long as the last. @param {string} name */
  add(name) {
    this.#append(name, this.#turns().at(-1)?.duration ?? typed(USUAL_SECONDS), "");
    this.#list.scrollTop = this.#list.scrollHeight;
    this.#form.allow(true);
  }

  #turns() {
    return [...this.#list.children].flatMap((row) => this.#readers.get(row)?.() ?? []);
  }

  /**
   * @param {string} effect
   * @param {string} time
   * @param {string} change
   */
  #append(effect, time, change) {
    const label = this.#labelOf(effect);
    const duration = create("input", { value: time, required: "" });
    const transition = create("input", {
      value: change,
      placeholder: say("playlists.usualTransition"),
    });
    const earlier = iconButton(
      "arrow-up",
      say("playlists.earlier", { name: label }),
      () => {
        row.previousElementSibling?.before(row);
        earlier.focus();
      },
    );
    const row = create(
      "li",
      { "aria-label": label },
      create("span", { class: "label", title: label }, label),
      earlier,
      iconButton("close", say("playlists.remove", { name: label }), () => {
        const neighbour = row.nextElementSibling ?? row.previousElementSibling;
        row.remove();
        this.#form.allow(Boolean(neighbour));
        neighbour?.querySelector("button")?.focus();
      }),
      create(
        "div",
        { class: "fields" },
        labelled(say("playlists.duration"), duration),
        labelled(say("playlists.transition"), transition),
      ),
    );
    this.#readers.set(row, () => ({
      effect,
      duration: duration.value,
      transition: transition.value.trim() || null,
    }));
    this.#list.append(row);
  }
}
