// A thousand ssh2 visitors on loopback, who come, resize, stall and drop, with one kill -9 of the daemon.
import assert from "node:assert/strict";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import xterm from "@xterm/headless";
import { connect, live, nodes, room } from "../../dist/client/index.js";
import { host } from "../../dist/client/ssh/index.js";
import { seededRandom } from "../../dist/server/engine/random.js";
import { sandbox } from "../support/daemon.mjs";
import { dialIn, openServer } from "../support/visitors.mjs";

const [VISITORS, ROWS, SECONDS] = [1000, 12, Number(process.argv[2] ?? 30)];
const place = sandbox();
Object.assign(process.env, place.env);
const random = seededRandom("ssh");
const pick = (items) => items[Math.floor(random() * items.length)];

const [gesso, server] = [await connect({ detect: false }), await openServer()];
const [board, regions, errors, everyone] = [room(gesso, { screen: true }), new Set(), [], []];
const picture = (step) =>
  nodes.box(nodes.column([`step ${step}`, nodes.progress((step % 20) / 20, { width: "fill" })]), {
    border: "normal",
    width: "fill",
  });
let step = 0;

/** One in ten has a region of their own, and the others share the room. */
async function application(visitor, name) {
  everyone.push(new WeakRef(visitor));
  const region = name === "own" ? live(visitor.session, { screen: true }) : undefined;
  if (region) regions.add(region);
  else board.join(visitor);
  await once(visitor.signal, "abort");
  regions.delete(region);
}

async function arrive() {
  const cols = pick([30, 40, 60]);
  const username = random() < 0.1 ? "own" : "shared";
  const far = await dialIn(server.address().port, {
    username,
    cols,
    rows: ROWS,
    term: pick(["xterm", "xterm-256color", "foot"]),
  });
  const screen = new xterm.Terminal({ cols, rows: ROWS, scrollback: 0, allowProposedApi: true });
  far.shell.on("data", (bytes) => screen.write(bytes));
  return { ...far, screen };
}

async function wander(deadline) {
  let far = await arrive();
  for (; Date.now() < deadline(); await sleep(random() * 8000)) {
    const chance = random();
    if (chance < 0.3) {
      far.screen.resize(pick([30, 40, 60]), ROWS);
      far.shell.setWindow(ROWS, far.screen.cols);
    } else if (chance < 0.5) {
      far.socket.pause();
      await sleep(random() * 3000);
      far.socket.resume();
    } else if (chance < 0.6) {
      pick([() => far.socket.resetAndDestroy(), () => far.client.end()])();
      far.screen.dispose();
      far = await arrive();
    }
  }
  return far;
}

function tick() {
  const content = picture(++step);
  for (const each of [board, ...regions]) each.update(content).catch((error) => errors.push(error));
}

async function isRight({ screen }) {
  await new Promise((resolve) => screen.write("", resolve));
  const rows = Array.from({ length: ROWS }, (_, row) =>
    screen.buffer.active.getLine(row).translateToString().slice(0, screen.cols).trimEnd(),
  );
  const { output } = await gesso.render({ content: picture(step), format: "plain", profile: { columns: screen.cols } });
  return rows.join("\n").trimEnd() === output;
}

async function eventually(what, holds) {
  for (let tries = 0; !(await holds()); await sleep(500)) assert.ok(++tries < 60, what);
}

try {
  host(gesso, server, application, { onError: (error) => errors.push(error) });
  const ticker = setInterval(tick, 200);
  let deadline = Number.POSITIVE_INFINITY;
  const wanderers = [];
  while (wanderers.length < VISITORS) wanderers.push(wander(() => deadline)) % 10 === 0 && (await sleep(150));
  deadline = Date.now() + SECONDS * 1000;
  await sleep(SECONDS * 500);
  process.kill((await gesso.call("server.info")).pid, "SIGKILL");
  const remaining = await Promise.all(wanderers);
  await sleep(1000);
  clearInterval(ticker);
  await eventually("a screen is wrong", async () => (await Promise.all(remaining.map(isRight))).every(Boolean));
  for (const { client } of remaining.splice(0)) client.end();
  await eventually("sessions are left", async () => {
    const { sessions, stateBytes } = (await gesso.call("server.info")).counters;
    return sessions + stateBytes + board.size === 0;
  });
  setFlagsFromString("--expose-gc");
  await eventually("visitors are still in memory", () => {
    runInNewContext("gc()");
    return everyone.every((visitor) => visitor.deref() === undefined);
  });
  assert.deepEqual(errors, []);
  console.log(
    `${everyone.length} visits and ${step} frames; all ${VISITORS} remaining screens are right, and nothing is left behind`,
  );
} finally {
  await gesso.call("server.stop").catch(() => undefined);
  await gesso.close();
  place.remove();
}
process.exit();
