import { type TextEditor, type Uri, workspace } from "vscode";
import type { Params } from "../../protocol/methods/index.js";
import type { Content, Panel } from "./content.js";

/** A document, theme, form, Markdown or markup file, drawn whole on each change. */
export class PictureContent implements Content {
  /** The text has turned out to be a log, as when one is pasted into an empty file. */
  isLog = false;
  private isStale = true;
  private share: number | undefined;

  constructor(
    private readonly uri: Uri,
    private readonly panel: Panel,
  ) {}

  async draw(): Promise<void> {
    if (this.isStale) await this.drawPicture();
    if (this.share !== undefined) this.panel.post({ type: "scroll", share: this.share });
    this.share = undefined;
  }

  restyle(): void {
    this.isStale = true;
  }

  edited(): void {
    this.isStale = true;
  }

  follow({ document, visibleRanges }: TextEditor): void {
    const above = visibleRanges[0]?.start.line ?? 0;
    const below = document.lineCount - 1 - (visibleRanges.at(-1)?.end.line ?? 0);
    if (above + below > 0) this.share = above / (above + below);
  }

  async source(): Promise<Params<"source.render">> {
    const document = await workspace.openTextDocument(this.uri);
    const kind = document.languageId === "markdown" ? "markdown" : undefined;
    return { text: document.getText(), filename: document.fileName, kind };
  }

  private async drawPicture(): Promise<void> {
    this.isStale = false;
    const { kind, output, problems } = await this.panel.render({ ...(await this.source()), format: "html" });
    this.isLog = kind === "terminal";
    if (this.isLog) return;
    // With no picture, the last good one stays.
    if (output !== undefined) this.panel.post({ type: "picture", html: output });
    const [first] = problems;
    const document = await workspace.openTextDocument(this.uri);
    const text = first ? `Line ${document.positionAt(first.start).line + 1}: ${first.message}` : "";
    this.panel.post({ type: "problem", text });
  }
}
