import { randomUUID } from "node:crypto";
import { basename, extname } from "node:path";
import {
  type TextDocument,
  type TextEditor,
  Uri,
  ViewColumn,
  type Webview,
  type WebviewPanel,
  window,
  workspace,
} from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { messageOf } from "../../protocol/errors.js";
import type { Params, Result } from "../../protocol/methods/index.js";
import type { FromPage, ToPage } from "./messages.js";

type Format = Params<"source.render">["format"];

const FORMATS: Record<string, Format> = { ".svg": "svg", ".html": "html", ".ansi": "ansi", ".txt": "plain" };

/** Pictures have style attributes. Nothing else that is inline works, and nothing can be fetched. */
function pageOf(webview: Webview, folder: Uri): string {
  const nonce = randomUUID();
  const file = (name: string): Uri => webview.asWebviewUri(Uri.joinPath(folder, name));
  const policy = `default-src 'none'; base-uri 'none'; form-action 'none'; script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'; style-src-attr 'unsafe-inline'`;
  return `<!doctype html><html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<link nonce="${nonce}" rel="stylesheet" href="${file("page.css")}"></head>
<body><header></header><p role="status"></p><main tabindex="0"></main>
<script nonce="${nonce}" src="${file("page.js")}"></script></body></html>`;
}

/** VS Code makes a line end of each carriage return, which in a log is a redraw. The file still has them. */
async function textOf(document: TextDocument): Promise<string> {
  if (document.isDirty || document.isUntitled) return document.getText();
  const saved = await workspace.fs.readFile(document.uri).then(
    (bytes) => Buffer.from(bytes).toString(),
    () => "",
  );
  return /\r(?![\n\0])/.test(saved) && saved.includes("\n") ? saved : document.getText();
}

/** A panel that follows one document. */
export class Preview {
  private readonly panel: WebviewPanel;
  private view: Extract<FromPage, { type: "view" }> | undefined;
  private isDrawing = false;
  private isStale = false;

  constructor(
    private readonly document: TextDocument,
    private readonly server: () => Promise<LanguageClient>,
    folder: Uri,
    onClose: () => void,
  ) {
    const place = { viewColumn: ViewColumn.Beside, preserveFocus: true };
    const options = { enableScripts: true, enableForms: false, localResourceRoots: [folder] };
    this.panel = window.createWebviewPanel("gesso", `Preview ${basename(document.fileName)}`, place, options);
    const { webview } = this.panel;
    const listeners = [
      webview.onDidReceiveMessage((message: FromPage) => this.take(message)),
      workspace.onDidChangeTextDocument((change) => change.document === document && this.draw()),
      workspace.onDidCloseTextDocument((closed) => closed === document && closed.isClosed && this.panel.dispose()),
      window.onDidChangeTextEditorVisibleRanges(({ textEditor }) => this.follow(textEditor)),
    ];
    this.panel.onDidDispose(() => {
      for (const listener of listeners) listener.dispose();
      this.view = undefined;
      onClose();
    });
    webview.html = pageOf(webview, folder);
  }

  reveal(): void {
    this.panel.reveal(undefined, true);
  }

  private post(message: ToPage): void {
    if (this.view) void this.panel.webview.postMessage(message);
  }

  private async take(message: FromPage): Promise<void> {
    try {
      if (message.type === "export") return await this.export();
      this.view = message;
      await this.draw();
      const { themes } = await (await this.server()).sendRequest<Result<"theme.list">>("gesso/themes");
      this.post({ type: "themes", names: themes.map(({ name }) => name) });
    } catch (error) {
      this.post({ type: "picture", html: undefined, problem: messageOf(error) });
    }
  }

  private async render(format: Format, page: boolean): Promise<Result<"source.render">> {
    const { document, view } = this;
    const { theme, columns, ...chosen } = view?.settings ?? {};
    const fields = Object.entries({ ...chosen, columns: Number(columns) }).filter(([, value]) => value);
    const kind = document.languageId === "markdown" ? "markdown" : undefined;
    const params = {
      text: await textOf(document),
      filename: document.fileName,
      kind,
      format,
      page,
      width: view?.width,
    };
    const looks = { profile: Object.fromEntries(fields), theme: theme || undefined };
    return (await this.server()).sendRequest("gesso/render", { ...params, ...looks });
  }

  /** One request at a time: what is typed meanwhile goes in the next. */
  private async draw(): Promise<void> {
    this.isStale = true;
    if (this.isDrawing) return;
    this.isDrawing = true;
    while (this.isStale && this.view) {
      this.isStale = false;
      try {
        const {
          output,
          problems: [first],
        } = await this.render("html", false);
        const problem = first ? `Line ${this.document.positionAt(first.start).line + 1}: ${first.message}` : "";
        this.post({ type: "picture", html: output, problem });
      } catch (error) {
        this.post({ type: "picture", html: undefined, problem: messageOf(error) });
      }
    }
    this.isDrawing = false;
  }

  private follow({ document, visibleRanges }: TextEditor): void {
    if (document !== this.document) return;
    const above = visibleRanges[0]?.start.line ?? 0;
    const below = document.lineCount - 1 - (visibleRanges.at(-1)?.end.line ?? 0);
    if (above + below > 0) this.post({ type: "scroll", share: above / (above + below) });
  }

  private async export(): Promise<void> {
    const { uri } = this.document;
    const target = await window.showSaveDialog({
      defaultUri: uri.scheme === "untitled" ? undefined : uri.with({ path: `${uri.path}.svg` }),
      filters: { "SVG, HTML, ANSI or text": Object.keys(FORMATS).map((ending) => ending.slice(1)) },
    });
    if (!target) return;
    const format = FORMATS[extname(target.path).toLowerCase()];
    if (!format) throw new Error(`Export needs a name that ends in ${Object.keys(FORMATS).join(", ")}`);
    const { output } = await this.render(format, true);
    if (output === undefined) throw new Error("Nothing was exported, because the file has a mistake");
    await workspace.fs.writeFile(target, Buffer.from(`${output}\n`));
  }
}
