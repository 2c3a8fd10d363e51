import { commands, Uri, ViewColumn, type WebviewPanel, type WebviewPanelSerializer, window } from "vscode";
import type { LanguageServer } from "./language-server.js";
import type { Direction, SavedState } from "./messages.js";
import { Preview } from "./preview.js";
import { activeUri } from "./source-file.js";

export const VIEW_TYPE = "gesso";

/** The open previews, one for each file. */
export class Previews implements WebviewPanelSerializer<SavedState | undefined> {
  private readonly byUri = new Map<string, Preview>();

  constructor(
    private readonly server: LanguageServer,
    private readonly folder: Uri,
  ) {}

  open(uri = activeUri()): void {
    if (!uri) return void window.showInformationMessage("Open a file to preview.");
    const known = this.byUri.get(uri.toString());
    if (known) {
      known.panel.reveal(undefined, true);
      return;
    }
    const place = { viewColumn: ViewColumn.Beside, preserveFocus: true };
    this.add(uri, window.createWebviewPanel(VIEW_TYPE, "Gesso", place, { retainContextWhenHidden: true }));
  }

  /** VS Code calls this for each tab that it restores, when the tab is first shown. */
  async deserializeWebviewPanel(panel: WebviewPanel, state: SavedState | undefined): Promise<void> {
    if (state && !this.byUri.has(state.uri)) this.add(Uri.parse(state.uri), panel);
    else panel.dispose();
  }

  /** In the preview that has the focus, or else in that of the active file. */
  jump(direction: Direction): void {
    const focused = [...this.byUri.values()].find(({ panel }) => panel.active);
    const preview = focused ?? this.byUri.get(String(activeUri()));
    if (!preview) return void window.showInformationMessage("Open Gesso's preview of a log first.");
    preview.panel.reveal(undefined, !focused);
    preview.jump(direction);
  }

  private add(uri: Uri, panel: WebviewPanel): void {
    this.byUri.set(uri.toString(), new Preview(uri, panel, this.server, this.folder, () => this.publishLogs()));
    panel.onDidDispose(() => {
      this.byUri.delete(uri.toString());
      this.publishLogs();
    });
  }

  /** The keys that jump to an error also work in the editors of these files. */
  private publishLogs(): void {
    // As Uris and not as text, so that VS Code translates them for a remote workspace.
    const logs = [...this.byUri.values()].filter(({ showsLog }) => showsLog).map(({ uri }) => uri);
    void commands.executeCommand("setContext", "gesso.logs", logs);
  }
}
