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

/** A daemon of its own, so that no kind finds a library loaded or a cache filled by another. */
async function withMeter(args, measure) {
  const command = [process.execPath, "--import", `data:text/javascript,${encodeURIComponent(METER)}`, GESSOD];
  const daemon = await startDaemon({ command, args });
  const wire = await daemon.open();
  const meter = async () => {
    daemon.child.kill("SIGUSR2");
    do await once(daemon.child.stderr, "data");
    while (!/held \S+\n$/.test(daemon.log));
    return Number(/(\S+)\n$/.exec(daemon.log)[1]);
  };
  const time = async (make, bytes) => {
    const [method, params] = await make(bytes, wire.call);
    await meter();
    const started = performance.now();
    await wire.send(method, params);
    const waited = performance.now() - started;
    return { waited, held: await meter() };
  };
  return measure(time).finally(daemon.stop);
}

async function holdsOf(make) {
  const preloaded = await withMeter(["--preload"], (time) => time(make, SIZES[0]));
  return withMeter([], async (time) => {
    const first = await time(make, SIZES[0]);
    const later = [];
    for (const bytes of SIZES) {
      const holds = [];
      while (holds.length < 3) holds.push((await time(make, bytes)).held);
      later.push(median(holds));
    }
    return { first, preloaded, later };
  });
}

function printEach(kinds) {
  printTable(
    ["Main thread held", "First call", "With --preload", ...SIZES.map((bytes) => `${bytes / 1000} kB`)],
    kinds.map(({ name, first, preloaded, later }) => [name, ...[first.held, preloaded.held, ...later].map(duration)]),
  );
}

function summaryOf(when, all) {
  const over = all.filter(({ ms }) => ms > TARGET_MS).sort((one, other) => other.ms - one.ms);
  const times = all.map(({ ms }) => ms);
  const named = over.map(({ name, ms }) => `${name}: ${duration(ms)}`);
  return [when, duration(median(times)), duration(Math.max(...times)), over.length, named.join("; ")];
}

function worstLater({ name, later }) {
  const ms = Math.max(...later);
  return { name: `${name}, ${SIZES[later.indexOf(ms)] / 1000} kB`, ms };
}

function printSummary(kinds) {
  const columns = ["Median", "Longest", `Over ${TARGET_MS} ms`, "Those, the worst first"];
  const each = (read) => kinds.map((kind) => ({ name: kind.name, ms: read(kind) }));
  const firstsHeld = each(({ first }) => first.held);
  const preloadedHeld = each(({ preloaded }) => preloaded.held);
  const firstsWaited = each(({ first }) => first.waited);
  const preloadedWaited = each(({ preloaded }) => preloaded.waited);
  printTable(
    [`Main thread held, by ${kinds.length} crafted messages`, ...columns],
    [
      summaryOf("A daemon's first call", firstsHeld),
      summaryOf("Its first call, with --preload", preloadedHeld),
      summaryOf("Later calls, at the worst size", kinds.map(worstLater)),
    ],
  );
  printTable(
    ["The wait for the reply", ...columns],
    [summaryOf("A daemon's first call", firstsWaited), summaryOf("Its first call, with --preload", preloadedWaited)],
  );
}

/** With KINDS=PATTERN in the environment, it measures the kinds whose names match, and prints each at every size. */
export async function measureHolds() {
  const pattern = process.env.KINDS;
  const kinds = [];
  for (const [name, make] of Object.entries(CRAFTED)) {
    if (!pattern || new RegExp(pattern).test(name)) kinds.push({ name, ...(await holdsOf(make)) });
  }
  if (pattern) printEach(kinds);
  printSummary(kinds);
}
