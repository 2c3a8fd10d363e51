/** A command does the same under spin as it does bare. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { PROGRAM_LINE, program, ROOT } from "../../support/daemon.mjs";
import { run, testWith, useDaemon } from "../../support/harness.js";
import { LINUX } from "../../support/skips.js";
import { expectRestored, openTmux } from "../../support/tmux.js";

const daemon = useDaemon();

const PROGRAM = `gesso() { ${PROGRAM_LINE} "$@"; }`;
const FUNCTIONS = `. "${ROOT}client/shell/gesso.sh"`;

/** Lines of bash, in which `S` stands for nothing or for spin. Each waits for the background work that it means to. */
const CASES = {
  "a status": "S sh -c 'exit 42'",
  "both streams": "S sh -c 'echo out; echo err >&2'",
  "a failure's streams": "S sh -c 'echo out; echo err >&2; exit 1'",
  "both streams in one file": "S sh -c 'echo 1; echo 2 >&2; echo 3' >log 2>&1",
  "streams opened by name": "S sh -c 'echo a >/dev/stderr; echo b >/dev/stdout; echo c >/dev/fd/2' 2>&1 | sort",
  "bytes that are not text": 'S sh -c \'printf "\\377\\0\\033[2J"; printf "\\376\\r" >&2\' 2>err | od -c',
  "no last newline": "S printf abc",
  "much output": "S sh -c 'seq 300000; seq 300000 >&2' >out 2>err",
  stdin: "printf 'a\\nb\\n' | S cat",
  "stdin, left for the next": "printf 'a\\nb\\n' | { S true; cat; }",
  "a file, read in part": "printf 'a\\nb\\n' >in; { S sh -c 'read -r line'; cat; } <in",
  "descriptor 3": "S sh -c 'echo x >&3' 3>three",
  "descriptors far apart": "echo in >in; S bash -c 'cat <&5 >&9; echo y >&200' 5<in 9>nine 200>far",
  "a process substitution": "S cat <(echo hi) <(echo there)",
  "no descriptor more": "S sh -c 'ls /dev/fd/' 4</dev/null | cat",
  "both ends of a pipe": "mkfifo f; exec 3<>f 4>f; rm f; S sh -c 'echo job >&4; head -n 1 <&3'; :",
  "a lock": "exec 9>lock; flock 9; S flock -n lock true; echo $?; S flock -n 9; echo $?",
  "a background job": "S sh -c '(sleep 0.3; echo hi >&2; touch ok) &' 2>&1 | cat; ls",
  "a job that outlives the script":
    "S sh -c '(sleep 0.3; echo late >&2; touch ok) >/dev/null & exit 3' 2>err; await ok",
  "a reader that stops early": "S yes | head -n 1; echo $PIPESTATUS",
  "death by SIGTERM": "S sh -c 'kill $$'",
  "death by SIGKILL": "S sh -c 'kill -9 $$'",
  "death by SIGUSR1": "S sh -c 'kill -USR1 $$'",
  "a crash": "ulimit -c 0; S sh -c 'kill -SEGV $$'",
  "awkward words": "S printf '<%s>' '' 'a b' '*' '$x' -- --help --socket x $'\\n'",
  "words that are not UTF-8": "S touch $'caf\\xe9' $'a\\\\n\\'\\xff\\n'; ls -b",
  "the environment": "export A=$'\\xe9\\n' B=; f() { :; }; export -f f; S bash -c 'env -u _ -u SHLVL' | sort | cat -v",
  "the folder and umask": "mkdir 'a b'; cd 'a b'; umask 027; S sh -c 'touch f; basename \"$PWD\"; ls -l f | cut -c-10'",
  // A link is an sh script, and sh itself warns of this.
  ...(!process.env.GESSO_TEST_LINK && { "a folder that is gone": "mkdir d; cd d; rmdir ../d; S echo fine" }),
  "a script with no #! line": "echo 'echo $1' >s; chmod +x s; S ./s a",
  "no temporary folder": "TMPDIR=/none S sh -c 'echo a >/dev/stderr' 2>&1 | cat",
  "an ignored hang-up": "trap '' HUP; S sh -c 'kill -HUP $$ $PPID; echo alive'; :",
  "a pipe that stays blocking": "S sh -c 'sleep 0.3; grep flags /proc/self/fdinfo/3' 3>&2 2>&1 | cat",
};

/** Gives how bash saw the line end, what it wrote and the files that it made. */
async function outcome(line, definitions, { onTerminal = false } = {}) {
  const cwd = mkdtempSync(join(daemon.folder, "case-"));
  const script = `${cwd}.sh`;
  const wait = 'await() { until [ -e "$1" ]; do sleep 0.05; done; sleep 0.1; }';
  writeFileSync(script, `${definitions}\n${wait}\n${line}\necho "status $?"`);
  const env = { ...daemon.env, TERM: "dumb" };
  const [program, ...args] = onTerminal
    ? ["script", "-qec", `bash ${script}`, "/dev/null"]
    : ["sh", "-c", `: | bash ${script} 2>&1 >${cwd}.out | cat >&2; cat ${cwd}.out`];
  const result = await run(program, args, { cwd, env, detached: true });
  // bash names the signal, and then the pid and the line, which differ.
  const general = (text) => text.replaceAll(cwd, "").replace(/^.*: line \d+: +\d+ (\w+).*$/gm, "$1");
  const files = readdirSync(cwd, { withFileTypes: true })
    .filter((entry) => entry.isFile() && !entry.name.includes("\ufffd"))
    .map(({ name }) => [name, readFileSync(join(cwd, name), "latin1")]);
  return { stdout: general(result.stdout), stderr: general(result.stderr), files };
}

describe.each([
  ["the program, in pipes", PROGRAM, false],
  ["the shell functions, in pipes", FUNCTIONS, false],
  ["the program, on a terminal", PROGRAM, true],
  ["the shell functions, on a terminal", FUNCTIONS, true],
])("%s", (_name, gesso, onTerminal) => {
  for (const [name, line] of Object.entries(CASES))
    testWith(
      LINUX,
      "bash",
      "script",
      "flock",
    )(name, async () => {
      const [bare, spun] = await Promise.all([
        outcome(line, 'S() { "$@"; }', { onTerminal }),
        outcome(line, `${gesso}; S() { gesso spin --show-output -- "$@"; }`, { onTerminal }),
      ]);
      expect(bare.stdout).toContain("status");
      expect(spun).toEqual(bare);
    });
});

const spin = (...words) => daemon.cli(["spin", ...words]);

test("output is shown only for a failure, but a captured stdout always gets through", async () => {
  expect(await spin("sh", "-c", "echo out; echo quiet >&2")).toEqual({ stdout: "out\n", stderr: "", status: 0 });
  expect(await spin("sh", "-c", "echo loud >&2; exit 3")).toEqual({ stdout: "", stderr: "loud\n", status: 3 });
  const { stderr } = await spin("sh", "-c", "seq 900000 >&2; exit 1");
  expect(stderr).toMatch(/^gesso: the first \d+ bytes of the command's output are left out\n.*\n900000\n$/s);
});

test.each([
  ["no-such-program", 127, "there is no such command"],
  ["", 127, "there is no such command"],
  ["/", 126, "EACCES"],
])("%j cannot be run", async (program, status, reason) => {
  expect(await spin("--", program)).toMatchObject({ status, stderr: expect.stringContaining(reason) });
});

test("without dashes, the command's flags are still its own", async () => {
  expect((await spin("echo", "--socket", "/none", "--help")).stdout).toBe("--socket /none --help\n");
});

test.each(["INT", "TERM", "HUP", "QUIT", "USR1"])("SIG%s is passed on, even as the command starts", async (signal) => {
  const script = `trap 'kill $!; exit 7' ${signal}; sleep 20 >&- 2>&- & kill -${signal} $PPID; wait`;
  expect(await spin("--", "sh", "-c", script)).toMatchObject({ status: 7 });
});

test("a signal to the whole group reaches the command once", async () => {
  const program = `let count = 0;
    process.on("SIGINT", () => count++);
    setTimeout(() => process.kill(0, "SIGINT"), 200);
    setTimeout(() => console.log(count), 700);`;
  expect((await daemon.cli(["spin", "--", process.execPath, "-e", program], { detached: true })).stdout).toBe("1\n");
});

test("when its time is up, all that the command started ends too", async () => {
  const script = "(sleep 200 &); sh -c 'sleep 200; echo inner'; echo late";
  // The pipes close only once nothing holds them.
  expect(await spin("--timeout", "300ms", "--", "sh", "-c", script)).toEqual({ stdout: "", stderr: "", status: 124 });
  expect(await spin("--timeout", "300ms", "--", "sh", "-c", "trap '' TERM; sleep 200")).toMatchObject({ status: 124 });
});

test("it dies of the signal that ended the command", async () => {
  const child = spawn(...program("spin", "--", "sh", "-c", "kill -INT $$"), { env: daemon.env });
  onTestFinished(() => child.kill());
  expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
});

for (const shell of ["bash", "dash", "zsh"])
  testWith(shell)(`in ${shell}, killing a background spin kills its command`, async () => {
    const script = `${FUNCTIONS}; gesso spin -- sh -c 'touch "$0"; exec sleep 200' "$0" &
      until [ -e "$0" ]; do sleep 0.05; done; kill $!; wait $!; echo $?`;
    const { stdout } = await run(shell, ["-c", script, join(daemon.folder, `${shell}-began`)], { env: daemon.env });
    expect(stdout).toBe("143\n");
  });

test("a theme that is missing costs the spinner, and not the command", async () => {
  const result = await daemon.cli(["spin", "--", "echo", "ran"], { env: { GESSO_THEME: "nope" } });
  expect(result).toEqual({ stdout: "ran\n", stderr: expect.stringContaining('No theme named "nope"'), status: 0 });
});

test("a variable whose name is a number is passed on", async () => {
  expect((await daemon.cli(["spin", "--", "env"], { env: { 1: "x" } })).stdout).toMatch(/^1=x$/m);
});

test("with no daemon to be had, the command still runs and the data still passes", async () => {
  const options = { env: { GESSO_SOCKET: "/dev/null/none" }, input: "data" };
  const stderr = expect.stringMatching(/^gesso: .*\n$/);
  expect(await daemon.cli(["spin", "sh", "-c", "cat; exit 3"], options)).toEqual({ stdout: "data", stderr, status: 3 });
  expect(await daemon.cli(["progress", "--bytes"], options)).toEqual({ stdout: "data", stderr, status: 0 });
});

for (const [name, gesso] of Object.entries({ "the program": PROGRAM, "the shell functions": FUNCTIONS }))
  testWith("tmux", "bash")(`Ctrl-C stops a script that spins by ${name}`, async () => {
    const script = join(daemon.folder, `${name}.sh`);
    writeFileSync(script, `${gesso}; gesso spin --title Busy -- sleep 200; echo next`);
    const shell = await openTmux(daemon);
    await shell.type(`clear; bash '${script}'`);
    await expect.poll(shell.screen).toMatch(/^\n. Busy$/);
    await shell.keys("C-c");
    await expect.poll(shell.screen).toMatch(/\$$/);
    expect(await shell.screen()).not.toMatch(/next|Busy/);
    await expectRestored(shell);
  });

testWith("tmux")("modes that another program has set on the terminal are left as they are", async () => {
  const shell = await openTmux(daemon);
  await shell.type("clear; $G spin -- stty -ixon; stty -a | grep -o -e '-\\?ixon'");
  await expect.poll(shell.screen).toBe("-ixon\n$");
});
