import { once } from "node:events";
import { GESSOD, startDaemon } from "../support/daemon.mjs";
import { CRAFTED } from "./crafted.mjs";
import { duration, median, printTable } from "./timing.mjs";

const SIZES = [4000, 15_000, 30_000, 60_000, 120_000, 240_000, 1_000_000];
const TARGET_MS = 20;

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
    await wire.send(...make(bytes));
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

export async function measureHolds() {
  const [firsts, laters] = [[], []];
  for (const [name, make] of Object.entries(CRAFTED)) {
    const { first, later } = await holdsOf(make);
    const ms = Math.max(...later);
    firsts.push({ name, ms: first });
    laters.push({ name: `${name}, ${SIZES[later.indexOf(ms)] / 1000} kB`, ms });
  }
  const rowOf = (when, all) => {
    const over = all.filter(({ ms }) => ms > TARGET_MS).sort((one, other) => other.ms - one.ms);
    const times = all.map(({ ms }) => ms);
    const named = over.slice(0, 6).map(({ name, ms }) => `${name}: ${duration(ms)}`);
    return [when, duration(median(times)), duration(Math.max(...times)), over.length, named.join("; ")];
  };
  printTable(
    [
      `Main thread held, by ${firsts.length} crafted messages`,
      "Median",
      "Longest",
      `Over ${TARGET_MS} ms`,
      "The worst of those",
    ],
    [rowOf("A daemon's first call", firsts), rowOf("Later calls, at the worst size", laters)],
  );
}
