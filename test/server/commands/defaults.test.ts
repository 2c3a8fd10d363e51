import { expect, test } from "vitest";
import { testWith, useDaemon } from "../../support/harness.js";
import { inShell } from "../../support/shells.js";

const daemon = useDaemon();

test.each([
  ["confirm Sure", "", 0],
  ["confirm Sure --no-default", "", 1],
  ["input --value Ada", "Ada\n", 0],
  ["input --value=", "\n", 0],
  ["write --value text", "text\n", 0],
  ["choose a b c --selected b", "b\n", 0],
  ["filter a b c --multiple --selected c,a", "a\nc\n", 0],
  ["choose a b a,b --selected a,b", "a,b\n", 0],
  ["choose a b a,b c --multiple --selected a\\,b,c", "a,b\nc\n", 0],
  ["choose AAC:aac MPEG:mp3 --label-delimiter : --selected mp3", "mp3\n", 0],
  ["choose a:b b:c --label-delimiter : --multiple --selected b", "c\n", 0],
  ["choose a b --multiple --selected=", "", 0],
  ["choose a a --selected a", "a\n", 0],
  ["choose A:a B:b --label-delimiter : --select-if-one --selected b", "b\n", 0],
  ["pager --text page", "page\n", 0],
])("gesso %s --defaults needs no terminal", async (line, stdout, status) => {
  expect(await daemon.cli([...line.split(" "), "--defaults"])).toEqual({ stdout, stderr: "", status });
});

test.each([
  ["input", "set one with --value"],
  ["choose a b", "set one with --selected"],
  ["choose a b --multiple", "set one with --selected"],
  ["choose a b --multiple --selected a,typo", 'no item "typo"'],
  ["input Port --value x --pattern [0-9]", 'the default of the input "Port" did not pass validation'],
  ["input --value abcd --max-length 3", "over 3 characters"],
  ["choose a b c --limit 2 --selected a,b,c", "at most 2"],
  ["choose a b --selected b,a", "only one"],
  ["input --value a\nb", "more than one line"],
  ["choose !a --disabled-prefix !", "nothing to choose from"],
  ["file", "no default"],
])("gesso %s --defaults fails", async (line, message) => {
  const result = await daemon.cli([...line.split(" "), "--defaults"]);
  expect(result).toMatchObject({ stdout: "", stderr: expect.stringContaining(message) });
  expect(result.status).toBeGreaterThan(0);
});

testWith("bash")("the shell functions pass on GESSO_DEFAULTS, though it is not exported", async () => {
  const script = "GESSO_DEFAULTS=1; gesso input --value Ada; gesso gum confirm && echo yes";
  expect(await inShell("bash", script, { env: daemon.env })).toMatchObject({ stdout: "Ada\nyes\n", stderr: "" });
});

test.each([2, 50_000])("a disabled item is no default, in a list of %d", async (length) => {
  const items = [{ label: "off", disabled: true }, ...Array.from({ length }, () => "item")];
  const open = (selected) => daemon.call("prompt.open", { kind: "choose", items, selected, defaults: true });
  await expect(open(0)).rejects.toThrow("no default");
  expect(await open(1)).toMatchObject({ done: true, value: 1 });
});

test("--select-if-one counts only the items that can be chosen", async () => {
  const argv = ["choose", "--select-if-one", "--heading-prefix", "#", "--disabled-prefix", "!"];
  expect(await daemon.cli(argv, { input: "#h\n!a\nb\n" })).toMatchObject({ stdout: "b\n", status: 0 });
});
