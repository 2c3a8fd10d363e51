import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { pick, word } from "./inputs.mjs";
import { succeeds } from "./peers.mjs";
import { race } from "./timing.mjs";

const profile = { columns: 80, rows: 24 };
const letter = () => pick([..."abcdefghijklmnopqrstuvwxyz"]);

export const paths = (count) => Array.from({ length: count }, () => `${word()}/${word()}/${word()}-${word()}.ts`);

export async function promptContest({ send, echo }) {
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

  const items = paths(100_000);
  const input = items.join("\n");
  const [filter] = await send("prompt.open", [{ kind: "filter", items }]);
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
      { count: 10, run: search, check: ({ output }) => assert.ok(output.includes(".ts")) },
      ...(succeeds("fzf", ["--version"])
        ? [{ count: 10, run: (queries) => queries.map(withFzf), check: assert.ok }]
        : []),
    ],
  );
  await send("session.close", [{}]);
  return [
    ["A key in `input`", "socket, one at a time", "an echo server", 0.2, ...key],
    ["A key in `filter`, over 100,000 lines", "socket", "`fzf --filter`", 1, ...filtering],
  ];
}
