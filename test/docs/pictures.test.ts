// Each picture in docs/images must equal what Gesso draws now. `npm run docs` draws them again.
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { GESSO, ROOT } from "../support/daemon.mjs";
import { run, useDaemon } from "../support/harness.js";
import { COMMANDS, PROMPTS, TASKS, TRANSCRIPTS } from "./scenes.js";

const daemon = useDaemon();
const COLUMNS = 72;
const profile = { color: "truecolor", columns: COLUMNS, rows: 24 };
const theme = "dark";
const pathOf = (name) => join(ROOT, `docs/images/${name}.svg`);

beforeAll(() => {
  mkdirSync(join(daemon.folder, "bin"));
  symlinkSync(GESSO, join(daemon.folder, "bin/gesso"));
});

const typed = (command) => `\x1b[32m$\x1b[0m ${command}\n`;

/** Replays output on a terminal, and draws that in a window. */
async function expectScreen(name, output) {
  const screen = { type: "terminal", content: output.replace(/\n$/, ""), columns: COLUMNS };
  const content = { type: "box", content: screen, style: { width: COLUMNS } };
  const picture = await daemon.call("render", { content, format: "svg", window: true, theme });
  await expect(`${picture.output}\n`).toMatchFileSnapshot(pathOf(name));
}

test.each(Object.entries(COMMANDS))("the %s picture is what its command draws", async (name, args) => {
  const { stdout } = await daemon.cli([...args, "--format", "svg"], { cwd: ROOT });
  await expect(stdout).toMatchFileSnapshot(pathOf(name));
});

test.each(Object.entries(TRANSCRIPTS))(
  "the %s picture is what its script prints",
  async (name, { setUp = "", lines }) => {
    const PATH = `${daemon.folder}/bin:${dirname(process.execPath)}:${daemon.env.PATH}`;
    const looks = { GESSO_THEME: theme, GESSO_COLOR: "always", COLORTERM: "truecolor", COLUMNS: `${COLUMNS}` };
    const options = { env: { ...daemon.env, ...looks, PATH }, cwd: daemon.folder };
    let screen = "";
    for (const line of lines) {
      const { stdout, stderr } = await run("sh", ["-c", `${setUp}\n${line}`], options);
      expect(stderr).toBe("");
      screen += typed(line) + stdout;
    }
    await expectScreen(name, screen);
  },
);

test.each(Object.entries(PROMPTS))(
  "the %s picture is that prompt, after its keys",
  async (name, { command, params, keys }) => {
    const { prompt, output } = await daemon.call("prompt.open", { ...params, profile, theme });
    let screen = (command ? typed(command) : "") + output;
    for (const text of keys) screen += (await daemon.call("prompt.input", { prompt, text })).output;
    await daemon.call("prompt.close", { prompt });
    await expectScreen(name, screen);
  },
);

test("the tasks picture is a terminal's live area", async () => {
  // The clock would move the spinner, and change the rates and times.
  const still = { spinner: { frames: ["⠹"] }, terminal: "picture", profile, theme };
  const start = async (fields) => {
    const bar = fields.total && { bar: { rate: false, eta: false, width: 44 } };
    return (await daemon.call("task.start", { ...still, ...bar, ...fields })).task;
  };
  let screen = typed(TASKS.command);
  for (const label of TASKS.done)
    screen += (await daemon.call("task.end", { task: await start({ label }), keep: true })).output;
  const task = await start(TASKS.running);
  for (const child of TASKS.children) await start({ ...child, parent: task });
  screen += (await daemon.call("task.draw", { task, now: true })).output;
  await expectScreen("tasks", screen.replace(/\d+\.\ds/g, "1.2s"));
});

test("every picture is drawn here, and is on a page", () => {
  const drawn = [...Object.keys({ ...COMMANDS, ...TRANSCRIPTS, ...PROMPTS }), "tasks"].map((name) => `${name}.svg`);
  expect(readdirSync("docs/images").filter((name) => !drawn.includes(name))).toEqual([]);
  const pages = ["README.md", ...readdirSync("docs").map((name) => `docs/${name}`)].filter((name) =>
    name.endsWith(".md"),
  );
  const manual = pages.map((page) => readFileSync(page, "utf8")).join("\n");
  expect(drawn.filter((name) => !manual.includes(`images/${name}`))).toEqual([]);
});
