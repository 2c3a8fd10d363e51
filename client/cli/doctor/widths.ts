import { inQuotes } from "../../../protocol/commands/output.js";
import type { Result } from "../../../protocol/methods/index.js";
import type { Profile, ResolvedProfile } from "../../../protocol/schemas/context.js";
import { askTerminal } from "../../terminal/background.js";
import type { Rpc } from "../rpc.js";
import type { Finding } from "./finding.js";

const PATIENCE_MS = 2000;

const SAMPLES = Object.entries({
  "a family emoji": "👨‍👩‍👧",
  "a heart": "❤️",
  "a skin tone": "👍🏽",
  "a flag": "🇯🇵",
  Hindi: "विद्यालय",
  Thai: "น้ำใจ",
  Chinese: "漢字",
  "an accent": "e\u0301",
  "a degree sign": "°",
});

type Mode = Pick<Profile, "widthMode" | "joins" | "ambiguousWidth">;

const MODES = ([1, 2] as const).flatMap((ambiguousWidth): Mode[] => [
  { widthMode: "grapheme", ambiguousWidth },
  ...(["none", "zwj", "emoji"] as const).map((joins) => ({ widthMode: "codepoint" as const, joins, ambiguousWidth })),
]);

/** Writes each sample at the start of the line, asks where the cursor has stopped, and erases it. */
async function widthsByCursor(): Promise<number[]> {
  const question = SAMPLES.map(([, text]) => `\r${text}\x1b[6n\r\x1b[2K`).join("");
  const answer = (await askTerminal(question, PATIENCE_MS)) ?? "";
  return [...answer.matchAll(/\x1b\[\d+;(\d+)R/g)].map(([, column]) => Number(column) - 1);
}

/** The names of the samples that a mode gives another width than the terminal did. */
async function misfits(rpc: Rpc, profile: Mode, actual: number[]): Promise<string[]> {
  const measured = await Promise.all(SAMPLES.map(([, content]) => rpc.call("measure", { content, profile })));
  return SAMPLES.flatMap(([name], index) =>
    (measured[index] as Result<"measure">).width === actual[index] ? [] : name,
  );
}

function entriesOf({ widthMode, joins, ambiguousWidth }: Mode): string {
  const joining = widthMode === "codepoint" ? `,joins=${joins ?? "none"}` : "";
  return `widthMode=${widthMode}${joining},ambiguousWidth=${ambiguousWidth}`;
}

function adviceFor(mode: Mode): string {
  const given = process.env.GESSO_PROFILE?.trim() ?? "";
  if (given.startsWith("{")) return `put these in GESSO_PROFILE: ${JSON.stringify(mode)}`;
  const others = given.replace(/\b(widthMode|joins|ambiguousWidth)=\w*[\s,]*/g, "").replace(/[\s,]+$/, "");
  return `export GESSO_PROFILE=${others ? inQuotes(`${others},${entriesOf(mode)}`) : entriesOf(mode)}`;
}

export async function checkWidths(rpc: Rpc, { widthMode, joins, ambiguousWidth }: ResolvedProfile): Promise<Finding> {
  const subject = "widths";
  if (process.platform === "win32") return { subject, found: "not measured on Windows" };
  const actual = await widthsByCursor();
  if (actual.length !== SAMPLES.length)
    return { subject, found: "not measured: the terminal did not report its cursor position" };
  const trial = async (mode: Mode) => ({ mode, wrong: await misfits(rpc, mode, actual) });
  const current = await trial({ widthMode, joins, ambiguousWidth });
  const trials = await Promise.all(MODES.map(trial));
  const best = trials.reduce((best, next) => (next.wrong.length < best.wrong.length ? next : best), current);
  const score = `${SAMPLES.length - best.wrong.length} of ${SAMPLES.length} samples`;
  const fit = `${entriesOf(best.mode)} fits ${score}${best.wrong.length > 0 ? ` (not ${best.wrong.join(", ")})` : ""}`;
  if (best === current) return { subject, found: fit };
  return { subject, found: `wrong for ${current.wrong.join(", ")}; ${fit}`, advice: adviceFor(best.mode) };
}
