// Each option of the TypeScript and Python clients changes what a call does, or reaches the daemon as it was given.
import { EventEmitter } from "node:events";
import { join } from "node:path";
import { PassThrough } from "node:stream";
import { beforeAll, expect, test, vi } from "vitest";
import * as gesso from "../../dist/client/index.js";
import { host, visit } from "../../dist/client/ssh/index.js";
import { promptMethods } from "../../protocol/methods/prompt.js";
import { renderMethods } from "../../protocol/methods/render.js";
import { taskMethods } from "../../protocol/methods/task.js";
import { barFields } from "../../protocol/schemas/nodes/progress.js";
import { ROOT } from "../support/daemon.mjs";
import { excusedIn, idleAmong } from "../support/effects.js";
import { run, testWith, useDaemon } from "../support/harness.js";
import { FROM_SOURCE, PYTHON } from "../support/python.js";
import { declaredOptions } from "./declarations.js";

const EXCEPTIONS = [
  { of: ["connect"], options: ["autoStart", "token"], because: "they decide only whether it is refused" },
  { of: ["connect"], options: ["preload"], because: "it is for a daemon that is not yet running" },
  {
    of: ["Session.prepare"],
    options: ["args"],
    because: "the function that it gives takes them, and it warns of that",
  },
];

const daemon = useDaemon();
const otherDaemon = useDaemon({ args: ["--tcp", "0"], env: { GESSO_TOKEN: "token" } });
const DECLARED = declaredOptions();
const MARK = { passedOn: true };
const profile = { columns: 40, rows: 10, color: "ansi16" };
/** How many of these there are depends on the clock. */
const TIMED = /^(task\.(draw|update|count)|prompt\.input)$/;
const terminal = () => ({
  isTTY: true,
  bytes: "",
  write(text) {
    this.bytes += text;
  },
});

/** Of the options that a function acts on by itself. `kit` stands for a stream that is made anew for each call. */
const VALUES = {
  output: [{ kit: "output" }],
  to: [{ kit: "output" }],
  input: [{ kit: "input" }],
  signal: [AbortSignal.abort(), new AbortController().signal],
  validate: [() => undefined],
  preview: [() => "preview"],
  tokens: [{ mine: () => "text" }],
  onError: [(error) => Object.assign(error, { wasHeard: true })],
  color: [() => "red"],
  total: [7],
  value: [3],
  frames: [["*"]],
};

beforeAll(async () => {
  VALUES.socket = [otherDaemon.socket];
  VALUES.tcp = [(await otherDaemon.call("server.info")).tcp];
  vi.spyOn(process, "emitWarning").mockImplementation(() => undefined);
  vi.spyOn(console, "error").mockImplementation(() => undefined);
  return () => vi.restoreAllMocks();
});

async function withBars(session, use, { outer, ending } = {}) {
  const bars = gesso.progressBars(session, outer);
  use(bars);
  await bars.stop(ending);
}

async function withLive(region, ending) {
  try {
    await region.update("a");
  } finally {
    await region.stop(ending);
  }
}

async function withRoom({ client, session }, options, leaving) {
  const room = gesso.room(client, options);
  room.join(session);
  await room.update("a");
  await room.leave(session, leaving);
}

async function withView(session, options, changes) {
  const input = new PassThrough();
  const view = await gesso.view(session, "a", { input, ...options });
  try {
    if (changes) return await view.update(changes);
    input.end("a");
    const events = [];
    for await (const event of view) events.push(event);
    return events;
  } finally {
    await view.close();
  }
}

function arrive(ssh) {
  ssh.emit("shell", () => Object.assign(new PassThrough(), { exit: () => undefined }));
}

const asking =
  (prompt, first) =>
  ({ session }, options) =>
    prompt(session, first, options);
const formatting =
  (name) =>
  ({ session }, options) =>
    session[name]("{mine}", { markup: "fx", ...options });

/** Makes one whole use of a function, with these options. */
const USES = {
  async connect(_kit, options) {
    const socket = options.tcp ? undefined : daemon.socket;
    const client = await gesso.connect({ socket, token: "token", autoStart: false, detect: false, ...options });
    const { pid } = await client.call("server.info");
    const shown = [pid, client.profile, client.output === process.stdout, await client.theme.get()];
    await client.close();
    return shown;
  },
  async "Client.openSession"({ client }, options) {
    const session = await client.openSession(options);
    await session.println("a".repeat(100_000));
    await session.close();
    return session.input !== undefined;
  },
  "Session.render": ({ session }, { signal, ...params }) => session.render({ content: "a", ...params }, { signal }),
  "Session.measure": ({ session }, { signal, ...params }) => session.measure({ content: "a", ...params }, { signal }),
  "Session.format": formatting("format"),
  "Session.print": formatting("print"),
  "Session.println": formatting("println"),
  "Session.prepare": async ({ session }, options) =>
    (await session.prepare("{mine}", { markup: "fx", tokens: { mine: () => "a" }, ...options }))(),
  progressBars: ({ session }, outer) => withBars(session, (bars) => bars.add(), { outer }),
  "Bars.add": ({ session }, options) => withBars(session, (bars) => bars.add(options)),
  "Bars.stop": ({ session }, ending) => withBars(session, (bars) => bars.add(), { ending }),
  "Bar.set": ({ session }, changes) => withBars(session, (bars) => bars.add().set(1, changes)),
  async track({ session }, options) {
    for await (const _item of gesso.track(session, [1], options));
  },
  spinner: ({ session }, options) => gesso.spinner(session, "a", options).stop(),
  task: ({ session }, options) => gesso.task(session, "a", options).end(),
  async "Task.task"({ session }, options) {
    const parent = gesso.task(session, "a");
    await parent.task("b", options).end();
    await parent.end();
  },
  async "Task.update"({ session }, changes) {
    const task = gesso.task(session, "a");
    task.update(changes);
    await task.end();
  },
  "Task.end": ({ session }, options) => gesso.task(session, "a").end("done", options),
  live: ({ session }, options) => withLive(gesso.live(session, options)),
  temporaryLine: ({ session }, options) => withLive(gesso.temporaryLine(session, options)),
  "Live.stop": ({ session }, ending) => withLive(gesso.live(session), ending),
  bell: ({ session }, options) => gesso.bell(session, options),
  room: (kit, options) => withRoom(kit, options),
  "Room.leave": (kit, leaving) => withRoom(kit, {}, leaving),
  view: ({ session }, options) => withView(session, options),
  "View.update": ({ session }, changes) => withView(session, {}, changes),
  confirm: asking(gesso.confirm, "a"),
  input: asking(gesso.input, "a"),
  write: asking(gesso.write, "a"),
  pager: asking(gesso.pager, "a"),
  choose: asking(gesso.choose, ["a"]),
  filter: asking(gesso.filter, ["a"]),
  select: asking(gesso.select, ["a"]),
  form: asking(gesso.form, [{ name: "a", kind: "confirm" }]),
  async visit({ client }, options) {
    const ssh = new EventEmitter();
    const arrival = visit(client, ssh, options);
    arrive(ssh);
    await arrival;
  },
  async host({ client }, options) {
    const [server, connection, ssh] = [1, 2, 3].map(() => new EventEmitter());
    const failure = new Error("a");
    const visited = new Promise((resolve) => {
      const fail = () => {
        setImmediate(resolve);
        throw failure;
      };
      host(client, server, fail, options);
      // A visit that is refused never reaches the application.
      if (options.theme || options.profile) setTimeout(resolve, 200);
    });
    server.emit("connection", connection);
    connection.emit("session", () => ssh);
    arrive(ssh);
    await visited;
    return failure.wasHeard;
  },
};

/** What comes before the options of a node's helper, where that is not one list. */
const NODE_ARGUMENTS = { tree: ["a", []], input: [], diff: [""], traceback: [new Error("a")] };

function useOf(subject) {
  const [owner, kind] = subject.split(".");
  if (owner === "nodes") return (_kit, options) => gesso.nodes[kind](...(NODE_ARGUMENTS[kind] ?? [[]]), options);
  return USES[subject];
}

/** What one use gave, and the calls that it made. */
async function observe(subject, given) {
  const output = terminal();
  const client = await gesso.connect({ socket: daemon.socket, autoStart: false, detect: false, output: terminal() });
  const input = new PassThrough();
  const session = await client.openSession({ profile, output: terminal(), input });
  const streams = { output, input: new PassThrough().end() };
  const options = Object.fromEntries(
    Object.entries(given).map(([name, value]) => [name, streams[value?.kit] ?? value]),
  );
  const calls = [];
  const refusals = [];
  const request = client.connection.request.bind(client.connection);
  client.connection.request = (method, paramsOf, how) => {
    const noted = () => {
      calls.push({ method, params: paramsOf(), isSlow: how?.isSlow, canCancel: Boolean(how?.signal) });
      return calls.at(-1).params;
    };
    const answer = request(method, noted, how);
    // Keys that end every kind of prompt, typed once it is drawn.
    const type = () => method === "prompt.open" && setImmediate(() => input.write("\rq"));
    answer.then(type, (error) => refusals.push(error));
    return answer;
  };
  const value = await (async () => useOf(subject)({ client, session }, options))().catch(
    (error) => void refusals.push(error),
  );
  const seen = { value, calls: [...calls], refusals: [...refusals], usedOutput: output.bytes !== "" };
  await client.close();
  return seen;
}

async function outcomeOf(subject, options) {
  const { calls, refusals, ...rest } = await observe(subject, options);
  if (refusals.length > 0) throw refusals[0];
  return { ...rest, calls: calls.filter(({ method }) => !TIMED.test(method)) };
}

/** The daemon refuses the mark as a value. It must not refuse the option's name. */
async function isPassedOn(subject, name) {
  const { value, calls, refusals } = await observe(subject, { [name]: MARK });
  const said = refusals.flatMap(({ data }) => data?.issues ?? []).map(({ message }) => message);
  const isUnknown = said.some((message) => message.includes(`unknown key "${name}"`));
  return JSON.stringify([value, calls]).includes("passedOn") && !isUnknown;
}

test.for(Object.keys(DECLARED))("each option of %s acts, or is passed on", async (subject) => {
  expect(useOf(subject), "a function with options needs a line in USES").toBeDefined();
  // `redirect` needs a real terminal, and has a test below.
  const names = DECLARED[subject].filter((name) => name !== "redirect");
  const isStream = (name) => ["input", "output", "to", "signal", "socket", "tcp", "onError"].includes(name);
  const others = [];
  for (const name of names) if (isStream(name) || !(await isPassedOn(subject, name))) others.push(name);
  const values = { ...VALUES, profile: [profile], theme: ["dracula"] };
  const idle =
    others.length === 0 ? [] : await idleAmong(others, [{}], (options) => outcomeOf(subject, options), values);
  expect(idle).toEqual(excusedIn(EXCEPTIONS, subject));
});

test("every use and every exception is of a function that is declared", () => {
  const named = [...Object.keys(USES), ...EXCEPTIONS.flatMap(({ of }) => of)];
  expect(named.filter((subject) => !(subject in DECLARED) && !subject.startsWith("python "))).toEqual([]);
});

test("prepare warns that args are not its own", async () => {
  await observe("Session.prepare", { args: ["a"] });
  expect(process.emitWarning).toHaveBeenCalledWith(expect.stringMatching(/^args has no effect/), "GessoWarning");
});

const REDIRECTING = `
  const gesso = await import(process.argv[1]);
  const client = await gesso.connect();
  const shown = (region) => (region.update("a"), () => region.stop());
  const starts = {
    progressBars: (options) => { const bars = gesso.progressBars(client, options); bars.add(); return bars.stop; },
    track: (options) => { const loop = gesso.track(client, [1], options); loop.next(); return () => loop.return(); },
    spinner: (options) => gesso.spinner(client, "a", options).stop,
    task: (options) => gesso.task(client, "a", options).end,
    "Task.task": (options) => {
      const parent = gesso.task(client, "a", { redirect: false });
      const child = parent.task("b", options);
      return () => child.end().then(() => parent.end());
    },
    live: (options) => shown(gesso.live(client, options)),
    temporaryLine: (options) => shown(gesso.temporaryLine(client, options)),
  };
  const { write } = process.stdout;
  const acting = [];
  for (const [name, start] of Object.entries(starts)) {
    const isReplaced = [];
    for (const redirect of [true, false]) {
      const stop = start({ redirect });
      for (let trip = 0; trip < 20; trip++) await client.call("task.count");
      isReplaced.push(process.stdout.write !== write);
      await stop();
    }
    if (isReplaced.join() === "true,false") acting.push(name);
  }
  console.log("acting: " + acting.sort().join());`;

testWith(PYTHON)("redirect decides whether stdout is replaced, in each function that takes it", async () => {
  const node = [process.execPath, "--input-type=module", "-e", REDIRECTING, join(ROOT, "dist/client/index.js")];
  const onTerminal = ["-c", "import pty, sys; pty.spawn(sys.argv[1:])", ...node];
  const { stdout } = await run(PYTHON, onTerminal, { env: { ...daemon.env, TERM: "linux" } });
  const taking = Object.keys(DECLARED).filter((subject) => DECLARED[subject].includes("redirect"));
  expect(/acting: (\S*)/.exec(stdout)?.[1]).toBe(taking.sort().join());
});

testWith(PYTHON)("in a pipe, Python's live has its style, and a task counts from its value", async () => {
  const program = `import gesso
with gesso.live("a", style={"paddingLeft": 2}): pass
with gesso.task("b", total=9, value=4, quiet=True) as task: task.advance()
print(task.value)`;
  const result = await run(PYTHON, ["-c", program], { env: { ...daemon.env, ...FROM_SOURCE } });
  expect(result).toMatchObject({ stderr: "  a\n", stdout: "5\n" });
});

testWith(PYTHON)("each option of Python's functions acts, or is passed on", async () => {
  const methods = { ...renderMethods, ...promptMethods, ...taskMethods };
  const fields = Object.fromEntries(
    Object.entries(methods).map(([name, { params }]) => [name, Object.keys(params.shape)]),
  );
  const input = JSON.stringify({ ...fields, bar: Object.keys(barFields().shape) });
  const env = { ...daemon.env, ...FROM_SOURCE, TERM: "linux" };
  const { stdout, stderr } = await run(PYTHON, [join(ROOT, "test/options/python_options.py")], { env, input });
  expect(stderr).toBe("");
  const { idle, checked } = JSON.parse(stdout);
  const excused = Object.keys(checked).map((name) => [name, excusedIn(EXCEPTIONS, `python ${name}`)]);
  expect(idle).toEqual(Object.fromEntries(excused.filter(([, options]) => options.length > 0)));
  expect(checked.print).toContain("sep");
});
