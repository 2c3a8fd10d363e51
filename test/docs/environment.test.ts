// Checks the table in docs/environment.md against the variables that the source reads, in both directions.
import { readdirSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { expect, test } from "vitest";
import { gumCommand } from "../../protocol/commands/gum-line.js";
import { COMMAND_VARIABLES, GUM_VARIABLE, TERMINAL_NAME } from "../../protocol/names.js";

/** Variables that no user should set, and why. */
const PRIVATE = {
  GESSO_TERMINAL: "a client works out its terminal's name, and sends it among a command's variables",
  GESSO_CLOSE_FDS: "a client tells the daemon that it starts which descriptors to close",
  GESSO_CPU_LIMIT: "a client tells the daemon that it starts about a hard limit on processor time",
  GESSO_DELEGATED: "keeps a gesso that was asked to start the daemon from asking another",
  _GESSO_FUNCTION: "the shell functions tell spin how to reach a function",
  _GESSO_SCRIPT_PID: "the shell functions tell spin which script called it",
  _GESSO_TRIED: "keeps a link from running itself in a loop",
  BASH_VERSION: "bash sets it",
  BASH_SOURCE: "bash sets it",
  BASHPID: "bash sets it",
  FUNCNAME: "bash sets it",
  ZSH_VERSION: "zsh sets it",
  REPLY: "zsh sets it",
  EUID: "the shell sets it",
  PPID: "the shell sets it",
  PWD: "the shell sets it",
};

/** In each pattern, the first group holds one name or several. */
const TYPESCRIPT = [
  /\benv\??\.(\w+)/g,
  /\benv(?:\?\.)?\["(\w+)"\]/g,
  /\.variable\("(\w+)"\)/g,
  /\{([^{}]*)\}(?: = (?:process\.)?env\b|: NodeJS\.ProcessEnv)/g,
  /_VARIABLES = \[([^\]]*)\]/g,
];
const PYTHON = [
  /os\.(?:environ\.get\(|environ\[|getenv\()"(\w+)"/g,
  /os\.environ\.get, \(([^)]*)\)/g,
  /VARIABLES = """([^"]*)/g,
];
const SHELL = [/\$\{?(\w+)/g];
const LUA = [/vim\.env\.(\w+)/g, /getenv\("(\w+)"/g];
const PATTERNS = {
  ".ts": TYPESCRIPT,
  ".cts": TYPESCRIPT,
  ".mjs": TYPESCRIPT,
  ".py": PYTHON,
  ".sh": SHELL,
  ".bash": SHELL,
  ".zsh": SHELL,
  ".lua": LUA,
};

/** A name has a capital first. Default values and spread lists are not names. */
const NAME = /(?<![\w/.])_?[A-Z]\w+/g;

function readsIn(text, extension) {
  const matches = PATTERNS[extension].flatMap((pattern) => [...text.matchAll(pattern)]);
  return matches.flatMap(([, names]) => names.match(NAME) ?? []);
}

function readBySource() {
  const files = ["client", "protocol", "server"]
    .flatMap((folder) => readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => join(folder, name)))
    .filter((file) => extname(file) in PATTERNS);
  const gumStyle = Object.keys(gumCommand("style").command.flags)
    .map((flag) => flag.toUpperCase().replaceAll("-", "_"))
    .filter((name) => GUM_VARIABLE.test(name));
  const gumOthers = GUM_VARIABLE.test("GUM_CHOOSE_HEIGHT") ? ["GUM_*"] : [];
  const inFiles = files.flatMap((file) => readsIn(readFileSync(file, "utf8"), extname(file)));
  return [...new Set([...inFiles, ...COMMAND_VARIABLES, TERMINAL_NAME, ...gumStyle, ...gumOthers])];
}

function namesInTable() {
  const firstCells = readFileSync("docs/environment.md", "utf8").match(/^\| `[^|]*/gm) ?? [];
  return firstCells.flatMap((cell) => cell.match(/[\w*]+/g) ?? []);
}

const read = readBySource();
const listed = [...namesInTable(), ...Object.keys(PRIVATE)];

test("every variable that the source reads is in the table, or is private", () => {
  const missing = read.filter((name) => !listed.includes(name));
  expect(missing, "add a row to docs/environment.md").toEqual([]);
});

test("every variable in the table, and every private one, is read", () => {
  expect(listed.filter((name) => !read.includes(name))).toEqual([]);
});

test("no variable is listed twice", () => {
  expect(listed.filter((name, index) => listed.indexOf(name) !== index)).toEqual([]);
});

test.each([
  [".ts", 'process.env.ONE ?? request.env?.["TWO"]'],
  [".ts", 'const { ONE: one = "/bin/sh", TWO, ...others } = process.env;'],
  [".ts", 'function f({ ONE }: NodeJS.ProcessEnv) { return cli.variable("TWO"); }'],
  [".py", 'os.environ["ONE"] or os.environ.get("TWO", "")'],
  [".sh", 'echo "$ONE" "$_gesso_own" "$TWO"'],
  [".lua", 'vim.env.ONE or os.getenv("TWO")'],
])("the search finds both variables in %s: %s", (extension, text) => {
  expect(readsIn(text, extension).sort()).toEqual(["ONE", "TWO"]);
});
