import { isatty } from "node:tty";
import {
  CONTEXT_FLAGS,
  type Command,
  ENCODING_FLAG,
  MARKUP_FLAGS,
  RENDER_FLAGS,
  UsageError,
} from "../../client/cli/command.js";
import { streamText } from "../../client/cli/input.js";
import { write, writeLine } from "../../client/cli/output.js";
import type { Params } from "../../protocol/methods/index.js";
import { VALUE_SLOT } from "../../protocol/names.js";
import type { Invocation } from "./invocation.js";

const TEXT_FLAGS = { ...MARKUP_FLAGS, ...ENCODING_FLAG, ...CONTEXT_FLAGS };
const WIDTH_FLAG = { width: { value: "N", short: "w", help: "default: the terminal's, or 80" } };

function widthOf(cli: Invocation): number {
  return cli.number("width") ?? (cli.number("columns") || (isatty(1) && process.stdout.columns) || 80);
}

function varsOf(cli: Invocation): Record<string, string> | undefined {
  const pairs = cli.list("vars")?.map((pair) => [pair.replace(/=.*/s, ""), pair.replace(/^[^=]*=?/, "")]);
  return pairs && Object.fromEntries(pairs);
}

export const commands: Record<string, Command> = {
  print: {
    usage:
      "[options] TEXT [ARG...]\n\nThe markup is tags unless --markup says otherwise. With no TEXT, or with -, reads stdin.",
    flags: {
      "no-newline": { short: "n", help: "print no newline at the end" },
      vars: { value: "A=1,B=2", help: "the text of custom tokens" },
      ...RENDER_FLAGS,
    },
    async run(cli) {
      const [text = "-", ...args] = cli.operands;
      const template = text === "-" ? await cli.readContent(cli.operands[0]) : text;
      // In a dialect that has no place for arguments, they follow as they would in echo, but never as markup.
      const takesArgs = /^(fx|fmtc|ataman|tint)/.test(cli.string("markup") ?? "");
      const filling = args.length === 0 ? {} : takesArgs ? { args } : { values: args };
      const content = template + (takesArgs ? "" : ` ${VALUE_SLOT}`.repeat(args.length));
      // Finding the zone loads ICU, so it is done only for the dialect that has time tokens.
      const timeZone = cli.string("markup") === "fx" ? Intl.DateTimeFormat().resolvedOptions().timeZone : undefined;
      const params = {
        content,
        markup: "tags" as const,
        ...filling,
        vars: varsOf(cli),
        timeZone,
      };
      // parseArgs reads --no-newline as --newline switched off.
      await cli.show(params, cli.switch("no-newline") || cli.switch("newline") === false ? "" : "\n");
    },
  },

  wrap: {
    usage: "[options] [TEXT...]",
    flags: { ...WIDTH_FLAG, mode: { value: "NAME", help: "word, word-only, char" }, ...TEXT_FLAGS },
    async run(cli) {
      const params = { text: await cli.text(), width: widthOf(cli), mode: cli.string<"word">("mode"), ...cli.markup };
      writeLine((await cli.call("text.wrap", { ...params, ...(await cli.context()) })).output);
    },
  },

  truncate: {
    usage: "[options] [TEXT...]",
    flags: {
      ...WIDTH_FLAG,
      position: { value: "WHERE", help: "start, middle, end" },
      ellipsis: { value: "TEXT", help: "default …" },
      "prefer-space": { help: "cut at a space if one is near" },
      ...TEXT_FLAGS,
    },
    async run(cli) {
      const context = await cli.context();
      // Converted first, so that each line carries the styles that were opened before it.
      const { output } = await cli.call("markup.convert", {
        text: await cli.text(),
        to: "ansi",
        ...cli.markup,
        ...context,
      });
      const options = {
        width: widthOf(cli),
        position: cli.string<"end">("position"),
        ellipsis: cli.string("ellipsis"),
        preferSpace: cli.switch("prefer-space"),
      };
      const lines = output.split(/\r?\n/).map((text) => cli.call("text.truncate", { text, ...options, ...context }));
      writeLine((await Promise.all(lines)).map((line) => line.output).join("\n"));
    },
  },

  strip: {
    usage: "[options] [TEXT...]",
    flags: { ...MARKUP_FLAGS, ...ENCODING_FLAG },
    async run(cli) {
      writeLine((await cli.call("text.strip", { text: await cli.text(), ...cli.markup })).output);
    },
  },

  convert: {
    usage: "[options] < INPUT\n\nPasses styles and links on as they arrive, and drops all other escape sequences.",
    flags: { to: { value: "NAME", help: "ansi (default), tags, tim, chalk" }, ...ENCODING_FLAG, ...CONTEXT_FLAGS },
    async run(cli) {
      if (cli.operands.length > 0) throw new UsageError("convert reads stdin, and takes no arguments");
      const params: Omit<Params<"markup.convert">, "text"> = {
        to: cli.string<"ansi">("to") ?? "ansi",
        ...(await cli.context()),
      };
      let carry = "";
      for await (const text of streamText(cli.string("encoding"))) {
        const result = await cli.call("markup.convert", { ...params, text, carry });
        carry = result.carry ?? "";
        write(result.output);
      }
    },
  },
};
