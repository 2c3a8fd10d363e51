import { SLOT_NAMES, toHex } from "../color/ink.js";
import type { Colors } from "../style/colors.js";
import { FORMAT_VERSION } from "./import/json.js";

/** A theme or palette as Gesso saves it. */
export function fileText(fields: object): string {
  return `${JSON.stringify({ format: FORMAT_VERSION, ...fields }, null, 2)}\n`;
}

export function variableOf(name: string): string {
  const kebab = name.replace(/\B[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  return kebab.replace("+", "-plus-").replace(/[^\w-]/g, "-");
}

export function cssVariables(colors: Colors): string {
  const names = new Set(["background", "foreground", ...SLOT_NAMES, ...colors.roleNames()]);
  const lines = [...names].map((name) => `  --${variableOf(name)}: ${toHex(colors.resolveTrue(name, undefined))};\n`);
  return `:root {\n${lines.join("")}}\n`;
}
