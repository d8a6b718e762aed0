/** A light's looks, playlists and effects as moving thumbnails, with a search. */

import { changeDetector, create, icon, iconButton, textButton } from "./dom.js";
import { createLookForm } from "./look-form.js";
import { LookSelection } from "./look-selection.js";
import { NameForm } from "./name-form.js";
import { PlaylistForm } from "./playlist-form.js";
import { folded, match } from "./search.js";
import { say } from "./text.js";
import { Thumbnails } from "./thumbnails.js";

/** @param {ListedEffect} effect */
const isSaved = ({ kind }) => kind === "look" || kind === "playlist";

/**
 * @typedef {object} Tile
 * @property {ListedEffect} effect
 * @property {string} label
 * @property {HTMLElement} element
 * @property {HTMLButtonElement} button
 * @property {HTMLCanvasElement} canvas
 * @property {HTMLElement} note
 */

export class EffectGallery {
  #perform;
  #ask;
  #search = create("input", {
    type: "search",
    placeholder: say("effects.search"),
    "aria-label": say("effects.search"),
  });
  #scroller = create("div", { class: "gallery", tabindex: -1 });
  #nothing = create("p", { class: "hint", role: "status" });
  #thumbnails;
  #saveForm;
  #editForm;
  #playlistForm;
  #selection;
  #share = textButton(say("looks.shareOne"), async () => {
    const { name } = this.#edited;
    if (await this.#ask("share_looks", { names: [name] })) this.#endEdit(name);
  });
  #editTurns = textButton(say("playlists.editTurns"), () =>
    this.#openPlaylist(this.#edited),
  );
  #select = textButton(say("looks.select"), () => {
    this.#selection.open();
    this.#setMode("select");
    this.#scroller.focus();
  });
  #tools = create(
    "div",
    { class: "actions links" },
    textButton(say("playlists.new"), () => this.#openPlaylist()),
    this.#select,
  );
  /** Which form shows, and so what a tap on a tile does. */
  #mode = /** @type {"choose" | "edit" | "select" | "playlist"} */ ("choose");
  /** @type {Tile[]} */
  #tiles = [];
  /** @type {ListedEffect} */
  #edited = { name: "", kind: "look", aliases: [] };
  #current = "";
  #labelOf = (/** @type {string} */ name) => name;
  #isOpen = false;
  #isLive = false;
  #names = "";
  #listChanged = changeDetector();
  #colorsChanged = changeDetector();
  /** The look to focus once the list has it. */
  #awaited = "";

  /**
   * @param {Perform} perform
   * @param {Ask} ask
   */
  constructor(perform, ask) {
    this.#perform = perform;
    this.#ask = ask;
    this.#thumbnails = new Thumbnails(this.#scroller, ask);
    this.#saveForm = createLookForm(say("looks.newName"), ask, async (look) => {
      const isDone = await perform("ws281x.save_look", look);
      if (isDone) this.#thumbnails.expire();
      return isDone;
    });
    this.#editForm = new NameForm(
      {
        label: say("form.name"),
        action: say("form.rename"),
        onSave: async (name) => {
          if (await ask("rename_look", { name: this.#edited.name, new_name: name }))
            this.#endEdit(name);
        },
        onCancel: () => this.#endEdit(this.#edited.name),
        onDelete: async () => {
          const { name, shared } = this.#edited;
          if (await perform("ws281x.delete_look", { name, shared })) this.#endEdit("");
        },
      },
      create("div", { class: "actions links" }, this.#share, this.#editTurns),
    );
    this.#playlistForm = new PlaylistForm(
      perform,
      ask,
      (name) => this.#labelOf(name),
      (name) => {
        this.#thumbnails.expire();
        this.#endEdit(name);
      },
    );
    this.#selection = new LookSelection(
      ask,
      () => this.#pick(...this.#visible().map((tile) => tile.effect)),
      () => this.#endEdit(""),
    );
    this.#search.addEventListener("input", () => {
      this.#filter();
      this.#scroller.scrollTop = 0;
    });
    this.#search.addEventListener("keydown", (event) => {
      const tiles = this.#visible();
      const typed = folded(this.#search.value);
      const first = tiles.find((tile) => folded(tile.label) === typed) ?? tiles[0];
      if (event.key === "ArrowDown") first?.button.focus();
      else if (event.key === "Enter" && this.#search.value) first?.button.click();
      else return;
      event.preventDefault();
    });
    this.#scroller.addEventListener("keydown", (event) => this.#move(event));
    this.element = create(
      "div",
      { class: "panel" },
      create("label", { class: "search" }, icon("magnify"), this.#search),
      this.#scroller,
      this.#editForm.element,
      this.#playlistForm.element,
      this.#selection.element,
      this.#saveForm.element,
      this.#tools,
    );
  }

  /** @param {boolean} open */
  setOpen(open) {
    this.#isOpen = open;
    this.#search.value = "";
    this.#saveForm.dropQuestion();
    this.#setMode("choose");
    this.#fill([]);
    this.#thumbnails.expire();
    void this.#refresh();
  }

  /** @param {boolean} live Whether the card is seen, and its strip is running. */
  setLive(live) {
    this.#isLive = live;
    void this.#refresh();
  }

  /**
   * @param {HassState} light
   * @param {string} current
   * @param {(name: string) => string} labelOf
   * @param {string} colors Changes when the colours of the effects would.
   */
  update(light, current, labelOf, colors) {
    this.#current = light.state === "on" ? current : "";
    this.#labelOf = labelOf;
    this.#names = JSON.stringify([light.entity_id, light.attributes.effect_list]);
    if (this.#colorsChanged(colors)) this.#thumbnails.expire();
    this.#markCurrent();
    void this.#refresh();
  }

  async #refresh() {
    const [names, isActive] = [this.#names, this.#isOpen && this.#isLive];
    this.#thumbnails.play(isActive);
    if (!this.#listChanged(isActive, names) || !isActive) return;
    /** @type {{effects: ListedEffect[], misfits?: string[]} | undefined} */
    const reply = await this.#ask("effects", {}, { quiet: true });
    if (!reply || !this.#isOpen || names !== this.#names) return;
    /** @type {Omit<ListedEffect, "name">} */
    const misfit = { kind: "look", aliases: [], shared: true, misfit: true };
    const misfits = reply.misfits?.map((name) => ({ name, ...misfit })) ?? [];
    this.#fill([...reply.effects, ...misfits]);
  }

  /** @param {ListedEffect[]} effects */
  #fill(effects) {
    const focused = this.#tiles.find((tile) => tile.element.matches(":focus-within"));
    const { scrollTop } = this.#scroller;
    this.#tiles = [];
    const groups = [true, false].map((saved) => {
      const tiles = effects
        .filter((one) => isSaved(one) === saved)
        .map((one) => this.#createTile(one));
      this.#tiles.push(...tiles);
      const title = saved ? say("looks.heading") : say("effects.heading");
      return create(
        "section",
        { role: "group", "aria-label": title },
        create("div", { class: "heading", "aria-hidden": "true" }, title),
        ...tiles.map((tile) => tile.element),
      );
    });
    this.#select.hidden = !effects.some(isSaved);
    this.#scroller.replaceChildren(...groups, this.#nothing);
    this.#thumbnails.watch(
      this.#tiles.map(({ effect, canvas }) => [effect.name, canvas]),
    );
    this.#markCurrent();
    this.#filter();
    this.#scroller.scrollTop = scrollTop;
    this.#focus(this.#awaited || focused?.effect.name);
    this.#awaited = "";
  }

  /**
   * @param {ListedEffect} effect
   * @returns {Tile}
   */
  #createTile(effect) {
    const { name, kind, shared } = effect;
    const label = this.#labelOf(name);
    const [canvas, note] = [create("canvas"), create("small", { class: "value" })];
    const button = create(
      "button",
      { type: "button", class: "pick", title: label },
      create(
        "span",
        { class: "thumbnail", "aria-hidden": "true" },
        canvas,
        icon("image-outline"),
      ),
      create(
        "span",
        { class: "caption" },
        ...(kind === "playlist" ? [icon("playlist-play")] : []),
        ...(kind === "sound" ? [icon("music")] : []),
        create("span", { class: "value" }, label),
      ),
      note,
    );
    button.addEventListener("click", () => this.#pick(effect));
    const element = create("div", { class: "tile" }, button);
    element.classList.toggle("misfit", Boolean(effect.misfit));
    if (isSaved(effect)) {
      element.append(
        iconButton("pencil", say("looks.edit", { name: label }), () => {
          this.#edited = effect;
          this.#share.hidden = Boolean(shared);
          this.#editTurns.hidden = !effect.playlist;
          this.#editForm.open(
            name,
            say(shared ? "looks.deleteShared" : "looks.delete", { name }),
          );
          this.#setMode("edit");
          this.#editForm.focus();
          this.#editForm.input.select();
        }),
      );
    }
    const tile = { effect, label, element, button, canvas, note };
    element.addEventListener("focusin", () => this.#rove(tile));
    return tile;
  }

  /** @param {ListedEffect[]} effects */
  #pick(...effects) {
    if (this.#mode === "select") this.#selection.toggle(effects);
    else if (this.#mode === "playlist") this.#playlistForm.add(effects[0].name);
    else void this.#perform("light.turn_on", { effect: effects[0].name });
    this.#markCurrent();
  }

  /** @param {ListedEffect} [playlist] */
  #openPlaylist(playlist) {
    this.#playlistForm.open(playlist);
    this.#setMode("playlist");
    this.#scroller.focus();
  }

  /** @param {"choose" | "edit" | "select" | "playlist"} mode */
  #setMode(mode) {
    this.#mode = mode;
    this.#saveForm.element.hidden = this.#tools.hidden = mode !== "choose";
    this.#editForm.element.hidden = mode !== "edit";
    this.#selection.element.hidden = mode !== "select";
    this.#playlistForm.element.hidden = mode !== "playlist";
    this.#scroller.dataset.mode = mode;
    this.#markCurrent();
    this.#filter();
  }

  /** @param {string} name The look to focus. */
  #endEdit(name) {
    this.#setMode("choose");
    // Sharing a look or changing its turns leaves the light's effect list as it was.
    this.#listChanged();
    void this.#refresh();
    this.#awaited = name;
    // Not the search, which would bring up a phone's keyboard.
    this.#scroller.focus();
    this.#focus(name);
  }

  /** @param {string | undefined} name */
  #focus(name) {
    const tile = this.#tiles.find((one) => one.effect.name === name);
    tile?.button.focus();
    if (tile) this.#awaited = "";
  }

  #visible() {
    return this.#tiles.filter((tile) => !tile.element.hidden);
  }

  #markCurrent() {
    for (const { effect, button } of this.#tiles) {
      const isPressed =
        this.#mode === "select"
          ? this.#selection.picked.has(effect.name)
          : this.#mode !== "playlist" && effect.name === this.#current;
      button.setAttribute("aria-pressed", String(isPressed));
    }
  }

  #filter() {
    const typed = this.#search.value;
    for (const { effect, label, element, note } of this.#tiles) {
      const topics =
        effect.kind === "sound" ? say("effects.soundSearchWords").split(",") : [];
      const alias = match(typed, [label, effect.name], effect.aliases, topics);
      const isNoTurn =
        effect.kind === "playlist" || Boolean(effect.misfit || effect.needs_look);
      element.hidden =
        alias === null ||
        (this.#mode === "select" && !isSaved(effect)) ||
        (this.#mode === "playlist" && isNoTurn);
      const status = effect.misfit
        ? say("looks.misfit")
        : effect.shared
          ? say("looks.shared")
          : "";
      note.textContent = alias ? say("effects.alias", { name: alias }) : status;
    }
    const visible = this.#visible();
    this.#nothing.textContent =
      typed && !visible.length ? say("form.noMatch", { typed }) : "";
    this.#rove(visible[0]);
  }

  /**
   * Make one tile the gallery's stop for the Tab key.
   * @param {Tile | undefined} stop
   */
  #rove(stop) {
    for (const tile of this.#tiles) {
      for (const button of tile.element.querySelectorAll("button"))
        button.tabIndex = tile === stop ? 0 : -1;
    }
  }

  /** @param {KeyboardEvent} event */
  #move(event) {
    const tiles = this.#visible().map((tile) => tile.element);
    const at = tiles.findIndex((tile) => tile.matches(":focus-within"));
    const here = tiles[at]?.getBoundingClientRect();
    /** Return the nearest of those in the next row. @param {HTMLElement[]} further */
    const nextRow = (further) => {
      const boxes = further.map((tile) => ({
        tile,
        box: tile.getBoundingClientRect(),
      }));
      const others = boxes.filter(({ box }) => box.top !== here?.top);
      const distance = (/** @type {DOMRect} */ box) =>
        Math.abs(box.left - (here?.left ?? 0));
      return others
        .filter(({ box }) => box.top === others[0].box.top)
        .sort((a, b) => distance(a.box) - distance(b.box))[0]?.tile;
    };
    const forward = this.#scroller.matches(":dir(rtl)") ? -1 : 1;
    /** @type {Record<string, (() => HTMLElement | undefined) | undefined>} */
    const moves = {
      ArrowLeft: () => tiles[at - forward],
      ArrowRight: () => tiles[at + forward],
      ArrowUp: () => nextRow(tiles.slice(0, at).reverse()),
      ArrowDown: () => nextRow(tiles.slice(at + 1)),
      Home: () => tiles[0],
      End: () => tiles.at(-1),
    };
    const move = moves[event.key];
    if (!move || event.altKey) return;
    event.preventDefault();
    move()?.querySelector("button")?.focus();
  }
}
