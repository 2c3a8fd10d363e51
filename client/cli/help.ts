import { CATALOG } from "./catalog.js";
import type { Flags } from "./command.js";

function aligned(rows: string[][]): string {
  const width = Math.max(...rows.map(([name = ""]) => name.length));
  return rows.map(([name = "", text]) => `  ${name.padEnd(width)}  ${text}`).join("\n");
}

export function overview(): string {
  const commands = aligned([...CATALOG].map(([name, [summary]]) => [name, summary]));
  return `Usage: gesso COMMAND [options]\n\n${commands}\n\nRun "gesso COMMAND --help" for its options, or "gesso --version".`;
}

export function commandHelp(name: string, usage: string, flags: Flags): string {
  const rows = Object.entries(flags).map(([flag, { short, value, help }]) => [
    `${short ? `-${short}, ` : ""}--${flag}${value ? ` ${value}` : ""}`,
    help,
  ]);
  return `gesso ${name}: ${CATALOG.get(name)?.[0]}\n\nUsage: gesso ${name} ${usage}\n\n${aligned(rows)}`;
}
