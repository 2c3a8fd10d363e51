// Times an empty loop under TypeScript's track, and over a generator that only yields. Prints each round's ms.
import assert from "node:assert/strict";
import { PassThrough } from "node:stream";
import { connect, track } from "gesso";

const ITEMS = Array.from({ length: 1_000_000 }, (_, index) => index);
const ROUNDS = 9;

async function* bare(items) {
  for (const item of items) yield item;
}

async function timed(items) {
  const started = performance.now();
  let count = 0;
  for await (const _item of items) count++;
  assert.equal(count, ITEMS.length);
  return performance.now() - started;
}

const gesso = await connect({ detect: false, profile: { color: "ansi256", columns: 100, rows: 24 } });
const output = Object.assign(new PassThrough(), { isTTY: true, columns: 100, rows: 24 });
let drawn = "";
output.on("data", (chunk) => {
  drawn += chunk;
});
const rounds = [];
for (let round = 0; round < ROUNDS; round++) {
  rounds.push([await timed(track(gesso, ITEMS, { output })), await timed(bare(ITEMS)), await timed(ITEMS)]);
}
await gesso.close();
assert.ok(drawn.includes("\x1b[?2026h"), "it drew no live bar");
console.log(JSON.stringify(rounds));
