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
  ["join a b --vertical --horizontal", "--horizontal does nothing with --vertical"],
])("gesso %s says what has no effect", async (line, note) => {
  const { stderr, status } = await daemon.cli(line.split(" "));
  expect(stderr).toContain(`gesso: ${note}\n`);
  expect(status).toBe(0);
});
