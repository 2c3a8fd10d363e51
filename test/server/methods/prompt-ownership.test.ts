import { expect, test } from "vitest";
import { useDaemon } from "../../support/harness.js";

const daemon = useDaemon();
const twoConnections = () => Promise.all([daemon.open(), daemon.open()]);

async function halfTypedPassword(wire, session?) {
  const { prompt } = await wire.call("prompt.open", { kind: "input", password: true, session });
  await wire.call("prompt.input", { prompt, text: "secret" });
  return prompt;
}

test.each([
  ["its own session", async () => undefined],
  ["a session with no name", async (wire) => (await wire.call("session.open")).session],
])("a connection's prompt in %s cannot be answered or closed by another", async (_where, sessionOf) => {
  const [owner, other] = await twoConnections();
  const prompt = await halfTypedPassword(owner, await sessionOf(owner));
  for (const session of [undefined, (await other.call("session.open")).session]) {
    expect((await other.fail("prompt.input", { prompt, session, text: "\r" })).code).toBe(1001);
    expect(await other.call("prompt.close", { prompt, session })).toEqual({ output: "" });
  }
  const argv = ["call", "prompt.input", JSON.stringify({ prompt, text: "\r" })];
  expect(JSON.stringify(await other.send("command.run", { argv }))).not.toContain("secret");
  expect((await owner.call("prompt.input", { prompt, text: "\r" })).value).toBe("secret");
});

test("a prompt is shared with whoever has its session's id, or with all if the session is named", async () => {
  const [owner, other] = await twoConnections();
  const { session } = await owner.call("session.open");
  const unnamed = await halfTypedPassword(owner, session);
  expect((await other.call("prompt.input", { prompt: unnamed, session, text: "\r" })).value).toBe("secret");
  await owner.call("session.open", { name: "shared" });
  const named = await halfTypedPassword(owner, "shared");
  expect((await other.call("prompt.input", { prompt: named, text: "\r" })).value).toBe("secret");
});

test("another connection cannot write to a command, close a frame or cancel a call", async () => {
  const [owner, other] = await twoConnections();
  const { command } = await owner.call("command.run", { argv: ["strip"], more: true });
  await owner.call("render", { frame: "f", content: "a" });
  const slow = owner.send("render", { content: { type: "code", language: "js", content: "a" } }, "slow");
  other.socket.write('{"jsonrpc":"2.0","method":"$/cancelRequest","params":{"id":"slow"}}\n');
  expect((await other.fail("command.write", { command, stdin: "b\n" })).code).toBe(1001);
  expect((await other.call("frame.close", { frame: "f" })).output).toBe("");
  expect((await slow).result.output).toBe("a");
  expect((await owner.call("command.write", { command, stdin: "a\n", end: true })).stdout).toBe("a\n");
  expect((await owner.call("frame.close", { frame: "f" })).output).toBe("\r\n");
});
