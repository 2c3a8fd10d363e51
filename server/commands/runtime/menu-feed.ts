import * as z from "zod";
import type { Params, Result } from "../../../protocol/methods/index.js";
import type { QuestionDetails } from "./host.js";
import type { Invocation } from "./invocation.js";
import type { ItemStream } from "./item-stream.js";
import { parseAnswer } from "./json-answer.js";

type Update = Omit<Params<"prompt.update">, "prompt">;
/** The items from an index on, and which of them are selected. */
export type Batch = (first: number) => Required<Pick<Update, "items" | "selected">>;

const answer = z.object({ keys: z.string(), preview: z.object({ item: z.int(), output: z.string() }).optional() });

/** Takes items and previews from the client, along with its keys, and makes updates of them for an open filter. */
export class MenuFeed {
  private sent: number;
  private hadMore: boolean;
  private preview: Update["preview"];
  private hasToldOfLimit = false;

  /** The filter opens with all that the stream has now. */
  constructor(
    private readonly cli: Invocation,
    private readonly stream: ItemStream,
    private readonly batch: Batch,
  ) {
    this.sent = stream.lines.length;
    this.hadMore = stream.hasMore;
  }

  private get hasItems(): boolean {
    return this.sent < this.stream.lines.length || this.hadMore !== this.stream.hasMore;
  }

  private get hasNotice(): boolean {
    return this.stream.limitReached !== undefined && !this.hasToldOfLimit;
  }

  /** Shows a step. Resolves to keys, or to none if something else has come. */
  async keysAfter(step: QuestionDetails["step"] & {}, current: Result<"prompt.input">["current"]): Promise<string> {
    const isBusy = this.hasItems || this.hasNotice || this.preview !== undefined;
    const menu = { wantsInput: this.stream.hasMore && !this.hasItems, preview: current };
    const said = await this.cli.host.ask("keys", { step: isBusy ? { ...step, wait: 0 } : step, menu });
    const { keys, preview } = parseAnswer("keys", said, answer);
    if (preview)
      this.preview = { item: preview.item, content: { type: "text", content: preview.output, markup: "ansi" } };
    await this.stream.readArrived();
    return keys;
  }

  takeUpdate(): Update | undefined {
    const { stream, preview } = this;
    if (!this.hasItems && !preview) return undefined;
    const update = { ...this.batch(this.sent), more: stream.hasMore, preview };
    this.sent = stream.lines.length;
    this.hadMore = stream.hasMore;
    this.preview = undefined;
    return update;
  }

  takeNotice(): string | undefined {
    if (!this.hasNotice) return undefined;
    this.hasToldOfLimit = true;
    return `Only the first ${this.stream.lines.length.toLocaleString("en")} items are listed`;
  }
}
