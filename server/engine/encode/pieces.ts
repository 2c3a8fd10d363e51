import type { Context } from "../context.js";

export interface Piece {
  text: string;
  width: number;
  /** Printable ASCII, which any monospace font keeps on the grid. */
  ascii: boolean;
}

/** Cuts text into stretches of ASCII and single other clusters, whose width in a font cannot be trusted. */
export function piecesOf(text: string, { ruler, budget }: Context): Piece[] {
  const pieces: Piece[] = [];
  for (let index = 0, end = 0; index < text.length; index = end) {
    end = ruler.next(text, index);
    const ascii = end === index + 1 && text.charCodeAt(index) < 0x7f;
    const last = pieces.at(-1);
    const piece = { text: text.slice(index, end), width: ruler.clusterWidth, ascii };
    if (last && ((ascii && last.ascii) || piece.width === 0))
      [last.text, last.width] = [last.text + piece.text, last.width + piece.width];
    else {
      budget.claim(6);
      pieces.push(piece);
    }
  }
  return pieces;
}
