import { commands, type ExtensionContext, languages, type TextDocument, Uri, window, workspace } from "vscode";
import { messageOf } from "../../protocol/errors.js";
import { FILES, LanguageServer } from "./language-server.js";
import { Previews, VIEW_TYPE } from "./previews.js";

let running: LanguageServer | undefined;

async function complain(error: unknown): Promise<void> {
  const isChosen = await window.showErrorMessage(messageOf(error), "Open Settings");
  if (isChosen) await commands.executeCommand("workbench.action.openSettings", "gesso.path");
}

export function activate(context: ExtensionContext): void {
  const server = new LanguageServer(context.extensionPath);
  const previews = new Previews(server, context.extensionUri);
  running = server;

  // One message until the server has run, however many files are opened or paths are tried.
  let hasComplained = false;
  const startFor = async (document: TextDocument): Promise<void> => {
    if (languages.match(FILES, document) === 0) return;
    try {
      await server.start();
      hasComplained = false;
    } catch (error) {
      if (!hasComplained) void complain(error);
      hasComplained = true;
    }
  };
  const startForAll = (): void => workspace.textDocuments.forEach(startFor);
  const preview = async (target: unknown): Promise<void> => {
    await server.retry();
    previews.open(target instanceof Uri ? target : undefined);
  };

  context.subscriptions.push(
    workspace.onDidOpenTextDocument(startFor),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("gesso.path") && server.reset()),
    server.onDidReset(startForAll),
    window.registerWebviewPanelSerializer(VIEW_TYPE, previews),
    commands.registerCommand("gesso.preview", preview),
    // The Explorer's menu leaves out a command's category, so it has a command whose title says "Gesso".
    commands.registerCommand("gesso.previewFile", preview),
    commands.registerCommand("gesso.nextError", () => previews.jump("next")),
    commands.registerCommand("gesso.previousError", () => previews.jump("previous")),
  );
  startForAll();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
