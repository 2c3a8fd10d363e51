import { commands, type ExtensionContext, type TextDocument, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { messageOf } from "../../protocol/errors.js";
import { Preview } from "./preview.js";

const FILES = [
  { language: "gesso-markup" },
  { pattern: "**/*.{gesso,gesso-theme,gesso-form}.json" },
  { pattern: "**/gesso/themes/*.json" },
];

let started: Promise<LanguageClient> | undefined;

async function start({ extensionPath }: ExtensionContext): Promise<LanguageClient> {
  // Only the user's own setting, and not from the workspace's folder, where a relative path would find its programs.
  const command = workspace.getConfiguration("gesso").inspect<string>("path")?.globalValue || "gesso";
  const server = { command, args: ["lsp"], options: { cwd: extensionPath } };
  const client = new LanguageClient("gesso", "Gesso", server, { documentSelector: FILES });
  try {
    await client.start();
    return client;
  } catch (error) {
    started = undefined;
    throw new Error(`Cannot run "${command} lsp" (${messageOf(error)}). Put gesso on the PATH, or set gesso.path.`);
  }
}

export function activate(context: ExtensionContext): void {
  const server = (): Promise<LanguageClient> => (started ??= start(context));
  const previews = new Map<TextDocument, Preview>();
  const startFor = ({ languageId, fileName }: TextDocument): void => {
    if (languageId === "gesso-markup" || /\.gesso(-theme)?\.json$|gesso[/\\]themes[/\\]/.test(fileName))
      server().catch((error) => window.showErrorMessage(messageOf(error)));
  };
  const preview = (): void => {
    const document = window.activeTextEditor?.document;
    if (!document) return void window.showInformationMessage("Open a file to preview.");
    const known = previews.get(document);
    if (known) known.reveal();
    else previews.set(document, new Preview(document, server, context.extensionUri, () => previews.delete(document)));
  };
  workspace.textDocuments.forEach(startFor);
  context.subscriptions.push(
    workspace.onDidOpenTextDocument(startFor),
    commands.registerCommand("gesso.preview", preview),
  );
}

export async function deactivate(): Promise<void> {
  await (await started)?.stop();
}
