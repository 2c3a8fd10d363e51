import { save, state } from "./editor.js";
import { byId } from "./elements.js";
import type { Searchable } from "./find.js";

/** Shows the daemon's HTML of anything but a log. */
export class PictureView implements Searchable {
  private readonly scroller = byId("content");
  private readonly picture = byId("picture");

  constructor() {
    this.scroller.addEventListener("scroll", () => {
      if (this.picture.hasChildNodes()) save({ scrollTop: this.scroller.scrollTop });
    });
  }

  /** The daemon has escaped the text in it. */
  show(html: string): void {
    const scrollTop = this.picture.hasChildNodes() ? this.scroller.scrollTop : (state.scrollTop ?? 0);
    this.picture.innerHTML = html;
    this.scroller.style.backgroundColor = this.picture.querySelector("pre")?.style.backgroundColor ?? "";
    this.scroller.scrollTop = scrollTop;
  }

  clear(): void {
    this.picture.replaceChildren();
    this.scroller.style.backgroundColor = "";
  }

  scroll(share: number): void {
    this.scroller.scrollTop = share * (this.scroller.scrollHeight - this.scroller.clientHeight);
  }

  texts(): string[] {
    return [this.picture.textContent ?? ""];
  }

  elements(): [number, HTMLElement][] {
    return [[0, this.picture]];
  }

  top(): number {
    return 0;
  }

  /** The whole picture is always drawn. */
  reveal(): void {}

  isPartial(): boolean {
    return false;
  }
}
