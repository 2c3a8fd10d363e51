import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { tsImport } from "tsx/esm/api";
import { createMessageConnection } from "vscode-jsonrpc/node";
import { GESSO, startDaemon } from "../support/daemon.mjs";
import { ansiWords, word } from "./inputs.mjs";
import { duration, median, printTable } from "./timing.mjs";

const TIME = "2026-01-20T00:11:58.3703701Z";

/** 500 lines when it is indented. */
const documentOf = () =>
  Array.from({ length: 55 }, () => ({
    type: "box",
    content: `${word()} ${word()} ${word()}`,
    style: { border: "rounded", fg: "primary", width: 40 },
  }));

async function timed(call) {
  const started = performance.now();
  assert.match((await call()).output, /╯/);
  return performance.now() - started;
}

/** A GitHub log of this many megabytes, each of them the same, and a last line. */
function writeLog(folder, megabyte, count) {
  const path = join(folder, `${count}.log`);
  for (let written = 0; written < count; written++) appendFileSync(path, megabyte);
  appendFileSync(path, `${TIME} ##[error]The end\n`);
  return path;
}

/** From a file's name to the rows at its end, by the VS Code extension's own reader. */
async function measureLogs(editor, folder) {
  const { fileBytes } = await tsImport("../../client/vscode/log/bytes.ts", import.meta.url);
  const { LogReader } = await tsImport("../../client/vscode/log/reader.ts", import.meta.url);
  let megabyte = "";
  while (Buffer.byteLength(megabyte) < 1e6) {
    const lines = [`##[group]${word()}`, ...Array.from({ length: 50 }, () => ansiWords(8)), "##[endgroup]"];
    megabyte += lines.map((line) => `${TIME} ${line}\n`).join("");
  }
  const logs = [1, 100].map((count) => ({ path: writeLog(folder, megabyte, count), times: [] }));
  for (let round = 0; round < 40; round++) {
    for (const { path, times } of logs) {
      const started = performance.now();
      const reader = new LogReader(fileBytes(path), (params) => editor.sendRequest("gesso/render", params));
      const { parts } = await reader.openAt("end");
      times.push(performance.now() - started);
      assert.match(parts.at(-1).rows.at(-1).spans.at(-1).text, /The end$/);
    }
  }
  const [small, large] = logs.map(({ times }) => median(times.slice(10)));
  printTable(
    ["The last screen of a log", "100 MB", "1 MB", "Times as long (target: 2 at most)"],
    [["A GitHub log", duration(large), duration(small), (large / small).toFixed(2)]],
  );
}

/** As the VS Code extension asks: the whole text, through the language server. */
export async function measureEditors() {
  const daemon = await startDaemon();
  const wire = await daemon.open();
  const server = spawn(process.execPath, [GESSO, "lsp"], { env: daemon.env });
  const editor = createMessageConnection(server.stdout, server.stdin);
  editor.listen();
  await editor.sendRequest("initialize", { capabilities: {} });
  const [bare, previews] = [[], []];
  for (let round = 0; round < 600; round++) {
    const [content, text] = [{ type: "column", children: documentOf() }, JSON.stringify(documentOf(), null, 2)];
    bare.push(await timed(() => wire.call("render", { content, format: "html" })));
    previews.push(await timed(() => editor.sendRequest("gesso/render", { text, kind: "document", format: "html" })));
  }
  await measureLogs(editor, daemon.folder);
  server.kill();
  await daemon.stop();
  const [preview, render] = [median(previews.slice(200)), median(bare.slice(200))];
  printTable(
    ["A key to a new preview", "Time", "Its bare render", "Times as long (target: 3 at most)"],
    [["A document of 500 lines", duration(preview), duration(render), (preview / render).toFixed(1)]],
  );
}
