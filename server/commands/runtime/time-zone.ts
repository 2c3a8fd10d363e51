import { ask } from "./drawing.js";
import type { Invocation } from "./invocation.js";

/** As in JST-9 or <+0530>-5:30, where the sign is that of the way to UTC. */
const POSIX_OFFSET = /^(?:[A-Za-z]{3,}|<[^>]*>)([+-]?)(\d\d?)(?::(\d\d))?$/;

let ofMachine: string | undefined;

function zoneIn(variable: string): string | undefined {
  const [, sign, hours, minutes = "00"] = POSIX_OFFSET.exec(variable) ?? [];
  if (hours) return `${sign === "-" ? "+" : "-"}${hours.padStart(2, "0")}:${minutes}`;
  return /^:?(?:.*\/zoneinfo\/)?([A-Z][\w+/-]*)$/.exec(variable)?.[1];
}

/** The client's zone. One that cannot say, and has no TZ, is nearly always on the daemon's own machine. */
export async function timeZoneOf(cli: Invocation): Promise<string> {
  const zone = zoneIn(cli.variable("TZ") ?? "") ?? (await ask(cli, "timeZone"));
  ofMachine ??= Intl.DateTimeFormat().resolvedOptions().timeZone;
  return zone ?? ofMachine;
}
