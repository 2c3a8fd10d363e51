// Whole programs that use a client library, from their start to their end, with the daemon already running.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { ROOT, startDaemon } from "../support/daemon.mjs";
import { word, words } from "./inputs.mjs";
import { PYTHON, succeeds } from "./peers.mjs";
import { duration, printTable, race } from "./timing.mjs";

const LINES = 4000;

const TYPESCRIPT = `import { connect } from "gesso";
const gesso = await connect();
await gesso.println(process.argv[2], { markup: "rich" });
`;
const PRINT_LINES = `import sys
for line in sys.stdin.read().splitlines():
    print(line)
`;
const GESSO_PYTHON = `from gesso import print\n${PRINT_LINES}`;
const RICH_PYTHON = `from rich import print\n${PRINT_LINES}`;

/** Short enough not to wrap. */
const markupLine = () => `[bold red]${word()}[/] ${words(3)} [green]${words(2)}[/]`;

function checkPrinted(output, markup) {
  assert.equal(stripVTControlCharacters(output), `${markup.replaceAll(/\[.*?\]/g, "")}\n`);
  for (const line of output.trimEnd().split("\n")) assert.ok(line.includes("\x1b[32m"), line);
}

/** The programs import the package by its name, from a project that has it installed. */
function raceTypeScript({ env, folder }) {
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(ROOT, join(folder, "node_modules/gesso"));
  const side = (name, source, check) => {
    const file = join(folder, name);
    writeFileSync(file, source);
    const run = (lines) => lines.map((line) => execFileSync(process.execPath, [file, line], { env, encoding: "utf8" }));
    return { count: 5, run, check };
  };
  return race(markupLine, [
    side("print.mjs", TYPESCRIPT, checkPrinted),
    side("empty.mjs", "", (output) => assert.equal(output, "")),
  ]);
}

/** Both sides have their bytecode, as installed packages do. It is written in the rounds that warm up. */
function racePython({ env, folder }) {
  const { PYTHONDONTWRITEBYTECODE: _, ...others } = env;
  const paths = { PYTHONPATH: join(ROOT, "client/python"), PYTHONPYCACHEPREFIX: join(folder, "bytecode") };
  const options = { env: { ...others, ...paths, PYTHONUTF8: "1" }, encoding: "utf8" };
  const side = (source) => ({
    count: 1,
    run: (texts) => texts.map((input) => execFileSync(PYTHON, ["-c", source], { ...options, input })),
    check: checkPrinted,
  });
  return race(() => Array.from({ length: LINES }, markupLine).join("\n"), [side(GESSO_PYTHON), side(RICH_PYTHON)]);
}

const row = (work, peer, [ours, theirs]) => [
  work,
  duration(ours),
  peer,
  duration(theirs),
  `${(theirs / ours).toFixed(2)}×`,
];

export async function measurePrograms(isWanted) {
  const daemon = await startDaemon();
  // Node reads those certificates as it starts, which would hide the difference between two programs.
  const { NODE_EXTRA_CA_CERTS: _, ...others } = daemon.env;
  const place = { env: { ...others, TERM: "xterm-256color", FORCE_COLOR: "3" }, folder: daemon.folder };
  const rows = [];
  try {
    if (isWanted("typescript"))
      rows.push(row("TypeScript: import, connect and print", "an empty module", await raceTypeScript(place)));
    if (isWanted("python")) {
      if (succeeds(PYTHON, ["-c", "import rich"]))
        rows.push(row("Python: a program that prints 4,000 lines", "Rich", await racePython(place)));
      else console.log("python: skipped, as python3-rich is missing\n");
    }
  } finally {
    await daemon.stop();
  }
  printTable(["A whole program", "Time", "Against", "Time", "Speed"], rows);
}
