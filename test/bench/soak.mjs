// npm run soak [-- SECONDS]: a thousand connections of mixed work, some cut off at random, on a daemon of its own.
import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { seededRandom } from "../../dist/server/engine/random.js";
import { exchange, GESSOD, startDaemon } from "../support/daemon.mjs";

const CLIENTS = 1000;
const duration = 1000 * Math.min(600, Number(process.argv[2] ?? 30));
const daemon = await startDaemon({ command: [process.execPath, "--max-old-space-size=512", GESSOD] });
const totals = { checked: 0, connections: 0, cutOff: 0 };

const VIEWERS = [
  (tag) => ({ type: "code", language: "js", content: `f("${tag}");` }),
  (tag) => ({ type: "diff", before: "a\n", after: `${tag}\n` }),
  (tag) => ({ type: "data", value: { tag } }),
  (tag) => ({ type: "chart", kind: "bar", values: [1], labels: [tag] }),
  (tag) => ({ type: "markdown", content: `- *${tag}*` }),
  (tag) => ({ type: "viewport", content: `a\n${tag}`, top: 1, height: 1 }),
  (tag) => ({ type: "terminal", content: `wait\r${tag}` }),
  (tag) => ({ type: "spinner", label: tag }),
];

const KEPT = 50;
const CHAT = {
  type: "column",
  children: [
    { type: "viewport", id: "log", follow: true, keep: KEPT, content: { type: "column", children: [] } },
    { type: "input", id: "say", clears: true },
  ],
};

/** Each makes a call, and gives what came back and what should have. `shade` is the connection's own colour. */
const WORK = [
  async ({ call }, tag) => [
    (await call("render", { content: tag, style: { border: "ascii" } })).output.split("\n")[1],
    `|${tag}|`,
  ],
  async ({ call }, tag, shade) => [
    (await call("render", { content: `<mine>${tag}</mine>`, markup: "tags" })).output,
    `\x1b[38;5;${shade}m${tag}\x1b[0m`,
  ],
  async ({ call }, tag) => [(await call("text.width", { texts: [`漢${tag}`] })).widths, [tag.length + 2]],
  async ({ call }, tag) => [(await call("palette.generate", { seed: tag })).seed, tag],
  async ({ fail }, tag) => [(await fail("render", { content: "", [tag]: 1 })).data.issues[0].path, [tag]],
  async ({ call }, tag) => [(await call("render", { content: tag, frame: "f" })).width, tag.length],
  async ({ call }, tag) => [
    (await call("render", { content: { type: "table", rows: Array(30).fill([tag, "b"]) } })).output.split(tag).length,
    31,
  ],
  async ({ call }, tag) => [
    (await call("command.run", { argv: ["tree"], stdin: `${tag}/a` })).stdout,
    `${tag}\n└── a\n`,
  ],
  async ({ call }, tag) => {
    const { command } = await call("command.run", { argv: ["strip"], more: true });
    return [(await call("command.write", { command, stdin: `\x1b[1m${tag}\n`, end: true })).stdout, `${tag}\n`];
  },
  async ({ call }, tag, _shade, turn) => {
    const { output } = await call("render", { content: VIEWERS[turn % VIEWERS.length](tag), format: "plain" });
    return [output.includes(tag), true];
  },
  async ({ call }, tag) => {
    const { prompt } = await call("prompt.open", { kind: "filter", items: ["other", tag] });
    return [(await call("prompt.input", { prompt, text: `${tag}\r` })).value, 1];
  },
  // This one is left open, and has to end with its connection.
  async ({ call }, tag) => {
    const { session } = await call("session.open");
    const { output } = await call("prompt.open", { kind: "input", value: tag, session });
    const { outputs } = await call("frame.broadcast", { sessions: [session], frame: "f", content: tag });
    return [
      [output.includes(tag), outputs[0].includes(tag)],
      [true, true],
    ];
  },
  // One view in ten is left open, and has to end with its connection.
  async ({ call }, tag, _shade, turn) => {
    const { prompt } = await call("prompt.open", { kind: "view", content: CHAT });
    const { events } = await call("prompt.input", { prompt, text: `${tag}\r` });
    await call("prompt.update", { prompt, append: { log: [events.at(-1).value] } });
    const { content } = await call("prompt.save", { prompt });
    if (turn % 10 !== 0) await call("prompt.close", { prompt });
    return [content.children[0].content.children, [tag]];
  },
  // Connections share these terminals. The parent is left open, and has to end with its connection.
  async ({ call }, tag, shade) => {
    const place = { terminal: `tty${shade}`, profile: { color: "ansi256", rows: 10 } };
    const { task: parent } = await call("task.start", { label: "parent", ...place });
    const { task } = await call("task.start", { total: 2, parent, ...place });
    await call("task.update", { task, advance: 1, label: tag });
    await call("task.draw", { task });
    return [(await call("task.end", { task, keep: true })).output.includes(tag), true];
  },
  async ({ call }, tag) => [(await call("keys.decode", { text: `${tag}\x1b[A` })).keys.at(-1).name, "up"],
  async ({ call }, tag) => [
    (await call("markdown.complete", { text: `${tag}\n\n# a\n\n\`\`\`\n` })).length > tag.length,
    true,
  ],
  async ({ call }, tag) => {
    const source = { text: `<red>${tag}</red>`, kind: "tags" };
    const [rendered, checked, completed, hovered] = await Promise.all([
      call("source.render", { ...source, format: "plain" }),
      call("source.check", source),
      call("source.complete", { ...source, offset: 2 }),
      call("source.hover", { ...source, offset: 2 }),
    ]);
    return [
      [rendered.output, checked.colors.length, completed.items.length > 0, hovered.hover.start],
      [tag, 1, true, 1],
    ];
  },
  async (_wire, tag) => [await exchange(daemon.socket, `gesso strip\n\x1b[1m${tag}\n`), `${tag}\n`],
  async (_wire, tag) => [(await exchange(daemon.socket, `\0#1\0astrip\0a${tag}\0r\0`)).split("\n")[1], `1${tag}\\n`],
];
const LARGE = async ({ call }, tag) => [
  (await call("text.wrap", { text: `${tag} `.repeat(40_000), width: tag.length })).output,
  Array(40_000).fill(tag).join("\n"),
];
const SAVE = async ({ call }, tag, shade) => [
  (await call("palette.save", { name: `p${shade}`, colors: [shade], meta: { tag } })).name,
  `p${shade}`,
];

async function client(number, deadline) {
  const random = seededRandom(number);
  for (let turn = 0; Date.now() < deadline; ) {
    await sleep(random() * 200);
    const [wire, shade] = [await daemon.open(), 16 + Math.floor(random() * 240)];
    totals.connections++;
    await Promise.all([
      wire.call("theme.define", { colors: { mine: shade } }),
      wire.call("session.open"),
      wire.call("theme.watch"),
    ]);
    let cut = false;
    while (!cut && Date.now() < deadline) {
      const calls = Array.from({ length: 1 + Math.floor(random() * 5) }, async () => {
        const chance = random();
        const work = chance < 0.0003 ? LARGE : chance < 0.003 ? SAVE : WORK[Math.floor(random() * WORK.length)];
        const [actual, expected] = await work(wire, `c${number}t${turn++}`, shade, turn).catch((error) =>
          cut ? [] : Promise.reject(error),
        );
        assert.deepEqual(actual, expected);
        if (expected !== undefined) totals.checked++;
      });
      cut = random() < 0.05;
      if (cut) wire.socket.write('{"jsonrpc":"2.0","me', () => wire.close());
      await Promise.all(calls);
      await sleep(random() * 100);
    }
    totals.cutOff += Number(cut);
    wire.close();
  }
}

/** Alone on the daemon, so that all the state is this view's. */
async function appendWithoutEnd({ call }) {
  const stateBytes = async () => (await call("server.info")).counters.stateBytes;
  const { prompt } = await call("prompt.open", { kind: "view", content: CHAT });
  const held = [];
  for (let serial = 100_000; serial < 120_000; serial += 10) {
    const log = Array.from({ length: 10 }, (_, index) => `m${serial + index}`).map((id) => ({
      type: "text",
      id,
      content: id,
      focusable: true,
    }));
    await call("prompt.update", { prompt, append: { log } });
    if (serial % 1000 === 990) held.push(await stateBytes());
  }
  assert.ok(Math.max(...held) <= 1.05 * held[0], `a view with keep grew: ${held.join(" ")}`);
  await call("prompt.close", { prompt });
  assert.equal(await stateBytes(), 0);
  console.log(
    `a view that keeps ${KEPT} of 20,000 messages held ${held[0]} bytes at first, and ${held.at(-1)} at last`,
  );
}

try {
  const watcher = await daemon.open();
  await appendWithoutEnd(watcher);
  const deadline = Date.now() + duration;
  const resident = [];
  const sampler = setInterval(
    async () => resident.push(Math.round((await watcher.call("server.info")).memory.rss / 1e6)),
    3000,
  );
  await Promise.all(Array.from({ length: CLIENTS }, (_, number) => client(number, deadline))).finally(() =>
    clearInterval(sampler),
  );
  await sleep(500);
  const { connections, sessions, prompts, tasks, commands, stateBytes, bufferedBytes } = (
    await watcher.call("server.info")
  ).counters;
  assert.deepEqual(
    { connections, sessions, prompts, tasks, commands, stateBytes, bufferedBytes },
    { connections: 1, sessions: 0, prompts: 0, tasks: 0, commands: 0, stateBytes: 0, bufferedBytes: 0 },
  );
  assert.doesNotMatch(daemon.log, / (error|warn) /);
  console.log(
    `${totals.checked} replies checked over ${totals.connections} connections, ${totals.cutOff} of them cut off; nothing left behind`,
  );
  console.log(`resident MB, every 3 s: ${resident.join(" ")}`);
} finally {
  await daemon.stop();
}
