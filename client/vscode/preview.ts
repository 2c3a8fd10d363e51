import { posix } from "node:path";
import { ColorThemeKind, type TextDocument, type Uri, type WebviewPanel, window, workspace } from "vscode";
import { messageOf } from "../../protocol/errors.js";
import type { Params, Result } from "../../protocol/methods/index.js";
import type { Panel } from "./content.js";
import { exportPicture } from "./export.js";
import type { LanguageServer } from "./language-server.js";
import { HEAD_BYTES } from "./log/reader.js";
import { LogContent } from "./log-content.js";
import type { Direction, FromPage, ToPage } from "./messages.js";
import { pageHtml } from "./page-html.js";
import { PictureContent } from "./picture-content.js";
import { bytesOf, documentOf, editorOf, isSame } from "./source-file.js";

type Message<Type> = Extract<FromPage, { type: Type }>;

/** A larger file may not fit in a message, so it is read by parts, as a log. */
const LARGEST_PICTURE = 8 * 1024 * 1024;
/** How often a log is checked for growth. A watcher would miss files on network drives. */
const POLL_MS = 400;

function editorBackground(): "light" | "dark" {
  const { kind } = window.activeColorTheme;
  return kind === ColorThemeKind.Light || kind === ColorThemeKind.HighContrastLight ? "light" : "dark";
}

/** A tab that follows one file. */
export class Preview implements Panel {
  private content: PictureContent | LogContent | undefined;
  private ready: Message<"ready"> | undefined;
  private view: Message<"view"> | undefined;
  private hasThemes = false;
  private isDrawing = false;
  private isStale = false;

  constructor(
    readonly uri: Uri,
    readonly panel: WebviewPanel,
    private readonly server: LanguageServer,
    folder: Uri,
    private readonly onOpen: () => void,
  ) {
    const { webview } = panel;
    const poll = setInterval(() => panel.visible && this.showsLog && this.draw(), POLL_MS);
    const listeners = [
      webview.onDidReceiveMessage((message: FromPage) => this.take(message)),
      workspace.onDidChangeTextDocument(({ document }) => this.edited(document)),
      workspace.onDidCloseTextDocument((closed) => this.closed(closed)),
      window.onDidChangeActiveColorTheme(() => this.restyle()),
      window.onDidChangeTextEditorVisibleRanges(({ textEditor }) => {
        if (!isSame(textEditor.document.uri, uri)) return;
        this.content?.follow(textEditor);
        void this.draw();
      }),
      server.onDidReset(() => {
        this.hasThemes = false;
        this.restyle();
      }),
    ];
    panel.onDidDispose(() => {
      clearInterval(poll);
      for (const listener of listeners) listener.dispose();
      if (this.content instanceof LogContent) this.content.cancel();
      this.view = undefined;
    });
    panel.title = `Gesso: ${posix.basename(uri.path)}`;
    webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [folder] };
    webview.html = pageHtml(webview, folder, uri);
  }

  get showsLog(): boolean {
    return this.content instanceof LogContent;
  }

  jump(direction: Direction): void {
    if (this.showsLog) this.post({ type: "jump", direction });
  }

  post(message: ToPage): void {
    if (this.view) void this.panel.webview.postMessage(message);
  }

  readonly render = (params: Params<"source.render">): Promise<Result<"source.render">> => {
    const { theme, times, columns, ...chosen } = this.view?.settings ?? {};
    const fields = Object.entries({ ...chosen, columns: Number(columns) }).filter(([, value]) => value);
    return this.server.request("gesso/render", {
      ...params,
      width: this.view?.width,
      profile: Object.fromEntries(fields),
      theme: theme || undefined,
      times: times || undefined,
      editorBackground: editorBackground(),
    });
  };

  private take(message: FromPage): void {
    const log = this.content instanceof LogContent ? this.content : undefined;
    switch (message.type) {
      case "ready":
        // The page also starts again when its tab moves to another window.
        this.ready = message;
        this.content = undefined;
        this.hasThemes = false;
        return;
      case "view":
        // A log is not wrapped, so its width does not matter.
        if (!log || JSON.stringify(message.settings) !== JSON.stringify(this.view?.settings)) this.content?.restyle();
        this.view = message;
        break;
      case "sight":
        log?.see(message.sight);
        break;
      case "go":
        log?.go(message.place);
        break;
      case "findError":
        log?.lookFor(message);
        break;
      case "export":
        this.export().catch((error) => window.showErrorMessage(messageOf(error)));
        return;
    }
    void this.draw();
  }

  private restyle(): void {
    this.content?.restyle();
    void this.draw();
  }

  private edited(document: TextDocument): void {
    if (!isSame(document.uri, this.uri)) return;
    this.content?.edited(document);
    void this.draw();
  }

  /** A file outlasts its editor, though its unsaved changes do not. */
  private closed(document: TextDocument): void {
    if (!isSame(document.uri, this.uri) || !document.isClosed) return;
    if (document.isUntitled) this.panel.dispose();
    else if (this.content instanceof LogContent) this.edited(document);
  }

  /** One drawing at a time: what changes meanwhile goes in the next. */
  private async draw(): Promise<void> {
    this.isStale = true;
    if (this.isDrawing) return;
    this.isDrawing = true;
    while (this.isStale && this.view) {
      this.isStale = false;
      await this.drawOnce().catch((error) => this.post({ type: "problem", text: messageOf(error) }));
    }
    this.isDrawing = false;
  }

  private async drawOnce(): Promise<void> {
    const content = this.content ?? this.open(await this.isLog());
    await content.draw();
    if (content instanceof PictureContent && content.isLog) await this.open(true).draw();
    if (this.hasThemes) return;
    const { themes } = await this.server.request<Result<"theme.list">>("gesso/themes");
    this.post({ type: "themes", names: themes.map(({ name }) => name) });
    this.hasThemes = true;
  }

  private async isLog(): Promise<boolean> {
    const bytes = await bytesOf(this.uri);
    if ((await bytes.stat()).size > LARGEST_PICTURE) return true;
    if (documentOf(this.uri)?.languageId === "markdown") return false;
    const source = { text: (await bytes.read(0, HEAD_BYTES)).toString(), filename: this.uri.path };
    const { kind } = await this.server.request<Result<"source.check">>("gesso/check", source);
    return kind === "terminal";
  }

  /** It starts where it was before a reload, and otherwise where the editor is. */
  private open(isLog: boolean): PictureContent | LogContent {
    const { place, hasScrolled } = this.ready ?? {};
    const content = isLog ? new LogContent(this.uri, this) : new PictureContent(this.uri, this);
    const editor = editorOf(this.uri);
    if (editor && !hasScrolled) content.follow(editor);
    if (place && content instanceof LogContent) content.go(place);
    this.content = content;
    this.onOpen();
    return content;
  }

  private async export(): Promise<void> {
    if (this.content) await exportPicture(this.uri, await this.content.source(), this.render);
  }
}
