import { spawn } from "node:child_process";
import { expect, onTestFinished, test } from "vitest";
import { createMessageConnection } from "vscode-jsonrpc/node";
import { GESSO } from "../../support/daemon.mjs";
import { useDaemon } from "../../support/harness.js";

const daemon = useDaemon();

async function languageServer() {
  const child = spawn(process.execPath, [GESSO, "lsp"], { env: daemon.env });
  onTestFinished(() => void child.kill());
  const server = createMessageConnection(child.stdout, child.stdin);
  server.listen();
  await server.sendRequest("initialize", { capabilities: {} });
  return server;
}

test("a preview has the editor's background, unless the document or the user chose one", async () => {
  const server = await languageServer();
  const backgroundOf = async (document, params) => {
    const source = { text: JSON.stringify(document), kind: "document", format: "spans" };
    return (await server.sendRequest("gesso/render", { ...source, ...params })).background;
  };
  const dark = { profile: { background: "dark" } };
  expect(await backgroundOf("Hi", { editorBackground: "light" })).toBe("#ffffff");
  expect(await backgroundOf({ content: "Hi", ...dark }, { editorBackground: "light" })).toBe("#000000");
  expect(await backgroundOf("Hi", { editorBackground: "light", ...dark })).toBe("#000000");
  expect(await backgroundOf("Hi", { editorBackground: "dark" })).toBe("#000000");
});

test("gesso/check tells a log from markup", async () => {
  const server = await languageServer();
  const kindOf = async (text) => (await server.sendRequest("gesso/check", { text, filename: "a.txt" })).kind;
  expect(await kindOf("\x1b[31mred")).toBe("terminal");
  expect(await kindOf("<red>red</red>")).toBe("tags");
});
