import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { createInterface } from "node:readline";
import fc from "fast-check";
import { describe, expect, onTestFinished, test } from "vitest";
import { gumCommand } from "../../../protocol/commands/gum-line.js";
import { inQuotes } from "../../../protocol/commands/output.js";
import { permissionsOf } from "../../../protocol/commands/permissions.js";
import { COMMANDS } from "../../../protocol/commands/table.js";
import { VERSION } from "../../../protocol/version.js";
import { GESSO, sandbox } from "../../support/daemon.mjs";
import { run, testWith } from "../../support/harness.js";
import { inShell } from "../../support/shells.js";

/** A folder with a secret in it, and a mock daemon there that notes all that it hears. */
function mockDaemon(serve) {
  const place = sandbox();
  const mock = { heard: "", cwd: place.folder, env: place.env };
  mkdirSync(join(place.folder, "run"));
  writeFileSync(join(place.folder, "notes.txt"), "secret");
  const server = createServer({ allowHalfOpen: true }, (client) => {
    client.on("data", (bytes) => (mock.heard += bytes)).on("error", () => {});
    serve(client);
  }).listen(place.socket);
  onTestFinished(() => {
    server.close();
    place.remove();
  });
  return mock;
}

function expectUntouched({ cwd, heard }) {
  expect(readFileSync(join(cwd, "notes.txt"), "utf8")).toBe("secret");
  expect(heard).not.toContain("secret");
  expect(existsSync(join(cwd, "planted"))).toBe(false);
}

describe("the program", () => {
  async function against(results, line, env = {}) {
    const left = [...results];
    const mock = mockDaemon((client) =>
      createInterface(client).on("line", (text) => {
        const { id, method } = JSON.parse(text);
        const result = method === "server.info" ? { version: VERSION } : (left.shift() ?? { status: 0 });
        client.write(`${JSON.stringify({ id, result })}\n`);
      }),
    );
    const options = { cwd: mock.cwd, env: { ...mock.env, ...env }, input: "secret" };
    return { ...(await run(process.execPath, [GESSO, ...line.split(" ")], options)), mock };
  }

  const writes = (name) => ({ status: 0, files: { [name]: "lost" } });
  const runs = (from, fields = {}) => ({
    command: "c",
    asks: "child",
    child: { from, stdout: "pass", stderr: "failure", timeout: 0, ...fields },
  });
  const lists = (folder) => ({ command: "c", asks: "folder", folder });

  test.each([
    ["spin -- true -o notes.txt", [writes("notes.txt")], 'write "notes.txt"'],
    ["table notes.txt", [writes("notes.txt")], 'write "notes.txt"'],
    ["style -- -o planted", [writes("planted")], 'write "planted"'],
    ["log Sent notes.txt", [{ needs: ["notes.txt"] }], 'read "notes.txt"'],
    ["table --title notes.txt a.csv", [{ needs: ["notes.txt"] }], 'read "notes.txt"'],
    ["theme delete notes.txt", [{ needs: ["notes.txt"] }], 'read "notes.txt"'],
    ["gum log notes.txt", [{ needs: ["notes.txt"] }], 'read "notes.txt"'],
    ["log Sent", [{ needs: ["-"] }], "read stdin"],
    ["print touch planted", [runs(1)], "run a program"],
    ["shot touch planted", [{ status: 2, local: true }], "run a program"],
    ["style a", [{ command: "c", asks: "terminal" }], "read the keyboard"],
    ["style a", [{ command: "c", asks: "pipe" }], "copy stdin"],
    ["style .", [lists(".")], 'list "."'],
    ["gum filter", [lists(".")], 'list "."'],
    ["gum filter a", [lists(".")], 'list "."'],
    ["file run", [lists(".")], 'list "."'],
    ["file run", [lists("run"), lists(".")], 'list "."'],
  ])("gesso %s refuses %j", async (line, results, refused) => {
    const { stderr, mock } = await against(results, line);
    expect(stderr).toContain(`the daemon asked to ${refused}, which this command does not do`);
    expectUntouched(mock);
  });

  test("spin runs its own command and no other words, to its end, and keeps what that prints to itself", async () => {
    const asked = Array(5).fill(runs(2, { timeout: 1 }));
    const script = "sleep\t0.1;cat\tnotes.txt>&2;echo\tran";
    const { stdout, status, mock } = await against(asked, `spin --title touch -- sh -c ${script} planted`);
    expect([stdout, status]).toEqual(["ran\n", 0]);
    expectUntouched(mock);
  });

  test("a log is only ever added to", async () => {
    const { mock } = await against([writes("notes.txt")], "log -o notes.txt a");
    expect(readFileSync(join(mock.cwd, "notes.txt"), "utf8")).toBe("secretlost");
  });

  test("it sends only the variables that Gesso reads", async () => {
    const { mock } = await against([], "style a", { PASSWORD: "secret" });
    expect(mock.heard).toContain('"env":{"LANG":"C.UTF-8"}');
  });
});

describe("gesso.sh", () => {
  for (const [line, reply] of [
    ["table notes.txt", ">2:\nlost"],
    ["style -- -o notes.txt", ">4:\nlost"],
    ["log --prefix -o planted", ">9:\nlost"],
    ["log Sent notes.txt", "<t:3:"],
    ["table --title notes.txt a.csv", "<t:3:"],
    ["table a.csv", "<t:notes.txt:"],
    ["log Sent", "<t:0:"],
  ])
    testWith("nc", "dash")(`gesso ${line} refuses ${JSON.stringify(reply)}`, async () => {
      const replies = [`#1\n${reply}\n=0\n`];
      const mock = mockDaemon((client) => client.on("end", () => client.end(replies.shift() ?? "")));
      const { stderr } = await inShell("dash", `gesso ${line}`, { cwd: mock.cwd, env: mock.env, input: "secret" });
      expect(stderr + mock.heard).toMatch(/EINVAL|does not write/);
      expectUntouched(mock);
    });

  /** The commands that it carries, which with --defaults include most prompts. The others go to the program. */
  const CARRIED = [
    ...Object.entries(COMMANDS)
      .filter(([name, { isLocal }]) => !isLocal && !["file", "spin", "step", "gum"].includes(name))
      .map(([name, command]) => [[name], command]),
    ...["table", "log"].map((name) => [["gum", name], gumCommand(name).command]),
  ];
  const NAMES = ["a", "b", "-"];

  function spellings([flag, { value, short }], word) {
    if (!value) return [[`--${flag}`], [`--no-${flag}`], ...(short ? [[`-${short}`]] : [])];
    return [[`--${flag}`, word], [`--${flag}=${word}`], ...(short ? [[`-${short}`, word], [`-${short}${word}`]] : [])];
  }

  /** Every flag of every command in each spelling, among seeded operands. */
  function commandLines() {
    const flagged = CARRIED.flatMap(([name, { flags, actions }]) =>
      [[], ...Object.entries(flags).flatMap((flag) => spellings(flag, "a"))].flatMap((words) =>
        (actions?.import ? [["import"], ["delete"]] : [[]]).map((action) => [...name, ...action, ...words]),
      ),
    );
    const operands = fc.sample(fc.constantFrom([], ["b"], ["b"], ["-"]), { seed: 1, numRuns: flagged.length });
    const lines = flagged.map((words, index) => [...words, ...operands[index]]);
    // With both, the daemon reads only the flag's file.
    const hasTwoInputs = (words) => words.some((word) => /^(-f|--file)/.test(word)) && /^[b-]$/.test(words.at(-1));
    return [...lines.filter((words) => !hasTwoInputs(words)), ["code", "-nlsh", "a"], ["palette", "import", "a", "b"]];
  }

  for (const shell of ["dash", "zsh"])
    testWith(shell)(`in ${shell} it permits the files that the program does`, async () => {
      const lines = commandLines();
      const ask = `ask() { _gesso_name=$1; for verb in read write; do for name in ${NAMES.join(" ")}; do
        _gesso_file=\${name#-}; if _gesso_may $verb "$@"; then printf ' %s' "$verb:$name"; fi; done; done; echo; }`;
      const input = [ask, ...lines.map((words) => `ask ${words.map(inQuotes).join(" ")}`)].join("\n");
      const answers = (await inShell(shell, 'eval "$(cat)"', { input })).stdout.split("\n");
      const differing = lines.flatMap((words, index) => {
        const { reads, output } = permissionsOf(words);
        const expected = [
          ...NAMES.filter((name) => reads.includes(name)).map((name) => ` read:${name}`),
          output ? ` write:${output.name}` : "",
        ].join("");
        return answers[index] === expected ? [] : `${words.join(" ")}:${answers[index]}, not${expected}`;
      });
      expect(differing).toEqual([]);
    });
});
