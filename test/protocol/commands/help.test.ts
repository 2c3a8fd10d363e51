import { chmodSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readCommandLine } from "../../../protocol/commands/help.js";
import { COMMANDS } from "../../../protocol/commands/table.js";
import { PROGRAM_LINE } from "../../support/daemon.mjs";
import { ownPlace, run, testWith, useDaemon } from "../../support/harness.js";

const daemon = useDaemon();
const commands = Object.entries(COMMANDS);

const FILES = {
  "README.md": "# Title\n",
  "package.json": '{"name": "app"}\n',
  "old.txt": "a\n",
  "new.txt": "b\n",
  "bin/gesso": `#!/bin/sh\nexec ${PROGRAM_LINE} "$@"\n`,
};

test("the overview lists every command once", () => {
  const listed = readCommandLine(["--help"]).match(/(?<=^ {2})[\w-]+/gm);
  expect(listed.sort()).toEqual(Object.keys(COMMANDS).sort());
});

test.each(commands)("the help of %s fits 100 columns, and explains every list of choices", (name, { flags }) => {
  const lines = readCommandLine(["help", name]).split("\n");
  expect(lines.filter((line) => line.length > 100)).toEqual([]);
  expect(Object.entries(flags).filter(([, { choices, help }]) => choices && !help)).toEqual([]);
});

test("a flag's help has its meaning, its choices and its default", () => {
  expect(readCommandLine(["truncate", "--help"])).toMatch(
    /--position WHERE +which part of a long line to remove: start, middle, end \(default: end\)\n/,
  );
});

for (const [name, { example }] of commands.filter(([, { example }]) => example))
  testWith("diff", "script")(`the example of ${name} runs`, async () => {
    const { folder } = ownPlace();
    mkdirSync(join(folder, "bin"));
    for (const [file, text] of Object.entries(FILES)) writeFileSync(join(folder, file), text);
    chmodSync(join(folder, "bin/gesso"), 0o755);
    const env = { ...daemon.env, PATH: `${folder}/bin:${daemon.env.PATH}`, GESSO_DEFAULTS: "1" };
    const { status, stderr } = await run("sh", ["-c", example], { cwd: folder, env });

    expect(readCommandLine(["help", name])).toContain(`Example:\n  ${example}\n`);
    // The file picker has no default answer, so it stops once its command line is accepted.
    if (name === "file") return expect(stderr).toContain("has no default");
    expect(status, stderr).toBe(0);
    expect(stderr).not.toMatch(/^gesso: (?!saved)/m);
  });
