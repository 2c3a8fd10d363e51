import { expect, test } from "vitest";
import { CallOrder } from "../../../client/connection/call-order.js";
import { ReconnectingConnection } from "../../../client/connection/reconnecting.js";
import { useDaemon } from "../../support/harness.js";

const daemon = useDaemon();

async function isTakenAsSlow(connection, content) {
  const { isSlow } = await new CallOrder(connection).run("render", { content }, async (isSlow) => ({ isSlow }));
  return isSlow;
}

const inBox = (content) => ({ type: "box", content });

test("the daemon says which nodes are slow", async () => {
  const connection = new ReconnectingConnection({ socket: daemon.socket, autoStart: false });
  await connection.request("render", () => ({ content: "a" }));
  await connection.close();
  expect(await isTakenAsSlow(connection, inBox({ type: "code", content: "a" }))).toBe(true);
  expect(await isTakenAsSlow(connection, inBox("a"))).toBe(false);
});

test("a node that only a newer daemon has can be slow", async () => {
  expect(await isTakenAsSlow({ slowNodes: ["map"] }, inBox({ type: "map" }))).toBe(true);
});

test("if an older daemon does not say, every node may be slow, but short text is not", async () => {
  expect(await isTakenAsSlow({ slowNodes: undefined }, inBox("a"))).toBe(true);
  expect(await isTakenAsSlow({ slowNodes: undefined }, "a")).toBe(false);
});
