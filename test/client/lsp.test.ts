import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from "vscode-jsonrpc/node";
import { GESSO } from "../support/daemon.mjs";
import { run, testWith, useDaemon } from "../support/harness.js";

const daemon = useDaemon();

const SCRIPT = `
local seen = {}
vim.lsp.buf_attach_client(0, vim.lsp.start_client({ name = "gesso", cmd = { vim.env.NODE, vim.env.GESSO, "lsp" } }))
local function await(count)
  vim.wait(15000, function() return #vim.diagnostic.get(0) == count end, 10)
  return vim.tbl_map(function(item) return { item.lnum, item.col, item.end_col } end, vim.diagnostic.get(0))
end
local function ask(method, params)
  return vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 15000)[1].result
end
local function place(word)
  vim.fn.search(word)
  return vim.lsp.util.make_position_params()
end
seen.problems = await(1)
seen.hover = ask("hover", place("gap")).contents.value
seen.items = vim.tbl_map(function(item) return item.textEdit.newText end, ask("completion", place("tags")))
place("rde")
local params = vim.lsp.util.make_range_params()
params.context = { diagnostics = {} }
vim.lsp.util.apply_workspace_edit(ask("codeAction", params)[1].edit, "utf-16")
seen.left, seen.line = await(0), vim.fn.getline(3)
seen.colors = ask("documentColor", { textDocument = params.textDocument })
io.stdout:write(vim.json.encode(seen))`;

testWith("nvim")("Neovim's client gets diagnostics, hover, completion, a fix and colours", async () => {
  const [file, script] = [join(daemon.folder, "a.gesso.json"), join(daemon.folder, "script.lua")];
  writeFileSync(file, '// A row\n{ "type": "row", "gap": 1, "markup": "tags",\n"children": ["😀<rde>a</rde>"] }');
  writeFileSync(script, SCRIPT);
  const env = { ...daemon.env, NODE: process.execPath, GESSO, XDG_CACHE_HOME: daemon.folder };
  const args = ["--headless", "--clean", "-n", file, "-c", `luafile ${script}`, "-c", "qa!"];
  const { stdout, stderr } = await run("nvim", args, { env });
  expect(stderr).toBe("");
  expect(JSON.parse(stdout)).toMatchObject({
    problems: [[2, 18, 23]],
    hover: "The space between children, in cells. Default 0.",
    items: expect.arrayContaining(["rich"]),
    left: {},
    line: '"children": ["😀<red>a</red>"] }',
    colors: [{ range: { start: { line: 2, character: 17 } }, color: { green: 0, blue: 0 } }],
  });
});

const textDocument = { uri: "file:///a.gesso.json", languageId: "json", version: 1, text: '"<rde>a</rde>"' };
const MESSAGES = {
  initialize: { id: 0, method: "initialize", params: { capabilities: {} } },
  open: { method: "textDocument/didOpen", params: { textDocument } },
  themes: { id: 0, method: "gesso/themes" },
  unknown: { id: 0, method: "unknown" },
  shutdown: { id: 0, method: "shutdown" },
  exit: { method: "exit" },
};

test.each([
  ["themes unknown shutdown exit", [-32002, -32002, -32002], 1],
  ["open initialize themes exit", ["result", "result"], 1],
  ["initialize initialize unknown", ["result", -32600, -32601], 1],
  ["initialize themes shutdown open themes shutdown exit", ["result", "result", "result", -32600, -32600], 0],
  ["initialize shutdown", ["result", "result"], 0],
  ["exit", [], 1],
])("%s: the answers are %j, no diagnostics come, and the status is %i", async (names, answers, status) => {
  const bodies = names.split(" ").map((name, id) => {
    const message = MESSAGES[name];
    return JSON.stringify({ jsonrpc: "2.0", ...message, ...("id" in message && { id }) });
  });
  const input = bodies.map((body) => `Content-Length: ${body.length}\r\n\r\n${body}`).join("");
  const result = await daemon.cli(["lsp"], { input });
  const sent = result.stdout
    .split(/Content-Length: \d+\r\n\r\n/)
    .slice(1)
    .map((body) => JSON.parse(body))
    .sort((a, b) => a.id - b.id);
  expect(sent.map(({ method, error }) => method ?? error?.code ?? "result")).toEqual(answers);
  expect([result.status, result.stderr]).toEqual([status, ""]);
});

/** What the server finds in a file, with the cursor at its |. */
async function opened(name, marked, { languageId = "json", capabilities = {} } = {}) {
  const server = spawn(process.execPath, [GESSO, "lsp"], { env: daemon.env });
  const ended = once(server, "exit");
  const editor = createMessageConnection(new StreamMessageReader(server.stdout), new StreamMessageWriter(server.stdin));
  onTestFinished(async () => {
    editor.dispose();
    server.stdin.end();
    await ended;
  });
  const published = new Promise((resolve) => editor.onNotification("textDocument/publishDiagnostics", resolve));
  editor.listen();
  await editor.sendRequest("initialize", { capabilities });
  const textDocument = { uri: `file:///work/${name}`, languageId, version: 1, text: marked.replace("|", "") };
  await editor.sendNotification("textDocument/didOpen", { textDocument });
  const place = { textDocument: { uri: textDocument.uri }, position: { line: 0, character: marked.indexOf("|") } };
  const ask = (method) => editor.sendRequest(`textDocument/${method}`, place);
  const [items, colors, hover] = await Promise.all(["completion", "documentColor", "hover"].map(ask));
  return { diagnostics: (await published).diagnostics, items, colors, hover };
}

const MARKUP = "<|red>a</red> <gren>b</gren>";

test.each([
  ["package.json", '{"name": "a", "ty|pe": "module", "style": "red"}'],
  ["a.py", MARKUP],
  ["large.json", `[|${'"0123456789",'.repeat(2e6)}1]`],
])("%s gets nothing, since it is not for Gesso", async (name, marked) => {
  expect(await opened(name, marked)).toEqual({ diagnostics: [], items: [], colors: [], hover: null });
});

test("a file of any name is served if its language is Gesso's", async () => {
  const { diagnostics, colors } = await opened("a.txt", MARKUP, { languageId: "gesso-markup" });
  expect([diagnostics.length, colors.length]).toEqual([1, 1]);
});

test.each([
  [true, "bold $0\\}"],
  [false, "bold }"],
])("where snippetSupport is %s, chalk's tag completes as %s", async (snippetSupport, newText) => {
  const capabilities = { textDocument: { completion: { completionItem: { snippetSupport } } } };
  const { items } = await opened("a.chalk", "{bo|", { capabilities });
  expect(items.find(({ label }) => label === "bold").textEdit.newText).toBe(newText);
});

test.each([
  ['{"type": |', 9, 9, '"rule"'],
  ['{"type": "|', 10, 10, 'rule"'],
  ['{"type": "ru|', 10, 12, 'rule"'],
  ['{"type": "ru|"}', 10, 12, "rule"],
])("a completion in %s leaves the quotes that are there", async (marked, start, end, newText) => {
  const { items } = await opened("a.gesso.json", marked);
  const range = { start: { character: start }, end: { character: end } };
  expect(items.find(({ label }) => label === "rule").textEdit).toMatchObject({ range, newText });
});
