/** The protocol's word lists, apart from the schemas so that the command line can use them without loading zod. */

export const COLOR_DEPTHS = ["truecolor", "ansi256", "ansi16", "ansi8", "mono", "none"] as const;

export const VISIONS = [
  "protanopia",
  "deuteranopia",
  "tritanopia",
  "protanomaly",
  "deuteranomaly",
  "tritanomaly",
] as const;

export const FORMATS = ["ansi", "plain", "spans", "html", "svg", "console"] as const;

export const DIALECTS = [
  "ansi",
  "plain",
  "tags",
  "tim",
  "chalk",
  "fx",
  "fmtc",
  "ataman",
  "ataman-basic",
  "zsh",
  "tint",
  "rich",
] as const;

export const BORDERS = [
  "none",
  "normal",
  "rounded",
  "thick",
  "double",
  "block",
  "outerHalfBlock",
  "innerHalfBlock",
  "hidden",
  "ascii",
  "markdown",
  "minimal",
] as const;

export const SPACES = ["oklab", "oklch", "lab", "luv", "hsl", "srgb"] as const;

export const CHART_KINDS = ["sparkline", "bar", "line", "scatter", "histogram"] as const;

export const GRADIENT_NAMES = ["bubbles"] as const;

export const SCHEMES = [
  "monochromatic",
  "analogous",
  "complementary",
  "splitComplementary",
  "triadic",
  "tetradic",
  "square",
  "random",
] as const;

/** The colours that theme.generate takes as they are given. */
export const THEME_BASES = [
  "primary",
  "secondary",
  "tertiary",
  "accent",
  "success",
  "warning",
  "error",
  "surface",
  "surface2",
  "surface3",
  "surface4",
] as const;

export const IMPORT_FORMATS = [
  "gesso",
  "iterm2",
  "windows-terminal",
  "alacritty",
  "kitty",
  "ghostty",
  "vscode",
  "xresources",
  "vargula",
  "wezterm",
  "foot",
  "konsole",
  "rio",
  "termux",
  "xrdb",
  "base16",
  "base24",
] as const;

/** The variables that detection reads. A client need send no others. */
export const TERMINAL_VARIABLES = [
  "TERM",
  "COLORTERM",
  "NO_COLOR",
  "FORCE_COLOR",
  "CLICOLOR",
  "CLICOLOR_FORCE",
  "TERM_PROGRAM",
  "TERM_PROGRAM_VERSION",
  "WT_SESSION",
  "VTE_VERSION",
  "XTERM_VERSION",
  "COLORFGBG",
  "LC_ALL",
  "LC_CTYPE",
  "LANG",
  "GESSO_PROFILE",
] as const;

/** No more of such a variable is kept. */
export const LONGEST_TERMINAL_VALUE = 256;

export const COLUMN_ALIGNMENTS = ["left", "center", "right", "decimal", "auto"] as const;

/** The variables that commands read. */
export const COMMAND_VARIABLES = [
  ...TERMINAL_VARIABLES,
  "COLUMNS",
  "TZ",
  "GESSO_THEME",
  "GESSO_SESSION",
  "GESSO_COLOR",
  "GESSO_LOG_LEVEL",
  "GESSO_DEFAULTS",
] as const;

/** What a command may ask of its client, which would be wasteful or intrusive to find out for every one. */
export const FACTS = ["background", "columns", "timeZone"] as const;

/** Those, and what takes the client's terminal, children or folders. */
export const QUESTIONS = [...FACTS, "terminal", "keys", "child", "pipe", "folder"] as const;

/** The answer to "terminal" from a client that knows a result's `menu`. Any other that has a terminal says "open". */
export const FEEDS_MENUS = "feeds";

/** gum's variables: its own, and those of its style command. */
export const GUM_VARIABLE =
  /^(GUM_\w+|(BORDER_)?(FORE|BACK)GROUND|BORDER|ALIGN|WIDTH|HEIGHT|MARGIN|PADDING|BOLD|FAINT|ITALIC|STRIKETHROUGH|UNDERLINE)$/;

/** Stands in a string for the next of `values`, which is never read as markup. */
export const VALUE_SLOT = "\uFFFC";

export type ColorDepth = (typeof COLOR_DEPTHS)[number];
export type Vision = (typeof VISIONS)[number];
export type Format = (typeof FORMATS)[number];
export type DialectName = (typeof DIALECTS)[number];
export type BorderName = (typeof BORDERS)[number];
export type Space = (typeof SPACES)[number];
export type Scheme = (typeof SCHEMES)[number];
export type ImportFormat = (typeof IMPORT_FORMATS)[number];
export type Question = (typeof QUESTIONS)[number];
export type Fact = (typeof FACTS)[number];

/** What a file in an editor may be. */
export const SOURCE_KINDS = ["document", "theme", "form", "markdown", "terminal", ...DIALECTS] as const;
export type SourceKind = (typeof SOURCE_KINDS)[number];

export const LOG_FORMATS = ["github", "gitlab", "asciicast", "terminal"] as const;
export type LogFormat = (typeof LOG_FORMATS)[number];
export const LOG_TIMES = ["full", "short", "hidden"] as const;
export type LogTimes = (typeof LOG_TIMES)[number];
/** How much of a log's beginning says which format it has. */
export const LOG_HEAD = 16 * 1024;

export const WORD_DIFFS = ["none", "plain", "color", "porcelain"] as const;

/** The daemon writes these, and so does a client that has to restore its terminal without one. */
export const HIDE_CURSOR = "\x1b[?25l";
export const SHOW_CURSOR = "\x1b[?25h";

/**
 * Erases the live area, which is all that is after the cursor. Text that follows this goes above the area. It steps
 * aside first, because tmux keeps in its history a screen that is erased from the top left corner.
 */
export const ERASE_AREA = "\x1b[K\x1b7\x1b[C\x1b[J\x1b8";

/** Among a command's variables, the name of its terminal. A client works it out, and never takes it from its own. */
export const TERMINAL_NAME = "GESSO_TERMINAL";

/** A terminal sends these round a paste. */
export const PASTE_START = "\x1b[200~";
export const PASTE_END = "\x1b[201~";

/** The size of a terminal that has not said. */
export const USUAL_COLUMNS = 80;
export const USUAL_ROWS = 24;

/** Whether a view's application may want to answer an event of this type before the next key is taken. */
export const asksForAnswer = (type: string | undefined): boolean =>
  type === "submit" || type === "click" || type === "key";

/** Whether this value of GESSO_DEFAULTS turns it on. */
export const meansDefaults = (value = ""): boolean => !/^(|0|false|no|off)$/i.test(value);
