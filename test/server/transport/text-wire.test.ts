import { once } from "node:events";
import { connect } from "node:net";
import { expect, test } from "vitest";
import { exchange } from "../../support/daemon.mjs";
import { ownDaemon, run, testWith, useDaemon } from "../../support/harness.js";
import { LINUX } from "../../support/skips.js";

const daemon = useDaemon({ args: ["--tcp", "0", "--max-command-seconds", "0.5"], env: { GESSO_TOKEN: "it's secret" } });

function open(path) {
  const socket = connect(path).setEncoding("utf8");
  const client = { socket, heard: "", closed: once(socket, "close") };
  socket.on("data", (text) => (client.heard += text));
  return client;
}

testWith(LINUX, "nc")("a command line through nc prints its output", async () => {
  const code = `echo 'gesso style --border rounded Hello' | nc -NU "$GESSO_SOCKET"; { echo 'gesso list'; seq 2; } | nc -NU "$GESSO_SOCKET"`;
  expect((await run("sh", ["-c", code], { env: daemon.env })).stdout).toBe("╭─────╮\n│Hello│\n╰─────╯\n• 1\n• 2\n");
});

test.each(
  [
    ["gesso style --foreground #ff8700 '$(a) b'", "\x1b[38;2;255;135;0m$(a) b\x1b[0m\n"],
    ["gesso style --bold --color never --columns 1 ab\r\n", "a\nb\n"],
    ["gesso strip\n\x1b[1ma\nb", "a\nb\n"],
    ["gesso", expect.stringContaining("Usage: gesso COMMAND")],
    ["gesso style --boder\n", 'gesso: unknown option "--boder"; did you mean "--border"?\n'],
    ["gesso style it's\nmore", "gesso: the command line has a ' that is never closed\n"],
    ["gesso table /etc/passwd\n", expect.stringContaining("the daemon does not open files")],
    ["gesso stop\n", expect.stringContaining("only the gesso program")],
    [`gesso style ${"x".repeat(5e6)}\n`, expect.stringContaining("commandBytes")],
  ].map(([line, reply]) => [line.slice(0, 60), line, reply]),
)("%j", async (_name, line, reply) => {
  expect(await exchange(daemon.socket, line)).toEqual(reply);
});

test("over TCP it comes after the token", async () => {
  const port = Number((await daemon.call("server.info")).tcp.split(":")[1]);
  const replies = [
    "auth it's secret\r\ngesso style a\n",
    "auth guess\ngesso style a\n",
    "gesso style a\n",
    "auth it's secret\n{}\n",
  ];
  expect(await Promise.all(replies.map((bytes) => exchange({ host: "127.0.0.1", port }, bytes)))).toEqual([
    "a\n",
    "gesso: Not authorised: the token is wrong\n",
    expect.stringContaining('"auth TOKEN"'),
    expect.stringContaining('starts with "gesso"'),
  ]);
});

test.each([
  ["gesso style 'a\n", /has a ' that is never closed.*commandSeconds/],
  ["\0#1\0astyle", /^#1 11\n1\n2gesso: Over the limit.*commandSeconds/],
])("%j, never ended, meets a limit", async (start, reply) => {
  const client = open(daemon.socket);
  client.socket.write(start);
  await expect.poll(() => client.heard).toMatch(reply);
  client.socket.destroy();
});

test("output is written as it is ready, and a stop is not taken for the end of the input", async () => {
  const own = await ownDaemon();
  const client = open(own.socket);
  for (const byte of "gesso strip\na\nb")
    await new Promise((done) => client.socket.write(byte, () => setImmediate(done)));
  await expect.poll(() => client.heard).toBe("a\n");
  own.child.kill();
  await client.closed;
  expect(client.heard).toBe("a\ngesso: the daemon is stopping\n");
});

test("a client that does not read stops being read, and is forgotten when it goes", async () => {
  const own = await ownDaemon({ args: ["--max-unsent-bytes", "100000"] });
  const [watcher, deaf] = [await own.open(), connect(own.socket).pause()];
  const counters = async () => (await watcher.call("server.info")).counters;
  deaf.on("error", () => {}).write(`gesso strip\n${"a line\n".repeat(3e6)}`);
  await expect.poll(async () => (await counters()).bufferedBytes).toBeGreaterThan(350_000);
  expect([(await counters()).bufferedBytes < 1e6, deaf.writableLength > 0]).toEqual([true, true]);
  deaf.destroy();
  await expect.poll(counters).toMatchObject({ connections: 1, commands: 0, stateBytes: 0, bufferedBytes: 0 });
});
