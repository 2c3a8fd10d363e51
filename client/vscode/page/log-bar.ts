import type { Direction, Extent } from "../messages.js";
import { post } from "./editor.js";
import { add, addButton, byId } from "./elements.js";
import type { LogView } from "./log-view.js";

const megabytes = (bytes: number): string => (bytes / 1e6).toFixed(1);
const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

function noticeOf({ start, end, size, hasLater }: Extent): string {
  if (hasLater) return `Showing ${megabytes(start)} to ${megabytes(end)} of ${megabytes(size)} MB. Scroll for more.`;
  return start > 0 ? `Showing the last ${megabytes(end - start)} of ${megabytes(size)} MB. Scroll up for more.` : "";
}

/** The buttons above a log, which move between its errors, and the notice that says how much of it has been read. */
export class LogBar {
  private readonly status: HTMLElement;

  constructor(private readonly view: LogView) {
    const bar = byId("log-bar");
    addButton(bar, "↑ Error", "Previous error (Shift+F8)", () => this.jump("previous"));
    addButton(bar, "↓ Error", "Next error (F8)", () => this.jump("next"));
    addButton(bar, "Fold", "Close all folds", () => view.setOpen(view.log.folds.keys(), false));
    addButton(bar, "Unfold", "Open all folds", () => view.setOpen(view.log.folds.keys(), true));
    addButton(bar, "Start", "Go to the start", () => post({ type: "go", place: { offset: 0 } }));
    addButton(bar, "End", "Go to the end, and follow it", () => post({ type: "go", place: "end" }));
    this.status = add(bar, "span", { role: "status" });
  }

  /** Call it when the log has changed. */
  refresh(): void {
    const { log, extent } = this.view;
    const warnings = log.severities.size - log.errors.length;
    this.say(`${counted(log.errors.length, "error")}, ${counted(warnings, "warning")}`);
    byId("notice").textContent = noticeOf(extent);
  }

  /** Goes on from the last error if that is in sight, and otherwise takes the first one in sight or beyond. */
  jump(direction: Direction): void {
    const { view } = this;
    const { log, extent } = view;
    const marked = view.markedInSight();
    if (direction === "next") {
      const after = marked ?? view.top() - 1;
      const next = log.errors.find((index) => index > after);
      // The last row may be only the start of its line, so the search takes it in unless it is a known error.
      const last = log.rows.length - 1;
      const from = log.errors.at(-1) === last ? extent.end : log.offsetOf(last);
      if (next === undefined && extent.hasLater) this.search(direction, from);
      else this.show(direction, next ?? (view.isPartial() ? undefined : log.errors[0]));
    } else {
      const before = marked ?? view.bottom() + 1;
      const previous = log.errors.findLast((index) => index < before);
      if (previous === undefined && extent.start > 0) this.search(direction, extent.start);
      else this.show(direction, previous ?? (view.isPartial() ? undefined : log.errors.at(-1)));
    }
  }

  /** Takes the extension's answer to a search. */
  found(direction: Direction, offset: number | undefined): void {
    const { log } = this.view;
    const index = log.errors.find((each) => log.offsetOf(each) === offset);
    this.show(direction, index);
  }

  private search(direction: Direction, from: number): void {
    this.status.textContent = `Looking for the ${direction} error…`;
    post({ type: "findError", direction, from });
  }

  private show(direction: Direction, index: number | undefined): void {
    const { errors } = this.view.log;
    if (index === undefined) {
      this.status.textContent = `No ${direction} error`;
      return;
    }
    this.view.mark(index);
    this.say(`Error ${errors.indexOf(index) + 1} of ${errors.length}`);
  }

  private say(text: string): void {
    this.status.textContent = this.view.isPartial() ? `${text} in this part` : text;
  }
}
