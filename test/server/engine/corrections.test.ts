import { expect, test } from "vitest";
import { inAll, sayInAll, testWithClients } from "../../support/clients.js";
import { useDaemon } from "../../support/harness.js";

const daemon = useDaemon();
const detect = (env, tty = true) => daemon.call("profile.detect", { env, tty, explain: true });

test.each([
  "ansi256,widthMode=codepoint,ambiguousWidth=2,hyperlinks=false,background=rgb(1, 2, 3)",
  " color=ansi256 widthMode=codepoint, ambiguousWidth=2 hyperlinks=false background=#010203,",
  '{"color":"ansi256","widthMode":"codepoint","ambiguousWidth":2,"hyperlinks":false,"background":"#010203"}',
])("GESSO_PROFILE=%s wins over detection", async (GESSO_PROFILE) => {
  expect(await detect({ TERM: "xterm-kitty", GESSO_PROFILE })).toMatchObject({
    profile: { color: "ansi256", widthMode: "codepoint", ambiguousWidth: 2, hyperlinks: false, background: "#010203" },
    problems: [],
  });
});

test("a pipe, NO_COLOR and an explicit field win over it", async () => {
  const env = { TERM: "xterm", GESSO_PROFILE: "truecolor,unicode=false" };
  expect((await detect(env, false)).profile).toMatchObject({ color: "none", unicode: false });
  expect((await detect({ ...env, NO_COLOR: "1" })).profile.color).toBe("mono");
  const { profile } = await daemon.call("session.open", { profile: { env, unicode: true } });
  expect(profile).toMatchObject({ color: "truecolor", unicode: true });
});

test("a session keeps it when only tty changes", async () => {
  const GESSO_PROFILE = "hyperlinks=false,styledUnderline=false,ambiguousWidth=2,widthMode=codepoint,ansi8";
  const { session } = await daemon.call("session.open", { profile: { env: { GESSO_PROFILE }, tty: false } });
  expect((await daemon.call("session.update", { session, profile: { tty: true } })).profile.color).toBe("ansi8");
});

test.each([
  ["widthmode=codepoint", 'did you mean "widthMode"'],
  ["widthMode=wide", "widthMode: "],
  ["columns=5", "no field that it can set"],
  ["__proto__=1", "no field that it can set"],
  ["background=nope", "expected dark, light or a CSS colour"],
])("%s is passed over, and the rest holds", async (entry, problem) => {
  const { profile, problems } = await detect({ GESSO_PROFILE: `${entry},ansi8` });
  expect(profile).toEqual((await detect({ GESSO_PROFILE: "ansi8" })).profile);
  expect(problems).toEqual([expect.stringContaining(problem)]);
});

test("a command warns of a mistake, and still prints", async () => {
  expect(await daemon.cli(["print", "a"], { env: { GESSO_PROFILE: "{" } })).toEqual({
    stdout: "a\n",
    stderr: "gesso: GESSO_PROFILE: it is not valid JSON\n",
    status: 0,
  });
});

test("each field names the signal that decided it", async () => {
  const env = { TERM: "screen-256color", COLORTERM: "truecolor", LANG: "C", LC_CTYPE: "C.UTF-8" };
  expect((await detect({ ...env, GESSO_PROFILE: "joins=zwj" })).signals).toEqual({
    color: "TERM=screen-256color",
    hyperlinks: "TERM=screen-256color",
    styledUnderline: "TERM=screen-256color",
    widthMode: "TERM=screen-256color",
    joins: "GESSO_PROFILE",
    unicode: "LC_CTYPE=C.UTF-8",
  });
  expect((await detect(env, false)).signals.color).toBe("the output is not a terminal");
});

testWithClients("every client carries it", async () => {
  const env = { ...daemon.env, GESSO_PROFILE: "bidi=visual" };
  expect(await sayInAll("\u05d0\u05d1", env)).toEqual(inAll({ stdout: "\u05d1\u05d0\n", stderr: "", status: 0 }));
});
