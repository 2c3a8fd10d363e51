// Large input through the gesso program, as whole processes, beside what a user would run instead.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { GESSO, ROOT } from "../support/daemon.mjs";
import { csvFile } from "./files.mjs";
import { ansiWords, many, pick } from "./inputs.mjs";
import { succeeds } from "./peers.mjs";
import { withDaemon } from "./scale.mjs";
import { duration, printTable, race } from "./timing.mjs";

const PROGRAM = `'${process.execPath}' '${GESSO}'`;
const FUNCTIONS = `. '${ROOT}client/shell/gesso.sh'; gesso`;
const LOG_LINES = 1e6;
const ROWS = 100_000;

/** The code reads the file "$0". Its output goes through a pipe to a file, which is checked once the clock has stopped. */
function side({ env, folder }, code, check) {
  const output = join(folder, "output");
  return {
    count: 1,
    run([file]) {
      execFileSync("sh", ["-c", `${code} | cat >"$1"`, file, output], { env });
      return [output];
    },
    check: () => check(readFileSync(output)),
  };
}

async function stripRow(daemon) {
  // Each log is these lines in an order of its own, since to make up a million would take longer than the race.
  const pool = many(50_000, () => `${ansiWords(12)}\n`).map((line) => ({
    styled: Buffer.from(line),
    plain: Buffer.from(stripVTControlCharacters(line)),
  }));
  const file = join(daemon.folder, "log");
  let expected;
  const makeLog = () => {
    const lines = Array.from({ length: LOG_LINES }, () => pick(pool));
    writeFileSync(file, Buffer.concat(lines.map(({ styled }) => styled)));
    expected = Buffer.concat(lines.map(({ plain }) => plain));
    return file;
  };
  const check = (output) => assert.ok(output.equals(expected));
  const times = await race(makeLog, [
    side(daemon, `${PROGRAM} strip <"$0"`, check),
    side(daemon, `${FUNCTIONS} strip <"$0"`, check),
  ]);
  return ["`strip` of a log of 100 MB", "The shell functions", 0.75, ...times];
}

async function tableRow(daemon) {
  const textOf = (bytes) => String(bytes).replace(/[\s,\u2500-\u257f]+/g, "");
  let expected;
  const makeTable = () => {
    const file = csvFile(daemon.folder, ROWS);
    expected = textOf(readFileSync(file));
    return file;
  };
  const check = (output) => assert.ok(textOf(output) === expected);
  const times = await race(makeTable, [
    side(daemon, `${PROGRAM} table "$0"`, check),
    side(daemon, 'column -t -s, "$0"', check),
  ]);
  return ["`table` of 100,000 rows by 10", "`column -t`", 0.7, ...times];
}

export async function measureLargeInput() {
  const rows = [await withDaemon(stripRow)];
  if (succeeds("column", ["--version"])) rows.push(await withDaemon(tableRow));
  else console.log("column is not installed; its comparison is skipped\n");
  printTable(
    ["By the `gesso` program", "Against", "Gesso", "The other", "Speed", "Target"],
    rows.map(([work, peer, target, ours, theirs]) => [
      work,
      peer,
      duration(ours),
      duration(theirs),
      `${(theirs / ours).toFixed(2)}×`,
      `${target}×`,
    ]),
  );
}
