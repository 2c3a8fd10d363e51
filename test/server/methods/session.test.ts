import { expect, onTestFinished, test, vi } from "vitest";
import { DEFAULT_LIMITS } from "../../../protocol/limits.js";
import { Sessions } from "../../../server/state/sessions.js";
import { ownDaemon, useDaemon } from "../../support/harness.js";

const daemon = useDaemon();
const orange = async (wire, params = {}) =>
  (await wire.call("render", { content: "x", style: "#ff8700", ...params })).output.slice(2, -6);

test("each connection has its own session, and a call's profile lies over it for that call alone", async () => {
  const [a, b] = [await daemon.open(), await daemon.open()];
  await a.call("session.update", { profile: { color: "ansi256", columns: 9 } });
  expect([
    await orange(a),
    await orange(b),
    await orange(a, { profile: { color: "ansi16" } }),
    await orange(a),
  ]).toEqual(["38;5;208", "38;2;255;135;0", "33", "38;5;208"]);
  expect((await a.call("session.update", { profile: { rows: 3 } })).profile).toMatchObject({
    color: "ansi256",
    columns: 9,
    rows: 3,
  });
  await a.call("session.close");
  expect(await orange(a)).toBe("38;2;255;135;0");
});

test("an anonymous session ends with its connection; a named one outlives it", async () => {
  const wire = await daemon.open();
  const { session } = await wire.call("session.open", { profile: { color: "ansi256" } });
  await wire.call("session.open", { name: "kept", profile: { color: "ansi16" } });
  expect([session.length > 30, await orange(wire, { session })]).toEqual([true, "38;5;208"]);
  wire.close();
  await expect.poll(async () => (await daemon.fail("session.get", { session }))?.code).toBe(1001);
  expect((await daemon.call("session.open", { name: "kept", profile: { columns: 5 } })).profile).toMatchObject({
    color: "ansi16",
    columns: 5,
  });
  await daemon.call("session.close", { session: "kept" });
  expect((await daemon.fail("render", { content: "", session: "kept" })).code).toBe(1001);
});

test("a named session that is left idle ends", async () => {
  const wire = await (await ownDaemon({ args: ["--max-session-idle-seconds", "0.2"] })).open();
  await wire.call("session.open", { name: "left" });
  await expect.poll(async () => (await wire.call("server.info")).counters.namedSessions).toBe(0);
});

test("using a named session puts off its end", () => {
  vi.useFakeTimers({ toFake: ["Date"] });
  onTestFinished(() => vi.useRealTimers());
  const sessions = new Sessions({ ...DEFAULT_LIMITS, sessionIdleSeconds: 10 }, () => {});
  const used = sessions.open("used", undefined);
  const left = sessions.open("left", undefined);
  vi.advanceTimersByTime(6000);
  sessions.get("used");
  vi.advanceTimersByTime(6000);
  sessions.closeIdle();
  expect([used.closed, left.closed]).toEqual([false, true]);
});

test("env and tty can each change without the other", async () => {
  const wire = await daemon.open();
  const after = async (profile) => (await wire.call("session.update", { profile })).profile.color;
  const colors = [
    await after({ env: { TERM: "xterm" }, tty: false }),
    await after({ env: { TERM: "xterm-256color" } }),
    await after({ tty: true }),
  ];
  expect(colors).toEqual(["none", "none", "ansi256"]);
});

test("a call that fails changes nothing", async () => {
  const wire = await daemon.open();
  await wire.fail("session.update", { profile: { color: "none" }, theme: "nope" });
  await wire.fail("session.open", { name: "half", profile: { background: "nope" } });
  expect([
    (await wire.call("session.get")).profile.color,
    (await wire.fail("session.get", { session: "half" })).code,
  ]).toEqual(["truecolor", 1001]);
});

test.each([
  ["NO_COLOR=1 COLORTERM=truecolor", true, "mono"],
  ["NO_COLOR= TERM=xterm", true, "ansi16"],
  ["NO_COLOR=1", false, "none"],
  ["NO_COLOR=1 FORCE_COLOR=3", false, "mono"],
  ["FORCE_COLOR=0 TERM=xterm", true, "none"],
  ["FORCE_COLOR=1 COLORTERM=24bit", false, "ansi16"],
  ["FORCE_COLOR=yes TERM=xterm-256color", false, "ansi256"],
  ["CLICOLOR_FORCE=1", false, "ansi16"],
  ["CLICOLOR_FORCE=0", false, "none"],
  ["TERM=dumb COLORTERM=truecolor", true, "none"],
  ["CLICOLOR=0 TERM=xterm", true, "mono"],
  ["TERM=screen-256color COLORTERM=truecolor", true, "ansi256"],
  ["TERM=tmux-256color COLORTERM=24bit", true, "truecolor"],
  ["TERM=xterm-ghostty", true, "truecolor"],
  ["TERM=foot", true, "truecolor"],
  ["TERM=xterm-direct", true, "truecolor"],
  ["WT_SESSION=1", true, "truecolor"],
  ["TERM_PROGRAM=iTerm.app TERM_PROGRAM_VERSION=3.5", true, "truecolor"],
  ["TERM_PROGRAM=Apple_Terminal", true, "ansi256"],
  ["TERM=screen", true, "ansi16"],
  ["TERM=linux CI=1", true, "ansi16"],
])("%s (tty: %s) is %s", async (variables, tty, color) => {
  const env = Object.fromEntries(variables.split(" ").map((pair) => pair.split("=")));
  expect((await daemon.call("profile.detect", { env, tty })).profile.color).toBe(color);
});

test("the locale and COLORFGBG are read, and explicit fields win", async () => {
  const env = { LC_ALL: "C", LANG: "en_US.UTF-8", COLORFGBG: "0;default;15", TERM: "linux" };
  expect((await daemon.call("profile.detect", { env })).profile).toMatchObject({
    unicode: false,
    background: "light",
    hyperlinks: false,
  });
  expect(
    (await daemon.call("session.open", { profile: { env, unicode: true, color: "ansi256" } })).profile,
  ).toMatchObject({ unicode: true, color: "ansi256" });
});
