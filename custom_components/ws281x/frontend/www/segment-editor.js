/** Segment mode: drag on the picture to make, resize or move one, and see it on the strip. */

import { BoxDrag, boxesOf, firstFree, fits, overlap, pixelsOf } from "./boxes.js";
import { create, iconButton, pointOf } from "./dom.js";
import { enable } from "./focus.js";
import { watchPresses } from "./press.js";
import { SegmentForm } from "./segment-form.js";
import { say } from "./text.js";
import { ZoomBar } from "./zoom-bar.js";

/** @import { Picture } from "./picture.js" */

// How near to a handle a press takes it, in CSS pixels.
const MOUSE_REACH = 8;
const FINGER_REACH = 16;
const MARK_INTERVAL_MS = 50;

export class SegmentEditor {
  #picture;
  #ask;
  #form;
  #bar;
  #add = iconButton("plus", say("segments.add"), () => {
    this.#edit(null, firstFree(this.#picture.view, this.#taken(null)));
    this.#form.focus();
  });
  /** @type {EditedSegment[]} */
  #segments = [];
  /** Null while the box is a new segment's. @type {EditedSegment | null} */
  #edited = null;
  #isMoved = false;
  /** Whether the present press opened the form. */
  #isNewlyOpen = false;
  /** @type {BoxDrag | null} */
  #drag = null;
  #isLive = false;
  /** Whether the segments are those of the strip as it now is. */
  #isLoaded = false;
  /** What the strip was last told to mark. @type {Box | null} */
  #marked = null;
  #isMarking = false;

  /**
   * @param {Picture} picture
   * @param {Ask} ask
   */
  constructor(picture, ask) {
    this.#picture = picture;
    this.#ask = ask;
    const end = () => this.deselect();
    this.#form = new SegmentForm(
      {
        onSave: async (name) => {
          const { box, view } = picture;
          const pixels = box && this.#isMoved ? pixelsOf(box, view) : undefined;
          const fields = { name, pixels, reverse: this.#form.reverse.checked };
          if (await ask("save_segment", { segment_id: this.#edited?.id, ...fields }))
            end();
        },
        onCancel: end,
        onDelete: async () => {
          if (await ask("delete_segment", { segment_id: this.#edited?.id })) end();
        },
      },
      (box) => this.#place(box),
    );
    const focus = () => {
      const { box, view } = picture;
      return box ? view.cellAt(view.placeOf({ x: box.x + 0.5, y: box.y + 0.5 })) : 0;
    };
    const hint = () =>
      picture.box ? say("segments.resizeHint") : say("segments.hint");
    this.#bar = new ZoomBar(picture, hint, focus, this.#add);
    this.element = create(
      "div",
      { class: "panel", tabindex: -1, hidden: "" },
      ...this.#bar.elements,
      this.#form.element,
    );
    picture.onSegments = () => void this.#load();
    const { canvas } = picture;
    watchPresses(canvas, (event, point) => this.#press(event, point));
    canvas.addEventListener("pointermove", (event) => {
      if (!this.#drag || !event.isPrimary) return;
      this.#drag.moveTo(picture.view.pixelAt(pointOf(event)));
      this.#dragTo(this.#drag.box);
    });
    canvas.addEventListener("lostpointercapture", () => {
      // Not before, or the picture would scroll away under the hand.
      if (this.#drag && this.#isNewlyOpen) this.#form.reveal();
      this.#isNewlyOpen = false;
      this.#drag = null;
    });
  }

  deselect() {
    this.#edit(null, null);
    this.element.focus();
  }

  /** @param {boolean} active */
  activate(active) {
    if (this.element.hidden === !active) return;
    const picture = this.#picture;
    this.element.hidden = !active;
    picture.canvas.classList.toggle("dividing", active);
    picture.view.zoom(0, 0);
    picture.onLabel = active ? (entityId) => this.#choose(entityId) : null;
    this.#edit(null, null);
    void this.#load();
  }

  /** @param {boolean} live Whether the card is seen, and its strip is running. */
  setLive(live) {
    this.#isLive = live;
    if (!live) this.#isLoaded = false;
    void this.#mark();
  }

  async #load() {
    this.#isLoaded = false;
    if (this.element.hidden || !this.#isLive) return;
    this.#refresh();
    /** @type {{segments: EditedSegment[]} | undefined} */
    const reply = await this.#ask("segments", {}, { quiet: true });
    this.#segments = reply?.segments.filter((one) => one.count) ?? [];
    this.#isLoaded = Boolean(reply);
    this.#refresh();
  }

  /** @param {EditedSegment | null} but */
  #taken(but) {
    const others = this.#segments.filter((one) => one.id !== but?.id);
    return others.flatMap((one) => boxesOf(one, this.#picture.view));
  }

  /** @param {string} entityId */
  #choose(entityId) {
    const segment = this.#segments.find((one) => one.entity_id === entityId);
    if (!segment) return;
    this.#edit(segment, boxesOf(segment, this.#picture.view)[0]);
    this.#form.focus();
  }

  /**
   * @param {EditedSegment | null} segment
   * @param {Box | null} box
   */
  #edit(segment, box) {
    this.#edited = segment;
    this.#drag = null;
    this.#form.open(
      segment?.name,
      segment ? say("segments.delete", { name: segment.name }) : "",
    );
    this.#form.reverse.checked = segment?.reverse ?? false;
    this.#form.element.hidden = !box;
    if (box) this.#form.show(box, this.#picture.view);
    this.#place(box);
    this.#isMoved = !segment;
  }

  /** @param {Box} box */
  #dragTo(box) {
    if (JSON.stringify(box) === JSON.stringify(this.#picture.box)) return;
    this.#form.show(box, this.#picture.view);
    this.#place(box);
  }

  /** @param {Box | null} box */
  #place(box) {
    this.#isMoved = true;
    this.#picture.box = box;
    this.#picture.redraw();
    this.#refresh();
    void this.#mark();
  }

  #refresh() {
    const { box, view } = this.#picture;
    this.#add.hidden = Boolean(box);
    enable(this.#add, this.#isLoaded && (box || firstFree(view, this.#taken(null))));
    this.#bar.refresh();
  }

  /**
   * @param {PointerEvent} event
   * @param {Point} point
   */
  #press(event, point) {
    if (this.element.hidden || !this.#isLoaded) return;
    const { view, canvas } = this.#picture;
    const pointer = view.pixelAt(point);
    const pixel = { ...pointer, width: 1, height: 1 };
    const isOn = (/** @type {Box | null} */ box) => box && overlap(box, pixel, view);
    const reach = event.pointerType === "mouse" ? MOUSE_REACH : FINGER_REACH;
    if (!this.#handleAt(point, reach) && !isOn(this.#picture.box)) {
      const segment = this.#segments.find((one) => boxesOf(one, view).some(isOn));
      // A new segment that is dragged out again keeps the name that was typed.
      const isRedrawn = !segment && !this.#edited && this.#picture.box;
      this.#isNewlyOpen = !isRedrawn;
      if (segment) this.#edit(segment, boxesOf(segment, view)[0]);
      else {
        if (isRedrawn) this.#dragTo(pixel);
        else this.#edit(null, pixel);
        this.#drag = new BoxDrag(view, this.#taken(null), {
          anchor: pointer,
          corner: pointer,
          pointer,
        });
      }
    }
    const { x, y, width, height } = this.#picture.box ?? pixel;
    const grip = this.#handleAt(point, reach) ?? {
      anchor: { x, y },
      corner: { x: x + width - 1, y: y + height - 1 },
      isMoved: true,
    };
    this.#drag ??= new BoxDrag(view, this.#taken(this.#edited), { ...grip, pointer });
    canvas.setPointerCapture(event.pointerId);
  }

  /**
   * Return the box's corner that is nearest to a point, if in reach, and the opposite one.
   * @param {Point} point
   * @param {number} reach
   */
  #handleAt(point, reach) {
    const { box, view } = this.#picture;
    if (!box) return undefined;
    const cornerAt = (/** @type {number} */ right, /** @type {number} */ low) => ({
      x: box.x + right * (box.width - 1),
      y: box.y + low * (box.height - 1),
    });
    const handles = [
      [1, 1],
      [0, 0],
      [0, 1],
      [1, 0],
    ].map(([right, low]) => {
      const place = view.placeOf({
        x: box.x + right * box.width,
        y: box.y + low * box.height,
      });
      // On a line, all of an end's height is its handle.
      const down = view.shape === "line" ? 0 : place.y - point.y;
      const distance = Math.hypot(place.x - point.x, down);
      return {
        distance,
        corner: cornerAt(right, low),
        anchor: cornerAt(1 - right, 1 - low),
      };
    });
    return handles
      .filter((one) => one.distance <= reach)
      .sort((a, b) => a.distance - b.distance)[0];
  }

  /** Bring the strip's mark up to date, one call at a time however fast the hand moves. */
  async #mark() {
    const { box, view } = this.#picture;
    const wanted = this.#isLive && box && fits(box, view) ? box : null;
    if (this.#isMarking || wanted === this.#marked) return;
    this.#isMarking = true;
    this.#marked = wanted;
    await Promise.all([
      this.#ask("mark_pixels", wanted ? { pixels: pixelsOf(wanted, view) } : {}, {
        quiet: true,
      }),
      new Promise((resolve) => setTimeout(resolve, MARK_INTERVAL_MS)),
    ]);
    this.#isMarking = false;
    void this.#mark();
  }
}
