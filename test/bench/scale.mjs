import assert from "node:assert/strict";
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify, stripVTControlCharacters } from "node:util";
import { COLLECTING_DAEMON, exchange, GESSO, ROOT, request, startDaemon } from "../support/daemon.mjs";
import { ansiText, ansiWords, many, tableRows, words } from "./inputs.mjs";
import { duration, median, megabytes, openPipeline, peakOf, printTable } from "./timing.mjs";

export async function withDaemon(use) {
  const daemon = await startDaemon({ command: COLLECTING_DAEMON });
  const wire = await daemon.open();
  const memory = async () => (await wire.call("server.info")).memory;
  const kept = async () => {
    daemon.child.kill("SIGUSR2");
    await sleep(300);
    return memory();
  };
  try {
    return await use({ ...daemon, wire, memory, kept, send: await openPipeline(daemon.socket) });
  } finally {
    await daemon.stop();
  }
}

export function measureMemory() {
  return withDaemon(async ({ send, memory, kept }) => {
    const distinct = async (thousands) => {
      for (let batch = 0; batch < thousands / 20; batch++) {
        const style = () =>
          `#${Math.floor(Math.random() * 2 ** 24)
            .toString(16)
            .padStart(6, "0")}`;
        await send(
          "render",
          many(20_000, () => ({ content: ansiWords(8), style: [style(), { width: 20 }] })),
          64,
        );
      }
      return kept();
    };
    await send("render", [{ content: words(40), style: { border: "rounded", fg: "#ff8800" } }]);
    await sleep(1000);
    const idle = await memory();
    const before = await kept();
    await send(
      "session.open",
      many(10_000, () => ({ profile: { env: { TERM: "xterm-256color" }, columns: 80 }, theme: "nord" })),
      64,
    );
    const after = await kept();
    const [early, late] = [await distinct(100), await distinct(900)];
    printTable(
      ["Memory", "Measured", "Target"],
      [
        ["Resident, idle after one render", megabytes(idle.rss), "under 90 MB"],
        [
          "Heap for each of 10,000 idle sessions",
          `${Math.round((after.heapUsed - before.heapUsed) / 10_000)} bytes`,
          "under 4 kB",
        ],
        [
          "Heap after 100,000 distinct requests, and after a million",
          `${megabytes(early.heapUsed)}, ${megabytes(late.heapUsed)}`,
          "no growth",
        ],
      ],
    );
  });
}

const LOG_BYTES = 200e6;
const STRIPPERS = {
  "the `gesso` program": `'${process.execPath}' '${GESSO}' strip <"$0"`,
  "`gesso.sh`": `. '${ROOT}client/shell/gesso.sh'; gesso strip <"$0"`,
  "bare `nc`": `echo 'gesso strip' | cat - "$0" | nc -NU "$GESSO_SOCKET"`,
};

export async function measureStreaming() {
  const lines = `${many(20_000, () => ansiWords(12)).join("\n")}\n`;
  const copies = Math.ceil(LOG_BYTES / Buffer.byteLength(lines));
  const rows = [];
  for (const [name, code] of Object.entries(STRIPPERS)) {
    await withDaemon(async ({ env, folder, child }) => {
      const log = join(folder, "log");
      await writeFile(log, Array(copies).fill(lines));
      const { stdout } = await promisify(execFile)("sh", ["-c", `${code} | wc -c`, log], { env });
      assert.equal(Number(stdout), copies * Buffer.byteLength(stripVTControlCharacters(lines)));
      rows.push([name, megabytes(peakOf(child.pid))]);
    });
  }
  printTable(["A 200 MB log through `gesso strip`, by", "The daemon's peak (target: 250 MB)"], rows);
}

/** Each of these is large enough at both sizes to run on a worker. */
const GROWING = [
  [
    "Table, 10,000 and 100,000 rows",
    (scale) => request("render", { content: { type: "table", rows: tableRows(10_000 * scale) } }),
  ],
  ["ANSI text, 1 and 10 MB", (scale) => request("text.wrap", { text: ansiText(1e6 * scale), width: 80 })],
  [
    "CJK, 100,000 and a million characters",
    (scale) => request("text.wrap", { text: "春夏秋冬".repeat(25_000 * scale), width: 80 }),
  ],
  [
    "Boxes, 5,000 and 50,000",
    (scale) =>
      request("render", {
        content: {
          type: "column",
          children: many(5000 * scale, () => ({ type: "box", content: words(3), style: { border: "normal" } })),
        },
      }),
  ],
  [
    "Replay, 10,000 and 100,000 lines",
    (scale) => {
      const content = many(10_000 * scale, () => `wait\r\x1b[32mok\x1b[m\x1b[K ${words(5)}\n`).join("");
      return request("render", { content: { type: "terminal", content, columns: 80 } });
    },
  ],
  [
    "Markdown, 100 kB and 1 MB",
    (scale) => {
      const section = () =>
        `## ${words(3)}\n\n${words(30)} **${words(2)}** $a*b$ Vec<T>\n\n<think>\n- ${words(8)}\n- \`a\`\n</think>\n\na|b\n-|-\n1|2|3\n\n`;
      let content = "";
      while (content.length < 1e5 * scale) content += section();
      return request("render", { content: { type: "markdown", content }, profile: { columns: 80 } });
    },
  ],
  [
    "`gesso chart`, 20,000 and 200,000 dated rows",
    (scale) => {
      const row = (_, index) => `${new Date(index * 61_000 + 1e12).toISOString()},${(index * 37) % 900}ms\n`;
      return request("command.run", { argv: ["chart"], stdin: `time,wait\n${many(20_000 * scale, row).join("")}` });
    },
  ],
  [
    "Code, 5,000 and 50,000 lines",
    (scale) => {
      const content = many(5000 * scale, (_, index) => `const a${index} = f("${words(2)}", 1); // ${words(3)}\n`).join(
        "",
      );
      return request("render", { content: { type: "code", language: "js", content, lineNumbers: true } });
    },
  ],
  [
    "Data, 5,000 and 50,000 objects",
    (scale) => {
      const rows = many(5000 * scale, (_, id) => ({ id, name: words(2), tags: [words(1), words(1)], note: words(6) }));
      return request("render", { content: { type: "data", content: JSON.stringify(rows) } });
    },
  ],
  [
    "Diff, 500 and 5,000 files",
    (scale) => {
      const line = () => `const ${words(1)} = "${words(4)}";\n`;
      const file = (_, index) =>
        `--- a/${index}.js\n+++ b/${index}.js\n@@ -1,3 +1,3 @@\n ${line()}-${line()}+${line()} ${line()}`;
      return request("render", { content: { type: "diff", content: many(500 * scale, file).join("") } });
    },
  ],
  [
    "Batch, 1,000 and 10,000 calls",
    (scale) => many(1000 * scale, (_, id) => request("render", { content: words(40), style: { width: 50 } }, id)),
  ],
];

/** Each message has a daemon of its own. They take turns, so that a busy moment falls on both. */
async function costsOf(daemons, messages) {
  const sides = [];
  for (const [index, daemon] of daemons.entries())
    sides.push({
      ...daemon,
      bytes: Buffer.from(JSON.stringify(messages[index])),
      idle: await daemon.memory(),
      times: [],
      peak: 0,
    });
  for (let round = 0; round < 9; round++)
    for (const side of sides) {
      const started = performance.now();
      assert.match((await exchange(side.socket, side.bytes)).slice(0, 60), /"result"/);
      side.times.push(performance.now() - started);
      side.peak = Math.max(side.peak, (await side.memory()).rss - side.idle.rss);
    }
  return sides.map(({ times, peak }) => ({ ms: median(times.slice(2)), peak }));
}

export async function measureGrowth() {
  const rows = [];
  for (const [name, make] of GROWING) {
    const [small, large] = await withDaemon((one) => withDaemon((other) => costsOf([one, other], [make(1), make(10)])));
    const times = (key) => `${(large[key] / small[key]).toFixed(1)}×`;
    rows.push([
      name,
      `${duration(small.ms)}, ${duration(large.ms)}`,
      times("ms"),
      `${megabytes(small.peak)}, ${megabytes(large.peak)}`,
      times("peak"),
    ]);
  }
  printTable(["Ten times the input (target: 12× at most)", "Time", "Ratio", "Resident above idle", "Ratio"], rows);
}

/** The other client is a process of its own, so that its work does not delay the clock here. */
const LOADS = {
  "renders a 100,000-row table":
    "JSON.stringify(request('render', { content: { type: 'table', rows: tableRows(100000) } }))",
  "sends 300,000 small calls at once": "(JSON.stringify(request('render', { content: 'a' })) + '\\n').repeat(300000)",
};

export async function measureFairness() {
  const rows = [];
  for (const [name, message] of Object.entries(LOADS)) {
    const code = `import { exchange, request } from "./test/support/daemon.mjs"; import { tableRows } from "./test/bench/inputs.mjs";
      const bytes = Buffer.from(${message}); console.log(); await exchange(process.argv[1], bytes);`;
    const waits = await withDaemon(async ({ socket, wire }) => {
      await wire.call("render", { content: "a" });
      const other = spawn(process.execPath, ["--input-type=module", "-e", code, socket], { cwd: ROOT });
      await once(other.stdout, "data");
      const times = [];
      while (other.exitCode === null) {
        const started = performance.now();
        await wire.call("render", { content: "a" });
        times.push(performance.now() - started);
        await sleep(1);
      }
      assert.equal(other.exitCode, 0);
      return times;
    });
    rows.push([name, duration(median(waits)), duration(Math.max(...waits))]);
  }
  printTable(["A small call waits, while another client", "Median", "Longest (target: 50 ms)"], rows);
}
