#!/usr/bin/env node
import { closeSync } from "node:fs";
import { messageOf } from "../protocol/errors.js";
import { nodeVersionFault } from "../protocol/node-version.js";
import { VERSION } from "../protocol/version.js";
import { traceOf } from "./log.js";
import { parseOptions, USAGE } from "./options.js";

/** Those that the client which started the daemon could not keep from it. See client/connection/clean-spawn.ts. */
function closeClientsDescriptors(): void {
  for (const descriptor of process.env.GESSO_CLOSE_FDS?.match(/\d+/g) ?? []) {
    try {
      closeSync(Number(descriptor));
    } catch {
      // It was not inherited after all.
    }
  }
}

async function main(): Promise<void> {
  closeClientsDescriptors();
  const options = parseOptions(process.argv.slice(2), process.env);
  if (typeof options === "string") {
    process.stdout.write(options === "help" ? USAGE : `${VERSION}\n`);
    return;
  }
  const fault = nodeVersionFault();
  if (fault) throw new Error(fault);
  // A command whose client names no time zone gets the machine's, not that of whoever started the daemon.
  delete process.env.TZ;
  const { Service } = await import("./transport/service.js");
  const service = new Service(options, () => process.exit(0));
  for (const signal of ["SIGTERM", "SIGINT", "SIGHUP"]) process.on(signal, () => service.stop(signal));
  await service.start();
  // State is changed only after it has been checked, so a fault in one connection's handling leaves the rest sound.
  process.on("uncaughtException", (error) => service.daemon.log.write("error", `uncaught ${traceOf(error)}`));
}

main().catch((error) => {
  process.stderr.write(`gessod: ${messageOf(error)}\n`);
  process.exit(1);
});
