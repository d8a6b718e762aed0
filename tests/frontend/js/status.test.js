import assert from "node:assert/strict";
import { test } from "node:test";

import { statusOf } from "../../../custom_components/ws281x/frontend/www/status.js";

const sensor = (name) => ({
  entity_id: `sensor.${name}`,
  device_id: name,
  platform: "ws281x",
  translation_key: "status",
});

const homeWith = (state) => ({
  devices: { shelf: { via_device_id: null }, left: { via_device_id: "shelf" } },
  entities: {
    "sensor.roof": sensor("roof"),
    "sensor.shelf": sensor("shelf"),
    "light.shelf": { device_id: "shelf" },
    "light.left": { device_id: "left" },
  },
  states: {
    "sensor.roof": { state: "pin_failed" },
    "sensor.shelf": state && { state },
  },
  formatEntityState: (one) => `said ${one.state}`,
});

test("a strip and its segments have the strip's cause", () => {
  for (const light of ["light.shelf", "light.left"])
    assert.equal(statusOf(homeWith("unreachable"), light), "said unreachable");
});

test("nothing is said without a cause", () => {
  for (const state of ["ok", "unavailable", undefined])
    assert.equal(statusOf(homeWith(state), "light.shelf"), "");
});
