import assert from "node:assert/strict";
import { test } from "node:test";

import { PaintQueue } from "../../../custom_components/ws281x/frontend/paint-queue.js";

const RED = [255, 0, 0];
const BLUE = [0, 0, 255];

function recordingQueue(succeeds) {
  const calls = [];
  const queue = new PaintQueue(async (_action, { start, colors }) => {
    calls.push([start, colors]);
    return succeeds;
  });
  return { calls, queue };
}

test("strokes made during a call merge into runs, and the last colour wins", async () => {
  const { calls, queue } = recordingQueue(true);
  queue.paint({ start: 0, stop: 1 }, RED);
  queue.paint({ start: 5, stop: 7 }, RED);
  queue.paint({ start: 4, stop: 6 }, BLUE);
  queue.paint({ start: 9, stop: 10 }, BLUE);
  assert.equal(calls.length, 1);

  assert.equal(await queue.settled(), true);
  assert.deepEqual(calls, [
    [0, [RED]],
    [4, [BLUE, BLUE, RED]],
    [9, [BLUE]],
  ]);
});

test("a failure drops what was waiting, and the next stroke is sent", async () => {
  const { calls, queue } = recordingQueue(false);
  queue.paint({ start: 0, stop: 1 }, RED);
  queue.paint({ start: 5, stop: 6 }, RED);
  assert.equal(await queue.settled(), false);

  queue.paint({ start: 6, stop: 7 }, BLUE);
  assert.deepEqual(calls, [
    [0, [RED]],
    [6, [BLUE]],
  ]);
});
