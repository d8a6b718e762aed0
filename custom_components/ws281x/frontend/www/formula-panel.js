/** The effect editor: a formula, shown as it is typed, and saved for all lights. */

import { changeDetector, create, labelled, menuButton, notify } from "./dom.js";
import { FormulaField } from "./formula-field.js";
import { FormulaInputs } from "./formula-inputs.js";
import { FormulaPreview } from "./formula-preview.js";
import { FormulaTrial } from "./formula-trial.js";
import { NameForm } from "./name-form.js";
import { explain } from "./refusals.js";
import { folded } from "./search.js";
import { lookUp, say } from "./text.js";

/** @import { Picture } from "./picture.js" */

const TOPICS = /** @type {const} */ ([
  "pixel",
  "time",
  "settings",
  "colors",
  "waves",
  "shaping",
  "choosing",
  "sound",
]);
const DELAY = 120;
const KEPT = "ws281x-formula";

/** Return the tab's draft, which outlasts the reload that follows a restart. */
function keptDraft() {
  try {
    return /** @type {NamedDraft | null} */ (
      JSON.parse(sessionStorage.getItem(KEPT) ?? "null")
    );
  } catch {
    return null;
  }
}

/** @param {NamedDraft | undefined} draft */
function keep(draft) {
  try {
    sessionStorage.setItem(KEPT, JSON.stringify(draft ?? null));
  } catch {
    // Without storage, it lasts as long as the page.
  }
}

/** @param {Draft} draft */
const hasEntities = ({ inputs }) =>
  Object.values(inputs).every((one) => typeof one === "string");

/** Return an example's formula, with its comment translated. @param {NamedDraft} example */
const commented = ({ name, formula }) =>
  formula.replace(
    /^# (.*)/m,
    (_, comment) => `# ${lookUp(`comment.${name}`) ?? comment}`,
  );

const createReference = () =>
  create(
    "details",
    {},
    create("summary", {}, say("guide.title")),
    create(
      "dl",
      {},
      ...TOPICS.flatMap((topic) => [
        create("dt", {}, say(`guide.${topic}`)),
        create("dd", { dir: "ltr" }, say(`guide.${topic}.names`)),
      ]),
    ),
  );

export class FormulaPanel {
  #perform;
  #ask;
  #trial;
  #form;
  #choice = create("select");
  #field = new FormulaField();
  #status = create("span", { class: "hint", role: "status" });
  #inputs = new FormulaInputs(() => this.#edited());
  #palette = create("select");
  #onStrip = create("input", { type: "checkbox" });
  /** @type {{hass: Hass, entityId: string} | undefined} */
  #card;
  /** @type {{saved: NamedDraft[], examples: NamedDraft[]}} */
  #lists = { saved: [], examples: [] };
  /** @type {string[]} */
  #palettes = [];
  /** What was last edited, which opening another does not lose. @type {NamedDraft | undefined} */
  #unsaved = keptDraft() ?? undefined;
  /** The saved effect that the form began with, or that of the unsaved draft. */
  #opened = "";
  #unsavedOpened = "";
  /** What was saved since the form was opened, and so is replaced without a question. */
  #justSaved = "";
  #isActive = false;
  #isLive = false;
  #runChanged = changeDetector();
  #edits = 0;
  #timer = 0;
  button = menuButton(
    "function-variant",
    say("formulas.title"),
    create("span", { class: "value" }, say("formulas.summary")),
  );

  /**
   * @param {Picture} picture
   * @param {Perform} perform
   * @param {Ask} ask
   * @param {() => void} toggle Opens or closes it.
   */
  constructor(picture, perform, ask, toggle) {
    this.#perform = perform;
    this.#ask = ask;
    this.preview = new FormulaPreview(picture, ask);
    this.#trial = new FormulaTrial(ask, async (mistake) =>
      this.#tell(await this.#worded(mistake)),
    );
    this.#form = new NameForm({
      label: say("formulas.name"),
      action: say("form.save"),
      cancel: say("formulas.close"),
      onSave: async (name) => this.#askToSave(name),
      onCancel: () => {
        toggle();
        this.button.focus();
      },
      onDelete: () => this.#delete(),
    });
    this.element = create(
      "div",
      { class: "panel formulas", hidden: "" },
      this.#field.element,
      this.#status,
      create(
        "div",
        { class: "fields" },
        labelled(say("formulas.open"), this.#choice),
        labelled(say("palettes.palette"), this.#palette),
      ),
      this.#inputs.element,
      create(
        "div",
        { class: "actions links" },
        create("label", { class: "check" }, this.#onStrip, say("formulas.onStrip")),
        this.#inputs.button,
      ),
      createReference(),
      this.#form.element,
    );
    this.button.addEventListener("click", toggle);
    this.#field.input.addEventListener("input", () => this.#edited());
    this.#form.input.addEventListener("input", () => {
      if (this.#unsaved && this.#choice.value === "unsaved")
        this.#unsaved.name = this.#form.input.value;
    });
    this.#palette.addEventListener("change", () => this.#edited());
    this.#choice.addEventListener("change", () => this.#openChoice());
    this.#onStrip.addEventListener("change", () => {
      if (!this.#onStrip.checked) this.#trial.end();
      void this.#check();
    });
  }

  /**
   * @param {Hass} hass
   * @param {HassState} light
   * @param {boolean} active
   */
  update(hass, light, active) {
    this.#card = { hass, entityId: light.entity_id };
    this.#inputs.update(hass);
    this.#isActive = active;
    this.element.hidden = !active;
    this.button.setAttribute("aria-expanded", String(active));
    if (!active) {
      this.#onStrip.checked = false;
      this.#justSaved = "";
      // It next opens with what the light then shows.
      if (this.#choice.value !== "unsaved") this.#choice.value = "";
    }
    this.#run();
  }

  /** @param {boolean} live Whether the card is seen, and its strip is running. */
  setLive(live) {
    this.#isLive = live;
    this.#run();
  }

  /** @returns {Draft} */
  get #draft() {
    return {
      formula: this.#field.input.value,
      inputs: Object.fromEntries(this.#inputs.entries),
      palette: this.#palette.value || null,
    };
  }

  #run() {
    const isRunning = this.#isActive && this.#isLive;
    if (!this.#runChanged(isRunning)) return;
    this.preview.play(isRunning);
    if (isRunning) return void this.#begin();
    this.#edits++;
    clearTimeout(this.#timer);
    this.#trial.end();
  }

  async #begin() {
    const everywhere = { entity_id: undefined };
    /** @type {Palettes | undefined} */
    const colors = await this.#ask("palettes", everywhere);
    this.#palettes = Object.keys(colors?.palettes ?? {});
    const isFirst = !this.#choice.value;
    const { hass, entityId = "" } = this.#card ?? {};
    const showing = `saved/${hass?.states[entityId]?.attributes.effect}`;
    await this.#list(this.#choice.value || showing);
    if (isFirst) this.#openChoice();
    else await this.#check();
  }

  /** @param {string} chosen */
  async #list(chosen) {
    this.#lists =
      (await this.#ask("formulas", { entity_id: undefined })) ?? this.#lists;
    this.#fillChoices(chosen);
  }

  /** @param {string} chosen */
  #fillChoices(chosen) {
    const groups = /** @type {const} */ (["saved", "examples"]).map((list) =>
      create(
        "optgroup",
        { label: say(`formulas.${list}`) },
        ...this.#lists[list].map(({ name }) => new Option(name, `${list}/${name}`)),
      ),
    );
    this.#choice.replaceChildren(
      ...(this.#unsaved ? [new Option(say("formulas.draft"), "unsaved")] : []),
      ...groups.filter((group) => group.children.length),
    );
    this.#choice.value = chosen;
    // Never a saved effect, which whoever types over it would then replace.
    this.#choice.value ||= `examples/${this.#lists.examples[0]?.name}`;
  }

  #openChoice() {
    const { value } = this.#choice;
    const { saved, examples } = this.#lists;
    const own = saved.find(({ name }) => value === `saved/${name}`);
    const example = examples.find(({ name }) => value === `examples/${name}`);
    const draft = own ?? example ?? this.#unsaved;
    if (!draft) return;
    this.#justSaved = "";
    this.#field.input.value = example ? commented(example) : draft.formula;
    this.#inputs.show(draft.inputs);
    const palettes = new Set([...this.#palettes, draft.palette ?? ""]);
    palettes.delete("");
    const labelOf = (/** @type {string} */ name) =>
      this.#card?.hass.localize(
        `component.ws281x.entity.select.palette.state.${name}`,
      ) || name;
    this.#palette.replaceChildren(
      new Option(say("palettes.none"), ""),
      ...[...palettes].map((name) => new Option(labelOf(name), name)),
    );
    this.#palette.value = draft.palette ?? "";
    this.#name(draft.name, draft === this.#unsaved ? this.#unsavedOpened : own?.name);
    this.#field.mark();
    void this.#check();
  }

  /**
   * @param {string} name
   * @param {string} opened
   */
  #name(name, opened = "") {
    this.#opened = opened;
    this.#form.open(name, opened && say("formulas.delete", { name: opened }));
  }

  #edited() {
    this.#unsaved = { ...this.#draft, name: this.#form.input.value };
    keep(this.#unsaved);
    this.#unsavedOpened = this.#opened;
    if (this.#choice.value !== "unsaved") this.#fillChoices("unsaved");
    this.#field.mark();
    this.#edits++;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#check(), DELAY);
  }

  async #check() {
    if (!this.#isActive || !this.#isLive) return;
    const [edit, draft] = [++this.#edits, this.#draft];
    const isLatest = () => edit === this.#edits;
    const mistake =
      this.#clash() ?? (await this.#worded(await this.preview.offer(draft, isLatest)));
    if (!isLatest()) return;
    this.#tell(mistake);
    if (mistake || !this.#onStrip.checked || !this.#card) return;
    if (!hasEntities(draft))
      return this.#tell({ message: say("formulas.needsEntity") });
    this.#trial.show(this.#card.hass.connection, this.#card.entityId, draft);
  }

  /** @param {Mistake | undefined} mistake The server's. */
  async #worded(mistake) {
    const hass = this.#card?.hass;
    return mistake && hass && { ...mistake, message: await explain(hass, mistake) };
  }

  /** @returns {Mistake | undefined} */
  #clash() {
    const names = this.#inputs.entries.map(([name]) => name);
    const twice = names.find((name, at) => names.indexOf(name) !== at);
    return twice ? { message: say("formulas.twice", { name: twice }) } : undefined;
  }

  /** @param {Mistake} [mistake] */
  #tell(mistake) {
    this.#field.mark(mistake);
    this.#status.classList.toggle("mistake", Boolean(mistake));
    this.#status.textContent = mistake?.message ?? say("formulas.preview");
  }

  /** @param {string} typed */
  async #askToSave(typed) {
    // Or the last edit would be tried on the strip after it has been saved.
    clearTimeout(this.#timer);
    await this.#check();
    const problem = hasEntities(this.#draft)
      ? this.#clash()?.message
      : say("formulas.needsEntity");
    if (problem) return notify(this.element, { message: problem });
    await this.#list(this.#choice.value);
    const taken = this.#lists.saved.find(({ name }) => folded(name) === folded(typed));
    if (!taken || taken.name === this.#justSaved) return this.#save(typed);
    this.#form.confirm(
      say("looks.replaceShared", { name: taken.name }),
      say("form.replace"),
      async () => {
        this.#form.dropQuestion();
        await this.#save(taken.name);
      },
    );
  }

  /** @param {string} typed */
  async #save(typed) {
    const data = { ...this.#draft, name: typed, entity_id: undefined };
    if (!(await this.#perform("ws281x.save_effect", data))) return;
    if (this.#choice.value === "unsaved") keep((this.#unsaved = undefined));
    await this.#list("");
    const { saved } = this.#lists;
    const { name } = saved.find((one) => one.name === typed) ??
      saved.find((one) => folded(one.name) === folded(typed)) ?? { name: typed };
    this.#fillChoices(`saved/${name}`);
    this.#name(name, name);
    this.#justSaved = name;
    notify(this.element, { message: say("looks.saved", { name }) });
    if (!this.#onStrip.checked) return;
    // The light keeps it, and is borrowed anew at the next change.
    await this.#trial.settle();
    await this.#perform("light.turn_on", { effect: name });
    this.#trial.end();
  }

  async #delete() {
    const data = { name: this.#opened, entity_id: undefined };
    if (!(await this.#perform("ws281x.delete_effect", data))) return;
    // Its text stays in the form, so saving undoes this.
    this.#name(this.#opened);
    this.#edited();
    await this.#list("unsaved");
  }
}
