// Tasks in a real terminal.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "vitest";
import { ROOT } from "../../support/daemon.mjs";
import { ownPlace, testWith } from "../../support/harness.js";
import { openTmux } from "../../support/tmux.js";

const test = testWith("tmux");
const PATIENCE = { timeout: 15_000 };

/** `step()` waits until the test calls `next()`. Spinners are shown as *, and bars as #. */
async function start(code, command = (program) => program) {
  const place = ownPlace();
  const shell = await openTmux(place);
  const file = join(place.folder, "program.mjs");
  const prelude = `
    import { execSync } from "node:child_process";
    import { existsSync } from "node:fs";
    import { setTimeout as sleep } from "node:timers/promises";
    import { confirm, connect, live, progressBars, spinner, task, temporaryLine, track } from "${pathToFileURL(join(ROOT, "dist/client/index.js"))}";
    const gesso = await connect({ profile: { background: "dark", unicode: true } });
    const plain = { rate: false, eta: false };
    let steps = 0;
    const step = async () => { for (steps++; !existsSync("${place.folder}/step" + steps); ) await sleep(10); };
  `;
  writeFileSync(file, prelude + code);
  await shell.type(`clear; ${command(`${process.execPath} ${file}`)}; echo "status $?"`);
  const shown = async () => (await shell.screen()).replace(/[⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏]/g, "*").replace(/[█░]+/g, "#");
  let steps = 0;
  return {
    ...shell,
    shown,
    next: () => writeFileSync(join(place.folder, `step${++steps}`), ""),
    shows: (...lines) => expect.poll(shown, PATIENCE).toBe(lines.join("\n")),
  };
}

test("the program's writes go above two spinners, whole and in order, and the streams are put back", async () => {
  const shell = await start(`
    const { write } = process.stdout;
    const spinners = [spinner(gesso, "database, which is slow"), spinner(gesso, "cache")];
    await step();
    console.log("a\\nb");
    console.error("c");
    process.stdout.write("half");
    process.stdout.write(Buffer.from(" é").subarray(0, 2));
    await sleep(200);
    process.stdout.write(Buffer.from(" é").subarray(2));
    await step();
    console.log(" done");
    await Promise.all([spinners[0].stop("ready"), spinners[1].stop()]);
    console.log(process.stdout.write === write);`);
  await shell.shows("", "* database, which is slow", "* cache");
  shell.next();
  await shell.shows("a", "b", "c", "half é", "* database, which is slow", "* cache");
  shell.next();
  await shell.shows("a", "b", "c", "half é done", "ready", "true", "status 0", "$");
});

test("with redirect off the streams are left alone, and println still goes above", async () => {
  const shell = await start(`
    const { write } = process.stdout;
    task(gesso, "a label that is long", { redirect: false });
    await step();
    await gesso.println("a\\n" + (process.stdout.write === write));`);
  await shell.shows("", "* a label that is long");
  shell.next();
  await shell.shows("a", "true", "status 0", "$");
});

test("a nested track has a row of its own, which goes, as does one that is left by break", async () => {
  const shell = await start(`
    for await (const a of track(gesso, [1, 2], { label: "outer", ...plain }))
      for await (const b of track(gesso, [1, 2], { label: "inner", ...plain })) if (a === 2 && b === 2) await step();
    for await (const _ of track(gesso, [1, 2], { label: "left" })) break;`);
  await shell.shows("", "outer   #  50% 1/2", "  inner #  50% 1/2");
  shell.next();
  await shell.shows("outer # 100% 2/2", "status 0", "$");
});

test("two processes have a row each", async () => {
  const code = `const row = task(gesso, "job"); await step(); await row.end();`;
  const shell = await start(code, (program) => `(${program} & ${program}; wait)`);
  await shell.shows("", "* job", "* job");
  shell.next();
  await shell.shows("status 0", "$");
});

/** Runs a program once another process has a row, which stays until the third step. */
const besideStep = (program) => {
  const folder = program.split(" ")[1].replace("/program.mjs", "");
  const work = `touch ${folder}/began; until [ -e ${folder}/step3 ]; do sleep 0.05; done`;
  return `($G spin --title 'another process' -- sh -c '${work}' & until [ -e ${folder}/began ]; do sleep 0.05; done; ${program}; wait)`;
};

test("regions and a temporary line have a place each, beside another process's row", async () => {
  const code = `
    const [first, second, line] = [live(gesso), live(gesso), temporaryLine(gesso)];
    await first.update("one\\n1");
    await second.update("two");
    await line.update("wait");
    console.log("printed");
    await second.log("logged");
    await step();
    await first.update("one\\n2");
    await Promise.all([first.stop(), line.stop()]);
    await step();
    await second.stop({ clear: true });`;
  const shell = await start(code, besideStep);
  await shell.shows("printed", "logged", "", "* another process", "one", "1", "two", "wait");
  shell.next();
  await shell.shows("printed", "logged", "one", "2", "", "* another process", "two");
  shell.next();
  await shell.shows("printed", "logged", "one", "2", "", "* another process");
  shell.next();
  await shell.shows("printed", "logged", "one", "2", "status 0", "$");
});

test("println goes above another process's row", async () => {
  const shell = await start(`await step(); await gesso.println("a\\nb\\nc");`, besideStep);
  await shell.shows("", "* another process");
  shell.next();
  await shell.shows("a", "b", "c", "", "* another process");
  shell.next();
  shell.next();
  await shell.shows("a", "b", "c", "status 0", "$");
});

test("streamed Markdown stays put as its blocks are completed, above another process's row", async () => {
  const code = `
    process.stdout.write("First wor");
    await step();
    process.stdout.write("ds.\\n\\nSecond\\nblock");
    await step();`;
  const shell = await start(code, (program) => besideStep(`${program} | $G markdown`));
  await shell.shows("", "First wor", "* another process");
  shell.next();
  await shell.shows("", "First words.", "", "Second block", "* another process");
  shell.next();
  await shell.shows("", "First words.", "", "Second block", "", "* another process");
  shell.next();
  await shell.shows("", "First words.", "", "Second block", "status 0", "$");
});

test("a prompt goes below a spinner", async () => {
  const shell = await start(`
    const busy = spinner(gesso, "Working on it");
    await step();
    console.log(await confirm(gesso, "Overwrite?", { hints: false }));
    await step();
    await busy.stop();`);
  await shell.shows("", "* Working on it");
  shell.next();
  await expect.poll(shell.shown, PATIENCE).toMatch(/^\* Working on it\n.*Overwrite\?/);
  await shell.keys("y");
  await expect.poll(shell.shown, PATIENCE).toMatch(/^[^*]*true\n\n\* Working on it$/);
  shell.next();
  await expect.poll(shell.shown, PATIENCE).toMatch(/^[^*]*true\nstatus 0\n\$$/);
});

test("Enter leaves no stale row, and Ctrl-Z leaves no row and a cursor", async () => {
  const shell = await start(`spinner(gesso, "Working"); await step();`);
  await shell.shows("", "* Working");
  await shell.keys("Enter");
  await shell.shows("", "", "* Working");
  await shell.keys("C-z");
  await expect.poll(shell.shown, PATIENCE).toMatch(/^[^*]*status 148\n[^*]*\$$/);
  expect(await shell.cursorShown()).toBe(true);
  shell.next();
  await shell.type("clear; fg > /dev/null; echo ended");
  await shell.shows("ended", "$");
});

test("Ctrl-C during execSync ends the process by SIGINT, and the row goes", async () => {
  const shell = await start(`
    spinner(gesso, "Working");
    await step();
    try { execSync("printf waiting; sleep 30", { stdio: "inherit" }); } catch { console.log("survived"); }`);
  await shell.shows("", "* Working");
  shell.next();
  await expect.poll(shell.shown, PATIENCE).toContain("waiting");
  await shell.keys("C-c");
  await expect.poll(shell.shown, PATIENCE).toMatch(/^waiting\^C\s*\$$/);
  await shell.type('s=$?; clear; echo "status $s"');
  await shell.shows("status 130", "$");
});

test("when the daemon is killed the rows come back, with their values", async () => {
  const shell = await start(`
    const copy = task(gesso, "Copy", { total: 4, bar: plain });
    copy.task("child");
    copy.advance();
    await step();
    process.kill((await gesso.call("server.info")).pid, "SIGKILL");
    copy.advance();
    await step();
    await copy.end("done", { keep: "row" });`);
  await shell.shows("", "Copy #  25%", "  * child");
  shell.next();
  await shell.shows("", "Copy #  50%", "  * child");
  shell.next();
  await shell.shows("Copy #  50%", "status 0", "$");
});
