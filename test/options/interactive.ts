// What the option tests of prompts and of tasks share: values to try, and a daemon with something open.
import { beforeAll } from "vitest";
import { z } from "zod";
import { promptMethods } from "../../protocol/methods/prompt.js";
import { taskMethods } from "../../protocol/methods/task.js";
import { namedOf } from "../../protocol/schemas/named.js";
import { barFields } from "../../protocol/schemas/nodes/progress.js";
import { PROMPT_KINDS } from "../../protocol/schemas/prompts.js";
import { useDaemon } from "../support/harness.js";

export const METHODS = { ...promptMethods, ...taskMethods };
export const KINDS = Object.keys(PROMPT_KINDS);
export const profile = { columns: 60, rows: 12 };
const BUSY_TERMINAL = "busy";
const STYLES = ["italic #c04080"];
const TEXTS = ["two"];
const PARTS = ["select.title", "prompt.hint"];
export const field = (id) => ({ type: "input", id, placeholder: id });
export const FIELDS = { type: "column", id: "all", children: [field("a"), field("b"), "<bold>x</bold>"] };
const THEME = { colors: { primary: "#c04080", accent: "#c04080", muted: "#408040", success: "#4040c0" } };

export const PARTS_THEME = { styles: { "select.title": "underline", "progress.figure": "underline" } };

export const VALUES = {
  ...Object.fromEntries(
    "title label detail description affirmative negative placeholder prefix patternHint pointer hint heading unit error"
      .split(" ")
      .map((name) => [name, TEXTS]),
  ),
  ...Object.fromEntries(["style", "labelStyle", "emptyStyle", "figureStyle"].map((name) => [name, STYLES])),
  ...Object.fromEntries(["height", "limit", "maxLength", "maxLines", "advance", "item"].map((name) => [name, [1]])),
  value: ["two", 3],
  total: [7],
  width: [4, 30],
  barWidth: [5],
  text: ["\x1b[B", "x"],
  content: ["other"],
  kind: KINDS,
  pattern: ["\\d+"],
  suggestions: [["abcdef"]],
  history: [["earlier"]],
  items: [["x", "y"]],
  selected: [1, [1]],
  marks: [["+", "-"]],
  focus: ["b"],
  earlierFocus: [["b"]],
  replace: [{ a: "other" }],
  append: [{ all: ["other"] }],
  fields: [[{ name: "other", kind: "confirm" }]],
  name: ["line"],
  when: [{ first: "nothing like it" }],
  unless: [{ first: "" }],
  markup: ["tags"],
  styles: [Object.fromEntries(PARTS.map((part) => [part, STYLES[0]]))],
  theme: [THEME],
  profile: [{ columns: 8, rows: 3, color: "mono" }],
  session: ["other"],
  terminal: [BUSY_TERMINAL],
  prompt: [1],
  task: [1],
  parent: [0],
  state: ["failed"],
  bar: [{ fullChar: "#" }],
  spinner: [{ frames: ["?"] }],
  frames: [["?"]],
  align: ["right"],
  colors: ["red"],
  cellColors: [["red"]],
  zones: [[{ from: 2, color: "red" }]],
  from: [9],
  color: ["blue"],
  zoneBy: ["position"],
  fullChar: ["#"],
  emptyChar: ["."],
  "prompt.update preview": [{ item: 0, content: "other" }],
};

/** A schema's fields at any depth. Nodes, styles, themes, profiles and a form's fields are options of their own. */
export function optionsOf(schema, prefix = "") {
  if (namedOf(schema)?.name === "TaskBar") return optionsOf(barFields(), prefix);
  if (namedOf(schema)) return [];
  if (schema instanceof z.ZodOptional) return optionsOf(schema.unwrap(), prefix);
  if (schema instanceof z.ZodArray) return optionsOf(schema.element, prefix);
  if (schema instanceof z.ZodUnion) return schema.options.flatMap((each) => optionsOf(each, prefix));
  if (!(schema instanceof z.ZodObject)) return [];
  return Object.entries(schema.shape).flatMap(([key, inner]) => [
    prefix + key,
    ...(key === "theme" ? [] : optionsOf(inner, `${prefix}${key}.`)),
  ]);
}

export const paramsOf = (method) => optionsOf(METHODS[method].params);

export function useBusyDaemon() {
  const daemon = useDaemon();
  beforeAll(async () => {
    await daemon.call("session.open", { name: "other", profile: { color: "ansi16" }, theme: THEME });
    await daemon.call("task.start", { content: "busy", terminal: BUSY_TERMINAL, profile });
  });

  return daemon;
}
