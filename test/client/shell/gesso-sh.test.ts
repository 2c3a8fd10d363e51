import { cpSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect } from "vitest";
import { GESSO } from "../../support/daemon.mjs";
import { ownPlace, run, testWith, useDaemon } from "../../support/harness.js";
import { inShell, SHELLS } from "../../support/shells.js";
import { LINUX } from "../../support/skips.js";

const daemon = useDaemon({ args: ["--tcp", "0"], env: { GESSO_TOKEN: "token" } });
const AWKWARD = `"it's" \\n \\\\ \\" \\u0041 100%s $(touch x) \`y\` & -n 😀\n\nlast\\`;

const inFolder = (name) => join(daemon.folder, name);

/** Command lines with their stdin, on which the function must do just as the program does. */
const ALIKE = [
  [["style", "--border", "rounded", "--", AWKWARD, "", "\x01\x7f\x81"], "unread"],
  [["style", "--trim", "-s", "bold", "--foreground", ""], " hi \n"],
  [["style", "--boder", "x"]],
  [["print", "-n", "<bold>a"]],
  [["log", "-l", "warn", "careful", "a=b c"]],
  [["table", "-fa b.csv"]],
  [["table"], Buffer.from("\uFEFFa,b\n1,2", "utf16le")],
  [["table"], `Title\n${"a,b\n".repeat(20_000)}`],
  [["tree", "missing\x1b"]],
  [["tree", "."]],
  [["strip"], Buffer.from("a\xff\0b", "latin1")],
  [["print"], "<red>a\nb</red>\n"],
  [["render", "--help"]],
  [[]],
];

let byProgram;
beforeAll(async () => {
  writeFileSync(inFolder("a b.csv"), "x,y\n1,2\n");
  const options = { env: { FORCE_COLOR: "2" }, cwd: daemon.folder };
  byProgram = await Promise.all(ALIKE.map(([args, input]) => daemon.cli(args, { ...options, input })));
});

describe.each(SHELLS)("%s", (name) => {
  const [shell] = name.split(" ");
  const test = testWith(shell, "nc");
  const onLinux = testWith(LINUX, shell, "nc");
  const sh = (code, options = {}) => inShell(name, code, { ...options, env: { ...daemon.env, ...options.env } });

  test("text passes through unchanged, as an argument or on stdin", async () => {
    const expected = { stdout: `${AWKWARD}\n`, stderr: "", status: 0 };
    expect(await sh('gesso_style -- "$1"', { args: [AWKWARD] })).toEqual(expected);
    expect(await sh("gesso_style", { input: `${AWKWARD}\n` })).toEqual(expected);
    expect(JSON.parse((await sh('gesso_quote "$1"', { args: [`${AWKWARD}\x1b\t\x01`] })).stdout)).toBe(
      `${AWKWARD}\x1b\t\x01`,
    );
  });

  test("a call in a trap has its own status, and leaves the script's", async () => {
    const code = `trap 'echo b | gesso style; gesso nope 2>/dev/null || echo $?; gesso log failed' EXIT; exit 9`;
    expect(await sh(code)).toEqual({ stdout: "b\n2\n", stderr: "failed\n", status: 9 });
  });

  test("the gesso function does as the program does", async () => {
    const options = { env: { FORCE_COLOR: "2" }, cwd: daemon.folder };
    for (const [index, [args, input]] of ALIKE.entries())
      expect([args, await sh('gesso "$@"', { ...options, args, input })]).toEqual([args, byProgram[index]]);
  });

  onLinux("stdin is left alone unless it is wanted, and a reader may stop early", async () => {
    const code = `while read -r line; do gesso style "$line"; done; gesso style c <&-
      { seq 300000 | { gesso strip; echo "status $?" >&2; } || :; } | head -n 1; gesso style d >/dev/full 2>&1 || echo full`;
    expect(await sh(code, { input: "a\nb\n" })).toEqual({
      stdout: "a\nb\nc\n1\nfull\n",
      stderr: "status 0\n",
      status: 0,
    });
  });

  test("a closed pipe hides no failure, and ends a log", async () => {
    const code = `late() { sleep 0.2; "$@" 2>&1 && echo 0 >&3 || echo $? >&3; }; exec 3>&1
      late gesso table none.csv | true; { yes | late gesso log || :; } | head -n 1`;
    expect((await sh(code)).stdout).toBe("1\ny\n0\n");
  });

  test("a filter writes each line as it comes", async () => {
    const seen = inFolder(`seen ${name}`);
    const code = `{ echo '<red>a'; until [ -s "$1" ]; do sleep 0.05; done; echo 'b</red>'; } | gesso print | tee "$1"`;
    const { stdout } = await sh(code, { args: [seen], env: { FORCE_COLOR: "1" } });
    expect(stdout).toBe("\x1b[31ma\x1b[0m\n\x1b[31mb\x1b[0m\n");
  });

  test("the older functions take the command's flags, every style rule, and text that starts with a dash", async () => {
    const code = `gesso_style --max-width 3 --border-left true --wrap none abcd; gesso_style '-> a' --bold; gesso_print -n x
      echo y | gesso_print; gesso_style --help | head -n 1`;
    expect((await sh(code)).stdout).toBe("│ab\n-> a\n--bold\nxy\ngesso style: colour text, and put it in a box\n");
  });

  test("--output is written, and --socket is followed", async () => {
    const code = `socket=$GESSO_SOCKET GESSO_SOCKET=/none; echo hello | gesso --socket "$socket" preview -o "$1" -; cat "$1"`;
    expect((await sh(code, { args: [inFolder(`${name}.svg`)] })).stdout).toMatch(/^<svg.*hello/s);
  });

  test("a file may be named by any descriptor", async () => {
    const code = 'echo x >"$1"; gesso code /dev/fd/6 6<"$1"; gesso code /dev/fd/7 7<"$1"; gesso code /dev/fd/8 8<"$1"';
    expect((await sh(code, { args: [inFolder(`${name}.txt`)] })).stdout).toBe("x\nx\nx\n");
  });

  test("a folder on stdin is an error, and not an empty input", async () => {
    const code = "gesso strip </ || echo $?; gesso progress --bytes </ >/dev/null || echo $?";
    expect(await sh(code)).toMatchObject({ stdout: "1\n1\n", stderr: expect.stringMatching(/(folder\n.*){2}/s) });
  });

  test("a closed stdout or stderr stops nothing, and set -a exports nothing of a call", async () => {
    const code = `set -a; gesso log a >&-; gesso log b 2>&- || :; gesso print c; env | grep -c ^_gesso || :`;
    expect(await sh(code)).toEqual({ stdout: "c\n0\n", stderr: "a\n", status: 0 });
  });

  test("log adds to its file", async () => {
    const code =
      'gesso log -o "$1" a; printf "b\\nc\\n" | gesso log --output="$1"; gesso gum log --file "$1" d; cat "$1"';
    expect((await sh(code, { args: [inFolder(`${name}.log`)] })).stdout).toBe("a\nb\nc\nd\n");
  });

  test("it starts the daemon with no gesso on PATH; failing that, the text is still printed", async () => {
    const { env, folder } = ownPlace();
    expect(await sh("gesso stop >/dev/null; gesso status || echo $?; gesso_style a", { env })).toEqual({
      stdout: "not running\n3\na\n",
      stderr: "",
      status: 0,
    });
    const lost = { env: { GESSO_SOCKET: "/dev/null/none" }, script: join(folder, "gesso.sh") };
    cpSync("client/shell/gesso.sh", lost.script);
    expect(await sh("gesso_style --bold --foreground red ERROR", lost)).toEqual({
      stdout: "ERROR\n",
      stderr: expect.stringContaining("no daemon"),
      status: 3,
    });
  });

  test("it sends the caller's terminal, and prints real bytes", async () => {
    const { stdout } = await sh('gesso_style --foreground "#ff8700" --padding "0 1" "$1"', {
      env: { FORCE_COLOR: "2", COLUMNS: "5" },
      args: ["aa \x1b[1mbb"],
    });
    expect(stdout).toBe(" \x1b[38;5;208maa\x1b[0m \n \x1b[1;38;5;208mbb\x1b[0m \n");
  });

  test("print, render, measure, palette and raw calls", async () => {
    const code = `gesso_print --markup fx '{} {}' '{red}' b; gesso_render '{"type": "list",\n"items": ["a"]}'; gesso_measure --border normal 漢
      gesso_palette gradient 'stops=["#000","#fff"]' count=2; gesso_call text.width '{"texts":["a"]}'; gesso_theme list | sed -n 3p`;
    expect(await sh(code)).toEqual({
      stdout: '{red} b\n• a\n4 3\n#000000\n#ffffff\n{"widths":[1]}\ndracula\n',
      stderr: "",
      status: 0,
    });
  });

  test("a named session keeps a theme", async () => {
    const { stdout } = await sh(`gesso_session "${name}"; gesso_theme set nord; gesso_print '<red>a</red>'`, {
      env: { FORCE_COLOR: "3" },
    });
    expect(stdout).toBe("\x1b[38;2;191;97;106ma\x1b[0m\n");
  });

  test("errors go to stderr, with a status", async () => {
    expect(await sh("gesso_style --foreground rde a")).toEqual({
      stdout: "",
      stderr: expect.stringContaining('did you mean "red"?'),
      status: 1,
    });
    expect(await sh("gesso_render '{oops'")).toMatchObject({
      stderr: expect.stringContaining("Parse error"),
      status: 1,
    });
    expect(await sh("gesso_style --width")).toMatchObject({
      stderr: expect.stringContaining("needs a value"),
      status: 2,
    });
  });
});

for (const program of ["nc", "ncat", "socat", "busybox"]) {
  testWith(program)(`${program} carries commands, and their input`, async () => {
    const tcp = { GESSO_TCP: (await daemon.call("server.info")).tcp, GESSO_TOKEN: "token" };
    // BusyBox's has no Unix sockets, and is left to be detected.
    const [choice, places] = program === "busybox" ? [":", [tcp]] : [`GESSO_NC=${program}`, [{}, tcp]];
    const bin = inFolder(program);
    mkdirSync(bin);
    if (program === "busybox")
      symlinkSync((await run("sh", ["-c", "command -v busybox"])).stdout.trim(), join(bin, "nc"));
    for (const place of places) {
      const code = `${choice}; gesso_style a; seq 50000 | gesso strip | tail -n 1; seq 900000 | gesso strip | head -n 1`;
      const env = { ...daemon.env, PATH: `${bin}:${daemon.env.PATH}`, ...place };
      expect(await inShell("dash", code, { env })).toEqual({ stdout: "a\n50000\n1\n", stderr: "", status: 0 });
    }
  });
}

testWith("nc", "bash")("a script that is piped to bash can capture a call, and loses none of its lines", async () => {
  const input = `. client/shell/gesso.sh\nA=$(gesso style hi)\necho "$A"\ngesso_connect\ngesso log b 2>&1\necho end\n`;
  const result = await run("sh", ["-c", "cat | bash"], { env: daemon.env, input });
  expect(result).toEqual({ stdout: "hi\nb\nend\n", stderr: "", status: 0 });
});

for (const options of ["emulate sh", "emulate ksh", "setopt globsubst shwordsplit ksharrays noclobber"])
  testWith("nc", "zsh")(`zsh's options are left as they are, and change nothing: ${options}`, async () => {
    const calls = "gesso style '*'; echo b | gesso strip";
    const code = `${options}; set -e; before=$(setopt); . client/shell/gesso.sh; ${calls}; gesso_connect; ${calls}
      [ "$before" = "$(setopt)" ]`;
    const result = await run("zsh", ["-c", code], { env: daemon.env });
    expect(result).toEqual({ stdout: "*\nb\n*\nb\n", stderr: "", status: 0 });
  });

testWith("nc")("over TCP, a wrong token is said to be", async () => {
  const env = { ...daemon.env, GESSO_TCP: (await daemon.call("server.info")).tcp, GESSO_TOKEN: "wrong" };
  expect(await inShell("dash", "gesso style a", { env })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("token is wrong"),
  });
});

testWith("nc", "bash")("what shell-init prints can start the daemon and connect", async () => {
  const code = `eval "$("${process.execPath}" "${GESSO}" shell-init)"; gesso_connect; PATH=; gesso_style a`;
  expect((await run("bash", ["-c", code], { env: ownPlace().env })).stdout).toBe("a\n");
});

testWith("python3")("the Python example", async () => {
  const { stdout } = await run("python3", ["client/python/example.py"], { env: { ...daemon.env, FORCE_COLOR: "1" } });
  expect(stdout).toContain("│ build │ \x1b[32mdone\x1b[0m  │");
});
