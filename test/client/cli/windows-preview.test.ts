import { expect, test } from "vitest";
import { cmdScriptOf } from "../../../client/cli/preview.js";

test.each([
  ["type {}", 'type "a & b"'],
  ['type "{}" | sort', 'type "a & b" | sort'],
  ["type", 'type "a & b"'],
  ['node -e "f({})"', 'node -e "f({})" "a & b"'],
  ["echo ^{}", 'echo ^{} "a & b"'],
])("for cmd.exe, %s is %s", (command, line) => {
  expect(cmdScriptOf(command, "a & b")).toBe(line);
});

test.each(['type "{}', "type ^"])("%s would undo the item's quotes, and is refused", (command) => {
  expect(() => cmdScriptOf(command, "a & b")).toThrow("open quote");
});
