// The messages between the extension and its preview page.
import type { Result } from "../../protocol/methods/index.js";
import type { StyledSpan } from "../../protocol/methods/render.js";

/** What the pickers hold. An empty one leaves the choice to the document. */
export type Settings = Record<"color" | "background" | "theme" | "columns" | "vision", string>;

export type ToPage =
  | { type: "picture"; html: string | undefined; problem: string }
  | { type: "themes"; names: string[] }
  | { type: "scroll"; share: number };

export type FromPage = { type: "view"; settings: Settings; width: number } | { type: "export" };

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
