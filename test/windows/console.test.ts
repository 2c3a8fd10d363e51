import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/daemon.mjs";
import { useWine, windowsPath } from "./wine.js";

const wine = useWine();
const { write } = wine;
const CLIENT = `file:///Z:${join(ROOT, "dist/client/index.js")}`;
async function running(line, options = {}) {
  const shell = await wine.openConsole(options);
  await shell.type(`clear; ${line}; echo "status $?"`);
  return { ...shell, shows: (text) => expect.poll(shell.screen, { timeout: 20_000 }).toMatch(text) };
}

test("Wine's own console is given text, on stderr and stdout, and not bytes", async () => {
  const shell = await running("gesso choose twö", { redraws: false });
  await shell.shows("❯ twö");
  await shell.keys("Enter");
  await shell.shows("status 0");
  await shell.type(`clear; gesso spin --show-output -- node -p '"naïve ❯".toUpperCase()'`);
  await shell.shows("NAÏVE ❯");
});

test("choose takes keys, and erases itself", async () => {
  const shell = await running("gesso choose one twö");
  await shell.shows("❯ one");
  await shell.keys("Down");
  await shell.shows("❯ twö");
  await shell.keys("Enter");
  await shell.shows(/^twö\nstatus 0/);
});

test("choose finds the console when all three streams go elsewhere", async () => {
  write("items.txt", "one\r\ntwo\r\n");
  write("piped.cmd", "@type items.txt | gesso choose >chosen.txt 2>errors.txt\r\n");
  const shell = await running("wine cmd /c piped.cmd", { redraws: false });
  await shell.shows("❯ one");
  await shell.keys("Down", "Enter");
  await shell.shows("status 0");
  expect(readFileSync(join(wine.folder, "chosen.txt"), "utf8")).toBe("two\n");
});

test("Ctrl-C ends a prompt with 130", async () => {
  const shell = await running("gesso input --placeholder Name");
  await shell.shows("Name");
  await shell.keys("C-c");
  await shell.shows("status 130");
});

test("file gives a path of Windows", async () => {
  write("tree/inner/leaf.txt", "");
  const shell = await running("gesso file tree");
  await shell.shows("❯ inner");
  await shell.keys("Enter");
  await shell.shows("❯ leaf.txt");
  await shell.keys("Enter");
  await shell.shows(`${windowsPath(join(wine.folder, "tree/inner/leaf.txt"))}\nstatus 0`);
});

test("a preview gets the item as text, or says why not", async () => {
  write("show.cjs", "console.log('got', process.argv[2])");
  const shell = await running(`gesso filter --preview 'node show.cjs {}' 'a & b' '%OS%'`);
  await shell.shows("got a & b");
  await shell.keys("Down");
  await shell.shows("cannot run the preview");
  await shell.keys("Enter");
  await shell.shows("%OS%\nstatus 0");
});

test("a form is filled in", async () => {
  const fields = [
    { name: "who", kind: "input", title: "Who" },
    { name: "size", kind: "choose", title: "Size", items: ["small", "large"] },
  ];
  const shell = await running(`gesso form ${write("a.gesso-form.json", JSON.stringify({ fields }))}`);
  await shell.shows("Who");
  await shell.type("Zoë");
  await shell.shows("❯ small");
  await shell.keys("Down", "Enter");
  await shell.shows(/Zoë[\s\S]*large[\s\S]*status 0/);
});

test("a step spins, then shows its mark and its output as text", async () => {
  write("wait.cjs", "setInterval(() => require('fs').existsSync('go') && process.exit(2), 50); console.log('naïve')");
  const shell = await running("gesso step Building -- node wait.cjs");
  await shell.shows(/[⠀-⣿] Building/);
  write("go", "");
  await shell.shows("status 2");
  expect(await shell.screen()).toContain("naïve");
  expect(await shell.screen()).not.toMatch(/[⠀-⣿]/);
});

// Wine makes Ctrl-C a signal even in raw mode, where Windows gives a key. So the program supplies that key itself.
test("in TypeScript, Ctrl-C at a prompt reaches the program's listener", async () => {
  const script = `
    import { confirm, connect } from "${CLIENT}";
    process.on("SIGINT", () => console.log("heard"));
    const gesso = await connect();
    console.log("answer", await confirm(gesso, "First?"));
    setTimeout(() => process.stdin.push("\\x03"), 200);
    await confirm(gesso, "Second?").catch(() => {});`;
  const shell = await running(`node ${write("ask.mjs", script)}`);
  await shell.shows("First?");
  await shell.keys("y");
  await shell.shows(/^answer true\nheard\nstatus 0/);
});

test("in TypeScript, a task's row is erased when Ctrl-C ends the program", async () => {
  const script = `
    import { connect, task } from "${CLIENT}";
    task(await connect(), "Copying", { total: 4 }).advance();
    console.log("started");
    setInterval(() => {}, 1000);`;
  const shell = await running(`trap : INT; node ${write("task.mjs", script)}`);
  await shell.shows(/started\n+Copying.*25%/);
  await shell.keys("C-c");
  await shell.shows("status 130");
  expect(await shell.screen()).not.toContain("Copying");
});

test("in TypeScript, a view takes text, and fills the console", async () => {
  const script = `
    import { connect, nodes, view } from "${CLIENT}";
    const app = await view(await connect(), nodes.box(nodes.input({ id: "say" }), { width: "100%", border: "rounded" }), { screen: true });
    let said;
    for await (const event of app) if (event.type === "submit" && (said = event.value)) break;
    console.log("said", said);`;
  const shell = await running(`node ${write("view.mjs", script)}`);
  await shell.shows(/─{78}/);
  await shell.type("héllo");
  await shell.shows(/^said héllo\nstatus 0/);
});
