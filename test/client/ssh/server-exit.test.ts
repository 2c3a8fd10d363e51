import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, onTestFinished, test } from "vitest";
import { ROOT } from "../../support/daemon.mjs";
import { useDaemon } from "../../support/harness.js";
import { dialIn } from "../../support/visitors.mjs";

const daemon = useDaemon();

/** A visitor's name says what they are shown. */
const SERVER = `
  import { once } from "node:events";
  import { choose, connect, live, pager, room } from "gesso";
  import { host } from "gesso/ssh";
  import { openServer } from "./test/support/visitors.mjs";

  const gesso = await connect({ detect: false });
  const board = room(gesso, { screen: true });
  await board.update("shown");
  const views = {
    menu: ({ session }) => choose(session, ["shown"], { mouse: true }),
    pager: ({ session }) => pager(session, "shown"),
    region: ({ session }) => live(session, { screen: true }).update("shown"),
    room: (visitor) => board.join(visitor),
  };
  const server = await openServer();
  const application = async (visitor, name) => {
    visitor.on("resize", () => { throw new Error("broken"); });
    void views[name](visitor);
    await once(visitor.signal, "abort");
  };
  host(gesso, server, application, { profile: { background: "dark" }, onError() {} });
  process.stdin.on("data", () => console.log(process.listenerCount("SIGTERM")));
  console.log(server.address().port);
`;

async function fullHouse(code = "") {
  const server = spawn(process.execPath, ["--input-type=module", "-e", `${code};${SERVER}`], {
    cwd: ROOT,
    env: daemon.env,
  });
  onTestFinished(() => void server.kill("SIGKILL"));
  const port = Number(await once(server.stdout, "data"));
  const arrive = async (username) => {
    const far = { ...(await dialIn(port, { username })), bytes: "" };
    far.shell.on("data", (chunk) => (far.bytes += chunk));
    await expect.poll(() => far.bytes).toContain("shown");
    return far;
  };
  const visitors = await Promise.all(["menu", "pager", "region", "room"].map(arrive));
  /** The private modes that each terminal is left in, other than its usual ones. */
  const changedModes = () =>
    visitors.map(({ bytes }) => {
      const last = new Map([...bytes.matchAll(/\x1b\[\?(\d+)([hl])/g)].map(([, mode, state]) => [mode, state]));
      return [...last].filter(([mode, state]) => state === (mode === "25" ? "l" : "h")).join(" ");
    });
  expect(changedModes()).not.toContain("");
  return { server, visitors, changedModes };
}

test.each([
  ["no handler", "", [null, "SIGTERM"]],
  ["a handler that exits", "process.on('SIGTERM', () => setTimeout(() => process.exit(3), 20))", [3, null]],
  ["a handler that throws", "process.on('SIGTERM', () => { throw new Error('broken'); })", [1, null]],
  [
    "a handler that raises it again",
    "process.once('SIGTERM', () => process.kill(process.pid, 'SIGTERM'))",
    [null, "SIGTERM"],
  ],
])("SIGTERM to a server with %s restores every terminal, and ends it as usual", async (_how, code, ending) => {
  const { server, changedModes } = await fullHouse(code);
  server.kill("SIGTERM");
  expect(await once(server, "exit")).toEqual(ending);
  await expect.poll(changedModes).toEqual(["", "", "", ""]);
});

test("a listener that throws restores its visitor's terminal, and no signal is listened for once all have gone", async () => {
  const { server, visitors, changedModes } = await fullHouse();
  for (const { shell } of visitors) shell.setWindow(10, 30);
  await Promise.all(visitors.map(({ shell }) => once(shell, "close")));
  expect(changedModes()).toEqual(["", "", "", ""]);
  const listeners = async () => {
    server.stdin.write("\n");
    return Number(await once(server.stdout, "data"));
  };
  await expect.poll(listeners).toBe(0);
});
