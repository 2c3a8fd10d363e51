/** What the editor knows of the file that a preview shows. */

import { TabInputCustom, TabInputText, type TextDocument, type TextEditor, type Uri, window, workspace } from "vscode";
import { type Bytes, fileBytes, textBytes } from "./log/bytes.js";

export const isSame = (a: Uri, b: Uri): boolean => a.toString() === b.toString();

/** VS Code gives extensions no document or editor for a file over 50 MB, but its tab still has the name. */
export function activeUri(): Uri | undefined {
  const input = window.tabGroups.activeTabGroup.activeTab?.input;
  if (input instanceof TabInputText || input instanceof TabInputCustom) return input.uri;
  return window.activeTextEditor?.document.uri;
}

export function documentOf(uri: Uri): TextDocument | undefined {
  return workspace.textDocuments.find((document) => isSame(document.uri, uri));
}

export function editorOf(uri: Uri): TextEditor | undefined {
  return window.visibleTextEditors.find(({ document }) => isSame(document.uri, uri));
}

/** The file itself where that will do, because VS Code makes a line end of each carriage return, which in a log is a redraw. */
export async function bytesOf(uri: Uri): Promise<Bytes> {
  if (uri.scheme === "file" && !documentOf(uri)?.isDirty) {
    const file = fileBytes(uri.fsPath);
    const isUtf16 = ["fffe", "feff"].includes((await file.read(0, 2)).toString("hex"));
    if (!isUtf16) return file;
  }
  return textBytes((await workspace.openTextDocument(uri)).getText());
}
