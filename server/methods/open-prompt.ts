import { at, invalidAt } from "../../protocol/errors.js";
import type { Params, Result } from "../../protocol/methods/index.js";
import { USUAL_COLUMNS } from "../../protocol/names.js";
import type { ContextParams } from "../../protocol/schemas/context.js";
import { Budget, Outgrown } from "../engine/budget.js";
import type { Context, Setting } from "../engine/context.js";
import { unpadded } from "../engine/encode/frame.js";
import { defaultAnswer, nameOfPrompt } from "../engine/prompts/defaults.js";
import { drawPrompt, drawSummary, MOST_EFFORT, plainTitle } from "../engine/prompts/draw.js";
import { kindOf } from "../engine/prompts/index.js";
import { MouseReader } from "../engine/prompts/mouse.js";
import { PlainPrompt } from "../engine/prompts/plain.js";
import {
  type Answer,
  type Fields,
  isRefusal,
  type Outcome,
  type Prompt,
  type PromptKind,
  type PromptState,
  type Refusal,
} from "../engine/prompts/prompt.js";
import { problemWith } from "../engine/prompts/requirements.js";
import type { Update } from "../engine/view/model.js";
import { View } from "../engine/view/view.js";
import type { Daemon } from "../state/daemon.js";
import type { Peer } from "../state/peer.js";
import type { Session } from "../state/session.js";
import { Turns } from "../turns.js";
import { FilterFeed, type FilterUpdate, isForFilter } from "./filter-feed.js";
import { PromptArea } from "./prompt-area.js";
import { PromptScreen } from "./prompt-screen.js";
import { PromptTitle } from "./prompt-title.js";
import { newContext } from "./pure.js";
import type { Runner } from "./stateful.js";
import { ViewFrames } from "./view-frames.js";

type Step = Result<"prompt.input">;

const PROMPT_BYTES = 4096;
/** More keys than this are no typing, and do not wait for a view's application. */
const MOST_HELD_KEYS = 4096;

/** A prompt between calls: its state, the keys that are half read, and what is on its terminal. */
export class OpenPrompt {
  readonly id = crypto.randomUUID();
  /** What has been charged for it. */
  held = 0;
  private readonly fields: Fields;
  private readonly kind: PromptKind | undefined;
  private readonly state: PromptState & (Prompt | PlainPrompt | View);
  private readonly frames: ViewFrames | undefined;
  private readonly feed: FilterFeed | undefined;
  private readonly title: PromptTitle;
  /** It prints its content and ends. */
  private readonly onlyPrints: boolean;
  private readonly reader = new MouseReader();
  private readonly fixedBytes: number;
  private readonly area: PromptArea;
  private look: ContextParams;
  private readonly screen: PromptScreen;
  /** It has given its answer, which the client may be checking. */
  private isAnswered = false;
  private refusal: string | undefined;
  /** What the content was last drawn for. */
  private drawnFor: string | undefined;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    fields: Fields,
    readonly session: Session,
    readonly opener: Peer,
    private readonly daemon: Daemon,
  ) {
    const kind = kindOf(fields);
    const { items: _items, content, packedContent, ...others } = fields;
    // A view keeps its own content, and counts it.
    this.fields = kind ? fields : others;
    const contentBytes = kind ? 4 * JSON.stringify(content ?? "").length + 2 * (packedContent?.length ?? 0) : 0;
    this.fixedBytes = PROMPT_BYTES + 4 * JSON.stringify(others).length + contentBytes;
    this.look = { profile: fields.profile, theme: fields.theme };
    const { profile, ruler } = this.context();
    const isPlain = fields.defaults || (fields.plain ?? (profile.color === "none" && kind !== undefined));
    this.kind = kind;
    this.title = new PromptTitle(this.fields);
    this.area = new PromptArea(daemon.tasks, this, isPlain ? undefined : fields.terminal);
    this.screen = new PromptScreen(this.area, Boolean(fields.mouse));
    this.onlyPrints = isPlain && kind?.plain === "print content";
    if (!kind) {
      this.state = new View(fields, daemon.limits, ruler);
      this.frames = new ViewFrames(this.state, this, daemon);
    } else if (isPlain && kind.plain !== "print content") this.state = new PlainPrompt(kind.plain(fields), ruler);
    else this.state = kind.open(fields, ruler);
    const list = fields.kind === "filter" ? this.state.list : undefined;
    this.feed = list && new FilterFeed(list, this.fields, isPlain, daemon.limits);
  }

  /** `given` is what it was made with. It does not keep a view's content, which would outlast the view's own. */
  async start(given: Fields, runner: Runner, turns: Turns): Promise<Step> {
    await turns.through(this.frames?.view.open(given));
    await turns.take();
    if (this.onlyPrints)
      return { output: `${await this.content(runner)}\n`.replaceAll("\n", "\r\n"), done: true, value: null };
    const { kind, fields } = this;
    if (fields.defaults)
      return { output: "", done: true, ...defaultAnswer(kind, fields, nameOfPrompt(fields), undefined) };
    const step = await this.input({ text: "" }, runner);
    const { state } = this;
    return {
      ...step,
      restore: state.isPlain ? "\r\n" : this.screen.restore(Boolean(state.isFullScreen), this.context()),
    };
  }

  input(params: Omit<Params<"prompt.input">, "prompt">, runner: Runner): Promise<Step> {
    return this.inTurn(() => this.take(params, runner));
  }

  update(params: Update & FilterUpdate & ContextParams, runner: Runner): Promise<Result<"prompt.update">> {
    return this.inTurn(async () => {
      if (isForFilter(params)) return this.updateFilter(params, runner);
      const frames = this.viewFrames();
      this.adopt(params);
      await frames.update(params, runner);
      // One that is suspended or aside shows the update when it is next drawn.
      return { output: this.screen.isShowing && !this.area.isAside ? this.drawn(false) : "" };
    });
  }

  /** The result of prompt.save, as the parts of its JSON. */
  save(): Promise<Uint8Array[]> {
    return this.inTurn(() => new Turns().resultOf(this.viewFrames().view.save()));
  }

  get isView(): boolean {
    return this.frames !== undefined;
  }

  get isOpen(): boolean {
    return this.daemon.sessions.prompts.has(this.id);
  }

  setting(): Setting {
    return this.daemon.settingOf(this.session, this.look);
  }

  charge(): void {
    const { fixedBytes, state, title, feed } = this;
    this.daemon.sessions.chargePrompt(this, fixedBytes + state.bytes + title.bytes + (feed?.bytes ?? 0));
  }

  /** The output that leaves the terminal as it was. */
  erase(changes: ContextParams = {}): string {
    this.adopt(changes);
    const output = this.stepAside() + this.area.takeOutput() + this.summary();
    this.area.release();
    return output;
  }

  stepAside(): string {
    return this.screen.isShowing ? this.screen.erase(this.context()) : "";
  }

  release(): void {
    this.area.release();
  }

  /** Two connections may share a prompt, and their calls must not overlap. */
  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const done = this.queue.then(work);
    this.queue = done.catch(() => undefined);
    return done;
  }

  /** Keys that have waited for the last item may now answer it, so this gives a whole step. */
  private async updateFilter(params: Update & FilterUpdate & ContextParams, runner: Runner): Promise<Step> {
    const { feed, fields } = this;
    if (!feed)
      throw invalidAt(at(undefined, "prompt"), `this update needs a filter, but the prompt's kind is ${fields.kind}`);
    if ((params.content ?? params.replace ?? params.append ?? params.focus) !== undefined) this.viewFrames();
    this.adopt(params);
    await feed.update(params, this.setting(), runner);
    if (this.state.work) await new Turns().through(this.state.work());
    return this.take({ text: "" }, runner);
  }

  private viewFrames(): ViewFrames {
    if (!this.frames)
      throw invalidAt(at(undefined, "prompt"), `this call needs a view, but the prompt's kind is ${this.fields.kind}`);
    return this.frames;
  }

  private adopt({ profile, theme }: ContextParams): void {
    if (!profile && theme === undefined) return;
    const look = {
      profile: { ...this.look.profile, ...profile },
      theme: theme === undefined ? this.look.theme : theme,
    };
    // One that cannot be used is refused before it is kept.
    this.daemon.settingOf(this.session, look);
    this.look = look;
  }

  private context(): Context {
    const { daemon, session, look, fields } = this;
    const { profile, theme } = daemon.settingOf(session, look);
    // Rendered content has been through these once. The constructor calls this before there is a state.
    const once = this.state?.showContent && { vision: undefined, minContrast: undefined };
    const setting = { profile: { ...profile, newline: "crlf" as const, ...once }, theme };
    return newContext(setting, new Budget(daemon.limits, MOST_EFFORT), { markup: fields.markup }, daemon.themes.find);
  }

  private async content(runner: Runner): Promise<string> {
    const { daemon, session, look, fields } = this;
    const { profile, theme } = daemon.settingOf(session, look);
    const columns = fields.wrap === false ? 0 : profile.columns || USUAL_COLUMNS;
    const setting = { profile: { ...profile, columns, rows: 0, newline: "lf" as const }, theme };
    const result = await runner.runPure(
      "render",
      { content: fields.content, markup: fields.markup },
      setting,
      fields.packedContent,
    );
    return (result as Result<"render">).output ?? "";
  }

  private async take(params: Omit<Params<"prompt.input">, "prompt">, runner: Runner): Promise<Step> {
    const { kind, state, reader, fields, frames } = this;
    const turns = new Turns();
    this.adopt(params);
    if (state.showContent) await this.refill(runner);
    if (params.error !== undefined) state.refuse?.(params.error);
    this.refusal = params.error ?? (params.text === "" ? this.refusal : undefined);
    reader.add(params.early && kind?.earlyKeys ? kind.earlyKeys(params.text) : params.text);
    const placement = this.screen.placement(() => this.context());
    let outcome: Exclude<Outcome, Refusal> = state.accept?.();
    let isHolding = false;
    await frames?.draw(runner);
    const read = () => reader.next(placement);
    const next = () => (this.feed ? this.feed.nextKey(read, params.early ?? false) : read());
    this.isAnswered = false;
    while (!outcome) {
      const key = next();
      if (!key) break;
      if (key.name === "ctrl-c") return this.ended({ cancelled: true, interrupted: true });
      if (key.name === "ctrl-z") return { output: this.erase(), suspend: true, ...this.events() };
      // Letters may be typed faster than a list is searched, but any other key acts on what they found.
      if (state.work && (key.text === undefined || state.lettersAreCommands)) await turns.through(state.work());
      else if (turns.isOver) await turns.take();
      // Typing changes no layout that more typing depends on.
      if (key.text === undefined) await frames?.draw(runner);
      outcome = this.unlessRefused(state.press(key));
      isHolding = Boolean(frames?.view.awaitsAnswer) && reader.unread <= MOST_HELD_KEYS && reader.hasKeys;
      if (isHolding) break;
    }
    if (outcome === "cancelled") return this.ended({ cancelled: true });
    this.isAnswered = outcome !== undefined && outcome.field === undefined;
    if (outcome && this.isAnswered && !fields.check) return this.ended(outcome);
    if (state.work) await turns.through(state.work());
    if (state.prepare) await turns.through(state.prepare());
    await frames?.draw(runner);
    if (!this.title.isLight && !state.isPlain && !frames)
      await this.title.refresh(this.context(), Boolean(state.isFullScreen), runner);
    await this.feed?.refresh(this.setting(), runner);
    if (!this.session.closed) await this.area.refresh(this.setting(), runner);
    const erasure = params.redraw ? this.stepAside() : "";
    const frame = this.area.isAside ? "" : this.drawn(outcome !== undefined);
    const output = erasure + frame + reader.takeQuestion(this.screen.placement(() => this.context()));
    if (outcome) return { output, ...outcome, pending: true, ...this.rest() };
    const wait = isHolding ? 0 : (reader.wait ?? this.area.wait);
    return { output, ...(wait !== undefined && { wait }), ...this.events(), ...this.feed?.step };
  }

  private unlessRefused(outcome: Outcome): Exclude<Outcome, Refusal> {
    this.refusal = undefined;
    if (typeof outcome !== "object") return outcome;
    this.refusal = isRefusal(outcome) ? outcome.refusal : problemWith(outcome, this.fields);
    if (this.refusal === undefined) return outcome as Answer;
    this.state.refuse?.(this.refusal);
    return undefined;
  }

  private summary(): string {
    const { state } = this;
    if (!this.isAnswered || state.isPlain || state instanceof View) return "";
    return drawSummary(state, this.fields, this.context())
      .map((line) => `${line}\r\n`)
      .join("");
  }

  private events(): Pick<Step, "events"> {
    const events = this.frames?.view.takeEvents() ?? [];
    return events.length > 0 ? { events } : {};
  }

  private async refill(runner: Runner): Promise<void> {
    const { profile, theme } = this.daemon.settingOf(this.session, this.look);
    const look = JSON.stringify([{ ...profile, rows: 0 }, theme.id]);
    if (look !== this.drawnFor) this.state.showContent?.(await this.content(runner));
    this.drawnFor = look;
  }

  private rest(): { rest?: string } {
    const rest = (this.feed?.held.takeRest() ?? "") + this.reader.takeRest();
    return rest === "" ? {} : { rest };
  }

  private ended(result: Omit<Step, "output">): Step {
    const { isPlain } = this.state;
    const output = isPlain ? this.drawn(true) + (result.interrupted ? "\r\n" : "") : this.erase();
    return { output, done: true, ...result, ...this.rest(), ...this.events() };
  }

  private drawn(isAnswered: boolean): string {
    const { state, fields } = this;
    const context = this.context();
    this.charge();
    if (this.feed?.isSilent) return "";
    try {
      if (state.isPlain) return state.takeOutput(plainTitle(fields, context), isAnswered).replaceAll("\n", "\r\n");
      if (state instanceof View) return this.screen.show(unpadded(state.shown), context);
      return this.screen.show(drawPrompt(state, fields, this.refusal, context, this.title.keptFor(context)), context);
    } catch (error) {
      if (!(error instanceof Outgrown)) throw error;
      throw invalidAt(
        at(undefined, "title"),
        "the prompt is too much to draw for each key; a pager takes long content",
      );
    }
  }
}
