// The view: a prompt whose content is an application's, and whose caret, scroll positions and focus are its own.

import { at, invalidAt } from "../../../protocol/errors.js";
import type { Limits } from "../../../protocol/limits.js";
import { asksForAnswer } from "../../../protocol/names.js";
import type { ViewEvent } from "../../../protocol/schemas/events.js";
import type { Node } from "../../../protocol/schemas/nodes.js";
import { Budget, Outgrown } from "../budget.js";
import type { Context, Input } from "../context.js";
import { frameLines, type Position, type Shown } from "../encode/frame.js";
import { type Block, heightOf } from "../layout/element.js";
import { eachTag } from "../layout/regions.js";
import type { Key } from "../prompts/keys.js";
import type { Fields, PromptState } from "../prompts/prompt.js";
import { rootScope } from "../root.js";
import { jsonBytes, type Steps } from "../steps.js";
import { MODAL, type Window } from "../style/tag.js";
import { EMPTY_LINE, type Line } from "../text/line.js";
import type { Ruler } from "../text/ruler.js";
import { ViewBuilder } from "./builder.js";
import { type Footprint, PieceNeeded } from "./cache.js";
import { pressKey, pressMouse, revealFocus } from "./dispatch.js";
import { Model, type Undo, type Update } from "./model.js";
import { focalRegion, linesOf } from "./piece.js";
import { canSplice, splice } from "./splice.js";
import { revealing } from "./viewport.js";

/** Of one attempt at a frame: a few milliseconds. */
const MOST_EFFORT = 80_000;
const CONTENT = at(undefined, "content");
const TOO_MUCH = "the view is too much to draw for each key; put long content in a viewport that has an id";

/** What an attempt at a frame came to. */
export type Attempt = "drawn" | "again" | PieceNeeded;

const isSameLine = (a: Line, b: Line | undefined): boolean =>
  a === b ||
  (a.spans.length === b?.spans.length &&
    a.spans.every(({ text, pen }, index) => b.spans[index]?.text === text && b.spans[index].pen === pen));

export class View implements PromptState {
  readonly budget: Budget;
  /** For the context that it is drawn in. */
  readonly input: Input;
  readonly isPlain = false;
  readonly isFullScreen: boolean;
  shown: Shown = { lines: [] };
  /** Whether `shown` is out of date. */
  isStale = true;
  private readonly style: Fields["style"];
  private model: Model;
  private context: Context | undefined;
  private lines: readonly Line[] = [];
  /** The first line in sight, of content that is taller than the terminal. */
  private top = 0;
  /** The rows of `lines` that each id is on. */
  private rowsById = new Map<string, number[]>();
  /** If all that has happened since the last frame is that some nodes were replaced: how those were laid out. */
  private replaced: Map<string, Footprint> | undefined;
  private events: ViewEvent[] = [];

  constructor(
    fields: Fields,
    limits: Limits,
    private readonly ruler: Ruler,
  ) {
    const { markup, screen = false } = fields;
    this.budget = new Budget(limits, MOST_EFFORT);
    this.input = { markup, regions: true };
    this.isFullScreen = screen;
    this.style = fields.style;
    this.model = new Model(this.budget, ruler);
  }

  /** Takes its first content. */
  *open({ content = "", focus, earlierFocus = [] }: Fields): Steps {
    this.model = yield* this.modelOf(content, focus, earlierFocus);
    this.model.checkLength();
    revealFocus(this.model, true);
  }

  get bytes(): number {
    return this.model.bytes + 8 * this.shown.lines.reduce((length, line) => length + line.length, 0);
  }

  /** Whether the application may want to answer an event before the next key is taken. */
  get awaitsAnswer(): boolean {
    return asksForAnswer(this.events.at(-1)?.type);
  }

  /** The JSON of the params of prompt.open that would make it again as it is. Each control's node has its state. */
  save(): Steps<Uint8Array[]> {
    const { tree, focus } = this.model;
    const states: Map<unknown, object> = this.model.states();
    const withState = (_key: string, value: unknown): unknown =>
      states.has(value) ? { ...(value as object), ...states.get(value) } : value;
    return jsonBytes({ content: tree.root, focus: focus.id, earlierFocus: focus.earlier }, withState);
  }

  /** For a new terminal size or theme. */
  restyle(context: Context): void {
    this.context = context;
    this.model.cache.clear();
    for (const viewport of this.model.viewports) viewport.restyle();
    this.lines = [];
    this.replaced = undefined;
    this.isStale = true;
  }

  press(key: Key): undefined {
    const { model, events } = this;
    this.resume();
    for (const event of key.x === undefined ? pressKey(model, key) : pressMouse(model, key, this.lines)) {
      const last = events.at(-1);
      // Of a run of changes, only the last is news.
      const replaces = (event.type === "change" || event.type === "scroll") && last?.type === event.type;
      if (replaces && last.id === event.id) events.pop();
      events.push(event);
    }
    this.isStale = true;
  }

  takeEvents(): ViewEvent[] {
    return this.events.splice(0);
  }

  /** Gives the steps that take the update back, for when it cannot be drawn. If it throws, it has taken them. */
  *update(update: Update): Steps<Steps> {
    const { model } = this;
    const { id: focus } = model.focus;
    const undo: Undo = [];
    const takeBack = this.restore(undo, model.states(), focus, [...model.focus.earlier]);
    this.replaced = this.footprints(update);
    this.isStale = true;
    try {
      this.resume();
      yield* model.update(update, undo);
    } catch (error) {
      yield* takeBack;
      throw error;
    }
    if (model.focus.id !== focus || update.focus !== undefined) {
      model.invalidate(model.tree.find(focus));
      // A select looks different once there is a focus that it does not have.
      if (focus === undefined || model.focus.id === undefined) model.cache.clear();
      revealFocus(model);
      this.replaced = undefined;
    }
    return takeBack;
  }

  /** Tries to bring `shown` up to date. */
  attempt(): Attempt {
    const { cache, focus } = this.model;
    const { progress } = cache;
    const context = this.resume();
    this.input.focus = focus.id;
    try {
      if (!this.spliced(context)) this.show(this.inSight(this.laidOut(context), context), context);
      return "drawn";
    } catch (error) {
      if (error instanceof PieceNeeded) return error;
      if (!(error instanceof Outgrown)) throw error;
      if (cache.recover(progress)) return "again";
      throw invalidAt(CONTENT, TOO_MUCH);
    }
  }

  /** Makes a new model of the nodes as they were, with each control's state written into its node. */
  private *restore(undo: Undo, states: Map<object, object>, focus: string | undefined, earlier: string[]): Steps {
    for (const step of undo.reverse()) step();
    for (const [node, state] of states) Object.assign(node, state);
    this.model = yield* this.modelOf(this.model.tree.root, focus, earlier);
    this.replaced = undefined;
    this.isStale = true;
  }

  private *modelOf(content: Node, focus: string | undefined, earlier: string[]): Steps<Model> {
    const model = new Model(this.budget, this.ruler);
    yield* model.setContent(content, []);
    if (focus !== undefined) model.focus.set(focus);
    model.focus.earlier = earlier;
    model.focus.settle();
    return model;
  }

  private footprints({ content, append, replace = {} }: Update): Map<string, Footprint> | undefined {
    const { tree, cache } = this.model;
    if (this.isStale || content !== undefined || append) return undefined;
    const footprints = new Map<string, Footprint>();
    for (const id of Object.keys(replace)) {
      const place = tree.find(id);
      const footprint = place && canSplice(place) && cache.footprintOf(place);
      if (!footprint) return undefined;
      footprints.set(id, footprint);
    }
    return footprints;
  }

  /** Draws the frame by changing only the nodes that were replaced, if that can be done. */
  private spliced(context: Context): boolean {
    const { model, replaced, rowsById } = this;
    this.replaced = undefined;
    if (!replaced) return false;
    const builder = new ViewBuilder(context, model);
    const lines = [...this.lines];
    for (const [id, footprint] of replaced) {
      const place = model.tree.find(id);
      const rows = rowsById.get(id);
      if (!place || !rows || !splice(place, footprint, lines, rows, builder)) return false;
    }
    this.encode(lines, this.shown.cursor, context);
    return true;
  }

  private resume(): Context {
    const context = this.context as Context;
    this.budget.renew();
    context.resume();
    return context;
  }

  private laidOut(context: Context): Block {
    const { model, style } = this;
    const { columns, rows } = context.profile;
    const builder = new ViewBuilder(context, model);
    const scope = rootScope(context, false);
    const room = { width: columns, height: rows };
    model.cache.likelyRoom = room;
    const rules = style && context.styles.resolve(style, at(undefined, "style"));
    const { root } = model.tree;
    const element = rules ? builder.styled(root, rules, scope, CONTENT) : builder.node(root, scope, CONTENT);
    const block = element.layout(room);
    return (element.fillsHeight && rows > heightOf(block) && block.stretch?.(rows)) || block;
  }

  /** Content that is taller than the terminal follows a modal layer, and within that the focus. */
  private inSight(block: Block, { profile: { rows }, budget }: Context): readonly Line[] {
    const { id } = this.model.focus;
    const last = Math.max(0, heightOf(block) - rows);
    for (const wanted of last > 0 ? [MODAL, id] : []) {
      const region = wanted === undefined ? undefined : focalRegion(block, wanted);
      if (region) this.top = revealing(this.top, rows, region.y, region.height);
    }
    this.top = Math.min(last, this.top);
    const lines = linesOf(block, this.top, this.top + rows, budget);
    return lines.length > 0 ? lines : [EMPTY_LINE];
  }

  private show(lines: readonly Line[], context: Context): void {
    const { model } = this;
    let cursor: Position | undefined;
    const windows = new Map<string, Window>();
    const rowsById = new Map<string, number[]>();
    eachTag(lines, (tag, x, y) => {
      const rows = rowsById.get(tag.id) ?? [];
      if (rows.length === 0) rowsById.set(tag.id, rows);
      if (rows.at(-1) !== y) rows.push(y);
      if (tag.window) windows.set(tag.id, tag.window);
      if (tag.cursor === "caret" && tag.id === model.focus.id) cursor ??= { x, y };
    });
    this.encode(lines, cursor, context);
    this.rowsById = rowsById;
    // Layout may try several heights. The tags say which is on the screen.
    for (const [id, window] of windows) model.controlOf(model.tree.find(id)?.node)?.drawn?.(window);
  }

  private encode(lines: readonly Line[], cursor: Position | undefined, context: Context): void {
    const written = lines.map((line, row) =>
      isSameLine(line, this.lines[row]) ? this.shown.lines[row] : frameLines([line], "ansi", context)[0],
    );
    this.lines = lines;
    this.shown = { lines: written as string[], cursor, isFull: this.isFullScreen };
    this.isStale = false;
  }
}
