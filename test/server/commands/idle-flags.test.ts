import { expect, test } from "vitest";
import { useDaemon } from "../../support/harness.js";

const daemon = useDaemon();

test.each([
  ["progress 3 10 --bytes", "VALUE does nothing with --bytes"],
  ["progress 3 10 --total 20", "--total does nothing when the VALUE has a total of its own"],
  ["markdown --text hi notes.md", "FILE does nothing with --text"],
  ["join a b --vertical --horizontal", "--horizontal does nothing with --vertical"],
])("gesso %s says which of the two wins", async (line, note) => {
  const { stderr, status } = await daemon.cli(line.split(" "));
  expect(stderr).toContain(`gesso: ${note}\n`);
  expect(status).toBe(0);
});
