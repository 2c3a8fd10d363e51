import type { ViewEvent } from "../../../protocol/schemas/events.js";
import type { InputNode } from "../../../protocol/schemas/nodes/input.js";
import type { Element } from "../layout/element.js";
import { Field } from "../layout/field.js";
import type { Builder, Site } from "../layout/scope.js";
import { editorOf, inputElement } from "../nodes/input.js";
import type { Key } from "../prompts/keys.js";
import { isEnter } from "../prompts/prompt.js";
import type { Tag } from "../style/tag.js";
import type { Ruler } from "../text/ruler.js";
import type { Control } from "./control.js";

export class InputControl implements Control {
  private field: Field;

  constructor(
    public node: InputNode,
    private readonly ruler: Ruler,
  ) {
    this.field = new Field(editorOf(node, ruler), node);
  }

  get bytes(): number {
    return 4 * this.field.editor.text.length;
  }

  get state(): Pick<InputNode, "value" | "caret"> {
    const { text, before } = this.field.editor;
    return { value: text, caret: [...before].length };
  }

  adopt(node: InputNode, isNamed: boolean): void {
    const takesValue = isNamed && node.value !== undefined;
    const { value, caret } = this.state;
    const start = takesValue ? node : { ...node, value, caret: (isNamed ? node.caret : undefined) ?? caret };
    // The same editor still has what Ctrl-Y puts back.
    const isSame = !takesValue && start.caret === caret && node.maxLength === this.node.maxLength;
    this.field = new Field(isSame ? this.field.editor : editorOf(start, this.ruler), node, this.field.left);
    this.node = node;
  }

  element({ scope }: Site, { context }: Builder): Element {
    return inputElement(this.node, this.field, scope, context);
  }

  press(key: Key): ViewEvent[] | undefined {
    const { node, field } = this;
    const id = node.id as string;
    const before = field.editor.text;
    if (isEnter(key)) {
      if (node.clears) this.adopt({ ...node, value: "" }, true);
      this.node = node;
      return [{ type: "submit", id, value: before }];
    }
    if (!field.editor.press(key)) return undefined;
    const value = field.editor.text;
    return value === before ? [] : [{ type: "change", id, value }];
  }

  click(_tag: Tag, x: number): ViewEvent[] {
    this.field.moveTo(x, this.ruler);
    return [];
  }
}
