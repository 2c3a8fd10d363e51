import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { GESSO, ROOT } from "../../support/daemon.mjs";
import { ownPlace, run, testWith, useDaemon } from "../../support/harness.js";
import { LINUX } from "../../support/skips.js";

const daemon = useDaemon();

/** A home with a link in it, on the shared daemon. */
async function linked({ from = GESSO, flags = [] } = {}) {
  const place = ownPlace();
  const bin = join(place.folder, ".local/bin");
  const env = { ...place.env, GESSO_SOCKET: daemon.socket, PATH: `${bin}:${place.env.PATH}` };
  const result = await run(process.execPath, [from, "link", ...flags], { env });
  const sh = (script, variables = {}) =>
    run("/bin/sh", ["-c", script], { env: { ...env, ...variables }, cwd: place.folder });
  return { ...place, bin, env, result, sh };
}

/** Another installation, in a folder with an awkward name. */
function installCopy() {
  const root = join(ownPlace().folder, "it's $a copy");
  mkdirSync(join(root, "dist/client"), { recursive: true });
  for (const path of ["package.json", "dist/client/gesso.cjs", "dist/client/shell"])
    cpSync(join(ROOT, path), join(root, path), { recursive: true });
  return { root, from: join(root, "dist/client/gesso.cjs") };
}

const NO_NODE = { NODE_OPTIONS: "--no-such-option" };
const ok = (stdout) => ({ stdout, stderr: "", status: 0 });

testWith("nc")("it writes to ~/.local/bin, and what it writes draws without Node", async () => {
  const { bin, result, sh } = await linked({ flags: ["--gum"] });
  expect(result).toEqual(ok(`wrote ${bin}/gesso\nwrote ${bin}/gum\n`));
  const script = "echo a >f; gesso style --border ascii <f; gesso code f; BORDER=normal gum style b";
  expect(await sh(script, NO_NODE)).toEqual(ok("+-+\n|a|\n+-+\na\n┌─┐\n│b│\n└─┘\n"));
});

testWith("nc")("a prompt that takes its default can read its items or its file", async () => {
  const { sh } = await linked();
  const script = "seq 3 | tee f | gesso choose --multiple --selected 1,3; gesso pager --wrap f";
  expect(await sh(script, { GESSO_DEFAULTS: "1" })).toEqual(ok("1\n3\n1\n2\n3\n"));
});

test("it starts the daemon when none answers", async () => {
  const { sh, socket } = await linked();
  expect(await sh("echo a | gesso style", { GESSO_SOCKET: socket })).toEqual(ok("a\n"));
  expect(existsSync(socket)).toBe(true);
});

test.each([
  ["a file", (path) => writeFileSync(path, "mine"), (path) => readFileSync(path, "utf8"), "mine"],
  ["a symbolic link", (path) => symlinkSync(GESSO, path), readlinkSync, GESSO],
  ["a broken symbolic link", (path) => symlinkSync("gone", path), readlinkSync, "gone"],
])("it leaves %s that it did not write, and writes nothing else", async (_kind, make, read, kept) => {
  const { folder } = ownPlace();
  make(join(folder, "gum"));
  const { stderr, status } = await daemon.cli(["link", "--gum", folder]);
  expect([stderr, status]).toEqual([expect.stringContaining(`${folder}/gum already exists`), 1]);
  expect([read(join(folder, "gum")), existsSync(join(folder, "gesso"))]).toEqual([kept, false]);
});

test("it says when the shell would not run the link", async () => {
  const { folder, bin, sh } = await linked();
  expect((await sh("gesso link off")).stderr).toContain(`would run ${bin}/gesso instead`);
  const { stderr } = await daemon.cli(["link", folder], { env: { PATH: "/none" } });
  expect(stderr).toContain(`export PATH='${folder}':"$PATH"`);
  expect(stderr).toContain("Install netcat-openbsd");
});

test("doctor finds a link whose folder is not on the PATH", async () => {
  const { bin, env } = await linked();
  const { stdout } = await run(process.execPath, [GESSO, "doctor"], { env: { ...env, PATH: "/none" } });
  expect(stdout).toMatch(new RegExp(`FIX +link +${bin}/gesso is not on the PATH\\n.*export PATH=`));
});

testWith("nc")("after an upgrade in place, it runs the new code", async () => {
  const { root, from } = installCopy();
  const { sh } = await linked({ from });
  appendFileSync(join(root, "dist/client/shell/gesso.sh"), "echo upgraded\n");
  expect(await sh("gesso style a")).toEqual(ok("upgraded\na\n"));
});

test("when Gesso has moved, it runs the next one on the PATH, and doctor says to link again", async () => {
  const { root, from } = installCopy();
  const { sh, folder, env, bin } = await linked({ from, flags: ["--gum"] });
  rmSync(root, { recursive: true });
  expect(await sh("gesso style a", { PATH: `${bin}:/usr/bin:/bin` })).toMatchObject({
    stderr: expect.stringContaining("is gone, and no other Gesso is on the PATH"),
    status: 127,
  });
  symlinkSync(GESSO, join(folder, "gesso"));
  const moved = { PATH: `${bin}:${folder}:${env.PATH}` };
  expect(await sh("echo a | gesso style; gum style b", moved)).toEqual(ok("a\nb\n"));
  expect((await sh("gesso doctor", moved)).stdout).toContain(`-> run: gesso link '${bin}'`);
  expect((await sh("gesso link; gesso doctor", moved)).stdout).toMatch(/wrote .*gum\n.*^ok +link/ms);
});

test("when Gesso has moved, a wrapper that leads back to the link is passed over", async () => {
  const { root, from } = installCopy();
  const { sh, folder, env, bin } = await linked({ from });
  rmSync(root, { recursive: true });
  mkdirSync(join(folder, "shim"));
  writeFileSync(join(folder, "shim/gesso"), `#!/bin/sh\n'${bin}/gesso' "$@"\n`, { mode: 0o755 });
  symlinkSync(GESSO, join(folder, "gesso"));
  const script = "gesso spin -- gesso style a 2>/dev/null";
  expect(await sh(script, { PATH: `${folder}/shim:${folder}:${env.PATH}` })).toEqual(ok("a\n"));
});

testWith("nc", LINUX)(
  "no output is lost when the caller makes a pipe non-blocking, before or after it starts",
  async () => {
    const { sh } = await linked();
    const start = 'require("child_process").spawn("sh", ["-c", process.argv[1]], { stdio: "inherit" })';
    for (const [wait, line] of [
      [0, "sleep 0.3; seq 100000 | gesso strip"],
      [300, "{ sleep 0.6; seq 100000; } | gesso strip"],
    ]) {
      const parent = `${start}; setTimeout(() => process.stdout, ${wait})`;
      const script = `'${process.execPath}' -e '${parent}' '${line}' | { sleep 1; tail -n 1; }`;
      expect(await sh(script)).toEqual(ok("100000\n"));
    }
  },
);

test("when Node has moved, it takes the one on the PATH", async () => {
  const { bin, sh } = await linked();
  const file = join(bin, "gesso");
  writeFileSync(file, readFileSync(file, "utf8").replace(process.execPath, "/gone/node"));
  expect(await sh("gesso spin -- echo a 2>/dev/null")).toEqual(ok("a\n"));
  expect(await sh("gesso --version", { PATH: bin })).toMatchObject({ stderr: expect.stringContaining("needs Node") });
});

testWith("nc", LINUX)("a signal to it alone ends all that it started", async () => {
  const { bin, env } = await linked();
  for (const signal of ["SIGTERM", "SIGINT", "SIGHUP", "SIGALRM", "SIGUSR2"]) {
    const child = spawn(join(bin, "gesso"), ["strip"], { env });
    onTestFinished(() => child.stdin.destroy());
    child.stdin.write("a\n");
    await once(child.stdout, "data");
    let stderr = "";
    child.stderr.on("data", (chunk) => (stderr += chunk));
    // Node would close stdin when the child exits, which ends the rest by itself.
    child.stdin.destroy = () => child.stdin;
    child.kill(signal);
    // This waits until no process has its stdout open.
    expect([...(await once(child, "close")), stderr]).toEqual([null, signal, ""]);
    delete child.stdin.destroy;
  }
});

testWith(LINUX)("a command that it runs gets the variables that sh would drop or reset", async () => {
  const { bin, env } = await linked();
  const odd = { "a.b": "it's\n$x", "-i": "", IFS: "x" };
  const args = ["spin", "--", process.execPath, "-p", 'process.env["a.b"] + process.env["-i"] + process.env.IFS'];
  expect((await run(join(bin, "gesso"), args, { env: { ...env, ...odd } })).stdout).toBe("it's\n$xx\n");
});
