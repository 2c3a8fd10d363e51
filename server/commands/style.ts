import { type Command, type Flags, RENDER_FLAGS } from "../../client/cli/command.js";
import type { Node } from "../../protocol/schemas/nodes.js";
import type { StyleRules } from "../../protocol/schemas/style.js";
import { type Invocation, toNumber } from "./invocation.js";

const ATTRIBUTES = ["bold", "faint", "italic", "underline", "strikethrough", "reverse"];

const STYLE_FLAGS: Flags = {
  foreground: { value: "COLOR", help: "the text's colour" },
  background: { value: "COLOR", help: "the colour behind it" },
  ...Object.fromEntries(ATTRIBUTES.map((name) => [name, { help: `${name} text` }])),
  border: { value: "NAME", help: "none, hidden, normal, rounded, thick, double, block, ascii and others" },
  "border-foreground": { value: "COLOR", help: "the border's colour" },
  "border-background": { value: "COLOR", help: "the colour behind the border" },
  title: { value: "TEXT", help: "set in the top edge" },
  align: { value: "WHERE", help: "left, center, right" },
  width: { value: "SIZE", help: "cells, 50% or fill, with padding and border" },
  height: { value: "SIZE", help: "the least height" },
  padding: { value: '"N N"', help: "one to four numbers, as in CSS" },
  margin: { value: '"N N"', help: "likewise" },
  style: { value: "STYLE", short: "s", help: 'a style string, such as "bold red on blue", under the other flags' },
  trim: { help: "trim each line" },
  "strip-ansi": { help: "drop the input's own styles" },
};

function rulesOf(cli: Invocation): StyleRules {
  const sides = (name: string): number[] | undefined =>
    cli
      .string(name)
      ?.trim()
      .split(/[\s,]+/)
      .map((side) => toNumber(side, `--${name}`));
  const align = cli.string("align");
  // gum takes these for --align too.
  const isVertical = align === "top" || align === "middle" || align === "bottom";
  return {
    fg: cli.string("foreground") || undefined,
    bg: cli.string("background") || undefined,
    bold: cli.switch("bold"),
    dim: cli.switch("faint"),
    italic: cli.switch("italic"),
    underline: cli.switch("underline"),
    strikethrough: cli.switch("strikethrough"),
    reverse: cli.switch("reverse"),
    border: cli.string<"normal">("border"),
    borderFg: cli.string("border-foreground") || undefined,
    borderBg: cli.string("border-background") || undefined,
    title: cli.string("title"),
    ...(isVertical ? { valign: align } : { align: cli.numberOr<"left">("align") }),
    width: cli.numberOr("width"),
    height: cli.numberOr("height"),
    padding: sides("padding"),
    margin: sides("margin"),
  };
}

export const commands: Record<string, Command> = {
  style: {
    usage: "[options] [TEXT...]\n\nEach TEXT is a line. With none, reads stdin.",
    flags: { ...STYLE_FLAGS, ...RENDER_FLAGS },
    async run(cli) {
      const text = await cli.text();
      const content = cli.switch("trim")
        ? text
            .split("\n")
            .map((line) => line.trim())
            .join("\n")
        : text;
      const base = cli.string("style");
      const style = base === undefined ? rulesOf(cli) : [base, rulesOf(cli)];
      await cli.show({ content, style, markup: cli.switch("strip-ansi") ? "plain" : undefined });
    },
  },

  join: {
    usage: "[options] BLOCK...",
    flags: {
      horizontal: { help: "side by side (default)" },
      vertical: { help: "one under another" },
      align: { value: "WHERE", help: "left, center, right, top, middle, bottom" },
      gap: { value: "N", help: "cells or lines between blocks" },
      ...RENDER_FLAGS,
    },
    async run(cli) {
      cli.operand(0, "a block to join");
      // The blocks are already drawn, and wrapping would break their borders.
      const children = cli.operands.map((content): Node => ({ type: "text", content, style: { wrap: "none" } }));
      const type = cli.switch("vertical") ? "column" : "row";
      await cli.show({ content: { type, children, align: cli.numberOr<"left">("align"), gap: cli.number("gap") } });
    },
  },

  gradient: {
    usage: "[options] [TEXT...]",
    flags: {
      colors: { value: "A,B,...", short: "c", help: "the stops" },
      space: { value: "NAME", help: "oklab, oklch, lab, luv, hsl, srgb" },
      angle: { value: "DEGREES", help: "0 runs left to right, 90 top to bottom" },
      mode: { value: "NAME", help: "content, line, center" },
      behind: { help: "paint the background, not the text" },
      ...RENDER_FLAGS,
    },
    async run(cli) {
      const stops = cli.list("colors") ?? ["#5a56e0", "#ee6ff8"];
      const gradient = {
        stops,
        space: cli.string<"oklab">("space"),
        angle: cli.number("angle"),
        mode: cli.string<"line">("mode"),
      };
      await cli.show({
        content: await cli.text(),
        style: cli.switch("behind") ? { bgGradient: gradient, fg: "auto" } : { gradient },
      });
    },
  },
};
