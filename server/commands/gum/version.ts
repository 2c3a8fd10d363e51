// The ranges of `gum version-check`. They are those of Go's Masterminds/semver, which has commas and != where npm's does not.

import { quoted } from "../../../protocol/errors.js";

/** The gum whose command line is taken. */
export const GUM_VERSION = "2.0.0";

const COMPARISON = /^(!=|>=|=>|<=|=<|~>|[=<>~^]?)v?((?:\d+|[xX*])(?:\.(?:\d+|[xX*])){0,2})(-[\w.-]+)?(?:\+[\w.-]+)?$/;

/** How a version compares with one that may be cut short: 2.1.0 equals 2, and is above 2.0. */
function compare(version: number[], parts: number[]): number {
  const differences = parts.map((part, index) => (version[index] as number) - part);
  return differences.find((difference) => difference !== 0) ?? 0;
}

function meets(version: number[], comparison: string): boolean {
  const found = COMPARISON.exec(comparison);
  if (!found) throw new Error(`${quoted(comparison)} is not a version range, such as ">= 0.15"`);
  const [, operator = "", written = "", prerelease] = found;
  const parts = (written.split(/[xX*]/, 1).join().match(/\d+/g) ?? []).map(Number);
  // A release comes after its prereleases.
  const order = compare(version, parts) || (prerelease ? 1 : 0);
  if (operator === "!=") return order !== 0;
  if (operator === ">") return order > 0;
  if (operator === "<") return order < 0;
  if (operator === ">=" || operator === "=>") return order >= 0;
  if (operator === "<=" || operator === "=<") return order <= 0;
  if (operator === "" || operator === "=") return order === 0;
  // gum is past 1.0, so ^ holds just the major number.
  const held = parts.slice(0, operator === "^" ? 1 : 2);
  return order >= 0 && compare(version, held) === 0;
}

export function checkGumVersion(range: string): void {
  const version = GUM_VERSION.split(".").map(Number);
  const alternatives = range.split("||").map((alternative) => {
    const spaced = alternative.trim().replace(/\s+/g, " ");
    const comparisons = spaced
      .replace(/(^|[ ,])([^ ,]+) - /g, "$1>=$2 <=")
      .replace(/([=<>~^]) /g, "$1")
      .split(/[ ,]+/);
    // Every one is read, so that a mistake in any is found.
    return comparisons.map((comparison) => meets(version, comparison)).every(Boolean);
  });
  if (!alternatives.includes(true)) throw new Error(`gum version ${GUM_VERSION} is not in the range ${quoted(range)}`);
}
