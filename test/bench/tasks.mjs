// Twenty processes update their tasks on one terminal, each a thousand times a second.
import assert from "node:assert/strict";
import { fork } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { openWire, startDaemon } from "../support/daemon.mjs";
import { printTable } from "./timing.mjs";

const PROCESSES = 20;
const SECONDS = 3;
const UPDATES = 1000 * SECONDS;
const THIS_FILE = fileURLToPath(import.meta.url);

async function work(socket) {
  const wire = await openWire(socket);
  const profile = { color: "ansi256", columns: 100, rows: 40 };
  const { task } = await wire.call("task.start", { label: "Job", total: UPDATES, terminal: "bench", profile });
  const update = `${JSON.stringify({ jsonrpc: "2.0", method: "task.update", params: { task, advance: 1 } })}\n`;
  process.send("ready");
  await once(process, "message");
  const started = performance.now();
  let frames = 0;
  for (let sent = 0; sent < UPDATES; await sleep(5)) {
    const due = Math.min(UPDATES, Math.floor(performance.now() - started));
    wire.socket.write(update.repeat(due - sent));
    sent = due;
    const wasTicked = wire.notifications.splice(0).length > 0;
    if (wasTicked && (await wire.call("task.draw", { task })).output !== "") frames++;
  }
  assert.match((await wire.call("task.end", { task, keep: "row" })).output, /100%/);
  wire.close();
  process.send(frames, () => process.disconnect());
}

export async function measureTasks() {
  const daemon = await startDaemon();
  const children = Array.from({ length: PROCESSES }, () => fork(THIS_FILE, [daemon.socket]));
  const replies = () =>
    Promise.all(
      children.map(async (child) => (await once(child, "message", { signal: AbortSignal.timeout(60_000) }))[0]),
    );
  try {
    await replies();
    const started = performance.now();
    for (const child of children) child.send("go");
    const frames = (await replies()).reduce((all, count) => all + count);
    const seconds = (performance.now() - started) / 1000;
    printTable(
      ["Tasks on one terminal", "Updates a second", "Frames a second (target: 30 at most)"],
      [[`${PROCESSES} processes`, ((PROCESSES * UPDATES) / seconds).toFixed(0), (frames / seconds).toFixed(1)]],
    );
  } finally {
    for (const child of children) child.kill();
    await daemon.stop();
  }
}

if (process.argv[1] === THIS_FILE) await work(process.argv[2]);
