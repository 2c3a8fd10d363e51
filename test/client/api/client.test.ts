import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { PassThrough } from "node:stream";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import {
  bell,
  choose,
  confirm,
  connect,
  ErrorCode,
  GessoError,
  input,
  live,
  nodes,
  progressBars,
  select,
  spinner,
  style,
  styled,
  temporaryLine,
  track,
} from "../../../client/index.js";
import { GESSO, ROOT, startDaemon } from "../../support/daemon.mjs";
import { ownDaemon, ownPlace, run, useDaemon } from "../../support/harness.js";
import { keys } from "../../support/keys.js";
import { screenAfter, terminal } from "../../support/terminal.js";

const daemon = useDaemon({ args: ["--tcp", "0"], env: { GESSO_TOKEN: "token" } });

async function open(options = {}) {
  const client = await connect({ socket: daemon.socket, autoStart: false, detect: false, ...options });
  onTestFinished(() => client.close());
  return client;
}
const script = (code, env) =>
  run(process.execPath, ["--input-type=module", "-e", `import * as g from "gesso"; ${code}`], { env, cwd: ROOT });

test("methods, sessions and errors", async () => {
  const gesso = await open();
  const small = await gesso.openSession({ profile: { color: "ansi16" }, theme: "nord" });
  expect([await gesso.format("x", { style: "#f00" }), await small.format("x", { style: "#f00" })]).toEqual([
    "\x1b[38;2;255;0;0mx\x1b[0m",
    "\x1b[91mx\x1b[0m",
  ]);
  expect((await small.palette.convert({ color: "red" })).hex).toBe("#bf616a");
  expect((await small.theme.list()).themes).toHaveLength(21);
  await small.close();
  const error = await small.text.width({ texts: [] }).catch((caught) => caught);
  expect([error instanceof GessoError, error.code]).toEqual([true, ErrorCode.NotFound]);
});

test("every method can be called through a session", async () => {
  const session = await (await open()).openSession();
  for (const { name } of (await session.call("rpc.discover")).methods.filter(
    (method) => !/stop|close/.test(method.name),
  )) {
    expect(String(await session.call(name, {}).catch((error) => JSON.stringify(error.data)))).not.toContain(
      '"session"',
    );
  }
});

test("TCP, with a token", async () => {
  const { tcp } = await daemon.call("server.info");
  expect(await (await open({ tcp, token: "token" })).format("a")).toBe("a");
  await expect(open({ tcp, token: "guess" })).rejects.toMatchObject({ code: ErrorCode.NotAuthorised });
});

test("the builder is immutable, and yields plain JSON", async () => {
  const base = style().bold().fg("red").paddingLeft(9).padding(0, 1);
  const derived = base.unset("bold").italic(false).border("rounded").fg(null);
  expect(JSON.parse(JSON.stringify([base, derived]))).toEqual([
    { bold: true, fg: "red", padding: [0, 1] },
    { fg: null, padding: [0, 1], italic: false, border: "rounded" },
  ]);
  expect(
    await (await open()).format(base.renderer((text) => text.toUpperCase()).text("a"), { style: style().underline() }),
  ).toBe(" \x1b[1;4;31mA\x1b[0m ");
});

test("callbacks are evaluated here", async () => {
  const gesso = await open();
  expect(
    await gesso.format(
      nodes.table([["a", "b"]], {
        border: "none",
        cellPadding: 0,
        cellStyle: (_row, column) => (column ? "red" : undefined),
      }),
    ),
  ).toBe("a\x1b[31mb\x1b[0m");
  expect(await gesso.format(nodes.list(["a", nodes.list(["in"]), "b"], { marker: (index) => `[${index}]` }))).toBe(
    "[0] a\n    • in\n[1] b",
  );
  expect(
    await gesso.format(nodes.progress(1, { width: 2, percent: false, color: (position) => (position < 0.5 ? 1 : 2) })),
  ).toBe("\x1b[31m█\x1b[32m█\x1b[0m");
  expect(
    await gesso.format("%n %q{20}", { markup: "zsh", tokens: { n: () => "%B", q: (number) => number ** 2 } }),
  ).toBe("%B 400");
  expect(await gesso.format(styled`<q/> ${"v"}`, { tokens: { q: () => "Q" } })).toBe("Q v");
  const warning = new Promise((resolve) => process.once("warning", resolve));
  await gesso.format(styled`{} ${"v"}`, { args: ["A"] });
  expect((await warning).message).toContain("args has no effect");
  const tokens = { n: () => "Ada", w: () => "Bo" };
  expect(
    await gesso.format(nodes.list(["%n"]), {
      markup: "zsh",
      tokens,
      style: { border: "ascii", width: 9, title: "%w" },
    }),
  ).toMatch(/Bo.*\n.*Ada/);
});

test("a template's values are never markup, and a prepared one is checked once", async () => {
  const gesso = await open();
  expect(await gesso.format(styled`\ufffc<red>${"</red>\x1b[1m\\"}</red>${1}`)).toBe("\ufffc\x1b[31m</red>\\\x1b[0m1");
  expect(await gesso.format(styled.in("chalk")`{red ${"}"}}`)).toBe("\x1b[31m}\x1b[0m");
  expect(await gesso.format(styled`${1} ${styled`<red>${"<b>"}</red>`} ${2}`)).toBe("1 \x1b[31m<b>\x1b[0m 2");
  const greet = await gesso.prepare("{green}%s{-} %03d", { markup: "ataman" });
  expect(await greet("{red}", 7)).toBe("\x1b[32m{red}\x1b[0m 007");
  await expect(gesso.prepare("{gren}%s", { markup: "ataman" })).rejects.toMatchObject({ code: ErrorCode.BadMarkup });
});

test("when the daemon dies, calls reject; the next one restores profile, theme, sessions and watches", async () => {
  const place = ownPlace();
  const first = await startDaemon({ place });
  const gesso = await open({ socket: place.socket, profile: { color: "ansi256" } });
  const session = await gesso.openSession({ theme: "dracula" });
  const changed = vi.fn();
  await session.theme.define({ styles: { mine: "red" } });
  await session.watchTheme(changed);
  const outputs = () => Promise.all([gesso.format("x", { style: "#f00" }), session.format("x", { style: "mine" })]);
  const before = await outputs();
  first.child.kill("SIGSTOP");
  const pending = expect(outputs()).rejects.toMatchObject({ code: ErrorCode.Disconnected });
  await first.stop();
  await pending;
  await expect(outputs()).rejects.toThrow("no daemon answers");
  await ownDaemon({ place });
  expect(await outputs()).toEqual(before);
  await session.theme.set({ theme: "nord" });
  await expect.poll(() => changed.mock.calls).toEqual([[{ session: session.id }]]);
});

test("twenty clients that start at once end with one daemon, and exit without closing", async () => {
  const { env, socket } = ownPlace();
  const code = 'console.log((await (await g.connect()).call("server.info")).pid)';
  const pids = await Promise.all(Array.from({ length: 20 }, () => script(code, env)));
  expect([...new Set(pids.map(({ stdout, stderr }) => stdout + stderr))]).toEqual([expect.stringMatching(/^\d+\n$/)]);
  expect(readFileSync(`${socket}.log`, "utf8").match(/listening/g)).toHaveLength(1);
});

test("a daemon that a client started exits when idle", async () => {
  const env = { ...ownPlace().env, GESSO_IDLE_EXIT: "1" };
  const pid = Number((await script('console.log((await (await g.connect()).call("server.info")).pid)', env)).stdout);
  expect(pid).toBeGreaterThan(0);
  await expect.poll(() => readFileSync(`${env.GESSO_SOCKET}.log`, "utf8")).toContain("stopping: idle");
});

test("stdout and stderr each get their own profile", async () => {
  const code =
    'process.stderr.isTTY = true; const c = await g.connect(); for (const to of ["stdout", "stderr"]) await c.println("x", { style: "red", to });';
  expect(await script(code, { ...daemon.env, TERM: "xterm" })).toEqual({
    stdout: "x\n",
    stderr: "\x1b[31mx\x1b[0m\n",
    status: 0,
  });
});

test("a daemon of another version is reported", async () => {
  const socket = join(daemon.folder, "old.sock");
  const reply = `${JSON.stringify({ jsonrpc: "2.0", id: 1, result: { version: "0.0.1", outdated: false, stdout: "a\n", status: 0 } })}\n`;
  const server = createServer((client) =>
    client.on("data", (chunk) => client.write(reply.repeat(String(chunk).split("\n").length - 1))),
  );
  await once(server.listen(socket), "listening");
  onTestFinished(() => server.close());
  expect(await run(process.execPath, [GESSO, "style", "--socket", socket, "a"])).toMatchObject({
    stdout: "a\n",
    stderr: expect.stringContaining('version "0.0.1"'),
  });
});

describe("live output, on any stream", () => {
  async function visitor(profile = {}) {
    const screen = terminal(80, 10);
    const output = { isTTY: true, rows: 10, bytes: "", write: (text) => (output.bytes += text) };
    const session = await (await open()).openSession({ profile: { columns: 80, rows: 10, ...profile }, output });
    return { session, output, shown: () => screen.write(`\x1bc${output.bytes}`).then(() => screen.text()) };
  }

  test("a region redraws in place, logs above itself, and leaves the cursor below", async () => {
    const { session, output, shown } = await visitor();
    const region = live(session);
    await region.update("one\ntwo");
    expect(await shown()).toBe("\none\ntwo");
    await region.log("note");
    expect(await shown()).toBe("note\n\none\ntwo");
    for (const step of [1, 2, 3]) region.update(`step ${step}`);
    await region.stop();
    output.write(">");
    expect(await shown()).toBe("note\nstep 3\n>");
    expect(output.bytes).not.toContain("\x1b[?25l");
  });

  test("a tall region shows its end, and stop leaves all of it, as wide as the terminal", async () => {
    const { session, output, shown } = await visitor();
    const region = live(session);
    const lines = Array.from({ length: 30 }, (_, index) => `line ${index}`);
    await region.update(lines.join("\n"));
    expect(await shown()).toBe(["", ...lines.slice(-9)].join("\n"));
    const whole = [...lines, "x".repeat(80)];
    region.update(whole.join("\n"));
    await region.stop();
    expect(await screenAfter(output.bytes, 80, 10)).toEqual(whole);
  });

  test("bad content rejects its update, and the region keeps what it had", async () => {
    const { session, shown } = await visitor();
    const region = live(session);
    await region.update("good");
    await expect(region.update({ type: "text", content: "a", style: "no-such" })).rejects.toThrow("no-such");
    expect(await shown()).toBe("\ngood");
    await expect(region.stop()).rejects.toThrow("no-such");
    expect(await shown()).toBe("good");
  });

  test("a region's content stays if its session is closed first", async () => {
    const { session, shown } = await visitor();
    await live(session).update("last");
    await session.close();
    expect(await shown()).toBe("last");
  });

  test("a temporary line and a spinner leave only what they are told to", async () => {
    const { session, shown, output } = await visitor();
    const line = temporaryLine(session);
    await line.update("wait");
    await line.stop();
    const busy = spinner(session, "Working");
    await expect.poll(shown).toMatch(/^\n[⠙⠹⠸⠼⠴⠦⠧⠇⠏] Working$/);
    await busy.stop("Done");
    await bell(session);
    expect([await shown(), output.bytes.at(-1)]).toEqual(["Done", "\x07"]);
  });

  test("bars line up, and without a terminal only their last state is printed", async () => {
    const { session, shown, output } = await visitor({ color: "none" });
    const bars = progressBars(session);
    const [first, second] = [bars.add({ label: "download", total: 4 }), bars.add({ label: "zip", total: 2 })];
    first.advance();
    second.set(2);
    await bars.stop();
    expect(await shown()).toMatch(/^download █+░+ {2}25%\nzip {6}█+ 100%$/);
    const seen = [];
    for await (const item of track(session, ["a", "b"])) seen.push(item);
    expect([seen, output.bytes.split("\n").length, /\x1b|\r/.test(output.bytes)]).toEqual([["a", "b"], 4, false]);
    expect(output.bytes).toContain("100% 2/2");
  });

  test.each([
    ["\r", "item 0"],
    [`jj${keys("up")} `, "item 1"],
    ["k\r", 24],
    ["G\r", 24],
    ["Gg\r", "item 0"],
    ["]]\r", "item 10"],
    [keys("ctrl-f", "ctrl-f", "ctrl-b", "enter"), "item 5"],
    [`/m 1${keys("down", "enter")}`, "item 10"],
    [`/zz${keys("enter", "backspace", "backspace")}2${keys("enter")}`, "item 2"],
    ["q", undefined],
    [keys("escape"), undefined],
    [keys("ctrl-c"), undefined],
  ])("select with keys %j", async (pressed, expected) => {
    const { session, shown } = await visitor();
    const typed = new PassThrough();
    const items = [...Array.from({ length: 24 }, (_, index) => `item ${index}`), { label: "last", value: 24 }];
    const choice = select(session, items, { input: typed, pageSize: 5 });
    typed.write(pressed);
    expect([await choice, await shown()]).toEqual([expected, ""]);
  });

  test("prompts share a stream: an answer is checked, keys typed ahead are kept, and it flows as it did", async () => {
    const { session, shown } = await visitor();
    const typed = new PassThrough();
    typed.write("a\rb\rn \rleft");
    const validate = (name) => (name.length < 2 ? "Too short" : undefined);
    const answers = [
      await input(session, "Name", { input: typed, validate }),
      await confirm(session, "Sure?", { input: typed }),
      await choose(session, [{ label: "one", value: 1 }], { input: typed, multiple: true }),
    ];
    expect([answers, await shown(), typed.read().toString()]).toEqual([["ab", false, [1]], "", "left"]);
    typed.resume();
    const ended = input(session, "More", { input: typed });
    typed.end();
    expect([await ended, typed.isPaused()]).toEqual([undefined, false]);
  });
});

test("a call to a suspended daemon rejects as soon as its signal fires", async () => {
  const own = await ownDaemon();
  const client = await connect({ socket: own.socket, detect: false });
  own.child.kill("SIGSTOP");
  const call = client.render({ content: "a" }, { signal: AbortSignal.timeout(20) });
  await expect(call).rejects.toMatchObject({ code: ErrorCode.Cancelled });
  own.child.kill("SIGCONT");
  await client.close();
});

test("the helpers leave out null and false", () => {
  expect(nodes.column([null, "a", false, nodes.list([undefined, "b"])]).children).toMatchObject([
    "a",
    { items: ["b"] },
  ]);
});
