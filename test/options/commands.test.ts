// Each flag of each command changes some result, or the command says that it does nothing, or it is excepted here.

import { setTimeout } from "node:timers/promises";
import { beforeAll, expect, test } from "vitest";
import { gumCommand } from "../../protocol/commands/gum-line.js";
import { GUM } from "../../protocol/commands/gum-table.js";
import { COMMANDS, SHELL_FUNCTIONS } from "../../protocol/commands/table.js";
import { useDaemon } from "../support/harness.js";
import { BASES, COMPANIONS, DEFAULT_BASES, FILES, VALUES_BY_KIND, VALUES_BY_NAME } from "./command-lines.js";

/** Each is matched against lines such as "gum table --widths". */
const EXCEPTIONS: [reason: string, ...lines: RegExp[]][] = [
  ["It names the default", /^(gum )?join --horizontal$/, /^table --print$/, /^measure --json$/],
  [
    "It cannot change a size; measuring takes it so that one list of flags serves to measure and to draw",
    /^(gesso_)?measure --(classes|theme|color|session)$/,
    /^gesso_measure --(.*(ground|fg|bg|gradient|align|char|style|spaces)|link.*|inherit|grow|overflow|strip-ansi)$/,
    /^gesso_measure --(bold|dim|faint|italic|underline(-color)?|strikethrough|overline|reverse|blink|hidden|framed|encircled|fraktur)$/,
  ],
  [
    "gum has it, and docs/prompts.md says that it does nothing",
    /^gum .*\.(border.*|align|width|height|margin|padding)$/,
    /^gum choose --cursor-prefix$/,
    /^gum file --(symlink|directory|permissions|file-size)\./,
    /^gum filter --unselected-prefix\./,
    /^gum format --theme$/,
    /^gum (input|write) --(.*cursor|line-number\.|end-of-buffer|strip-ansi)/,
    /^gum log --.*\./,
    /^gum pager --(line-number\.|(?!timeout|show-|soft-wrap)[^.]*$)/,
    /^gum spin --padding$/,
    /^gum table --(widths|fields-per-record|hide-count)$/,
  ],
];

const NOTE = /^gesso: \S+ does nothing .*\n/gm;
const FRAME_MS = 120;
/** The glyph of the default spinner, and a time or a rate. */
const BY_THE_CLOCK = /[⠀-⣿]|[\d.]+ ?(m?s|[kKMG]?i?B\/s)\b/g;
const MOST_QUESTIONS = 30;
const FOLDER = {
  path: "/home",
  entries: [".a", "b", "c", "d/"].map((name) => ({ name, isFolder: name === "d/", size: 5, mode: 0o644 })),
};
const CLIENT = {
  env: { TERM: "xterm-256color", COLORTERM: "truecolor", LANG: "C.UTF-8" },
  tty: true,
  stderrTty: true,
  columns: 50,
  rows: 20,
  files: FILES,
  answers: ["terminal", "keys", "child", "pipe", "folder"],
};

const daemon = useDaemon();
beforeAll(async () => {
  const other = await daemon.open();
  for (const name of ["nord", "dracula"]) await other.call("session.open", { name, theme: name });
  await other.call("session.open", { name: "mono", profile: { color: "mono" } });
});

/** Plays the client. Gives all that it was told, less what depends on the clock. */
async function outcomeOf(argv, { stdin = "", keys = [], first, last: after, isSlow }) {
  if (first) await daemon.call("command.run", { argv: first });
  // Ctrl-C ends a prompt that the keys have not.
  const typed = [...keys];
  const news = [{ hasEnded: false, latest: "a line", count: 33 }];
  const answers = {
    terminal: () => "feeds",
    folder: () => JSON.stringify(FOLDER),
    child: () => JSON.stringify(news.shift() ?? { hasEnded: true, status: 0, count: 33 }),
    pipe: () => answers.child(),
    keys({ step, menu }) {
      const text = step.done || step.wait === 0 ? "" : (typed.shift() ?? "\x03");
      return menu ? JSON.stringify({ keys: text }) : text;
    },
  };
  const results = [await daemon.call("command.run", { ...CLIENT, argv, stdin })];
  for (let last = results[0]; last.command; results.push(last)) {
    if (results.length > MOST_QUESTIONS) throw new Error(`${argv.join(" ")} does not end`);
    const answer = answers[last.asks]?.(last);
    if (isSlow) await setTimeout(FRAME_MS);
    last = await daemon.call("command.write", { command: last.command, answer });
  }
  const { status, local } = results.at(-1);
  if (after) results.push(await daemon.call("command.run", { argv: after }));
  const stderr = results.map((result) => result.stderr ?? "").join("");
  const told = JSON.stringify(results, (key, value) => {
    if (key === "command" || key === "from") return undefined;
    if (key === "wait") return value > 60_000;
    return key === "stderr" ? value.replace(NOTE, "") : value;
  });
  return {
    told: told.replace(BY_THE_CLOCK, ""),
    notes: stderr.match(NOTE) ?? [],
    isRefused: status !== 0 && !local && stderr.replace(NOTE, "").includes("gesso: "),
  };
}

function spellingsOf(name, { value, choices = [] }) {
  if (!value) return [`--${name}`, `--${name}=false`];
  const named = VALUES_BY_NAME.find(([pattern]) => pattern.test(name))?.[1];
  const values = named || choices.length > 0 ? [...(named ?? []), ...choices] : (VALUES_BY_KIND[value] ?? ["x"]);
  return values.map((each) => `--${name}=${each}`);
}

const plainOutcomes = new Map();

/** "works", "noted" if the command says that it does nothing, or else what is wrong. */
async function verdictOn(start, name, flag, bases) {
  let verdict = "is always refused";
  for (const companions of [[], ...(COMPANIONS[name] ?? [])]) {
    for (const base of bases) {
      const run = (...tried) =>
        outcomeOf(
          [...start.split(" "), ...(base.flags ?? []), ...companions, ...tried, ...(base.operands ?? [])],
          base,
        );
      const key = JSON.stringify([start, base, companions]);
      if (!plainOutcomes.has(key)) plainOutcomes.set(key, await run());
      const plain = plainOutcomes.get(key);
      for (const spelling of spellingsOf(name, flag)) {
        const tried = await run(spelling);
        if (tried.isRefused) continue;
        // Both are run again, so that neither the clock nor what an earlier line saved passes for an effect.
        const differs = tried.told !== plain.told && tried.told !== (await run()).told;
        const works = differs && (await run(spelling)).told === tried.told;
        const isNoted = tried.notes.some((note) => note.includes(`--${name} does`));
        if (works) return isNoted ? "works, but says that it does not" : "works";
        if (verdict !== "is ignored") verdict = isNoted ? "noted" : "is ignored";
      }
    }
  }
  return verdict;
}

/** Each way to begin a line, with the flags that may follow. */
const STARTS = [
  ...Object.entries({ ...COMMANDS, ...SHELL_FUNCTIONS })
    .filter(([, { isLocal }]) => !isLocal)
    .flatMap(([name, { flags, actions }]) => {
      const own = actions ? Object.keys(actions).map((action) => `${name} ${action}`) : [name];
      const modes = Object.keys(BASES).filter((start) => start.startsWith(`${name} --`));
      return [...own, ...modes].map((start) => [start, flags]);
    }),
  ...Object.keys(GUM).map((name) => [`gum ${name}`, gumCommand(name).command.flags]),
].filter(([, flags]) => Object.keys(flags).length > 0);

const PATTERNS = EXCEPTIONS.flatMap(([, ...lines]) => lines);

test.each(STARTS)("no flag of %s is ignored", async (start, flags) => {
  const faults = [];
  for (const [name, flag] of Object.entries(flags)) {
    const isExcepted = PATTERNS.some((pattern) => pattern.test(`${start} --${name}`));
    const bases = BASES[start] ?? DEFAULT_BASES;
    // Hundreds of flags are excepted, and to try each on every line would double the time.
    let verdict = await verdictOn(start, name, flag, isExcepted ? bases.slice(0, 2) : bases);
    // An effect has to show twice alike, and a stall on a busy machine can add a frame to one of the runs.
    if (!isExcepted && verdict === "is ignored") verdict = await verdictOn(start, name, flag, bases);
    const isSound = verdict === "works" || verdict === "noted";
    if (isExcepted && verdict !== "is ignored") faults.push(`--${name} needs no exception: ${verdict}`);
    if (!isExcepted && !isSound) faults.push(`--${name} ${verdict}`);
  }
  expect(faults).toEqual([]);
});

test("a flag that cannot apply gets one line, and leaves the output and the status alone", async () => {
  const plain = await daemon.cli(["table"], { input: "a,b\n1,2\n" });
  const stderr = "gesso: --return-column does nothing without --choose\n";
  expect(await daemon.cli(["table", "--return-column", "2"], { input: "a,b\n1,2\n" })).toEqual({ ...plain, stderr });
});

test("each exception names a flag", () => {
  const lines = STARTS.flatMap(([start, flags]) => Object.keys(flags).map((name) => `${start} --${name}`));
  expect(PATTERNS.filter((pattern) => !lines.some((line) => pattern.test(line)))).toEqual([]);
});
