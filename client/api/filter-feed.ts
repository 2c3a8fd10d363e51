// Gathers what an open filter is sent beside keys: items from an iterable, and previews from a callback.
import { messageOf } from "../../protocol/errors.js";
import { DEFAULT_LIMITS } from "../../protocol/limits.js";
import type { Params } from "../../protocol/methods/index.js";
import type { Node } from "../../protocol/schemas/nodes.js";

export type FilterUpdate = Pick<Params<"prompt.update">, "items" | "selected" | "more" | "preview">;
type Item = NonNullable<FilterUpdate["items"]>[number];

/** The signal is aborted once the cursor has left the item. */
export type Preview<T> = (value: T, signal: AbortSignal) => Node | Promise<Node>;

export interface FeedOptions<C> {
  /** Those that have been listed. It grows as `source` gives more. */
  choices: C[];
  source: Iterable<C> | AsyncIterable<C> | undefined;
  itemOf(choice: C): Item;
  selected: number[];
  preview: Preview<number> | undefined;
}

/** With this many unsent, the iterable is not asked for more. */
const BATCH = 4096;

export class FilterFeed<C = unknown> {
  private sent: number;
  private isEndUnsent = false;
  private isClosed = false;
  private failure: { error: unknown } | undefined;
  private current: number | undefined;
  private previewing: AbortController | undefined;
  private preview: FilterUpdate["preview"];
  private wake = (): void => undefined;
  private resume: (() => void) | undefined;

  constructor(private readonly options: FeedOptions<C>) {
    this.sent = options.choices.length;
  }

  /** `wake` is called when there is an update to take. */
  start(wake: () => void): void {
    const { source } = this.options;
    this.wake = wake;
    if (!source) return;
    void this.read(source)
      .catch((error) => (this.failure = { error }))
      .then(() => {
        this.isEndUnsent = true;
        this.wake();
      });
  }

  /** For a filter that nobody answers: its items, read only as far as the last that is selected. */
  async defaults(): Promise<Pick<FilterUpdate, "items" | "selected" | "more">> {
    const { choices, source, itemOf, selected } = this.options;
    if (!source) return {};
    const last = selected.reduce((most, index) => Math.max(most, index), -1);
    for await (const choice of last < 0 ? [] : source) if (choices.push(choice) > last) break;
    return { items: choices.map(itemOf), selected: last < 0 ? undefined : selected, more: false };
  }

  /** Hears each step's `current`, before the wait for keys. */
  follow(current: number | undefined): void {
    if (current !== this.current) void this.startPreview(current);
    if (this.hasUpdate) this.wake();
  }

  /** Throws what the iterable threw. */
  takeUpdate(): FilterUpdate | undefined {
    const { choices, itemOf, selected } = this.options;
    const { sent, preview } = this;
    if (this.failure) throw this.failure.error;
    if (!this.hasUpdate) return undefined;
    const update = {
      items: choices.slice(sent).map(itemOf),
      selected: selected.filter((index) => index >= sent && index < choices.length),
      more: this.isEndUnsent ? false : undefined,
      preview,
    };
    this.sent = choices.length;
    this.isEndUnsent = false;
    this.preview = undefined;
    this.resume?.();
    return update;
  }

  close(): void {
    this.isClosed = true;
    this.wake = () => undefined;
    this.previewing?.abort();
    this.resume?.();
  }

  private get hasUpdate(): boolean {
    return this.sent < this.options.choices.length || this.isEndUnsent || this.preview !== undefined;
  }

  private async read(source: Iterable<C> | AsyncIterable<C>): Promise<void> {
    const { choices } = this.options;
    for await (const choice of source) {
      if (this.isClosed || choices.push(choice) === DEFAULT_LIMITS.promptItems) return;
      this.wake();
      if (choices.length - this.sent >= BATCH) await new Promise<void>((resolve) => (this.resume = resolve));
      if (this.isClosed) return;
    }
  }

  private async startPreview(item: number | undefined): Promise<void> {
    const { preview } = this.options;
    this.current = item;
    this.preview = undefined;
    this.previewing?.abort();
    if (item === undefined || !preview) return;
    this.previewing = new AbortController();
    const { signal } = this.previewing;
    let content: Node;
    try {
      content = await preview(item, signal);
    } catch (error) {
      content = { type: "text", content: messageOf(error), markup: "plain" };
    }
    if (signal.aborted) return;
    this.preview = { item, content };
    this.wake();
  }
}
