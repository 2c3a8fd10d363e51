// Starts real VS Code with a .vsix installed, in a browser that a script drives.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { networkInterfaces } from "node:os";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { GESSO, startDaemon } from "../support/daemon.mjs";

export async function until(what, holds) {
  const deadline = Date.now() + 20_000;
  for (; !(await holds().catch(() => false)); await sleep(250)) assert.ok(Date.now() < deadline, what);
}

/** `filesIn` gives the project's files, from the project's folder. */
export async function openWorkbench({ vsix, tools, screenshots, filesIn }) {
  assert.deepEqual(Object.keys(networkInterfaces()), ["lo"], "run this in a network namespace with only loopback");
  const { chromium } = createRequire(join(tools, "package.json"))("playwright-core");
  const daemon = await startDaemon();
  const project = join(daemon.folder, "project");
  const user = join(daemon.folder, "user");
  const write = (path, text) => {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text, { mode: 0o755 });
  };
  const settings = {
    "workbench.startupEditor": "none",
    "workbench.editor.enablePreview": false,
    "workbench.colorTheme": "Default Dark Modern",
  };
  write(join(user, "User/settings.json"), JSON.stringify(settings));
  // To code-server, the extension runs on a remote machine.
  write(join(user, "Machine/settings.json"), JSON.stringify({ "gesso.path": GESSO }));
  for (const [name, text] of Object.entries(filesIn(project))) write(join(project, name), text);

  const entry = join(tools, "node_modules/code-server/out/node/entry.js");
  const server = [entry, "--user-data-dir", user, "--extensions-dir", join(daemon.folder, "extensions")];
  execFileSync(process.execPath, [...server, "--install-extension", vsix], { env: daemon.env });
  const flags = ["--auth", "none", "--bind-addr", "127.0.0.1:8123", "--disable-telemetry", "--disable-workspace-trust"];
  const child = spawn(process.execPath, [...server, ...flags], { env: daemon.env, detached: true, stdio: "ignore" });
  const browser = await chromium.launch({ executablePath: "/usr/bin/chromium", args: ["--no-sandbox"] });
  const page = await browser.newPage({ viewport: { width: 1400, height: 600 } });
  page.setDefaultTimeout(15_000);
  const preview = page.frameLocator("iframe.webview >> visible=true").frameLocator("#active-frame");
  const fileOf = (name) => page.locator(".explorer-item").getByText(name, { exact: true });

  async function run(command) {
    await page.keyboard.press("F1");
    await page.locator(".quick-input-box input").fill(`>${command}`);
    await page.locator(".quick-input-list .monaco-list-row .highlight").first().waitFor();
    await sleep(400);
    await page.keyboard.press("Enter");
    await sleep(800);
  }

  return {
    project,
    page,
    preview,
    /** Through the editor, since code-server does not watch the file. */
    async configure(machineSettings) {
      await run("Preferences: Open Remote Settings (JSON)");
      await page.locator(".tab.active", { hasText: "settings.json" }).waitFor();
      await sleep(1000);
      await page.keyboard.press("Control+A");
      await page.keyboard.insertText(JSON.stringify(machineSettings));
      await page.keyboard.press("Control+S");
      await sleep(1000);
      await page.locator(".tab", { hasText: "settings.json" }).click({ button: "middle" });
    },
    run,
    fileOf,
    async start() {
      await until("VS Code starts", () => page.goto(`http://localhost:8123/?folder=${project}`));
      await page.locator(".explorer-item").first().waitFor({ timeout: 90_000 });
    },
    async open(name) {
      await run("View: Close All Editors");
      // The last file's tooltip may cover this one.
      await page.mouse.move(700, 300);
      await fileOf(name).dblclick();
      await page.locator(".tab.active", { hasText: name }).waitFor();
      await page.locator(".view-line, .monaco-editor-pane-placeholder").first().waitFor();
    },
    /** Waits until the text that is in sight in the preview matches. */
    sees: (pattern) => until(`the preview shows ${pattern}`, async () => pattern.test(await inSight(preview))),
    inSight: () => inSight(preview),
    look: (name) => page.screenshot({ path: join(screenshots, `${name}.png`) }),
    async close() {
      await browser.close();
      process.kill(-child.pid, "SIGKILL");
      await daemon.stop();
    },
  };
}

function inSight(preview) {
  const read = (content) => {
    const { top, bottom } = content.getBoundingClientRect();
    const isSeen = (box) => box.bottom > top + 1 && box.top < bottom;
    const blocks = [...content.querySelectorAll("pre, .row")].filter((block) => isSeen(block.getBoundingClientRect()));
    return blocks.map((block) => block.textContent).join("\n");
  };
  return preview.locator("main").evaluate(read, undefined, { timeout: 1000 });
}
