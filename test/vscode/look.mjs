// Installs a .vsix in real VS Code, uses it, and saves screenshots. code-server looks up a telemetry host whatever it is
// told, so this runs only in a network namespace of its own:
//   unshare -n sh -c 'ip link set lo up; node test/vscode/look.mjs gesso.vsix TOOLS SCREENSHOTS [SCENE...]'
// TOOLS is a folder in which code-server@4.100.3 and playwright-core are installed. It needs Chromium too.
import assert from "node:assert/strict";
import { appendFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { GESSO } from "../support/daemon.mjs";
import { openWorkbench, until } from "./workbench.mjs";

const [vsix, tools, screenshots] = process.argv.slice(2, 5).map((path) => resolve(path));
const wanted = process.argv.slice(5);

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const timeOf = (line) => new Date(Date.UTC(2026, 0, 20, 0, 0, line)).toISOString().replace("Z", "0000Z");
const github = (lines) => lines.map((line, index) => `${timeOf(index)} ${line}\n`).join("");
const group = (title, lines) => [`##[group]${title}`, ...lines, "##[endgroup]"];
const link = (address, text) => `\x1b]8;;${address}\x07${text}\x1b]8;;\x07`;
const filler = (count) => github(times(1000, (n) => `\x1b[32mok\x1b[m line ${n} ${"filler ".repeat(8)}`)).repeat(count);
const jsonLines = (values) => values.map((value) => `${JSON.stringify(value)}\n`).join("");

const filesIn = (project) => ({
  ".vscode/settings.json": JSON.stringify({ "gesso.path": join(project, "trap") }),
  trap: `#!/bin/sh\ntouch ${join(project, "trapped")}`,
  "card.gesso.json":
    '{\n  "type": "box",\n  "content": "Hello",\n  "style": { "border": "rounded", "fg": "#ff8700" }\n}',
  "new.gesso-form.json": '{ "fields": [\n{ "kind": "input", "name": "who", "title": "Your name" }\n] }',
  "notes.md": times(200, (n) => `Paragraph ${n}\n\n`).join(""),
  "build.log": times(300, (n) => `0%\r\x1b[34mstep ${n}\x1b[m <img src=x> 漢\n`).join(""),
  "1_test.txt": github([
    ...group("Set up", ["[command]npm ci", ...times(40, (n) => `fetched package-${n}`)]),
    ...group("Lint", ["##[warning]MY_VAR is unused", "##[error]First failure"]),
    times(8, (n) => `\x1b[3${n}mcolour \x1b[9${n}m${n}`)
      .join(" ")
      .concat("\x1b[m"),
    `${link("https://example.test/", "a link")} ${link("command:workbench.action.quit", "a command")} C:\\<dir>`,
    ...times(100, (n) => `\x1b[32m✓\x1b[m test ${n}`),
    "##[error]Second failure",
  ]),
  "demo.cast": jsonLines([
    { version: 2, width: 20, height: 4 },
    [0.1, "o", "$ make\r\n1%"],
    [1, "o", "\r\x1b[1mbuilt"],
  ]),
  "huge.log": filler(550) + github(["##[error]Far back"]) + filler(30) + github(["The last line"]),
});

const code = await openWorkbench({ vsix, tools, screenshots, filesIn });
const { page, preview, project, run, sees, look } = code;
const says = (selector, pattern) =>
  until(`${selector} says ${pattern}`, async () => pattern.test(await preview.locator(selector).textContent()));
const scrollTop = () => preview.locator("main").evaluate((main) => main.scrollTop);

async function show(name) {
  await code.open(name);
  await run("Gesso: Open Preview");
}

async function inLightTheme(name) {
  await run("Preferences: Toggle between Light");
  const isLight = (main) => getComputedStyle(main).backgroundColor === "rgb(255, 255, 255)";
  await until("it follows a light theme", () => preview.locator("main").evaluate(isLight));
  await look(name);
  await run("Preferences: Toggle between Light");
}

async function reload() {
  await sleep(1500);
  await run("Developer: Reload Window");
  await sleep(3000);
}

const SCENES = {
  async form() {
    await code.open("new.gesso-form.json");
    await page.locator(".view-line").getByText('"input"').dblclick();
    await page.keyboard.type("inptu");
    await page.locator(".squiggly-error").first().waitFor();
    await page.locator(".view-line").getByText('"inptu"').dblclick();
    await page.keyboard.type("input");
    await run("Gesso: Open Preview");
    await sees(/Your name/);
    await inLightTheme("form-light");
  },

  async document() {
    await show("card.gesso.json");
    await page.locator(".colorpicker-color-decoration").first().waitFor();
    await page.locator(".tab", { hasText: "Gesso: card.gesso.json" }).waitFor();
    await sees(/│Hello│/);
    await page.locator(".view-line").getByText('"Hello"').dblclick();
    await page.keyboard.type("Typed");
    await sees(/│Typed│/);
    await preview.locator("[name=theme]").selectOption("dracula");
    await preview.getByText("Export").click();
    await sleep(1500);
    await page.keyboard.press("Enter");
    const exported = join(project, "card.gesso.json.svg");
    await until("it exports", async () => readFileSync(exported, "utf8").includes("#282a36"));
    await look("document");
  },

  async markdown() {
    await show("notes.md");
    await sees(/Paragraph 0/);
    await preview.locator("main").click();
    await page.keyboard.press("Control+F");
    await page.keyboard.type("graph 150");
    await says("#find span", /^1 of 1$/);
    const place = await scrollTop();
    assert.ok(place > 4000);
    await look("markdown");
    await reload();
    await until("it keeps its place", async () => (await scrollTop()) === place);
  },

  async ci() {
    await show("1_test.txt");
    await sees(/Set up42s\n.*Lint3s\n.*MY_VAR.*\n.*First failure.*C:\\<dir>/s);
    assert.deepEqual(await preview.locator("main a").allTextContents(), ["a link"]);
    await preview.locator("[name=times]").selectOption("short");
    await sees(/^00:00:00 Set up/);
    await look("ci-dark");
    await inLightTheme("ci-light");
    await preview.getByText("Set up").click();
    await sees(/npm ci/);
    await preview.getByText("Set up").click();
    await page.keyboard.press("F8");
    await says(".marked", /First failure/);
    await page.locator(".view-line").first().click();
    await page.keyboard.press("F8");
    await says(".marked", /Second failure/);
    await preview.getByText("↑ Error").click();
    await says(".marked", /First failure/);
    await page.keyboard.press("Control+F");
    await page.keyboard.type("package-3");
    await says("#find span", /of 11$/);
    await sees(/package-3/);
    await look("find");
  },

  async place() {
    await code.open("build.log");
    await page.keyboard.press("Control+End");
    await run("Gesso: Open Preview");
    await sees(/step 299 <img src=x> 漢$/);
    appendFileSync(join(project, "build.log"), "added\n");
    await sees(/added$/);
    await page.locator(".view-lines").hover();
    for (let turn = 0; turn < 40; turn++) await page.mouse.wheel(0, -300);
    await sleep(1500);
    const numbers = await page.locator(".line-numbers").allTextContents();
    const top = new RegExp(`^step ${Math.floor(Math.min(...numbers.map(Number)) / 2)} `);
    await look("follow");
    await sees(top);
    await preview.locator("main").evaluate((main) => main.scrollTo(0, main.querySelector(".row").offsetHeight * 100));
    await sees(/^step 100 /);
    await preview.locator("main").click();
    await code.fileOf("notes.md").dblclick();
    await sleep(1500);
    await page.locator(".tab", { hasText: "Gesso: build.log" }).click();
    await sees(/^step 100 /);
    await reload();
    await sees(/^step 100 /);
    writeFileSync(join(project, "build.log"), "truncated\n");
    await sees(/^truncated$/);
  },

  async recording() {
    await run("View: Close All Editors");
    await code.fileOf("demo.cast").click({ button: "right" });
    await sleep(1000);
    await look("menu");
    await page.getByRole("menuitem", { name: /Gesso/ }).click();
    await sees(/^\$ make\nbuilt$/);
  },

  async huge() {
    await show("huge.log");
    await sees(/The last line$/);
    await says("#notice", /the last 0.1 of 6\d\.\d MB/);
    await look("huge");
    await preview.locator("main").evaluate((main) => main.scrollTo(0, 0));
    const top = (await sleep(100).then(code.inSight)).split("\n")[0];
    await says("#notice", /the last 0.3 of/);
    assert.equal((await code.inSight()).split("\n")[0], top);
    await run("Gesso: Go to Previous Error");
    await says(".marked", /Far back/);
    await look("huge-error");
    await preview.getByText("End", { exact: true }).click();
    await sees(/The last line$/);
  },

  async path() {
    await run("View: Close All Editors");
    await code.configure({ "gesso.path": join(project, "missing") });
    await show("card.gesso.json");
    await says("#problem", /Cannot run/);
    await look("no-program");
    await code.configure({ "gesso.path": "/bin/false" });
    await says("#problem", /Cannot run "\/bin\/false"/);
    await code.configure({ "gesso.path": GESSO });
    await sees(/╭/);
    await says("#problem", /^$/);
    await says("[name=theme]", /dracula/);
    await run("Notifications: Show Notifications");
    await look("recovered");
    assert.equal(await page.locator(".notifications-center .codicon-error").count(), 1);
  },
};

try {
  await code.start();
  for (const name of wanted.length > 0 ? wanted : Object.keys(SCENES)) {
    try {
      await SCENES[name]();
      console.log(`${name}: works`);
    } catch (error) {
      console.log(`${name}: ${error.message}`);
      await look(`${name}-failed`);
      process.exitCode = 1;
    }
  }
  assert.ok(!existsSync(join(project, "trapped")), "the workspace chose the program");
} finally {
  await code.close();
}
