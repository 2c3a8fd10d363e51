import { DOWN, LEFT, LINE_GLYPHS, RIGHT, UP } from "../layout/border-sets.js";

/** Whole numbers, so that neighbouring cells meet on a pixel and leave no seam. */
export const CELL_WIDTH = 9;
export const CELL_HEIGHT = 18;

type Box = readonly [left: number, top: number, right: number, bottom: number];

const UPPER_LEFT: Box = [0, 0, 4, 4];
const UPPER: Box = [0, 0, 8, 4];
const LOWER: Box = [0, 4, 8, 8];
const WHOLE: Box = [0, 0, 8, 8];

/** Block elements, as rectangles in eighths of the cell. */
const BLOCKS = new Map<string, Box[]>([
  ...[..."▏▎▍▌▋▊▉█"].map((glyph, index): [string, Box[]] => [glyph, [[0, 0, index + 1, 8]]]),
  ...[..."▁▂▃▄▅▆▇"].map((glyph, index): [string, Box[]] => [glyph, [[0, 7 - index, 8, 8]]]),
  ["▀", [UPPER]],
  ["▐", [[4, 0, 8, 8]]],
  ["▘", [UPPER_LEFT]],
  ["▝", [[4, 0, 8, 4]]],
  ["▖", [[0, 4, 4, 8]]],
  ["▗", [[4, 4, 8, 8]]],
  ["▛", [UPPER, [0, 4, 4, 8]]],
  ["▜", [UPPER, [4, 4, 8, 8]]],
  ["▙", [LOWER, UPPER_LEFT]],
  ["▟", [LOWER, [4, 0, 8, 4]]],
  ["░", [WHOLE]],
  ["▒", [WHOLE]],
  ["▓", [WHOLE]],
]);
const SHADES = new Map(Object.entries({ "░": 0.25, "▒": 0.5, "▓": 0.75 }));

/** A glyph as geometry: path data, and the attributes of the path that it belongs in. */
export interface Shape {
  data: string;
  attributes: string;
  /** The gap between double lines is drawn over them, once all of them are down. */
  onTop?: boolean;
}

interface Cell {
  x: number;
  y: number;
  width: number;
  fg: string;
  bg: string;
}

function blockShape(glyph: string, boxes: Box[], { x, y, width, fg }: Cell): Shape {
  const data = boxes.map(([left, top, right, bottom]) => {
    const [across, down] = [width / 8, CELL_HEIGHT / 8];
    return `M${x + left * across} ${y + top * down}H${x + right * across}V${y + bottom * down}H${x + left * across}z`;
  });
  const opacity = SHADES.has(glyph) ? ` fill-opacity="${SHADES.get(glyph)}"` : "";
  return { data: data.join(""), attributes: `fill="${fg}"${opacity} shape-rendering="crispEdges"` };
}

/** The column and row of each of a Braille pattern's bits. */
const DOTS = [0, 2, 4, 1, 3, 5, 6, 7].map((place) => [place % 2, Math.floor(place / 2)] as const);

function brailleShape(glyph: string, { x, y, width, fg }: Cell): Shape {
  const data = DOTS.filter((_dot, bit) => glyph.charCodeAt(0) & (1 << bit)).map(
    ([column, row]) => `M${x + ((column + 0.5) * width) / 2} ${y + ((row + 0.5) * CELL_HEIGHT) / 4}h0`,
  );
  return { data: data.join(""), attributes: `stroke="${fg}" stroke-width="3" stroke-linecap="round"` };
}

/** Lines and blocks are drawn rather than typeset, since no font's glyphs can be relied on to fill a cell. */
export function shapesOf(glyph: string, cell: Cell): Shape[] | undefined {
  const boxes = BLOCKS.get(glyph);
  if (boxes) return [blockShape(glyph, boxes, cell)];
  if (/^[\u2800-\u28ff]$/.test(glyph)) return [brailleShape(glyph, cell)];
  const line = LINE_GLYPHS.get(glyph);
  if (!line || line.kind === "ascii") return undefined;
  const { x, y, width, fg, bg } = cell;
  const { arms, kind } = line;
  const [middleX, middleY] = [x + Math.floor(width / 2) + 0.5, y + CELL_HEIGHT / 2 + 0.5];
  const [endX, endY] = [arms & LEFT ? x : x + width, arms & UP ? y : y + CELL_HEIGHT];
  const [isAcross, isDown] = [(arms & LEFT && arms & RIGHT) !== 0, (arms & UP && arms & DOWN) !== 0];
  let data = "";
  if (isAcross) data += `M${x} ${middleY}h${width}`;
  if (isDown) data += `M${middleX} ${y}v${CELL_HEIGHT}`;
  if (isAcross && !isDown && arms & (UP | DOWN)) data += `M${middleX} ${middleY}V${endY}`;
  if (isDown && !isAcross && arms & (LEFT | RIGHT)) data += `M${middleX} ${middleY}H${endX}`;
  if (!isAcross && !isDown) {
    const radius = kind === "rounded" ? 4 : 0;
    const [fromX, toY] = [middleX + Math.sign(endX - middleX) * radius, middleY + Math.sign(endY - middleY) * radius];
    data = `M${endX} ${middleY}H${fromX}${radius ? `Q${middleX} ${middleY} ${middleX} ${toY}` : ""}V${endY}`;
  }
  const stroke = (color: string, thickness: number): string =>
    `fill="none" stroke="${color}" stroke-width="${thickness}"`;
  if (kind !== "double") return [{ data, attributes: stroke(fg, kind === "thick" ? 3 : 1) }];
  return [
    { data, attributes: stroke(fg, 5) },
    { data, attributes: stroke(bg, 3), onTop: true },
  ];
}
