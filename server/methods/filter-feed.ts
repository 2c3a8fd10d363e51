// What a filter is given after it has opened: more items, and the preview of one.

import { type Limits, overLimit } from "../../protocol/limits.js";
import type { Params, Result } from "../../protocol/methods/index.js";
import { USUAL_COLUMNS } from "../../protocol/names.js";
import type { Setting } from "../engine/context.js";
import { HeldKeys } from "../engine/prompts/held-keys.js";
import type { Key } from "../engine/prompts/keys.js";
import { type FedList, type Fields, invalidField } from "../engine/prompts/prompt.js";
import { Turns } from "../turns.js";
import type { Runner } from "./stateful.js";

type Update = Params<"prompt.update">;
export type FilterUpdate = Pick<Update, "items" | "more" | "selected" | "preview">;

export const isForFilter = ({ items, more, selected, preview }: FilterUpdate): boolean =>
  (items ?? more ?? selected ?? preview) !== undefined;

export class FilterFeed {
  readonly held = new HeldKeys();
  private preview: Update["preview"];
  private previewBytes = 0;
  /** What the preview was last rendered for. */
  private renderedFor: string | undefined;
  private hasShownItems = false;

  constructor(
    private readonly list: FedList,
    private readonly fields: Fields,
    private readonly isPlain: boolean,
    private readonly limits: Limits,
  ) {}

  get bytes(): number {
    return this.previewBytes;
  }

  /** Plain lines cannot be drawn again, so their question waits for the last item. */
  get isSilent(): boolean {
    return this.isPlain && this.list.hasMore;
  }

  /** An update that is refused changes nothing. */
  async update({ items = [], more, selected = [], preview }: FilterUpdate, setting: Setting, runner: Runner) {
    const { list, limits } = this;
    const count = list.total + items.length;
    if (!list.hasMore && (items.length > 0 || more))
      throw invalidField("items", "the filter accepts no more items; to add items later, open it with more: true");
    if (count > limits.promptItems) throw overLimit("promptItems", limits);
    if (selected.some((index) => index >= count)) throw invalidField("selected", `there are only ${count} items`);
    if (preview && !this.fields.preview) throw invalidField("preview", "the filter was opened without preview: true");
    if (preview && preview.item === list.current) await this.render(preview, setting, runner);
    await new Turns().through(list.add(items, selected));
    if (more === false) list.hasMore = false;
  }

  /** The next key that can act now. `read` gives the next that was typed. */
  nextKey(read: () => Key | undefined, isEarly: boolean): Key | undefined {
    if (!this.list.hasMore) return this.held.release() ?? read();
    const when = { isAhead: isEarly || this.isPlain || !this.hasShownItems, holdsAll: this.isPlain };
    let key = read();
    while (key && this.held.holds(key, when)) key = read();
    return key;
  }

  /** Gets ready for a frame, which may have a new size or theme. */
  async refresh(setting: Setting, runner: Runner): Promise<void> {
    const { list, preview } = this;
    this.hasShownItems = list.total > 0;
    list.isHolding = this.held.isHolding;
    if (preview && this.lookOf(setting) !== this.renderedFor) await this.render(preview, setting, runner);
  }

  get step(): Pick<Result<"prompt.input">, "current"> {
    const { current } = this.list;
    return current === undefined ? {} : { current };
  }

  private lookOf({ profile, theme }: Setting): string {
    return JSON.stringify([{ ...profile, rows: 0 }, theme.id]);
  }

  private async render(preview: NonNullable<Update["preview"]>, setting: Setting, runner: Runner): Promise<void> {
    const { pane } = this.list;
    if (!pane) return;
    const columns = pane.widthAt(setting.profile.columns || USUAL_COLUMNS);
    // The frame corrects the colours, and they must not be corrected twice.
    const uncorrected = { vision: undefined, minContrast: undefined };
    const profile = { ...setting.profile, ...uncorrected, columns, rows: 0, newline: "lf" as const };
    const params = { content: preview.content, markup: this.fields.markup };
    const { output = "" } = (await runner.runPure("render", params, { ...setting, profile })) as Result<"render">;
    pane.show(preview.item, output);
    this.preview = preview;
    this.previewBytes = 4 * JSON.stringify(preview).length;
    this.renderedFor = this.lookOf(setting);
  }
}
