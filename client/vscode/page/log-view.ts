import type { Extent, LogUpdate, Place } from "../messages.js";
import { post, save, state } from "./editor.js";
import { byId } from "./elements.js";
import type { Searchable } from "./find.js";
import { LogRows } from "./log-rows.js";
import { rowElement } from "./row-element.js";

/** Rows that are drawn above and below those in sight. Nearer than this to an edge, the page asks for more. */
const MARGIN = 150;

/** Shows a log. Every row has the same height, and only those near the screen have elements. */
export class LogView implements Searchable {
  readonly log = new LogRows(new Map(state.toggled));
  extent: Extent = { start: 0, end: 0, size: 0, hasLater: false };
  private readonly scroller = byId("content");
  private readonly sheet = byId("log");
  private readonly drawn = new Map<number, HTMLElement>();
  private marked: Place | undefined;
  private inEditorColors = true;
  private isFollowing = false;
  private drawnHeight = 0;
  /** Whole pixels, since a row is found by dividing. */
  private rowHeight = 1;

  constructor(private readonly onDraw: () => void) {
    this.scroller.addEventListener("scroll", () => this.moved());
    new ResizeObserver(() => this.moved()).observe(this.scroller);
    this.sheet.addEventListener("click", (event) => this.click(event.target as HTMLElement));
  }

  /** Keeps its place, unless it is given a goal. */
  update(update: LogUpdate, goal: Place | undefined): void {
    const place = goal ?? (this.isFollowing ? "end" : this.place());
    const within = goal ? 0 : this.scroller.scrollTop % this.rowHeight;
    this.log.apply(update);
    this.extent = update.extent;
    if (update.isNew) this.setColors(update);
    const widest = this.log.rows.reduce((most, { spans }) => Math.max(most, widthOf(spans)), 0);
    this.sheet.style.width = `${widest + 4}ch`;
    this.layOut();
    this.go(place, within);
  }

  /** Puts a place at the top. */
  go(place: Place, pixelsBelow = 0): void {
    const position = place === "end" ? this.log.shown.length : this.log.positionOf(this.log.indexAt(place));
    this.scroller.scrollTop = position * this.rowHeight + pixelsBelow;
    this.draw();
  }

  /** Reveals a row and outlines it. */
  mark(index: number): void {
    this.marked = this.log.placeOf(index);
    this.scroller.scrollLeft = 0;
    this.reveal(index);
  }

  /** The outlined row, if it is in sight. */
  markedInSight(): number | undefined {
    const index = this.marked && this.log.indexAt(this.marked);
    return index !== undefined && index >= this.top() && index <= this.bottom() ? index : undefined;
  }

  setOpen(titles: Iterable<number>, isOpen: boolean): void {
    const place = this.log.placeOf(this.top());
    const within = this.scroller.scrollTop % this.rowHeight;
    this.log.setOpen(titles, isOpen);
    this.layOut();
    this.go(place, within);
  }

  reveal(index: number): void {
    this.log.uncover(index);
    this.layOut();
    if (index <= this.top() || index >= this.bottom()) {
      this.scroller.scrollTop = this.log.positionOf(index) * this.rowHeight - this.scroller.clientHeight / 2;
    }
    this.draw();
  }

  texts(): string[] {
    return this.log.rows.map(({ spans }) => spans.map(({ text }) => text).join(""));
  }

  elements(): [number, HTMLElement][] {
    return [...this.drawn].map(([index, row]) => [index, row.querySelector(".text") as HTMLElement]);
  }

  top(): number {
    return this.rowAt(this.scroller.scrollTop);
  }

  bottom(): number {
    return this.rowAt(this.scroller.scrollTop + this.scroller.clientHeight - 1);
  }

  isPartial(): boolean {
    return this.extent.start > 0 || this.extent.hasLater;
  }

  private rowAt(pixels: number): number {
    return this.log.shown[Math.floor(pixels / this.rowHeight)] ?? this.log.shown.at(-1) ?? 0;
  }

  private place(): Place {
    const { scrollTop, clientHeight, scrollHeight } = this.scroller;
    const isAtEnd = scrollTop + clientHeight >= scrollHeight - 2 && !this.extent.hasLater;
    return isAtEnd ? "end" : this.log.placeOf(this.top());
  }

  /** A chosen theme, background or kind of vision is shown as the daemon drew it. */
  private setColors({ parts: [part] }: LogUpdate): void {
    const { theme, background, vision } = state.settings;
    this.inEditorColors = !theme && !background && !vision;
    const own = this.inEditorColors ? undefined : part;
    this.scroller.style.setProperty("--foreground", own?.foreground ?? "");
    this.scroller.style.setProperty("--background", own?.background ?? "");
  }

  /** A notice that appears makes the view shorter, which must not count as scrolling away from the end. */
  private moved(): void {
    if (this.isFollowing && this.scroller.clientHeight !== this.drawnHeight) this.go("end");
    else this.draw();
  }

  private click(target: HTMLElement): void {
    const title = target.closest<HTMLElement>(".title");
    const isButton = target.matches("button");
    if (!title || target.closest("a") || (!isButton && !getSelection()?.isCollapsed)) return;
    const index = Number(title.dataset.index);
    this.setOpen([index], !this.log.isOpen(index));
    this.drawn.get(index)?.querySelector("button")?.focus({ preventScroll: true });
  }

  private layOut(): void {
    this.rowHeight = Math.round(Number.parseFloat(getComputedStyle(this.sheet).fontSize) * 1.3);
    this.sheet.style.setProperty("--row", `${this.rowHeight}px`);
    this.sheet.style.height = `${this.log.shown.length * this.rowHeight}px`;
    this.drawn.clear();
    this.sheet.replaceChildren();
    save({ toggled: [...this.log.toggled] });
  }

  /** A row that stays keeps its element, so that a selection outlasts scrolling. */
  private draw(): void {
    if (document.body.dataset.shows !== "log") return;
    const { log, drawn, rowHeight } = this;
    const { scrollTop, clientHeight } = this.scroller;
    const first = Math.max(0, Math.floor(scrollTop / rowHeight) - MARGIN);
    const end = Math.ceil((scrollTop + clientHeight) / rowHeight) + MARGIN;
    const wanted = new Set(log.shown.slice(first, end));
    for (const [index, row] of drawn) {
      if (wanted.has(index)) continue;
      row.remove();
      drawn.delete(index);
    }
    const marked = this.marked && log.indexAt(this.marked);
    let previous: HTMLElement | undefined;
    for (const index of wanted) {
      const row = drawn.get(index) ?? rowElement(log, index, this.inEditorColors);
      if (!row.isConnected) this.sheet.insertBefore(row, previous ? previous.nextSibling : this.sheet.firstChild);
      // The file may have been written again since.
      row.classList.toggle("marked", index === marked && log.severities.has(index));
      drawn.set(index, row);
      previous = row;
    }
    this.sheet.style.paddingTop = `${first * rowHeight}px`;

    const place = this.place();
    this.isFollowing = place === "end" && scrollTop > 0;
    this.drawnHeight = clientHeight;
    save({ place });
    post({ type: "sight", sight: { place, isNearStart: first === 0, isNearEnd: end >= log.shown.length } });
    this.onDraw();
  }
}

const widthOf = (spans: { width: number }[]): number => spans.reduce((sum, { width }) => sum + width, 0);
