import { type Limits, overLimit } from "../../../protocol/limits.js";

/** A value that is wider than this is drawn over several lines, however much room there is. */
export const WIDEST = 80;

/** What a parser makes of a token, and what the data node claims for an item and for a line. */
const TOKEN_PIECES = 6;
const ITEM_PIECES = 6;
const LINE_PIECES = 6.5;

interface Container {
  isObject: boolean;
  /** Keys count too. */
  children: number;
  /** On one line. */
  width: number;
  /** Numbers share lines. */
  isAllNumbers: boolean;
}

/** Tells from its tokens that JSON is too large or too deep to draw, before any time is spent on parsing it. */
export class JsonSize {
  private tokens = 0;
  private pieces = 0;
  private readonly open: Container[] = [];

  /** The limits hold for `each` value alone, or for `all` together. */
  constructor(
    private readonly limits: Limits,
    private readonly scope: "each" | "all",
  ) {}

  add(token: string): void {
    if (this.open.length === 0 && this.scope === "each") {
      this.tokens = 0;
      this.pieces = 0;
    }
    this.tokens++;
    this.pieces += token.length / 8;
    if (token === "[" || token === "{") this.begin(token === "{");
    else if (token === "]" || token === "}") this.end();
    else this.addChild(token.length, token.charAt(0) >= "-" && token.charAt(0) <= "9");
    const pieces = Math.max(this.pieces, this.tokens * TOKEN_PIECES);
    if (pieces > this.limits.pieces) throw overLimit("pieces", this.limits);
  }

  private begin(isObject: boolean): void {
    this.open.push({ isObject, children: 0, width: 0, isAllNumbers: true });
    if (this.open.length > this.limits.depth) throw overLimit("depth", this.limits);
  }

  private end(): void {
    const closed = this.open.pop();
    if (!closed) return;
    const { isObject, children, width, isAllNumbers } = closed;
    const items = isObject ? children / 2 : children;
    if (width > WIDEST) this.pieces += LINE_PIECES * (isAllNumbers ? width / WIDEST : items + 1);
    this.addChild(width, false);
  }

  private addChild(width: number, isNumber: boolean): void {
    const parent = this.open.at(-1);
    if (!parent) {
      this.pieces += ITEM_PIECES + LINE_PIECES;
      return;
    }
    const isKey = parent.isObject && parent.children % 2 === 0;
    if (!isKey) this.pieces += ITEM_PIECES;
    parent.children++;
    parent.width += width + 2;
    parent.isAllNumbers &&= isNumber;
  }
}
