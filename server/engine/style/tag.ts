/** The part of a viewport's lines, or of a select's items, that is in sight. */
export interface Window {
  readonly top: number;
  readonly height: number;
  readonly total: number;
  readonly left?: number;
  readonly mostLeft?: number;
}

/** The id of a modal layer's cells, which no node can have. */
export const MODAL = "";

/**
 * Says which node a cell belongs to. It rides on the cell's pen, so it is still there after wrapping, cropping and a
 * covering layer, and nothing has to work out afterwards where a node went.
 */
export interface Tag {
  readonly id: string;
  /** The node's own line, from 0. */
  readonly row: number;
  /** The cells of that line that were cropped or covered before this one. */
  readonly cut?: number | undefined;
  /** What the cell belongs to within that node. */
  readonly inner?: Tag | undefined;
  /** A select's item, counted among those that match. */
  readonly item?: number | undefined;
  /** The cell of an input's caret, or a row of a select's current item. */
  readonly cursor?: "caret" | "item" | undefined;
  readonly window?: Window | undefined;
}
