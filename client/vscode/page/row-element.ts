import { add } from "./elements.js";
import type { LogRows } from "./log-rows.js";
import { safeLink, styleOf } from "./span-style.js";

/** A row of a log: the mark of its fold, its text, and the fold's duration. */
export function rowElement(log: LogRows, index: number, inEditorColors: boolean): HTMLElement {
  const row = document.createElement("div");
  row.className = `row ${log.severities.get(index) ?? ""}`;
  row.dataset.index = String(index);
  const gutter = add(row, "span", { className: "gutter" });
  const text = add(row, "span", { className: "text" });
  for (const span of log.rows[index]?.spans ?? []) {
    const href = safeLink(span);
    const element = href ? add(text, "a", { href, title: href }) : add(text, "span");
    element.textContent = span.text;
    Object.assign(element.style, styleOf(span, inEditorColors));
  }

  const fold = log.folds.get(index);
  if (fold?.duration) add(row, "span", { className: "duration", textContent: fold.duration });
  if (fold && fold.end > fold.start) {
    row.classList.add("title");
    row.classList.toggle("has-error", fold.hasError);
    add(gutter, "button", { ariaLabel: text.textContent, ariaExpanded: String(log.isOpen(index)) });
  }
  return row;
}
