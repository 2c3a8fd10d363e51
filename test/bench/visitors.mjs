import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { connect, nodes } from "../../dist/client/index.js";
import { host } from "../../dist/client/ssh/index.js";
import { startDaemon } from "../support/daemon.mjs";
import { dialIn, openServer } from "../support/visitors.mjs";
import { duration, median, printTable } from "./timing.mjs";
import { readmeMaker } from "./viewers.mjs";

export async function measureVisitors() {
  const daemon = await startDaemon();
  const [gesso, server, sessions] = [await connect({ socket: daemon.socket, detect: false }), await openServer(), []];
  host(gesso, server, ({ session, signal }) => sessions.push(session) && once(signal, "abort"));
  const ends = [await dialIn(server.address().port), await dialIn(server.address().port)];
  while (sessions.length < 2) await sleep(5);
  const [readme, waits] = [readmeMaker(), []];
  for (let round = 0; round < 5; round++) {
    let isBusy = true;
    void sessions[0]
      .format(nodes.markdown(Array.from({ length: 14 }, readme).join("\n\n")))
      .finally(() => (isBusy = false));
    for (; isBusy; await sleep(2)) {
      const started = performance.now();
      await sessions[1].format(`wait ${waits.length}`);
      waits.push(performance.now() - started);
    }
  }
  // What ssh2 itself takes to encrypt and send a dashboard's update.
  const sending = [];
  for (; sending.length < 200; await sleep(1)) {
    const started = performance.now();
    for (const { output } of sessions) output.write("x".repeat(1000));
    sending.push((performance.now() - started) / sessions.length);
  }
  console.log(`ssh2 sends 1 kB to a visitor in ${duration(median(sending))}\n`);
  for (const { client } of ends) client.end();
  server.close();
  await gesso.close();
  await daemon.stop();
  printTable(
    ["A visitor's small render waits, while another", "Median (target: 10 ms)", "Longest"],
    [["renders 340 kB of Markdown", duration(median(waits)), duration(Math.max(...waits))]],
  );
}
