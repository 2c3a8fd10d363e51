import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";
import { ROOT } from "../support/daemon.mjs";

export const PEERS = join(ROOT, "test/bench/peers");
export const PYTHON = "/usr/bin/python3";

export const succeeds = (command, args, env) =>
  spawnSync(command, args, { env: { ...process.env, ...env } }).status === 0;

/** The program's path, or undefined without Go and Debian's Lip Gloss. */
export function buildGo(name, folder) {
  const program = join(folder, name);
  const env = { GO111MODULE: "off", GOPATH: "/usr/share/gocode" };
  return succeeds("go", ["build", "-o", program, join(PEERS, `${name}.go`)], env) ? program : undefined;
}

/** A side that a program runs, and times for itself. */
export const external = (command, args) => (inputs) =>
  JSON.parse(execFileSync(command, args, { input: JSON.stringify(inputs), maxBuffer: 2 ** 28 }));

/** A side for one of Bun's functions, or none without Bun. */
export const bunSide = (name, count, check) =>
  succeeds("bun", ["--version"]) ? [{ count, check, run: external("bun", [join(PEERS, "bun.mjs"), name]) }] : [];

/** Debian calls it batcat. Undefined if it is not installed. */
export const batName = () => ["bat", "batcat"].find((name) => succeeds(name, ["--version"]));
