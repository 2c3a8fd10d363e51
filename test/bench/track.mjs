// Python's track against tqdm, and TypeScript's against loops that show nothing.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { ROOT, startDaemon } from "../support/daemon.mjs";
import { PEERS, PYTHON, succeeds } from "./peers.mjs";
import { duration, median, printTable } from "./timing.mjs";

const WARM_UPS = 2;

/** Runs a program that prints the times of its rounds, and gives the median of each side. */
function medians(program, args, env) {
  const rounds = JSON.parse(execFileSync(program, args, { env })).slice(WARM_UPS);
  return rounds[0].map((_, side) => median(rounds.map((round) => round[side])));
}

export async function measureTrack() {
  if (!succeeds(PYTHON, ["-c", "import tqdm"])) return console.log("track: skipped, as python3-tqdm is missing\n");
  const daemon = await startDaemon();
  try {
    // This TERM is not asked for its background, which nobody here would answer.
    const env = { ...daemon.env, TERM: "screen-256color", PYTHONPATH: join(ROOT, "client/python") };
    const [python, tqdm] = medians(PYTHON, ["-B", join(PEERS, "track.py")], env);
    const [typescript, generator, array] = medians(process.execPath, [join(PEERS, "track.mjs")], env);
    const loops = [
      ["tqdm", tqdm],
      ["Python's `track`", python],
      ["TypeScript's `track`", typescript],
      ["`for await` over an async generator that only yields", generator],
      ["`for await` over the array", array],
    ];
    const rows = loops.map(([name, time]) => [name, duration(time), `${(tqdm / time).toFixed(1)}×`]);
    printTable(["An empty loop over a million items", "Time", "Speed against tqdm"], rows);
  } finally {
    await daemon.stop();
  }
}
