import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { createMessageConnection } from "vscode-jsonrpc/node";
import { GESSO, startDaemon } from "../support/daemon.mjs";
import { word } from "./inputs.mjs";
import { duration, median, printTable } from "./timing.mjs";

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

/** As the VS Code extension asks: the whole text, through the language server. */
export async function measureEditors() {
  const daemon = await startDaemon();
  const wire = await daemon.open();
  const server = spawn(process.execPath, [GESSO, "lsp"], { env: daemon.env });
  const editor = createMessageConnection(server.stdout, server.stdin);
  editor.listen();
  const [bare, previews] = [[], []];
  for (let round = 0; round < 600; round++) {
    const [content, text] = [{ type: "column", children: documentOf() }, JSON.stringify(documentOf(), null, 2)];
    bare.push(await timed(() => wire.call("render", { content, format: "html" })));
    previews.push(await timed(() => editor.sendRequest("gesso/render", { text, kind: "document", format: "html" })));
  }
  server.kill();
  await daemon.stop();
  const [preview, render] = [median(previews.slice(200)), median(bare.slice(200))];
  printTable(
    ["A key to a new preview", "Time", "Its bare render", "Times as long (target: 3 at most)"],
    [["A document of 500 lines", duration(preview), duration(render), (preview / render).toFixed(1)]],
  );
}
