import type { TextDocument, TextEditor } from "vscode";
import type { Params } from "../../protocol/methods/index.js";
import type { Render } from "./log/run.js";
import type { ToPage } from "./messages.js";

/** What a preview shows: a picture or a log. */
export interface Content {
  /** Brings the page up to date. The preview makes one call at a time. */
  draw(): Promise<void>;
  /** The colours or the settings have changed. */
  restyle(): void;
  edited(document: TextDocument): void;
  follow(editor: TextEditor): void;
  /** What to export. */
  source(): Promise<Params<"source.render">>;
}

/** What a preview does for its content. */
export interface Panel {
  render: Render;
  post(message: ToPage): void;
}
