import { once } from "node:events";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Turns } from "../../server/turns.js";
import { ownPlace } from "../support/harness.js";

test("work that a socket's data began gives way to the data that comes meanwhile", async () => {
  const path = join(ownPlace().folder, "turns.sock");
  const server = createServer().listen(path);
  const client = connect(path);
  const [[served]] = await Promise.all([once(server, "connection"), once(client, "connect")]);
  const order = [];
  client.on("data", () => order.push("other"));
  client.write("begin");
  await once(served, "data");
  served.write("meanwhile");
  await new Turns().giveWay();
  order.push("resumed");
  for (const socket of [client, served]) socket.destroy();
  server.close();
  expect(order).toEqual(["other", "resumed"]);
});
