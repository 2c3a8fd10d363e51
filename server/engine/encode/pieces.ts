import type { Context } from "../context.js";
import { RIGHT_TO_LEFT } from "../text/bidi.js";

export interface Piece {
  text: string;
  width: number;
  /**
   * ascii: printable ASCII, which any monospace font keeps on the grid. rtl: a right-to-left word, put back in the
   * order in which it is read, so that a browser can join its letters. cluster: any other one.
   */
  kind: "ascii" | "rtl" | "cluster";
}

function kindOf(cluster: string): Piece["kind"] {
  if (cluster.length === 1 && cluster < "\x7f") return "ascii";
  return RIGHT_TO_LEFT.test(cluster) && /^\p{L}/u.test(cluster) ? "rtl" : "cluster";
}

/** Cuts text that is in visual order into what a font can be trusted to draw in a given width. */
export function piecesOf(text: string, { ruler, budget }: Context): Piece[] {
  const pieces: Piece[] = [];
  for (let index = 0, end = 0; index < text.length; index = end) {
    end = ruler.next(text, index);
    const [cluster, width, last] = [text.slice(index, end), ruler.clusterWidth, pieces.at(-1)];
    const kind = kindOf(cluster);
    if (last && ((kind === last.kind && kind !== "cluster") || width === 0)) {
      last.text = last.kind === "rtl" ? cluster + last.text : last.text + cluster;
      last.width += width;
    } else {
      budget.claim(6);
      pieces.push({ text: cluster, width, kind });
    }
  }
  return pieces;
}
