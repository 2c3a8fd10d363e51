/** Ctrl-F. VS Code's own box would see only the rows that are drawn, and none in a closed fold. */

import { add, addButton, byId } from "./elements.js";

/** Text in blocks, of which only some may have an element. */
export interface Searchable {
  texts(): string[];
  /** The elements that there are, by the index of their block. */
  elements(): Iterable<[number, HTMLElement]>;
  /** The first block in sight. */
  top(): number;
  /** Makes sure that a block has an element. */
  reveal(block: number): void;
  /** Whether there is more text than `texts` gives. */
  isPartial(): boolean;
}

type Match = { block: number; start: number; end: number };

const MOST_MATCHES = 20_000;

function rangeIn(element: HTMLElement, { start, end }: Match): Range {
  const range = new Range();
  const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  for (let passed = 0; passed < end && walker.nextNode(); ) {
    const node = walker.currentNode as Text;
    if (passed <= start && start < passed + node.length) range.setStart(node, start - passed);
    if (end <= passed + node.length) range.setEnd(node, end - passed);
    passed += node.length;
  }
  return range;
}

function matchesIn(texts: string[], query: string): Match[] {
  const matches: Match[] = [];
  if (query === "") return matches;
  const pattern = new RegExp(query.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"), "gi");
  for (const [block, text] of texts.entries()) {
    for (const { index } of text.matchAll(pattern)) {
      if (matches.push({ block, start: index, end: index + query.length }) === MOST_MATCHES) return matches;
    }
  }
  return matches;
}

export class Find {
  private readonly bar = byId("find");
  private readonly input = add(this.bar, "input", { placeholder: "Find", ariaLabel: "Find" });
  private readonly count = add(this.bar, "span", { role: "status" });
  private matches: Match[] = [];
  private current = -1;

  constructor(private readonly content: () => Searchable) {
    addButton(this.bar, "↑", "Previous match (Shift+Enter)", () => this.step(-1));
    addButton(this.bar, "↓", "Next match (Enter)", () => this.step(1));
    addButton(this.bar, "×", "Close (Escape)", () => this.close());
    this.input.addEventListener("input", () => {
      this.search();
      this.step(1);
    });
    document.addEventListener("keydown", (event) => {
      const isStep = event.key === "F3" || (event.key === "Enter" && event.target === this.input);
      const isFind = (event.ctrlKey || event.metaKey) && !event.shiftKey && event.key.toLowerCase() === "f";
      if (isFind) this.open();
      else if (event.key === "Escape" && !this.bar.hidden) this.close();
      else if (isStep) this.step(event.shiftKey ? -1 : 1);
      else return;
      event.preventDefault();
      // VS Code would take the key too, and open the Find of the editor beside.
      event.stopPropagation();
    });
  }

  /** Call it when the text has changed. */
  refresh(): void {
    const before = this.matches[this.current];
    this.search();
    this.current = this.matches.findIndex(({ block, start }) => block === before?.block && start === before.start);
    this.mark();
  }

  /** Call it when other blocks have elements. */
  mark(): void {
    const elements = new Map(this.content().elements());
    const rangesOf = (matches: Match[]): Range[] =>
      matches.flatMap((match) => {
        const element = elements.get(match.block);
        return element ? rangeIn(element, match) : [];
      });
    const current = this.matches[this.current];
    CSS.highlights.set("match", new Highlight(...rangesOf(this.matches)));
    CSS.highlights.set("current-match", new Highlight(...rangesOf(current ? [current] : [])));
    this.count.textContent = this.summary();
  }

  private summary(): string {
    const { length } = this.matches;
    if (this.input.value === "") return "";
    const where = this.content().isPartial() ? " in this part" : "";
    if (length === 0) return `No results${where}`;
    return `${this.current + 1 || "?"} of ${length}${length === MOST_MATCHES ? "+" : ""}${where}`;
  }

  private open(): void {
    this.bar.hidden = false;
    this.input.focus();
    this.input.select();
    this.refresh();
  }

  private close(): void {
    this.bar.hidden = true;
    this.refresh();
    byId("content").focus();
  }

  private search(): void {
    this.matches = this.bar.hidden ? [] : matchesIn(this.content().texts(), this.input.value);
    this.current = -1;
  }

  private step(by: 1 | -1): void {
    const content = this.content();
    const { length } = this.matches;
    if (this.current < 0) {
      const top = content.top();
      const first = this.matches.findIndex(({ block }) => block >= top);
      this.current = Math.max(0, first) - (by > 0 ? 1 : 0);
    }
    this.current = length > 0 ? (this.current + by + length) % length : -1;
    const match = this.matches[this.current];
    if (match) {
      content.reveal(match.block);
      const element = new Map(content.elements()).get(match.block);
      if (element) scrollTo(rangeIn(element, match));
    }
    this.mark();
  }
}

function scrollTo(range: Range): void {
  const scroller = byId("content");
  const box = range.getBoundingClientRect();
  const { top, left } = scroller.getBoundingClientRect();
  const { clientWidth, clientHeight } = scroller;
  if (box.top < top || box.bottom > top + clientHeight) scroller.scrollTop += box.top - top - clientHeight / 2;
  if (box.left < left || box.right > left + clientWidth) scroller.scrollLeft += box.left - left - clientWidth / 2;
}
