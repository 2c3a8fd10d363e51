import type { TextDocument, TextEditor, Uri } from "vscode";
import type { Params } from "../../protocol/methods/index.js";
import type { Content, Panel } from "./content.js";
import { EditorLines } from "./log/editor-lines.js";
import { LogReader } from "./log/reader.js";
import type { Direction, Place, Sight } from "./messages.js";
import { bytesOf } from "./source-file.js";

type Search = { direction: Direction; from: number };

/** A log, read by parts as the page and the editor move through it. */
export class LogContent implements Content {
  private opened: { reader: LogReader; lines: EditorLines } | undefined;
  private isStale = false;
  private wasDirty = false;
  private sight: Sight | undefined;
  /** Where the page is to go next. A number is a line of the editor. */
  private goal: Place | number | undefined;
  private search: Search | undefined;
  private editorTop = 0;

  constructor(
    private readonly uri: Uri,
    private readonly panel: Panel,
  ) {}

  async draw(): Promise<void> {
    try {
      await this.read();
      await this.findError();
    } catch (error) {
      this.isStale = true;
      throw error;
    }
  }

  restyle(): void {
    this.isStale = true;
  }

  /** A change that leaves the document saved came from the file, where the reader finds it for itself. */
  edited({ isDirty }: TextDocument): void {
    if (isDirty || this.wasDirty || this.uri.scheme !== "file") this.isStale = true;
    this.wasDirty = isDirty;
  }

  /** An editor that is only resized, or whose file grows, does not move the preview. */
  follow({ document, visibleRanges }: TextEditor): void {
    const top = visibleRanges[0]?.start.line ?? 0;
    if (top === this.editorTop) return;
    this.editorTop = top;
    const isAtEnd = top > 0 && visibleRanges.at(-1)?.end.line === document.lineCount - 1;
    this.go(isAtEnd ? "end" : top);
  }

  go(goal: Place | number): void {
    this.goal = goal;
    this.search = undefined;
  }

  see(sight: Sight): void {
    this.sight = sight;
  }

  lookFor(search: Search): void {
    this.search = search;
  }

  cancel(): void {
    this.search = undefined;
  }

  async source(): Promise<Params<"source.render">> {
    return { text: (await this.opened?.reader.heldText()) ?? "", kind: "terminal" };
  }

  private async read(): Promise<void> {
    if (this.isStale || !this.opened) {
      this.isStale = false;
      const bytes = await bytesOf(this.uri);
      this.opened = { reader: new LogReader(bytes, this.panel.render), lines: new EditorLines(bytes) };
    }
    const { reader, lines } = this.opened;
    const asked = this.goal;
    let goal = typeof asked === "number" ? { offset: await lines.offsetOf(asked) } : asked;
    if (!this.sight) goal ??= (await reader.isLarge()) ? "end" : { offset: 0 };
    const sight = this.sight ?? { place: "end" };
    const update = await reader.update(sight, goal);
    if (this.goal === asked) this.goal = undefined;
    if (!update && !goal) return;
    if (update?.isNew) lines.forget();
    // The page says again whether it needs more, once it has these rows.
    this.sight = { place: goal ?? this.sight?.place ?? sight.place };
    this.panel.post({ type: "log", update, goal });
    if (update) this.panel.post({ type: "problem", text: "" });
  }

  private async findError(): Promise<void> {
    const { search, opened } = this;
    if (!search || !opened) return;
    const { direction, from } = search;
    const offset = await opened.reader.findError(direction, from, () => this.search === search && !this.isStale);
    if (this.search !== search || this.isStale) return;
    this.search = undefined;
    if (offset !== undefined) {
      this.goal = { offset };
      await this.read();
    }
    this.panel.post({ type: "found", direction, offset });
  }
}
