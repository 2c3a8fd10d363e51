/** The page's way to the extension, and to the state that outlasts a reload. */

import type { FromPage, SavedState } from "../messages.js";

declare function acquireVsCodeApi(): {
  postMessage(message: FromPage): void;
  getState(): SavedState | undefined;
  setState(state: SavedState): void;
};

const editor = acquireVsCodeApi();

export const state: SavedState = editor.getState() ?? {
  uri: decodeURIComponent(document.body.dataset.uri ?? ""),
  settings: { color: "", background: "", theme: "", columns: "", vision: "", times: "" },
};

export function save(changes: Partial<SavedState>): void {
  editor.setState(Object.assign(state, changes));
}

export function post(message: FromPage): void {
  editor.postMessage(message);
}
