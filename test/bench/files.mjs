import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { appendFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { GESSO } from "../support/daemon.mjs";
import { many, words } from "./inputs.mjs";
import { withDaemon } from "./scale.mjs";
import { duration, megabytes, peakOf, printTable } from "./timing.mjs";

let files = 0;

/** Ten columns: six of words, and four of figures. */
export function csvFile(folder, rows) {
  const file = join(folder, `table${++files}.csv`);
  const row = (id) => [id, ...many(5, () => words(1)), words(2), (id * 7.31).toFixed(2), id % 500, "2026-01-15"];
  writeFileSync(file, "id,a,b,c,d,e,note,price,count,date\n");
  for (let first = 0; first < rows; first += 10_000)
    appendFileSync(file, `${many(10_000, (_, index) => row(first + index)).join("\n")}\n`);
  return file;
}

async function peakWhileDrawing({ env, child }, file, flags) {
  const started = performance.now();
  const client = spawn(process.execPath, [GESSO, "table", ...flags, file], {
    env,
    stdio: ["ignore", "pipe", "inherit"],
  });
  let [lines, clientPeak] = [0, 0];
  const watch = setInterval(() => {
    if (client.exitCode === null) clientPeak = Math.max(clientPeak, peakOf(client.pid));
  }, 20);
  for await (const chunk of client.stdout)
    for (let at = chunk.indexOf(10); at >= 0; at = chunk.indexOf(10, at + 1)) lines++;
  clearInterval(watch);
  return { lines, time: duration(performance.now() - started), peak: megabytes(clientPeak + peakOf(child.pid)) };
}

export async function measureFiles() {
  await withDaemon(async (daemon) => {
    const file = csvFile(daemon.folder, 1e6);
    const [top, all] = [
      await peakWhileDrawing(daemon, file, ["--height", "20"]),
      await peakWhileDrawing(daemon, file, []),
    ];
    assert.deepEqual([top.lines, all.lines], [20, 1_000_004]);
    printTable(
      ["A million rows", "Time", "Peaks of daemon and program, added (target: 600 MB)"],
      [
        ["`gesso table --height 20`", top.time, top.peak],
        ["`gesso table`", all.time, all.peak],
      ],
    );
  });
}
