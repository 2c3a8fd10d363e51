// Random trees for views, and random things to do to them. An id is `true` here, until `named` gives it a name.
import fc from "fast-check";
import { joined, sparse, WORDS } from "./arbitraries.js";
import { click, keys, pasted, wheel } from "./keys.js";

const pick = fc.constantFrom;
const upTo = (max) => fc.nat({ max });
const fields = (each) => fc.record(each, { noNullPrototype: true });
const YES = fc.constant(true);
const words = joined([...WORDS.filter((word) => word !== "e\u0301"), "\x1b[31m"], 6);

const style = sparse({
  fg: pick("red", "primary"),
  bg: pick("blue", "muted"),
  width: pick(6, 12, "fill", "50%"),
  height: pick(3, "fill"),
  padding: pick([0, 1], 1),
  align: pick("right"),
  border: YES,
  transform: pick("upper"),
});
const common = { style, theme: pick("nord"), hidden: pick(true, false, false), markup: pick("plain") };

function kind(type, required, optional = {}) {
  return fc
    .tuple(fields(required), sparse({ id: YES, ...common, ...optional }))
    .map(([some, more]) => ({ type, ...more, ...some }));
}

const NEEDS_WORKER = { type: "code", language: "js", content: "let a = 1;\nf(a, 'some text');" };

export const { viewNode } = fc.letrec((tie) => {
  const child = tie("viewNode");
  const few = (item, maxLength = 3) => fc.array(item, { minLength: 1, maxLength });
  const stack = { gap: upTo(1), align: pick("center", "right") };
  const label = kind("text", { content: words, id: YES });
  const small = fc.oneof(words, label);
  const list = kind(
    "column",
    { children: few(fc.oneof(small, child), 6) },
    { ...stack, style: fc.constant(undefined) },
  );
  const scrolls = { height: pick(2, 3), top: upTo(4), follow: YES, scrollbar: YES };
  const layer = fc.tuple(child, sparse({ x: pick(2, "center"), y: upTo(2), z: upTo(1), modal: YES }));
  return {
    viewNode: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(
        small,
        kind("text", { content: words, id: YES, focusable: YES }, { focusStyle: pick("bold", { border: true }) }),
        kind("input", { id: YES }, { value: pick("tea", "漢字"), clears: YES, placeholder: pick("say") }),
        kind("select", { id: YES, items: few(small, 7) }, { cursor: upTo(8), pageSize: pick(2), title: small }),
      ),
      kind("box", { content: child }),
      kind("box", { content: child, id: YES, focusable: YES }, { focusStyle: pick("green") }),
      kind("box", { content: child, style: fields({ border: YES, title: small }) }),
      kind("row", { children: few(child) }, stack),
      { weight: 2, arbitrary: kind("column", { children: few(child) }, stack) },
      { weight: 2, arbitrary: kind("viewport", { id: YES, content: list }, { ...scrolls, keep: pick(2, 5) }) },
      kind("viewport", { id: YES, content: child }, { ...scrolls, left: upTo(3) }),
      kind("layers", { children: few(layer.map(([content, place]) => ({ content, ...place }))) }),
      kind("table", { rows: few(few(fc.oneof(small, child), 2), 2) }, { title: small }),
      kind("box", { content: fc.oneof(small, small, fc.constant(NEEDS_WORKER)) }),
    ),
  };
});

/** More than one node, as most applications have. */
export const viewRoot = fields({
  type: pick("column", "row"),
  children: fc.array(viewNode, { minLength: 1, maxLength: 2 }),
});

/** A copy in which the ids are `prefix` and a number, and only a viewport that may have `keep` has it. */
export function named(nodes, prefix) {
  let count = 0;
  return JSON.parse(JSON.stringify(nodes), (key, value) => {
    if (key === "id") return `${prefix}${count++}`;
    if (value.keep && (value.content.theme || value.content.hidden)) delete value.keep;
    return value;
  });
}

export const size = fields({ columns: pick(24, 9, 15, 40), rows: pick(8, 3, 5, 14) });

const KEYS = ["tab", "tab", "shift-tab", "up", "down", "left", "right", "home", "end", "pageup", "pagedown", "enter"];
const typed = fc.oneof(
  { weight: 4, arbitrary: pick(...KEYS, "backspace").map((name) => keys(name)) },
  pick("a", "猫", pasted("b c")),
  fc.tuple(upTo(14), upTo(5)).map(([x, y]) => click(x, y)),
  fc.tuple(pick("up", "down", "right"), upTo(14), upTo(5)).map((where) => wheel(...where)),
);

/** `target` chooses among the ids that there are by then. */
export const viewStep = fc.oneof(
  { weight: 5, arbitrary: fields({ type: fc.array(typed, { minLength: 1, maxLength: 4 }) }) },
  fields({ size }),
  fields({ theme: pick("nord", "dracula") }),
  fields({ content: fc.oneof(viewNode, viewRoot) }),
  fields({ resend: YES }),
  fields({ focus: YES, target: fc.nat() }),
  fields({ toggle: YES, target: fc.nat() }),
  { weight: 2, arbitrary: fields({ replace: viewNode, target: fc.nat(), spoil: pick("", "", "", "style", "id") }) },
  {
    weight: 2,
    arbitrary: fields({
      append: fc.array(viewNode, { maxLength: 3 }),
      target: fc.nat(),
      spoil: pick("", "", "", "style", "id"),
    }),
  },
);
