import type { ColorDepth } from "../../protocol/names.js";
import type { ResolvedProfile } from "../../protocol/schemas/context.js";
import { correctionsIn } from "./corrections.js";

type Environment = Readonly<Record<string, string | undefined>>;

/** What was found, and the variable that decided it, if one did. */
type Finding<T> = readonly [value: T, signal?: string | undefined];
type Widths = Pick<Partial<ResolvedProfile>, "widthMode" | "joins">;

const NOT_A_TERMINAL = "the output is not a terminal";

const FORCED_DEPTHS = new Map<string | undefined, ColorDepth>([
  ["0", "none"],
  ["false", "none"],
  ["1", "ansi16"],
  ["2", "ansi256"],
  ["3", "truecolor"],
]);

const TRUE_COLOR_TERMS =
  /^(xterm-kitty|kitty|xterm-ghostty|ghostty|wezterm|alacritty|foot|contour|rio|iterm2?|mintty|ms-terminal|vscode)\b|-direct\d*$|-(truecolor|24bit)$/i;
/** Those that terminfo gives 256 colours. */
const INDEXED_TERMS =
  /-256|^(nsterm(-build[34]\d+)?|vte(-201\d)?|terminology(-[\d.]+)?|scrt|absolute|terminator|mlterm3|termite|domterm)$/;
const MONO_TERMS = /^vt\d+(?!.*color)|-(mono|m)$/;

const firstSet = (env: Environment, ...names: string[]): string | undefined => names.find((name) => env[name]);

function terminalDepth(env: Environment): Finding<ColorDepth> {
  const corrected = correctionsIn(env.GESSO_PROFILE).fields.color;
  if (corrected) return [corrected, "GESSO_PROFILE"];
  const [term, program] = [env.TERM ?? "", env.TERM_PROGRAM ?? ""];
  // GNU Screen passes COLORTERM on from the terminal outside it, but not the colours.
  const isScreen = term.startsWith("screen");
  if (/^(truecolor|24bit)$/i.test(env.COLORTERM ?? "") && !isScreen) return ["truecolor", "COLORTERM"];
  if (TRUE_COLOR_TERMS.test(term)) return ["truecolor", "TERM"];
  if (env.WT_SESSION) return ["truecolor", "WT_SESSION"];
  if (!isScreen && /^(vscode|WezTerm|ghostty|mintty|Hyper|Tabby|rio)$/.test(program))
    return ["truecolor", "TERM_PROGRAM"];
  if (program === "iTerm.app")
    return [Number.parseInt(env.TERM_PROGRAM_VERSION ?? "", 10) >= 3 ? "truecolor" : "ansi256", "TERM_PROGRAM"];
  if (program === "Apple_Terminal") return ["ansi256", "TERM_PROGRAM"];
  if (INDEXED_TERMS.test(term)) return ["ansi256", "TERM"];
  return [MONO_TERMS.test(term) ? "mono" : "ansi16", firstSet(env, "TERM")];
}

function allowedDepth(env: Environment, tty: boolean): Finding<ColorDepth> {
  const exact = FORCED_DEPTHS.get(env.FORCE_COLOR);
  if (exact) return [exact, "FORCE_COLOR"];
  const depth = terminalDepth(env);
  if (env.FORCE_COLOR || (env.CLICOLOR_FORCE && env.CLICOLOR_FORCE !== "0"))
    return depth[0] === "mono" ? ["ansi16", firstSet(env, "FORCE_COLOR", "CLICOLOR_FORCE")] : depth;
  if (!tty) return ["none", NOT_A_TERMINAL];
  if (env.TERM === "dumb" && depth[1] !== "GESSO_PROFILE") return ["none", "TERM"];
  return env.CLICOLOR === "0" ? ["mono", "CLICOLOR"] : depth;
}

function colorIn(env: Environment, tty: boolean): Finding<ColorDepth> {
  const depth = allowedDepth(env, tty);
  // NO_COLOR takes colour away; it does not bring bold to a pipe.
  return env.NO_COLOR && depth[0] !== "none" ? ["mono", "NO_COLOR"] : depth;
}

/** Before 3.4 it drops links, and joins fewer emoji. */
const isOldTmux = (env: Environment): boolean =>
  env.TERM_PROGRAM === "tmux" && /^([12]\.|3\.[0-3](?!\d))/.test(env.TERM_PROGRAM_VERSION ?? "");

/**
 * How the terminal measures a cluster, from the results that jquast/ucs-detect publishes. A multiplexer comes first,
 * and a name in TERM before a variable that may have been inherited from another terminal.
 */
function widthsIn(env: Environment): Finding<Widths> {
  const [term, program] = [env.TERM ?? "", env.TERM_PROGRAM ?? ""];
  const clusters = { widthMode: "grapheme" } as const;
  const counts = { widthMode: "codepoint", joins: "none" } as const;
  if (program === "tmux" || term.startsWith("tmux"))
    return [{ ...counts, joins: isOldTmux(env) ? "zwj" : "emoji" }, program === "tmux" ? "TERM_PROGRAM" : "TERM"];
  if (/^(xterm-kitty|xterm-ghostty|wezterm|foot|contour|konsole)/.test(term)) return [clusters, "TERM"];
  if (/^(screen|alacritty|rxvt|st(-|$)|mlterm|putty|rio|vte|gnome)/.test(term)) return [counts, "TERM"];
  if (/^(iTerm\.app|WezTerm|ghostty)$/.test(program)) return [clusters, "TERM_PROGRAM"];
  if (env.WT_SESSION) return [clusters, "WT_SESSION"];
  if (/^(Apple_Terminal|vscode|Hyper|Tabby|rio)$/.test(program)) return [counts, "TERM_PROGRAM"];
  const version = firstSet(env, "VTE_VERSION", "XTERM_VERSION");
  return version ? [counts, version] : [{}];
}

/** The variable that names a terminal with no links or styled underlines. */
function basicBy(env: Environment): string | undefined {
  if (/^(linux|screen|vt\d|dumb)/.test(env.TERM ?? "")) return "TERM";
  return env.TERM_PROGRAM === "Apple_Terminal" ? "TERM_PROGRAM" : undefined;
}

function findingsIn(env: Environment, tty: boolean): Finding<Partial<ResolvedProfile>>[] {
  const [color, colorSignal] = colorIn(env, tty);
  const basic = basicBy(env);
  const locale = firstSet(env, "LC_ALL", "LC_CTYPE", "LANG");
  const slot = /(?:^|;)(\d{1,2})$/.exec(env.COLORFGBG ?? "")?.[1];
  return [
    [{ hyperlinks: !basic, styledUnderline: !basic }, basic],
    [isOldTmux(env) ? { hyperlinks: false } : {}, "TERM_PROGRAM_VERSION"],
    widthsIn(env),
    [locale ? { unicode: /utf-?8/i.test(env[locale] ?? "") } : {}, locale],
    [slot ? { background: Number(slot) <= 6 || slot === "8" ? "dark" : "light" } : {}, "COLORFGBG"],
    [correctionsIn(env.GESSO_PROFILE).fields, "GESSO_PROFILE"],
    // Last, because a pipe and NO_COLOR win over a correction.
    [{ color }, colorSignal],
  ];
}

/** The fields that an environment tells about. It says nothing of size, and often nothing of the background. */
export function detect(env: Environment, tty: boolean): Partial<ResolvedProfile> {
  const detected = {};
  for (const [fields] of findingsIn(env, tty)) Object.assign(detected, fields);
  return detected;
}

/** For each field that something decided, what that was: `{ color: "COLORTERM=truecolor" }`. */
export function signalsIn(env: Environment, tty: boolean): Record<string, string> {
  const signals: Record<string, string> = {};
  for (const [fields, signal] of findingsIn(env, tty))
    for (const field of Object.keys(fields))
      if (signal)
        signals[field] = signal === NOT_A_TERMINAL || signal === "GESSO_PROFILE" ? signal : `${signal}=${env[signal]}`;
  return signals;
}
