// The command lines that commands.test.ts adds each flag to, and the values that it tries.

const TEXT =
  "  <primary>Café</primary> </bold> \x1b[31mau\x1b[0m lait,\tßß and a line that is long enough to wrap  \nb c";
const WORDS = "<primary>Café</primary> </bold> au lait";
const LONG = "and then a line that is too long for the terminal to show whole";
const CSV = `name,n\n${WORDS} ${LONG},1\nfig,22\nplum,3\n`;
const CODE = `const a = null; // b\nif (é) {\n\treturn "${LONG}";\n}\n`;
const DIFF = `--- a/a.js\n+++ b/a.js\n@@ -1,2 +1,2 @@\n-\tlet a = "é [-b-]{+c+}";\n+\tlet a = "${LONG}";\n b\n`;
const MARKDOWN = `---\na: b\n---\n# Café\n\n<odd>${WORDS}</odd>\n\n\`\`\`js\n${CODE}\`\`\`\n`;
const CI_LOG = "2024-01-01T10:00:00.0000000Z ##[group]Café\n2024-01-01T10:00:05.0000000Z ##[error]two\n";
const ITEMS = `pear x:1\n\x1b[31mxcafé\x1b[0m\nfig x\np-e-a\napple pea\n${LONG}\n`;
const DOCUMENT = JSON.stringify({ type: "text", content: `${WORDS} ${LONG}`, style: "primary" });
const FORM = JSON.stringify([{ name: "a", kind: "choose", title: "Café", items: ["b", "c"], selected: 0 }]);
const THEME = JSON.stringify({ colors: { primary: "#ff0000" }, meta: { by: "é" } });
const PALETTE = JSON.stringify({ colors: ["red"], metadata: { by: "é" } });
const DOWN = "\x1b[B";

/** `flags` go before the flag that is tried, and `operands` after it. `first` and `last` are run round each try. */
export interface Base {
  flags?: string[];
  operands?: string[];
  stdin?: string;
  keys?: string[];
  first?: string[];
  last?: string[];
  /** Whether the client waits long enough for a task to be drawn again. */
  isSlow?: boolean;
}

const piped = (...inputs) => inputs.map((stdin) => ({ stdin }));
const given = (...operands) => [{ operands }];
const text = piped(TEXT);
const styled = [
  { stdin: TEXT },
  { stdin: TEXT, flags: ["--border=rounded", "--padding=1", "--margin=1", "--height=12", "--width=30"] },
];
const boxed = (base) => [
  base,
  { ...base, flags: [...styled[1].flags, "--title=a", "--subtitle=b", "--link=https://example.com"] },
  { ...base, flags: ["--underline", "--strikethrough", "--width=12", "--wrap=none"] },
];
const typing = [
  { stdin: "", keys: ["a", "\t", "\x1b[A", "bcdefghij", "\x1b[200~\nk\nl\x1b[201~", "\r", "\x04"] },
  { stdin: "", keys: ["\r", "\x04"] },
  { stdin: "\x1b[31mé\x1b[0m", flags: ["--value=a"], keys: ["\r", "\x04"] },
];
const menus = (multiple) => [
  { stdin: ITEMS, keys: [DOWN, "\r"] },
  { stdin: ITEMS, flags: [multiple], keys: [DOWN, DOWN, "\t", "\x1b[A", "\x1b[A", "\t", "\r"] },
  { stdin: ITEMS, keys: ["pea", "\r"] },
  { stdin: ITEMS, keys: ["zz", "\r"] },
  { stdin: "one\n", keys: ["\r"] },
  { stdin: "a\0b\0", keys: ["\r"] },
];
const paging = (...inputs) => inputs.map((stdin) => ({ stdin, keys: ["/", "a", "\r", "q"] }));
const tables = [...piped(CSV, 'a,b\n"c,d\n'), { stdin: CSV, flags: ["--border=normal"] }];
const choosing = tables.map((base) => ({ ...base, keys: [DOWN, "\r"] }));
const labelled = (base) => [base, { ...base, flags: [...(base.flags ?? []), `--label=${WORDS}`] }];
const running = (...operands) => [{ operands }, { operands, isSlow: true }];
const picking = [{ keys: [DOWN, "\r"] }];
const saved = (kind, ...words) => ({ first: [kind, ...words], operands: ["kept"] });
const savedPalette = saved("palette", "save", "kept", "primary");

/**
 * By the words that begin the line. A command that is not here is tried with text on stdin.
 * Each action has an entry, and so has each flag that makes a command do other work.
 */
export const BASES: Record<string, Base[]> = {
  style: boxed({ stdin: TEXT }),
  gesso_style: boxed({ stdin: TEXT }),
  gesso_print: [...boxed({ stdin: TEXT }), { flags: ["--markup=fx"], operands: ["{a}"] }],
  gesso_render: boxed({ operands: ["-"], stdin: JSON.stringify(TEXT) }),
  gesso_measure: boxed({ stdin: TEXT }),
  print: [...text, { flags: ["--markup=fx"], operands: ["{a}"] }],
  join: [{ operands: [TEXT, "a"] }, { operands: ["a", "b"], flags: ["--vertical"] }],
  log: [
    { stdin: TEXT, flags: ["--level=info"] },
    { operands: ["a", "b", "c"], flags: ["--level=info"] },
  ],
  rule: given(WORDS),
  render: piped(DOCUMENT),
  measure: piped(TEXT, DOCUMENT),
  markdown: piped(MARKDOWN),
  code: [{ stdin: CODE, flags: ["--language=js"] }],
  diff: piped(DIFF),
  json: piped(DOCUMENT),
  chart: piped(
    CSV,
    "a,b,c\n1,5,2\n2,3,9\n4,1,1\n",
    "1 2 3 4 5 9 9 2",
    "a;b\nx;1,250\ny;2,500\n",
    "a,b\n01/02/2024,1\n02/03/2024,2\n04/03/2024,5\n",
    "a,b\nx,900K\ny,1M\nz,1B\n",
    'a,b\nx,1\n"y,2\n',
  ),
  preview: [{ operands: ["notes.txt"] }, { stdin: CI_LOG }],
  shot: piped(TEXT, CI_LOG, "a\x1b[99;1Hb"),
  table: tables,
  "table --choose": choosing,
  tree: piped(`${WORDS} ${LONG}\n  a/b\n  c\n`),
  progress: labelled({ operands: ["33"] }),
  "progress --total=90": labelled({ stdin: `é ${LONG}\n33\n` }),
  "progress --bytes": labelled({ flags: ["--total=90"] }),
  confirm: [{ keys: ["\r"], flags: ["--title=a"] }],
  input: typing,
  write: typing,
  choose: menus("--multiple"),
  filter: menus("--multiple"),
  form: [{ stdin: FORM, keys: ["\r", "\r"] }],
  pager: paging(TEXT, CI_LOG),
  file: picking,
  spin: running("--", "true"),
  step: running("Title", "--", "true"),
  call: [{ operands: ["text.strip", "-"], stdin: '{"text": "é"}' }],
  contrast: given("primary", "#222222"),
  "theme list": [{}],
  "theme show": [{}],
  "theme generate": [{ flags: ["--seed=1"] }, { flags: ["--seed=1", "--name=generated"] }],
  "theme import": [
    { stdin: THEME, flags: ["--json"] },
    { stdin: THEME },
    { operands: ["theme.json"], first: ["theme", "generate", "--seed=1", "--name=theme"] },
  ],
  "theme export": given("nord"),
  "theme delete": [saved("theme", "generate", "--seed=1", "--name=kept")],
  "palette generate": [{ flags: ["--seed=1"], operands: ["primary"] }],
  "palette adjust": [{ flags: ["--lighten=0.1"], operands: ["primary"] }, { operands: ["#886644"] }],
  "palette mix": given("primary", "#ff8800"),
  "palette gradient": given("primary", "#ff8800"),
  "palette convert": given("primary"),
  "palette simulate": given("primary"),
  "palette check": given("primary", "secondary", "accent", "success", "error", "#ff0000", "#fe0000"),
  "palette pick": given("key"),
  "palette save": [{ operands: ["kept", "primary"], last: ["palette", "load", "kept"] }],
  "palette import": [{ operands: ["kept"], stdin: PALETTE }],
  "palette load": [savedPalette],
  "palette list": [{ first: savedPalette.first }],
  "palette delete": [savedPalette],
  "gum choose": menus("--no-limit").map((base) => ({ ...base, keys: base.keys.map((key) => key.replace("\t", "x")) })),
  "gum filter": menus("--no-limit").map((base) => ({ ...base, flags: ["--header=a", ...(base.flags ?? [])] })),
  "gum confirm": [{ stdin: "", keys: ["\r"] }],
  "gum file": picking,
  "gum format": [
    { stdin: MARKDOWN },
    { stdin: CODE, flags: ["--type=code"] },
    { stdin: TEXT, flags: ["--type=emoji"] },
  ],
  "gum input": [...typing, { stdin: "\x1b[31ma", keys: ["\r"] }].map((base) => ({ ...base, flags: ["--header=a"] })),
  "gum write": [...typing, { stdin: "\x1b[31ma", keys: ["\x04"] }].map((base) => ({
    ...base,
    flags: ["--header=a", "--prompt=b"],
  })),
  "gum join": [{ operands: [TEXT, "a"] }, { operands: ["a", "b"], flags: ["--vertical"] }],
  "gum log": [{ operands: ["a %s", "b", "c"], flags: ["--level=info"] }],
  "gum pager": paging(TEXT),
  "gum spin": given("--", "true"),
  "gum style": styled,
  "gum table": [...choosing, { stdin: CSV, flags: ["--print"] }],
};

export const DEFAULT_BASES: Base[] = text;

export const FILES = { "other.csv": "a,b\nc,d\n", "theme.json": THEME, "notes.txt": WORDS };

/** Flags that show only beside others. The base line is tried with those too. */
export const COMPANIONS = {
  classes: [["--format=html"], ["--format=html", "--markup=tags"]],
  page: [["--format=html"]],
  strict: [["--markup=tags", "--strict"]],
  defaults: [["--defaults"]],
  from: [["--from=kitty"]],
  color: [["--markup=tags"]],
  theme: [["--markup=tags"], ["--profile=ansi16"], ["--format=svg"]],
  session: [["--markup=tags"], ["--format=svg"]],
  ordered: [["--multiple"]],
  ticked: [["--multiple"]],
  unticked: [["--multiple"]],
  start: [["--marker=arabic"]],
  bins: [["--kind=histogram"]],
  "pattern-hint": [["--pattern=z"]],
  "prefer-space": [["--width=12"], ["--width=14"]],
  "no-wrap": [["--width=fill"]],
};

/** By what the help calls the value. */
export const VALUES_BY_KIND = {
  N: ["2", "1", "30"],
  SIZE: ["20"],
  TEXT: ["x", "a"],
  LINES: ["abc"],
  COLOR: ["#123456"],
  STYLE: ["italic"],
  TIME: ["1h"],
  SEED: ["7"],
  DEGREES: ["90"],
  RATIO: ["15"],
  RE2: ["z"],
  COLUMN: ["2"],
  COMMAND: ["cat"],
  FILE: ["other.csv", "picture.svg"],
  JSON: [JSON.stringify({ "select.title": "red", "prompt.hint": "red", "spinner.glyph": "red", "table.cell": "red" })],
  "0-1": ["0.3"],
  "A,B,...": ["2", "fig x", "red,blue", "a,b,c"],
  '"N N"': ["1 2"],
  VALUE: ["2", "1", "x", "true", "false"],
};

/** By the end of the flag's name, where its declaration does not say enough. The first that matches is taken. */
export const VALUES_BY_NAME: [RegExp, string[]][] = [
  [/^theme$/, ["nord", "dracula"]],
  [/^session$/, ["nord", "dracula", "mono"]],
  [/^format$/, ["css"]],
  [/^encoding$/, ["windows-1252"]],
  [/^profile$/, ["ansi16", '{"columns": 9}']],
  [/^columns$/, ["9"]],
  [/^language$/, ["python", "js"]],
  [/^spinner$/, ["moon"]],
  [/^name$/, ["named"]],
  [/^vars$/, ["a=b"]],
  [/^(lines|mark)$/, ["2"]],
  [/^selected$/, ["fig x"]],
  [/^timeout$/, ["1h"]],
  [/^(min-)?level$/, ["error", "AAA"]],
  [/^(formatter|type|time)$/, ["json", "code", "date"]],
  [/^file$/, ["other.csv"]],
  [/(ground|fg|bg|-color)$/, ["#123456"]],
  [/gradient$/, ["red,blue"]],
  [/align$/, ["right", "bottom"]],
  [/(^|\.)border$/, ["double"]],
  [/\.(width|height|margin|padding)$/, ["2"]],
  [/^border-sides$/, ["top"]],
  [/^border-corner-style$/, ["rounded", "double", "red"]],
  [/^link$/, ["https://example.org"]],
  [/^link-params$/, ["id=a"]],
  [/^transform$/, ["upper", "uppercase"]],
  [/^inherit$/, ["bold", "false"]],
  [/^wrap$/, ["char", "none"]],
  [/^overflow$/, ["clip", "crop", "ellipsis"]],
];
