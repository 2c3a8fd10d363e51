// The messages between the extension and its preview page.
import type { Result } from "../../protocol/methods/index.js";
import type { StyledSpan } from "../../protocol/methods/render.js";

/** What the pickers hold. An empty one leaves the choice to the document, and then to the editor. */
export type Settings = Record<"color" | "background" | "theme" | "columns" | "vision" | "times", string>;

export type Direction = "next" | "previous";

/** A place in a log: the row of the line at a byte offset, or `below` rows further. "end" stays at the end as it grows. */
export type Place = { offset: number; below?: number } | "end";

/** What the page has in sight, and whether it is running out of rows. */
export interface Sight {
  place: Place;
  isNearStart?: boolean;
  isNearEnd?: boolean;
}

export interface Row {
  /** Where its source line starts, in bytes. */
  offset: number;
  spans: StyledSpan[];
}

export type Fold = NonNullable<Result<"source.render">["folds"]>[number];
export type LogError = NonNullable<Result<"source.render">["errors"]>[number];

/** Replaces the rows of a run, from the row `from` on. Folds and errors count rows from the start of the run. */
export interface LogPart {
  /** The offset at which the run starts. */
  run: number;
  from: number;
  rows: Row[];
  folds: Fold[];
  errors: LogError[];
  foreground: string | undefined;
  background: string | undefined;
}

/** The bytes of the file that the page holds. */
export interface Extent {
  start: number;
  end: number;
  size: number;
  hasLater: boolean;
}

export interface LogUpdate {
  /** The page drops what it held. */
  isNew: boolean;
  parts: LogPart[];
  extent: Extent;
}

/** What VS Code keeps for a page while the window reloads. */
export interface SavedState {
  uri: string;
  settings: Settings;
  /** Of a picture, in pixels. */
  scrollTop?: number;
  place?: Place;
  /** The folds that the user opened or closed, by the offset of the title. */
  toggled?: [offset: number, isOpen: boolean][];
}

export type ToPage =
  | { type: "picture"; html: string }
  | { type: "problem"; text: string }
  | { type: "themes"; names: string[] }
  | { type: "scroll"; share: number }
  | { type: "log"; update: LogUpdate | undefined; goal: Place | undefined }
  | { type: "jump"; direction: Direction }
  | { type: "found"; direction: Direction; offset: number | undefined };

export type FromPage =
  | { type: "ready"; place: Place | undefined; hasScrolled: boolean }
  | { type: "view"; settings: Settings; width: number }
  | { type: "sight"; sight: Sight }
  | { type: "go"; place: Place }
  | { type: "findError"; direction: Direction; from: number }
  | { type: "export" };
