// A view's nodes, with an index from which any of them can be found, and changed in place, without a search.

import { at, invalidAt, type Path, quoted } from "../../../protocol/errors.js";
import type { ColumnNode } from "../../../protocol/schemas/nodes/column.js";
import type { Node, ObjectNode } from "../../../protocol/schemas/nodes.js";
import { isControl } from "../layout/identity.js";
import type { Steps } from "../steps.js";

type Holder = Record<string, unknown> | unknown[];

export interface Modal {
  readonly layer: Record<string, unknown>;
  readonly z: number;
  readonly outer: Modal | undefined;
}

/** Where a node is. */
interface Slot {
  readonly parent: Place | undefined;
  readonly holder: Holder;
  /** A list's items move, so one of those is looked for instead. */
  readonly key: string | undefined;
  /** The modal layer that it is in, if any. */
  readonly modal: Modal | undefined;
  /** By something round it. */
  readonly isInHidden: boolean;
}

/** An object or a list that may be a node, or hold one. */
interface Part {
  readonly value: Record<string, unknown>;
  readonly slot: Slot;
}

export interface Place extends Slot {
  readonly node: ObjectNode;
  /** The inputs, selects and viewports that have ids, in it and itself. */
  controls: number;
  /** The nodes that are focusable, in it and itself. */
  focusables: number;
}

/** These may hold any JSON, which may look like a node. */
const DATA_FIELDS = new Set(["args", "values", "value", "vars", "markup", "theme", "linkParams", "sample"]);
const CONTAINERS = new Set(["box", "place", "viewport", "row", "column"]);
/** A longer string is made a node, because only a node can be given to a worker. */
const LONGEST_STRING = 2000;
/** How many objects and lists are indexed, or unindexed, in one step. */
const STEP_PARTS = 256;

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === "object" && value !== null;
const isNode = (value: object): value is ObjectNode => typeof (value as { type?: unknown }).type === "string";

export const asObject = (node: Node): ObjectNode => (typeof node === "object" ? node : { type: "text", content: node });
export const shortOrObject = (node: Node): Node =>
  typeof node === "string" && node.length > LONGEST_STRING ? asObject(node) : node;

export const isHidden = ({ node, isInHidden }: Place): boolean => isInHidden || Boolean(node.hidden);
export const isInline = ({ parent, holder }: Place): boolean =>
  parent?.node.type === "text" && holder === parent.node.content;
export const isFocusable = (node: ObjectNode): boolean => node.focusable ?? isControl(node);

/** The column whose children a viewport can lay out one by one, if its content is one. */
export function listIn(node: ObjectNode): ColumnNode | undefined {
  if (node.type !== "viewport" || node.left !== undefined) return undefined;
  const { content } = node;
  if (typeof content !== "object" || content.type !== "column") return undefined;
  const { style, theme, collapseBorders, focusable, hidden } = content;
  return style === undefined && theme === undefined && !collapseBorders && !focusable && !hidden ? content : undefined;
}

/** Calls `visit` with each object or list in a holder that may be a node, or hold one. */
function eachPart(holder: Holder, visit: (part: object, holder: Holder, key: string | undefined) => void): void {
  if (Array.isArray(holder)) {
    for (const item of holder) if (isObject(item)) visit(item, holder, undefined);
    return;
  }
  for (const key in holder) {
    const part = holder[key];
    if (!isObject(part) || DATA_FIELDS.has(key)) continue;
    if (holder.type !== "table" || key !== "rows") visit(part, holder, key);
    // A row's keys are its own, and one may be called type.
    else
      for (const row of part as unknown as Record<string, unknown>[])
        for (const [name, cell] of Object.entries(row))
          if (isObject(cell)) visit(cell, row, Array.isArray(row) ? undefined : name);
  }
}

function check(node: ObjectNode, path: Path): void {
  if (node.focusable && node.id === undefined) throw invalidAt(path, "a node that is focusable needs an id");
  if (node.type === "input" && node.id === undefined) throw invalidAt(path, "an input in a view needs an id");
  if (node.type !== "viewport" || node.keep === undefined) return;
  if (node.id === undefined || !listIn(node))
    throw invalidAt(path, "keep needs a viewport with an id, whose content is a column with no style of its own");
}

export class Tree {
  private readonly top: { content: Node } = { content: "" };
  private readonly places = new Map<object, Place>();
  private readonly ids = new Map<string, Place>();
  /** Those that are not hidden, by their layers. */
  private readonly modals = new Map<object, Modal>();
  /** Counts changes to what can have the focus. */
  version = 0;

  private partsSeen = 0;

  /** `listener` hears of each node that comes or goes. */
  constructor(private readonly listener: { added(place: Place): void; removed(place: Place): void }) {}

  get root(): Node {
    return this.top.content;
  }

  get size(): number {
    return this.places.size;
  }

  placeOf(node: Node): Place | undefined {
    return typeof node === "object" ? this.places.get(node) : undefined;
  }

  find(id: string | undefined): Place | undefined {
    return id === undefined ? undefined : this.ids.get(id);
  }

  get(id: string, path: Path): Place {
    const place = this.ids.get(id);
    if (!place) throw invalidAt(path, `no node has the id ${quoted(id)}`);
    return place;
  }

  /** The modal layer that is over the others. Of two at one level, it is the one that came last. */
  get modal(): Modal | undefined {
    let top: Modal | undefined;
    for (const modal of this.modals.values()) if (!top || modal.z >= top.z || modal.outer === top) top = modal;
    return top;
  }

  /** In the order in which they are written. */
  focusables(): Place[] {
    const found: Place[] = [];
    const visit = (part: object): void => {
      const place = this.places.get(part);
      if (place?.focusables === 0) return;
      if (place && isFocusable(place.node)) found.push(place);
      eachPart(part as Holder, visit);
    };
    eachPart(this.top, visit);
    return found;
  }

  /** Takes a node out of the index, so that its ids can be used again. It stays where it is. */
  *unindex(node: Node): Steps {
    const waiting = isObject(node) ? [node as object] : [];
    for (let part = waiting.pop(); part; part = waiting.pop()) {
      eachPart(part as Holder, (inner) => waiting.push(inner));
      this.remove(part);
      if (++this.partsSeen % STEP_PARTS === 0) yield;
    }
  }

  *setRoot(content: Node, path: Path, undo: (() => void)[]): Steps {
    const { top, root } = this;
    yield* this.unindex(root);
    top.content = shortOrObject(content);
    undo.push(() => (top.content = root));
    const slot = { parent: undefined, holder: top, key: "content", modal: undefined, isInHidden: false };
    yield* this.index(top.content, slot, path);
  }

  /** Puts a node in the place of one that has been unindexed. `undo` is told how to put that back. */
  *put(old: Place, node: ObjectNode, path: Path, undo: (() => void)[]): Steps<Place> {
    const holder = old.holder as Record<string | number, unknown>;
    const key = old.key ?? (old.holder as unknown[]).indexOf(old.node);
    if (isInline(old) && node.type !== "text")
      throw invalidAt(path, "a node inside a text node can only be replaced with text");
    holder[key] = node;
    undo.push(() => (holder[key] = old.node));
    if (old.parent) check(old.parent.node, path);
    if (old.modal?.layer === holder) this.noteModal(old.modal, old.isInHidden);
    yield* this.index(node, old, path);
    return this.places.get(node) as Place;
  }

  *append(column: Place, nodes: Node[], path: Path, undo: (() => void)[]): Steps {
    const { children } = column.node as ColumnNode;
    const { length } = children;
    const slot = { ...column, parent: column, holder: children, key: undefined, isInHidden: isHidden(column) };
    undo.push(() => children.splice(length));
    for (const [index, node] of nodes.map(shortOrObject).entries()) {
      children.push(node);
      yield* this.index(node, slot, at(path, index));
    }
  }

  /** Removes a column's first children, and gives them. */
  *drop(column: Place, count: number, undo: (() => void)[]): Steps<Node[]> {
    const node = column.node as ColumnNode;
    const dropped = node.children.splice(0, count);
    undo.push(() => {
      for (const child of [...dropped, ...node.children.splice(0)]) node.children.push(child);
    });
    for (const child of dropped) yield* this.unindex(child);
    return dropped;
  }

  /** A layer whose content is hidden keeps nothing from the rest. */
  private noteModal(modal: Modal, isInHidden: boolean): void {
    const { layer } = modal;
    this.version++;
    if (isInHidden || (layer.content as ObjectNode).hidden) this.modals.delete(layer);
    else this.modals.set(layer, modal);
  }

  private noteChange(place: Place, sign: number): void {
    const focusables = isFocusable(place.node) ? sign : 0;
    const controls = isControl(place.node) ? sign : 0;
    if (focusables !== 0) this.version++;
    if (focusables === 0 && controls === 0) return;
    for (let above: Place | undefined = place; above; above = above.parent) {
      above.focusables += focusables;
      above.controls += controls;
    }
  }

  /** In the order in which they are written, each before those in it. */
  private *index(node: Node, slot: Slot, path: Path): Steps {
    const waiting: Part[] = isObject(node) ? [{ value: node, slot }] : [];
    for (let part = waiting.pop(); part; part = waiting.pop()) {
      for (const inner of this.enter(part, path).reverse()) waiting.push(inner);
      if (++this.partsSeen % STEP_PARTS === 0) yield;
    }
  }

  /** Indexes one part, and gives those that it holds. */
  private enter({ value, slot }: Part, path: Path): Part[] {
    let { parent, modal } = slot;
    const isInHidden = slot.isInHidden || value.hidden === true;
    if (isNode(value)) parent = this.add(value, slot, path);
    else if (value.modal === true && parent?.node.type === "layers") {
      modal = { layer: value, z: (value.z as number | undefined) ?? 0, outer: modal };
      this.noteModal(modal, isInHidden);
    }
    const parts: Part[] = [];
    eachPart(value, (inner, holder, key) =>
      parts.push({ value: inner as Part["value"], slot: { parent, holder, key, modal, isInHidden } }),
    );
    return parts;
  }

  private remove(part: object): void {
    if (this.modals.delete(part)) this.version++;
    const place = this.places.get(part);
    if (!place) return;
    this.places.delete(part);
    if (place.node.id !== undefined) this.ids.delete(place.node.id);
    this.noteChange(place, -1);
    this.listener.removed(place);
  }

  private add(node: ObjectNode, { parent, holder, key, modal, isInHidden }: Slot, path: Path): Place {
    check(node, path);
    if (node.id !== undefined && this.ids.has(node.id))
      throw invalidAt(path, `two nodes have the id ${quoted(node.id)}`);
    if (CONTAINERS.has(node.type)) {
      const container = node as { content?: Node; children?: Node[] };
      if (container.content !== undefined) container.content = shortOrObject(container.content);
      if (container.children) container.children = container.children.map(shortOrObject);
    }
    const place = { node, parent, holder, key, modal, isInHidden, controls: 0, focusables: 0 };
    this.places.set(node, place);
    if (node.id !== undefined) this.ids.set(node.id, place);
    this.noteChange(place, 1);
    this.listener.added(place);
    return place;
  }
}
