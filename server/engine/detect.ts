import type { ColorDepth } from "../../protocol/names.js";
import type { ResolvedProfile } from "../../protocol/schemas/context.js";

type Environment = Readonly<Record<string, string | undefined>>;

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

function terminalDepth(env: Environment): ColorDepth {
  const term = env.TERM ?? "";
  // GNU Screen passes COLORTERM on from the terminal outside it, but not the colours.
  if (/^(truecolor|24bit)$/i.test(env.COLORTERM ?? "") && !term.startsWith("screen")) return "truecolor";
  if (TRUE_COLOR_TERMS.test(term) || env.WT_SESSION) return "truecolor";
  if (!term.startsWith("screen") && /^(vscode|WezTerm|ghostty|mintty|Hyper|Tabby|rio)$/.test(env.TERM_PROGRAM ?? ""))
    return "truecolor";
  if (env.TERM_PROGRAM === "iTerm.app") {
    return Number.parseInt(env.TERM_PROGRAM_VERSION ?? "", 10) >= 3 ? "truecolor" : "ansi256";
  }
  if (env.TERM_PROGRAM === "Apple_Terminal" || INDEXED_TERMS.test(term)) return "ansi256";
  return MONO_TERMS.test(term) ? "mono" : "ansi16";
}

function allowedDepth(env: Environment, tty: boolean): ColorDepth {
  const exact = FORCED_DEPTHS.get(env.FORCE_COLOR);
  if (exact) return exact;
  const depth = terminalDepth(env);
  if (env.FORCE_COLOR || (env.CLICOLOR_FORCE && env.CLICOLOR_FORCE !== "0")) return depth === "mono" ? "ansi16" : depth;
  if (!tty || env.TERM === "dumb") return "none";
  return env.CLICOLOR === "0" ? "mono" : depth;
}

/** Before 3.4 it drops links, and joins fewer emoji. */
const isOldTmux = (env: Environment): boolean =>
  env.TERM_PROGRAM === "tmux" && /^([12]\.|3\.[0-3](?!\d))/.test(env.TERM_PROGRAM_VERSION ?? "");

/**
 * How the terminal measures a cluster, from the results that jquast/ucs-detect publishes. A multiplexer comes first,
 * and a name in TERM before a variable that may have been inherited from another terminal.
 */
function widthsIn(env: Environment): Pick<Partial<ResolvedProfile>, "widthMode" | "joins"> {
  const [term, program] = [env.TERM ?? "", env.TERM_PROGRAM ?? ""];
  if (program === "tmux" || term.startsWith("tmux"))
    return { widthMode: "codepoint", joins: isOldTmux(env) ? "zwj" : "emoji" };
  if (/^(xterm-kitty|xterm-ghostty|wezterm|foot|contour|konsole)/.test(term)) return { widthMode: "grapheme" };
  const counts = { widthMode: "codepoint", joins: "none" } as const;
  if (/^(screen|alacritty|rxvt|st(-|$)|mlterm|putty|rio|vte|gnome)/.test(term)) return counts;
  if (/^(iTerm\.app|WezTerm|ghostty)$/.test(program) || env.WT_SESSION) return { widthMode: "grapheme" };
  return /^(Apple_Terminal|vscode|Hyper|Tabby|rio)$/.test(program) || env.VTE_VERSION || env.XTERM_VERSION
    ? counts
    : {};
}

/** The fields that an environment tells about. It says nothing of size, and often nothing of the background. */
export function detect(env: Environment, tty: boolean): Partial<ResolvedProfile> {
  const depth = allowedDepth(env, tty);
  const basic = /^(linux|screen|vt\d|dumb)/.test(env.TERM ?? "") || env.TERM_PROGRAM === "Apple_Terminal";
  const detected: Partial<ResolvedProfile> = {
    // NO_COLOR takes colour away; it does not bring bold to a pipe.
    color: env.NO_COLOR && depth !== "none" ? "mono" : depth,
    hyperlinks: !basic && !isOldTmux(env),
    styledUnderline: !basic,
    ...widthsIn(env),
  };
  const locale = env.LC_ALL || env.LC_CTYPE || env.LANG;
  if (locale) detected.unicode = /utf-?8/i.test(locale);
  const slot = /(?:^|;)(\d{1,2})$/.exec(env.COLORFGBG ?? "")?.[1];
  if (slot !== undefined) detected.background = Number(slot) <= 6 || slot === "8" ? "dark" : "light";
  return detected;
}
