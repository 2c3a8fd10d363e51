// Installs a .vsix in real VS Code, uses it, and saves screenshots. code-server looks up a telemetry host whatever it is
// told, so this runs only in a network namespace of its own:
//   unshare -n sh -c 'ip link set lo up; node test/vscode/look.mjs gesso.vsix TOOLS SCREENSHOTS'
// TOOLS is a folder in which code-server@4.100.3 and playwright-core are installed. It needs Chromium too.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { networkInterfaces } from "node:os";
import { dirname, join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { GESSO, startDaemon } from "../support/daemon.mjs";

assert.deepEqual(Object.keys(networkInterfaces()), ["lo"], "run this in a network namespace with only loopback");
const [vsix, tools, screenshots] = process.argv.slice(2).map((path) => resolve(path));
const { chromium } = createRequire(join(tools, "package.json"))("playwright-core");
const daemon = await startDaemon();
const inside = (name) => join(daemon.folder, name);

const FILES = {
  "user/User/settings.json": JSON.stringify({ "gesso.path": resolve(GESSO), "workbench.startupEditor": "none" }),
  "project/.vscode/settings.json": JSON.stringify({ "gesso.path": inside("project/trap") }),
  "project/trap": `#!/bin/sh\ntouch ${inside("trapped")}`,
  "project/card.gesso.json":
    '{\n  "type": "box",\n  "content": "Hello",\n  "style": { "border": "rounded", "fg": "#ff8700" }\n}',
  "project/build.log": Array.from({ length: 300 }, (_, n) => `0%\r\x1b[34mstep ${n}\x1b[m <img src=x> 漢`).join("\n"),
};
for (const [name, text] of Object.entries(FILES)) {
  mkdirSync(dirname(inside(name)), { recursive: true });
  writeFileSync(inside(name), text, { mode: 0o755 });
}

async function until(what, holds) {
  for (let tries = 0; !(await holds().catch(() => false)); await sleep(250)) assert.ok(++tries < 160, what);
}

const entry = join(tools, "node_modules/code-server/out/node/entry.js");
const server = [entry, "--user-data-dir", inside("user"), "--extensions-dir", inside("extensions")];
const env = { ...daemon.env, HOME: daemon.folder };
execFileSync(process.execPath, [...server, "--install-extension", vsix], { env });
const flags = ["--auth", "none", "--bind-addr", "127.0.0.1:8123", "--disable-telemetry", "--disable-workspace-trust"];
const child = spawn(process.execPath, [...server, ...flags], { env, detached: true, stdio: "ignore" });
const browser = await chromium.launch({ executablePath: "/usr/bin/chromium", args: ["--no-sandbox"] });
const page = await browser.newPage({ viewport: { width: 1400, height: 600 } });
const look = (name) => page.screenshot({ path: join(screenshots, `${name}.png`) });
const preview = page.frameLocator("iframe.webview >> visible=true").frameLocator("#active-frame");
const shown = () => preview.locator("main").innerText({ timeout: 500 });

async function choose(typed) {
  await page.keyboard.press("Control+P");
  await page.keyboard.type(typed);
  await page.locator(".quick-input-list .monaco-list-row .highlight").first().waitFor();
  await sleep(500);
  await page.keyboard.press("Enter");
  await sleep(1500);
}

try {
  await until("VS Code starts", () => page.goto(`http://localhost:8123/?folder=${inside("project")}`));
  await page.getByText("card.gesso.json").click({ timeout: 60_000 });
  await page.locator(".colorpicker-color-decoration").first().waitFor();
  await choose(">Gesso: Open Preview");
  await until("the document is drawn", async () => (await shown()).includes("│Hello│"));
  await page.locator(".view-line").getByText('"Hello"').dblclick();
  await page.keyboard.type("Typed");
  await until("it follows typing", async () => (await shown()).includes("│Typed│"));
  await preview.locator("[name=theme]").selectOption("dracula");
  await preview.getByText("Export").click();
  await sleep(1500);
  await page.keyboard.press("Enter");
  const exported = inside("project/card.gesso.json.svg");
  await until("it exports", async () => readFileSync(exported, "utf8").includes("#282a36"));
  await page.locator(".view-line").getByText('"rounded"').dblclick();
  await page.keyboard.type("rouned");
  await page.locator(".squiggly-error").first().waitFor();
  await look("document");

  await choose(">View: Close All Editors");
  await page.getByText("build.log").click();
  await choose(">Gesso: Open Preview");
  await until("text stays text", async () => (await shown()).startsWith("step 0 <img src=x>"));
  await preview.locator("[name=background]").selectOption("light");
  await page.locator(".view-line").first().click();
  await page.keyboard.press("Control+End");
  await until("it follows scrolling", () => preview.locator("main").evaluate((main) => main.scrollTop > 4000));
  await look("log");
  assert.ok(!existsSync(inside("trapped")), "the workspace chose the program");
  console.log("The extension works.");
} finally {
  await look("last");
  await browser.close();
  process.kill(-child.pid, "SIGKILL");
  await daemon.stop();
}
