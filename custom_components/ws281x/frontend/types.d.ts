/** The parts of Home Assistant's frontend that the card uses, and the card's own data. */

interface HassState {
  entity_id: string;
  state: string;
  attributes: {
    friendly_name?: string;
    brightness?: number | null;
    rgb_color?: Rgb | null;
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
  sendMessagePromise<Result>(message: object): Promise<Result>;
  subscribeMessage<Message>(
    callback: (message: Message) => void,
    request: object,
    options: { resubscribe: boolean },
  ): Promise<() => Promise<void>>;
}

interface Hass {
  connection: HassConnection;
  config: { state: string };
  states: Record<string, HassState | undefined>;
  entities: Record<string, HassEntity>;
  themes: { darkMode: boolean };
  callService(domain: string, action: string, data: object): Promise<unknown>;
  formatEntityState(state: HassState, value?: string): string;
  formatEntityAttributeValue(state: HassState, name: string, value?: unknown): string;
}

interface Window {
  customCards?: object[];
}

type Rgb = [number, number, number];

/** Performs an action, on the card's light unless `data` names another entity. */
type Perform = (action: string, data?: object) => Promise<boolean>;

interface CardConfig {
  entity: string;
  name?: string;
  hide_brightness?: boolean;
  hide_effects?: boolean;
  hide_paint?: boolean;
}

interface Segment {
  entity_id: string | null;
  start: number;
  count: number;
}

type FrameEvent = { subscription: number } & (
  | { available: false }
  | { available: true; count: number; pixels: string; segments?: Segment[] }
);

/** `cells` is RGB. On a long strip, each cell stands for several of `count` pixels. */
interface Frame {
  count: number;
  cells: Uint8Array;
  segments: Segment[];
}

interface Palettes {
  palettes: Record<string, Rgb[] | undefined>;
  effects: Record<string, string | null | undefined>;
}
