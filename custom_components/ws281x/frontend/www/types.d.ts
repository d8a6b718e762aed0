/** The parts of Home Assistant's frontend that the card uses, and the card's own data. */

interface HassState {
  entity_id: string;
  state: string;
  attributes: {
    friendly_name?: string;
    brightness?: number | null;
    rgb_color?: Rgb | null;
    color_mode?: string | null;
    supported_color_modes?: string[];
    min_color_temp_kelvin?: number;
    max_color_temp_kelvin?: number;
    hs_color?: [number, number] | null;
    color_temp_kelvin?: number | null;
    effect?: string | null;
    effect_list?: string[];
    options?: string[];
  };
}

interface HassEntity {
  entity_id: string;
  platform?: string;
  device_id?: string;
  translation_key?: string;
}

interface HassConnection {
  connected: boolean;
  addEventListener(type: "ready" | "disconnected", listener: () => void): void;
  removeEventListener(type: "ready" | "disconnected", listener: () => void): void;
  sendMessagePromise<Result = any>(message: object): Promise<Result>;
  subscribeMessage<Message>(
    callback: (message: Message) => void,
    request: object,
    options: { resubscribe: boolean },
  ): Promise<() => Promise<void>>;
}

interface Hass {
  connection: HassConnection;
  locale: { language: string };
  config: { state: string };
  states: Record<string, HassState | undefined>;
  entities: Record<string, HassEntity>;
  devices: Record<string, { via_device_id: string | null } | undefined>;
  user?: { is_admin: boolean };
  themes: { darkMode: boolean };
  callService(
    domain: string,
    action: string,
    data: object,
    target: undefined,
    notifyOnError: boolean,
  ): Promise<unknown>;
  formatEntityAttributeName(state: HassState, name: string): string;
  localize(key: string): string;
  formatEntityState(state: HassState, value?: string): string;
  formatEntityAttributeValue(state: HassState, name: string, value?: unknown): string;
}

interface HTMLElementTagNameMap {
  "home-assistant": HTMLElement & { hass?: Hass };
}

/** An error from the server. Its `message` is in English, or the server's language. */
interface Refusal {
  code?: string | number;
  message?: string;
  translation_domain?: string;
  translation_key?: string;
  translation_placeholders?: Record<string, string>;
}

interface Window {
  customCards?: object[];
}

type Direction = "undo" | "redo";
type StepCounts = Record<Direction, number>;

/** What a light shows of each, or will once it is on. Null where nothing uses it. */
interface Settings {
  palette: string | null;
  speed: number | null;
  intensity: number | null;
}

/** A colour here is such as `#ff8000` or `2700K`. */
type Band = { count: number; color: string };

interface Modifiers {
  reverse: boolean;
  mirror: boolean | number;
  group: number;
  spacing: number;
  background: string | null;
}

/** A light's last pattern, and the modifiers of the effect or pattern that it shows. */
interface ShownPattern {
  length: number;
  modifiers: Modifiers | null;
  pattern: { text: string; moving: boolean; shows: boolean } | null;
}

/** What shows in a state, or from a number up. No colour and no effect is transparent. */
interface IndicatorColor {
  when: string | number;
  color: string | null;
  effect: string;
  isUnset?: boolean;
}

/** With no `count`, it has all of its light. */
interface Indicator {
  id: string;
  source: string;
  attribute: string | null;
  start: number;
  count: number | null;
  brightness: number;
  colors: IndicatorColor[];
}

/** An input has an entity, or until then a number. */
interface Draft {
  formula: string;
  inputs: Record<string, string | number>;
  palette: string | null;
}

type NamedDraft = Draft & { name: string };
/** Lines and columns count from 1. */
type Mistake = Refusal & { message: string; line?: number; column?: number };

type PossibleStates = { states: string[]; complete: boolean; number: boolean };

type Rgb = [number, number, number];

/** Performs an action, on the card's light unless `data` names another entity. */
type Perform = (action: string, data?: object) => Promise<boolean>;

/** Sends a `ws281x/` command about the card's light. A refusal is shown unless `quiet`. */
type Ask = <Result = object>(
  command: string,
  fields: object,
  options?: { quiet?: boolean },
) => Promise<Result | undefined>;

interface CardConfig {
  entity: string;
  name?: string;
  hide_brightness?: boolean;
  hide_effects?: boolean;
  hide_segments?: boolean;
  hide_paint?: boolean;
}

type Shape = "line" | "ring" | "matrix" | "points";
type Point = { x: number; y: number };
/** One that `isFixed` is drawn without handles. */
type Box = Point & { width: number; height: number; isFixed?: boolean };
type Run = { start: number; stop: number };
/** A run of pixels, or with a `width`, a rectangle whose top left is `start`. */
type Span = { start: number; count: number; width?: number };
type Segment = Span & { entity_id: string | null };
type EditedSegment = Segment & { id: string; name: string; reverse: boolean };

/** What is drawn over the picture: the brush's cell, and the segment being edited. */
interface Marks {
  cursor: number | null;
  box: Box | null;
}

/** A matrix is `width` pixels and `columns` cells across. `points` has each cell's place. */
interface Layout {
  shape?: Shape;
  width?: number;
  columns?: number;
  points?: string;
}

/** `empty` has a bit for each cell with no LED. */
type Outline = Layout & { segments: Segment[]; empty?: Uint8Array };

type FrameEvent = { subscription: number } & (
  | { available: false }
  | (Layout & {
      available: true;
      count: number;
      pixels: string;
      segments?: Segment[];
      empty?: string;
      palettes?: Record<string, string>;
    })
);

/** `cells` is RGB. On a long strip, each cell stands for several of `count` pixels. */
type Frame = Outline & {
  count: number;
  cells: Uint8Array;
  palettes: Record<string, string>;
};

type Thumbnail = Layout & { frames: number; frame_rate: number; pixels: string };

interface ListedEffect {
  name: string;
  kind: "look" | "playlist" | "effect" | "sound";
  aliases: string[];
  shared?: boolean;
  /** It is shared, and does not fit this light. */
  misfit?: boolean;
  /** It cannot be a playlist's turn. */
  needs_look?: boolean;
  playlist?: {
    turns: { name: string; duration: number; transition: number | null }[];
    shuffle: boolean;
    repeat: number;
  };
}

type LookName = { name: string; shared?: boolean };

interface Palettes {
  palettes: Record<string, Rgb[] | undefined>;
  effects: Record<string, string | null | undefined>;
}
