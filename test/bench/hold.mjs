import { once } from "node:events";
import { GESSOD, startDaemon } from "../support/daemon.mjs";
import { CRAFTED } from "./crafted.mjs";
import { median, printTable } from "./timing.mjs";

const SIZES = (process.env.SIZES ?? "4000,15000,30000,60000,240000,1000000").split(",").map(Number);

/**
 * On SIGUSR2, the daemon logs the most processor time that its main thread has used between two turns of its loop.
 * Time on the clock would count the turns that workers and clients have on the same cores.
 */
const METER = `import { readFileSync } from "node:fs"; import { isMainThread } from "node:worker_threads";
  const used = () => Number.parseInt(readFileSync("/proc/thread-self/schedstat", "latin1")) / 1e6;
  let [last, most] = [used(), 0];
  const tick = () => { const now = used(); most = Math.max(most, now - last); last = now; };
  if (isMainThread) setInterval(tick, 1).unref();
  process.on("SIGUSR2", () => { tick(); console.error("held " + most); most = 0; });`;

async function holdsOf(make) {
  const daemon = await startDaemon({
    command: [process.execPath, "--import", `data:text/javascript,${encodeURIComponent(METER)}`, GESSOD],
  });
  const wire = await daemon.open();
  const meter = async () => {
    daemon.child.kill("SIGUSR2");
    do await once(daemon.child.stderr, "data");
    while (!/held \S+\n$/.test(daemon.log));
    return Number(/(\S+)\n$/.exec(daemon.log)[1]);
  };
  const holdOf = async (bytes) => {
    await meter();
    const { error } = await wire.send(...make(bytes));
    if (process.env.WHY && error && bytes === SIZES[0]) console.log(error.message.slice(0, 150));
    return meter();
  };
  try {
    const first = await holdOf(SIZES[0]);
    const later = [];
    for (const bytes of SIZES) later.push(median([await holdOf(bytes), await holdOf(bytes), await holdOf(bytes)]));
    return { first, later };
  } finally {
    await daemon.stop();
  }
}

export async function measureHolds(pattern = process.env.ONLY ?? "") {
  const rows = [];
  for (const [name, make] of Object.entries(CRAFTED).filter(([name]) => name.match(pattern))) {
    const { first, later } = await holdsOf(make);
    rows.push([name, ...[first, ...later].map((ms) => ms.toFixed(0))]);
  }
  printTable(
    ["Longest hold on the main thread, in ms", "First call", ...SIZES.map((bytes) => `${bytes / 1000} kB`)],
    rows,
  );
}
