import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect } from "vitest";
import { CLIENTS } from "../support/clients.js";
import { GESSO, ROOT } from "../support/daemon.mjs";
import { missingOf, ownDaemon, ownPlace, run, testLacking, useDaemon } from "../support/harness.js";
import { HISTORY } from "../support/skips.js";

/** Each release is built from git, with today's dependencies. A shallow clone has none of them. */
const RELEASES = ["4e98c86", "0ce00bb"];
const lacksCommit = (commit) =>
  Boolean(spawnSync("git", ["cat-file", "-e", `${commit}^{commit}`], { cwd: ROOT }).status);

const today = useDaemon();

const COMMAND_LINES = [
  [["style", "--border", "rounded", "--padding", "0 1", "--foreground", "#ff8700", "hi 漢"]],
  [["print", "<bold>a</bold> <red>b</red>"]],
  [["table"], "name,size\na,1\nb,22\n"],
  [["tree"], "a/b\na/c\n"],
  [["wrap", "--width", "5"], "one two three\n"],
  [["palette", "generate", "--seed", "1"]],
  [["call", "measure", '{"content":"漢a"}']],
  [["style", "--border", "zigzag", "a"]],
];

const SHELL_SCRIPT = `. "$0"
  gesso_style --border ascii --fg red "it's"; echo piped | gesso_style --bold
  gesso_print '<green>%s</green>' ok 2>/dev/null; gesso_render '{"type":"list","items":["a"]}'; gesso_measure 漢a
  gesso_palette mix 'colors=["#000","#fff"]'; gesso_session s; gesso_call text.strip '{"text":"a"}'
  gesso_render '{"type":"nope"}' 2>/dev/null; echo $?`;

/** What the first release did not have. */
const LATER_SCRIPT = `. "$0"
  printf 'a,b\\n1,2\\n' | gesso table; gesso log --level info done n=1 2>&1; echo '# A' | gesso markdown
  gesso gum style --border double a; gesso spin -- sh -c 'echo ran; exit 3'; echo $?`;

const PYTHON_PROGRAM = `
import gesso, io
gesso.print("[bold]{}[/] jobs", 2)
gesso.table([{"name": "a", "size": 1}])
print(list(gesso.track([1, 2], "Running", file=io.StringIO())), gesso.call("measure", content="漢a")["width"])`;

const LIBRARY_PROGRAM = `
  const { connect, nodes, style, GessoError } = await import(process.argv[1]);
  const gesso = await connect({ profile: { columns: 20 } });
  const session = await gesso.openSession({ profile: { color: "ansi256" } });
  console.log(await session.render({ content: nodes.table([["a", 1]]), style: style().bold() }));
  console.log(await gesso.render({ content: "a", style: "nope" }).catch((error) => error instanceof GessoError && error.code));
  await gesso.close();`;

/** What a client says of a daemon of another version, with the hint that Node adds to a library's warning. */
const VERSION_WARNING = /^.*the daemon is version .*; run "gesso restart" to replace it\n(\(Use `node .*\n)?/m;

function withoutWarning(result) {
  if (Array.isArray(result)) return result.map(withoutWarning);
  return { ...result, stderr: result.stderr.replace(VERSION_WARNING, "") };
}

for (const commit of RELEASES)
  describe(`the release ${commit}`, () => {
    const missing = [...missingOf("git", "tar", "npm"), ...(lacksCommit(commit) ? [HISTORY] : [])];
    const test = testLacking(missing);
    const testWith = (...programs) => testLacking([...missing, ...missingOf(...programs)]);
    let folder = "";
    const inRelease = (path) => join(folder, path);
    const releasedDaemon = (place?) =>
      ownDaemon({ place, command: [process.execPath, inRelease("dist/server/main.js")] });
    const releasedCli = (args, options) =>
      run(process.execPath, [inRelease("dist/client/gesso.cjs"), ...args], options);

    beforeAll(() => {
      if (missing.length > 0) return;
      folder = mkdtempSync(join(tmpdir(), "gesso-release-"));
      const input = execFileSync("git", ["archive", commit], { cwd: ROOT, maxBuffer: 2 ** 26 });
      execFileSync("tar", ["-x", "-C", folder], { input });
      symlinkSync(join(ROOT, "node_modules"), inRelease("node_modules"));
      execFileSync("npm", ["run", "-s", "build"], { cwd: folder });
    });
    afterAll(() => folder && rmSync(folder, { recursive: true }));

    /** What a released client gives with its own daemon, it must give with today's. It may warn once. */
    async function expectSame(use) {
      const daemons = [await releasedDaemon(), today];
      const [then, now] = await Promise.all(daemons.map(({ env }) => use({ ...env, FORCE_COLOR: "3" })));
      expect(withoutWarning(now)).toEqual(then);
      return then;
    }

    test("its program works with today's daemon", async () => {
      const results = await expectSame((env) =>
        Promise.all(COMMAND_LINES.map(([args, input]) => releasedCli(args, { env, input }))),
      );
      expect(results.map(({ status }) => status)).toEqual([0, 0, 0, 0, 0, 0, 0, 1]);
    });

    testWith("nc")("its shell functions work with today's daemon", async () => {
      const result = await expectSame((env) =>
        run("sh", ["-c", SHELL_SCRIPT, inRelease("client/shell/gesso.sh")], { env }),
      );
      expect(result).toMatchObject({ stdout: expect.stringContaining("• a\n3 1\n"), stderr: "" });
    });

    test("its library works with today's daemon", async () => {
      const args = ["--input-type=module", "-e", LIBRARY_PROGRAM, inRelease("dist/client/index.js")];
      const result = await expectSame((env) => run(process.execPath, args, { env }));
      expect(result).toMatchObject({ stdout: expect.stringContaining("-32602"), stderr: "" });
    });

    if (commit !== RELEASES[0]) {
      testWith("nc", "bash")("its gesso function runs commands with today's daemon", async () => {
        const result = await expectSame((env) =>
          run("bash", ["--norc", "-c", LATER_SCRIPT, inRelease("client/shell/gesso.sh")], { env }),
        );
        expect(result).toMatchObject({ stdout: expect.stringContaining("ran\n3\n"), stderr: "" });
      });

      testWith("python3")("its Python package works with today's daemon", async () => {
        const result = await expectSame((env) =>
          run("python3", ["-B", "-c", PYTHON_PROGRAM], { env: { ...env, PYTHONPATH: inRelease("client/python") } }),
        );
        expect(result).toMatchObject({ stdout: expect.stringContaining("[1, 2] 3\n"), status: 0 });
      });
    }

    testWith(
      "nc",
      "dash",
      "bash",
      "zsh",
      "python3",
    )("today's clients work with its daemon, or say how to replace it", async () => {
      const place = ownPlace();
      await releasedDaemon(place);
      for (const [name, say] of Object.entries(CLIENTS)) {
        const result = await say("a", place.env);
        // The first release's daemon runs no commands, and lacks Python's markup.
        if (commit === RELEASES[0]) expect(result.stderr, name).toMatch(/run ["']gesso restart["'] to replace it/);
        else expect(withoutWarning(result), name).toEqual({ stdout: "a\n", stderr: "", status: 0 });
      }
      expect(await run(process.execPath, [GESSO, "restart"], { env: place.env })).toMatchObject({
        status: 0,
        stderr: "",
      });
      expect(await CLIENTS["the program"]("a", place.env)).toEqual({ stdout: "a\n", stderr: "", status: 0 });
    });

    test("what it saved opens whole, and is left as it is", async () => {
      const place = ownPlace();
      const old = await releasedDaemon(place);
      const then = await old.open();
      const { theme } = await then.call("theme.generate", { base: "#7d56f4", seed: 1 });
      await then.call("theme.save", { name: "made", theme });
      await then.call("theme.save", {
        name: "one-dark",
        theme: { extends: "made", styles: { note: "bold primary" }, meta: { author: "é", tags: [1] } },
      });
      await then.call("palette.save", { name: "sea", colors: ["teal", 33], meta: { note: "x" } });
      const files = () =>
        readdirSync(place.dataDir, { recursive: true, withFileTypes: true })
          .filter((entry) => entry.isFile())
          .map(({ parentPath, name }) => readFileSync(join(parentPath, name), "utf8"));
      const read = ({ call }) =>
        Promise.all([
          call("theme.get", { name: "made", raw: true }),
          call("theme.get", { name: "one-dark" }),
          call("palette.list"),
          call("render", { content: "a", style: "note", theme: "one-dark" }),
        ]);
      const [before, saved] = [await read(then), files()];
      await old.stop();
      expect(await read(await (await ownDaemon({ place })).open())).toEqual(before);
      expect([saved.length, files()]).toEqual([3, saved]);
    });
  });
