import { expect, test } from "vitest";
import { useDaemon } from "../../support/harness.js";

const daemon = useDaemon();

test.each([
  ["progress 3 10 --bytes", "VALUE does nothing with --bytes"],
  ["progress 3 10 --total 20", "--total does nothing when the VALUE has a total of its own"],
  ["markdown --text hi notes.md", "FILE does nothing with --text"],
  ["choose a --defaults --selected a --print0 --output-delimiter +", "--output-delimiter does nothing with --print0"],
  [
    'choose a --defaults --selected a --styles {"select.cursr":"red"}',
    'select.cursr has no effect since no part has that name; did you mean "select.cursor"?',
  ],
  ["list a --start 3", "--start does nothing unless --marker is arabic, roman or alphabet"],
  ["chart 1 2 --kind bar --height 5", "--height does nothing on a bar chart"],
  ["rule --classes", "--classes does nothing without --format html or spans"],
  ["palette mix red blue green", '"green" and any later arguments are ignored by palette mix'],
  ["theme show nord --json --format svg", "--format does nothing with --json"],
  ["join a b --vertical --horizontal", "--horizontal does nothing with --vertical"],
])("gesso %s says what has no effect", async (line, note) => {
  const { stderr, status } = await daemon.cli(line.split(" "));
  expect(stderr).toContain(`gesso: ${note}\n`);
  expect(status).toBe(0);
});

test("theme generate obeys --no-save", async () => {
  expect(await daemon.cli(["theme", "generate", "red", "--name", "kept", "--no-save"])).toMatchObject({
    stderr: "",
    status: 0,
  });
  expect((await daemon.call("theme.list")).themes.map(({ name }) => name)).not.toContain("kept");
});
