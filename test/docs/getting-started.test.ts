import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { GESSO, ROOT } from "../support/daemon.mjs";
import { ownDaemon, testWith } from "../support/harness.js";
import { openTmux } from "../support/tmux.js";

const EXAMPLE = join(ROOT, "docs/examples/backup.sh");
const SCRIPT = readFileSync(EXAMPLE, "utf8");
const PAGE = readFileSync(join(ROOT, "docs/getting-started.md"), "utf8");
const blocksOf = (language) =>
  [...PAGE.matchAll(/```(\w+)\n(.*?)```/gs)].filter(([, name]) => name === language).map(([, , text]) => text);

test("the page has the whole script, and each of its long steps is part of that", () => {
  const steps = blocksOf("sh").filter((block) => /gesso (table|choose|render|step ")/.test(block));
  expect(steps).toHaveLength(5);
  expect(steps).toContain(SCRIPT);
  for (const step of steps) expect(SCRIPT).toContain(step);
});

testWith("tmux", "tar")("backup.sh packs the folders that stay ticked, and prints what the page shows", async () => {
  const { folder, env } = await ownDaemon();
  const tour = join(folder, "tour");
  for (const name of ["notes", "photos"]) mkdirSync(join(tour, name), { recursive: true });
  for (const name of ["notes/monday.txt", "notes/tuesday.txt", "photos/cat.jpg"]) writeFileSync(join(tour, name), "");
  symlinkSync(GESSO, join(folder, "gesso"));
  const terminal = await openTmux({ folder, env });
  await terminal.type(`PATH=${folder}:$PATH; cd ${tour}; clear; sh ${EXAMPLE}`);
  await expect.poll(terminal.screen).toContain("Which folders?");
  await terminal.keys("Space", "Enter");
  await expect.poll(terminal.screen).toContain("Pack them now?");
  await terminal.keys("y");
  await expect.poll(terminal.screen).toMatch(/╯\n\$$/);
  for (const shown of blocksOf("text")) expect(await terminal.screen()).toContain(shown);
  expect(readdirSync(tour)).toEqual(["notes", "photos", "photos.tar.gz"]);
});
