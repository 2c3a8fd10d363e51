import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { stripVTControlCharacters as strip } from "node:util";
import boxen from "boxen";
import CliTable from "cli-table3";
import fastStringWidth from "fast-string-width";
import { wrapAnsi as fastWrapAnsi } from "fast-wrap-ansi";
import stringWidth from "string-width";
import { DEFAULT_LIMITS } from "../../dist/protocol/limits.js";
import { Budget } from "../../dist/server/engine/budget.js";
import { DEFAULT_PROFILE } from "../../dist/server/engine/profile.js";
import { NO_THEME } from "../../dist/server/engine/style/theme.js";
import { runPure } from "../../dist/server/methods/pure.js";
import { frameContest } from "./frames.mjs";
import { ansiText, ansiWords, chalkLine, tableRows, words } from "./inputs.mjs";
import { linkContest } from "./linked.mjs";
import { buildGo, bunSide, external, PEERS, PYTHON, succeeds } from "./peers.mjs";
import { promptContest } from "./prompts.mjs";
import { coldContest, shellContest } from "./shell.mjs";
import { duration, openPipeline, openShellWire, printTable, race } from "./timing.mjs";
import { codeContest, markdownContest } from "./viewers.mjs";

const SETTING = { profile: DEFAULT_PROFILE, theme: NO_THEME };
const CARD = { width: 50, padding: [1, 2], border: "rounded", borderFg: "#7d56f4", fg: "#fafafa", bg: "#202040" };

const engine = (method, params) => runPure(method, params, SETTING, new Budget(DEFAULT_LIMITS), {});
const lettersOf = (text) => strip(text).replace(/[^a-z\u4e00-\u9fff]/g, "");
const keepsText = (output, input) =>
  assert.equal(lettersOf(output.output ?? output), lettersOf([input].flat(2).join("")));

function hasWidth(width, { exactly }) {
  return (result, input) => {
    keepsText(result, input);
    for (const line of (result.output ?? result).split("\n"))
      assert.ok(exactly ? stringWidth(line) === width : stringWidth(line) <= width);
  };
}

/** Each contest gives rows of [work, how Gesso is reached, peer, target, Gesso's ms, the peer's ms or undefined]. */
const CONTESTS = {
  async card({ send, folder }) {
    const program = buildGo("card", folder);
    const options = {
      width: 50,
      padding: { top: 1, bottom: 1, left: 2, right: 2 },
      borderStyle: "round",
      borderColor: "#7d56f4",
      backgroundColor: "#202040",
    };
    const [gesso, ofBoxen, ofGo] = await race(
      () => words(40),
      [
        {
          count: 8000,
          run: (texts) =>
            send(
              "render",
              texts.map((content) => ({ content, style: CARD })),
              64,
            ),
          check: hasWidth(50, { exactly: true }),
        },
        { count: 60, run: (texts) => texts.map((text) => boxen(text, options)), check: keepsText },
        ...(program ? [{ count: 3000, run: external(program, []), check: keepsText }] : []),
      ],
    );
    return [
      ["Card of 40 words", "socket, 64 in flight", "boxen", 40, gesso, ofBoxen],
      ["The same", "socket, 64 in flight", "Lip Gloss in Go", 3.5, gesso, ofGo],
    ];
  },

  async table({ send, echo, command, hasRich }) {
    const headers = [..."ABCDE"];
    const withCliTable = (rows) => {
      const table = new CliTable({ head: headers });
      table.push(...rows);
      return table.toString();
    };
    const csvOf = (rows) => `${[headers, ...rows].join("\n")}\n`;
    const calls = (tables) => tables.map((rows) => ({ content: { type: "table", headers, rows } }));
    const [gesso, echoed, asCsv, ofCliTable, ofRich = Number.POSITIVE_INFINITY] = await race(
      () => tableRows(100),
      [
        {
          count: 400,
          run: (tables) => send("render", calls(tables)),
          check: keepsText,
        },
        {
          count: 400,
          run: (tables) => echo("render", calls(tables)),
          check: ({ content }, rows) => assert.deepEqual(content.rows, rows),
        },
        { count: 400, run: (tables) => command(["table"], tables.map(csvOf)), check: keepsText },
        { count: 12, run: (tables) => tables.map(withCliTable), check: keepsText },
        ...(hasRich ? [{ count: 4, run: external(PYTHON, [join(PEERS, "rich_table.py")]), check: keepsText }] : []),
      ],
    );
    const peer = ofRich < ofCliTable ? "Rich" : `cli-table3 (Rich: ${hasRich ? duration(ofRich) : "skipped"})`;
    return [
      ["Table, 100 by 5", "socket", peer, 15, gesso, Math.min(ofCliTable, ofRich)],
      ["The same", "socket", "an echo server", undefined, gesso, echoed],
      ["The same, as CSV", "the shell's framing", "cli-table3", 20, asCsv, ofCliTable],
    ];
  },

  async cells({ send }) {
    const headers = ["Name", "Kind", "Description"];
    const withCliTable = (rows) => {
      const table = new CliTable({ head: headers, colWidths: [12, 22, 42], wordWrap: true });
      table.push(...rows);
      return table.toString();
    };
    const calls = (tables) =>
      tables.map((rows) => ({ content: { type: "table", headers, rows }, profile: { columns: 80 } }));
    // Wrapped cells take turns on the lines, so the letters come in another order.
    const sortedLetters = (text) => [...lettersOf(text)].sort().join("");
    const check = (result, rows) =>
      assert.equal(sortedLetters(result.output ?? result), sortedLetters([headers, rows].flat(2).join("")));
    const times = await race(
      () => Array.from({ length: 8 }, () => [ansiWords(1), ansiWords(4), ansiWords(20)]),
      [
        { count: 600, run: (tables) => send("render", calls(tables)), check },
        { count: 20, run: (tables) => tables.map(withCliTable), check },
      ],
    );
    return [["Table, 8 by 3, of styled and wrapped cells", "socket", "cli-table3", undefined, ...times]];
  },

  async wrap({ send, command }) {
    const check = hasWidth(80, { exactly: false });
    const [inProcess, bySocket, byShell, peer, ofBun] = await race(
      () => ansiText(80_000),
      [
        { count: 60, run: (texts) => texts.map((text) => engine("text.wrap", { text, width: 80 })), check },
        {
          count: 60,
          run: (texts) =>
            send(
              "text.wrap",
              texts.map((text) => ({ text, width: 80 })),
            ),
          check,
        },
        { count: 60, run: (texts) => command(["wrap", "--width", "80"], texts), check },
        { count: 60, run: (texts) => texts.map((text) => fastWrapAnsi(text, 80, { hard: true })), check },
        ...bunSide("wrap", 60, keepsText),
      ],
    );
    return [
      ["Wrap 80 kB of ANSI text", "engine", "fast-wrap-ansi", 2, inProcess, peer],
      ["The same", "engine", "`Bun.wrapAnsi`", 1, inProcess, ofBun],
      ["The same", "the shell's framing", "`Bun.wrapAnsi`", 0.4, byShell, ofBun],
      ["The same", "socket", "fast-wrap-ansi", 0.8, bySocket, peer],
    ];
  },

  async width({ send }) {
    const check = (result, texts) =>
      assert.deepEqual(
        (result.widths ?? result).slice(0, 50),
        texts.slice(0, 50).map((text) => stringWidth(text)),
      );
    const [inProcess, bySocket, fast, slow, ofBun] = await race(
      () => Array.from({ length: 1000 }, () => ansiWords(12)),
      [
        { count: 60, run: (batches) => batches.map((texts) => engine("text.width", { texts })), check },
        {
          count: 60,
          run: (batches) =>
            send(
              "text.width",
              batches.map((texts) => ({ texts })),
            ),
          check,
        },
        { count: 60, run: (batches) => batches.map((texts) => texts.map((text) => fastStringWidth(text))), check },
        { count: 4, run: (batches) => batches.map((texts) => texts.map((text) => stringWidth(text))), check },
        ...bunSide("width", 60, check),
      ],
    );
    return [
      ["Width of 1,000 ANSI lines", "engine", "fast-string-width", 1, inProcess, fast],
      ["The same", "engine", "`Bun.stringWidth`", 0.8, inProcess, ofBun],
      ["The same", "socket", "string-width", 10, bySocket, slow],
    ];
  },

  async markup({ send, echo }) {
    const side = (through, count, inFlight, check) => ({
      count,
      run: (lines) =>
        through(
          "render",
          lines.map((content) => ({ content, markup: "chalk" })),
          inFlight,
        ),
      check,
    });
    const rendered = ({ output }, line) => assert.equal(strip(output), line.replace(/\{\S+ |\}/g, ""));
    const echoed = ({ content }, line) => assert.equal(content, line);
    const [many, manyEchoed, one, oneEchoed] = await race(chalkLine, [
      side(send, 40_000, 64, rendered),
      side(echo, 40_000, 64, echoed),
      side(send, 6000, 1, rendered),
      side(echo, 6000, 1, echoed),
    ]);
    return [
      ["A line of chalk markup", "socket, 64 in flight", "an echo server", 0.6, many, manyEchoed],
      ["The same", "socket, one at a time", "an echo server", 0.7, one, oneEchoed],
    ];
  },

  code: codeContest,
  markdown: markdownContest,
  prompts: promptContest,
  frames: frameContest,
  shell: shellContest,
  link: linkContest,
  cold: coldContest,
};

export async function measureSpeed(daemon, isWanted) {
  const path = join(daemon.folder, "echo.sock");
  const server = spawn(process.execPath, [join(PEERS, "echo.mjs"), path]);
  process.on("exit", () => server.kill());
  await once(server.stdout, "data");
  const tools = {
    ...daemon,
    send: await openPipeline(daemon.socket),
    command: await openShellWire(daemon.socket),
    echo: await openPipeline(path),
    hasRich: succeeds(PYTHON, ["-c", "import rich"]),
  };
  const rows = [];
  for (const [name, contest] of Object.entries(CONTESTS)) if (isWanted(name)) rows.push(...(await contest(tools)));
  server.kill();
  const cells = rows.map(([work, how, peer, target, ours, theirs]) => {
    if (theirs === undefined) return [work, how, "", peer, "skipped: not installed", "", `${target}×`];
    const ratio = theirs / ours;
    return [
      work,
      how,
      duration(ours),
      peer,
      duration(theirs),
      `${Number(ratio.toPrecision(ratio < 10 ? 2 : 3))}×${ratio < target ? " (short)" : ""}`,
      target ? `${target}×` : "none",
    ];
  });
  if (cells.length > 0) printTable(["Work", "Gesso", "Time", "Against", "Time", "Speed", "Target"], cells);
}
