// A view's nodes together with their state, and the updates that an application makes to them.

import { at, invalidAt, type Path, quoted } from "../../../protocol/errors.js";
import { overLimit } from "../../../protocol/limits.js";
import type { Params } from "../../../protocol/methods/index.js";
import type { ColumnNode, Node, ObjectNode } from "../../../protocol/schemas/nodes.js";
import type { Budget } from "../budget.js";
import { isControl } from "../layout/identity.js";
import { sum } from "../math.js";
import { jsonLength, type Steps } from "../steps.js";
import type { Ruler } from "../text/ruler.js";
import { Cache } from "./cache.js";
import type { Control } from "./control.js";
import { Focus } from "./focus.js";
import { InputControl } from "./input.js";
import { SelectControl } from "./select.js";
import { asObject, listIn, type Place, Tree } from "./tree.js";
import { ViewportControl } from "./viewport.js";

export type Update = Pick<Params<"prompt.update">, "content" | "replace" | "append" | "focus">;
export type Undo = (() => void)[];

const CONTENT = at(undefined, "content");
const REPLACE = at(undefined, "replace");
const APPEND = at(undefined, "append");
const BYTES_PER_CHARACTER = 4;
const PLACE_BYTES = 200;

/** What some nodes add to the JSON of a list: each has a comma, and they have no brackets of their own. */
function* lengthInList(nodes: Node[]): Steps<number> {
  return nodes.length === 0 ? 0 : (yield* jsonLength(nodes)) - 1;
}

export class Model {
  readonly tree: Tree;
  readonly cache: Cache;
  readonly focus: Focus;
  private readonly controls = new Map<string, Control>();
  /** Of its JSON. */
  private length = 0;
  /** During an update: the controls whose nodes have gone, which may come back, and the ids that it names. */
  private readonly leaving = new Set<string>();
  private named: ReadonlySet<string> = new Set();

  constructor(
    private readonly budget: Budget,
    private readonly ruler: Ruler,
  ) {
    this.cache = new Cache(budget);
    this.tree = new Tree({ added: (place) => this.added(place), removed: (place) => this.removed(place) });
    this.focus = new Focus(this.tree);
  }

  get bytes(): number {
    const own = BYTES_PER_CHARACTER * this.length + PLACE_BYTES * this.tree.size;
    return own + this.cache.bytes + sum([...this.controls.values()], ({ bytes }) => bytes);
  }

  get viewports(): ViewportControl[] {
    return [...this.controls.values()].filter((control) => control instanceof ViewportControl);
  }

  controlOf(node: ObjectNode | undefined): Control | undefined {
    const control = node?.id === undefined ? undefined : this.controls.get(node.id);
    return control?.node === node ? control : undefined;
  }

  /** By the controls' present nodes. */
  states(): Map<object, object> {
    return new Map([...this.controls.values()].map(({ node, state }) => [node, state]));
  }

  /** If this throws, the model is of no more use, but `undo` in reverse puts its nodes back. */
  *update({ content, replace = {}, append = {}, focus }: Update, undo: Undo): Steps {
    const focused = this.focus.place;
    if (content !== undefined) yield* this.setContent(content, undo);
    yield* this.replace(replace, undo);
    for (const [id, nodes] of Object.entries(append)) yield* this.append(id, nodes, undo);
    for (const id of this.leaving) this.controls.delete(id);
    this.leaving.clear();
    this.checkLength();
    if (focus !== undefined) this.focus.set(focus);
    this.focus.settle(focused);
  }

  /** Calls `visit` for each control round a node, with the two nodes under it that hold that node. */
  eachAround(
    place: Place,
    visit: (control: Control, child: ObjectNode, grandchild: ObjectNode | undefined) => void,
  ): void {
    let grandchild: ObjectNode | undefined;
    for (let child = place; child.parent; child = child.parent) {
      const control = this.controlOf(child.parent.node);
      if (control) visit(control, child.node, grandchild);
      grandchild = child.node;
    }
  }

  /** The node has to be built again, and so have those round it. */
  invalidate(place: Place | undefined): void {
    if (!place) return;
    for (let each: Place | undefined = place; each; each = each.parent) this.cache.forget(each);
    this.eachAround(place, (control, child, grandchild) => control.changed?.(child, grandchild));
  }

  checkLength(): void {
    const { limits } = this.budget;
    if (this.length > limits.viewBytes) throw overLimit("viewBytes", limits);
  }

  *setContent(content: Node, undo: Undo): Steps {
    this.length = yield* jsonLength(content);
    yield* this.tree.setRoot(content, CONTENT, undo);
  }

  /** All the old nodes go before any new one comes, so an id can move from one to another. */
  private *replace(replacements: Record<string, Node>, undo: Undo): Steps {
    const { tree } = this;
    const ids = Object.keys(replacements);
    const olds = ids.map((id) => tree.get(id, at(REPLACE, id)));
    this.named = new Set(ids);
    for (const old of olds) {
      for (let above = old.parent; above; above = above.parent) {
        const { id } = above.node;
        if (id !== undefined && this.named.has(id))
          throw invalidAt(
            at(REPLACE, old.node.id as string),
            `this node is inside ${quoted(id)}, which this update also replaces`,
          );
      }
    }
    for (const old of olds) yield* tree.unindex(old.node);
    for (const old of olds) {
      const id = old.node.id as string;
      const node = asObject(replacements[id] as Node);
      node.id ??= id;
      this.length += (yield* jsonLength(node)) - (yield* jsonLength(old.node));
      this.invalidate(yield* tree.put(old, node, at(REPLACE, id), undo));
    }
    this.named = new Set();
  }

  private columnOf(id: string, path: Path): Place {
    const place = this.tree.get(id, path);
    const { node } = place;
    const column = node.type === "viewport" ? this.tree.placeOf(node.content) : place;
    if (column?.node.type !== "column")
      throw invalidAt(path, `${quoted(id)} is not a column, or a viewport that contains a column`);
    return column;
  }

  private *append(id: string, nodes: Node[], undo: Undo): Steps {
    const { tree } = this;
    const column = this.columnOf(id, at(APPEND, id));
    yield* tree.append(column, nodes, at(APPEND, id), undo);
    this.length += yield* lengthInList(nodes);
    this.invalidate(column);
    const viewport = this.controlOf(column.parent?.node);
    if (!(viewport instanceof ViewportControl) || listIn(viewport.node) !== column.node) return;
    const excess = (column.node as ColumnNode).children.length - (viewport.node.keep ?? Number.POSITIVE_INFINITY);
    if (excess <= 0) return;
    const dropped = yield* tree.drop(column, excess, undo);
    this.length -= yield* lengthInList(dropped);
    viewport.drop(excess);
  }

  private added({ node }: Place): void {
    if (!isControl(node)) return;
    const id = node.id as string;
    const old = this.controls.get(id);
    this.leaving.delete(id);
    if (old?.node.type === node.type) old.adopt(node, this.named.has(id));
    else if (node.type === "input") this.controls.set(id, new InputControl(node, this.ruler));
    else if (node.type === "select") this.controls.set(id, new SelectControl(node));
    else if (node.type === "viewport") this.controls.set(id, new ViewportControl(node, this.cache, () => this.tree));
  }

  private removed(place: Place): void {
    this.cache.forget(place);
    if (isControl(place.node)) this.leaving.add(place.node.id as string);
  }
}
