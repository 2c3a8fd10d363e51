// Python's track against tqdm.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { ROOT, startDaemon } from "../support/daemon.mjs";
import { PEERS, PYTHON, succeeds } from "./peers.mjs";
import { duration, median, printTable } from "./timing.mjs";

const WARM_UPS = 2;

export async function measureTrack() {
  if (!succeeds(PYTHON, ["-c", "import tqdm"])) return console.log("track: skipped, as python3-tqdm is missing\n");
  const daemon = await startDaemon();
  try {
    // This TERM is not asked for its background, which nobody here would answer.
    const env = { ...daemon.env, TERM: "screen-256color", PYTHONPATH: join(ROOT, "client/python") };
    const rounds = JSON.parse(execFileSync(PYTHON, ["-B", join(PEERS, "track.py")], { env })).slice(WARM_UPS);
    const [own, peer] = [0, 1].map((side) => median(rounds.map((round) => round[side])));
    const row = ["A loop over a million items", duration(own), duration(peer), `${(peer / own).toFixed(1)}×`];
    printTable(["Work", "Python's `track`", "tqdm", "Speed"], [row]);
  } finally {
    await daemon.stop();
  }
}
