import type { InputNode } from "../../../protocol/schemas/nodes/input.js";
import type { Context } from "../context.js";
import type { Element } from "../layout/element.js";
import { Field } from "../layout/field.js";
import { taggedLine } from "../layout/regions.js";
import type { BuildKind, Scope } from "../layout/scope.js";
import { Sheet } from "../layout/sheet.js";
import { themedRules } from "../part-styles.js";
import { fillerOf } from "../style/pen.js";
import { Editor, LONGEST_TEXT } from "../text/editor.js";
import { singleLine } from "../text/escapes.js";
import { joined, type Line, padded, sliceLine } from "../text/line.js";
import type { Ruler } from "../text/ruler.js";

/** For a terminal that has not said how wide it is. */
const USUAL_WIDTH = 40;

export function editorOf({ value = "", caret, maxLength }: InputNode, ruler: Ruler): Editor {
  const limits = { length: Math.min(maxLength || LONGEST_TEXT, LONGEST_TEXT), lines: 1 };
  const editor = new Editor(singleLine(value), ruler, limits);
  if (caret !== undefined) editor.moveBy(-[...editor.text].slice(caret).join("").length);
  return editor;
}

/** Tags all from the caret on, since a wide character cannot be cut. */
function withCaret(line: Line, x: number, id: string, { ruler, budget }: Context): Line {
  const after = taggedLine(sliceLine(line, x, line.width, ruler), { id, row: 0, cursor: "caret" }, budget);
  return joined(taggedLine(sliceLine(line, 0, x, ruler), { id, row: 0 }, budget), after);
}

/** Its width does not depend on its text, so nothing moves as that is typed. */
export function inputElement(node: InputNode, field: Field, scope: Scope, context: Context): Element {
  const natural = node.width
    ? context.budget.checkSize(node.width) + context.ruler.width(singleLine(node.prefix ?? "> "))
    : context.profile.columns || USUAL_WIDTH;
  context.budget.work(field.editor.text.length / 8);
  return {
    natural,
    floor: 1,
    minWidth: () => (node.width ? natural : 1),
    width: node.width ? undefined : "fill",
    layout(room) {
      const fills = room.exact || (!node.width && Number.isFinite(room.width));
      const width = fills ? room.width : Math.min(room.width, natural);
      const sheet = new Sheet(width, 1, (part) => themedRules(part, node.themed, context), scope, context);
      const { line: text, x } = field.draw(sheet);
      const line = padded(sliceLine(text, 0, width, context.ruler), 0, width - text.width, fillerOf(scope.pen));
      const { id } = node;
      return { lines: [id !== undefined && context.input.regions ? withCaret(line, x, id, context) : line], width };
    },
  };
}

export const buildInput: BuildKind<InputNode> = (node, scope, _path, { context }) =>
  inputElement(node, new Field(editorOf(node, context.ruler), node), scope, context);
