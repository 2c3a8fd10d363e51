import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { GESSO } from "../support/daemon.mjs";
import { pick, word } from "./inputs.mjs";
import { succeeds } from "./peers.mjs";
import { race } from "./timing.mjs";

const profile = { columns: 80, rows: 24 };
const letter = () => pick([..."abcdefghijklmnopqrstuvwxyz"]);

export const paths = (count) => Array.from({ length: count }, () => `${word()}/${word()}/${word()}-${word()}.ts`);

/** A side that runs a command line on a terminal, and is timed until `sign` is drawn. */
function untilDrawn(line, sign, env) {
  const run = async () => {
    const started = performance.now();
    const terminal = spawn("script", ["-qc", `stty cols 80 rows 24; ${line}`, "/dev/null"], {
      env: { ...env, TERM: "xterm-256color", G: `${process.execPath} ${GESSO}` },
    });
    const closed = once(terminal, "close");
    let output = "";
    let ms;
    terminal.stdout.on("data", (chunk) => {
      output += chunk;
      if (ms !== undefined || !output.includes(sign)) return;
      ms = performance.now() - started;
      terminal.stdin.write("\x03");
    });
    await closed;
    return { ms, outputs: [output] };
  };
  return { count: 1, run, check: (output) => assert.ok(output.includes(sign)) };
}

export async function promptContest({ send, echo, env }) {
  await send("session.update", [{ profile }]);
  const [{ prompt }] = await send("prompt.open", [{ kind: "input", title: "Name" }]);
  // Every twentieth key clears the line, so that it stays of a usual length.
  const typed = (keys) => keys.map((key, index) => ({ prompt, text: index % 20 === 10 ? "\x15" : key }));
  const key = await race(letter, [
    {
      count: 3000,
      run: (keys) => send("prompt.input", typed(keys)),
      check: ({ output }, sent) => assert.ok(output.includes(sent)),
    },
    {
      count: 3000,
      run: (keys) => echo("prompt.input", typed(keys)),
      check: ({ text }, sent) => assert.equal(text, sent),
    },
  ]);

  const items = paths(1_000_000);
  const input = items.join("\n");
  const [filter] = await send("prompt.open", [{ kind: "filter", items: [], more: true }]);
  for (let first = 0; first < items.length; first += 10_000)
    await send("prompt.update", [{ prompt: filter.prompt, items: items.slice(first, first + 10_000) }]);
  await send("prompt.update", [{ prompt: filter.prompt, more: false }]);
  // Each query replaces the last, so the whole list is searched.
  const search = (queries) =>
    send(
      "prompt.input",
      queries.map((query) => ({ prompt: filter.prompt, text: `\x15${query}` })),
    );
  const withFzf = (query) => execFileSync("fzf", ["--filter", query], { input, encoding: "utf8", maxBuffer: 2 ** 26 });
  const filtering = await race(
    () => Array.from({ length: pick([1, 2, 3]) }, letter).join(""),
    [
      { count: 2, run: search, check: ({ output }) => assert.ok(output.includes(".ts")) },
      ...(succeeds("fzf", ["--version"])
        ? [{ count: 2, run: (queries) => queries.map(withFzf), check: assert.ok }]
        : []),
    ],
  );
  await send("session.close", [{}]);
  const firstItems = await race(letter, [
    untilDrawn("find /usr | $G filter", "/usr/", env),
    untilDrawn("$G input", "accept", env),
  ]);
  return [
    ["A key in `input`", "socket, one at a time", "an echo server", 0.2, ...key],
    ["A key in `filter`, over a million lines", "socket", "`fzf --filter`", 1, ...filtering],
    ["The first items of `find /usr`", "`gesso filter`", "an empty `gesso input`", 0.5, ...firstItems],
  ];
}
