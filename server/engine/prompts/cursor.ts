import { clamp } from "../math.js";

/** A place in a list, and the keys that move it. */
export class Cursor {
  /** `count` gives the list's present length. */
  constructor(
    private readonly count: () => number,
    public place = 0,
  ) {}

  /** Past either end, it goes round. */
  step(by: number): void {
    const count = Math.max(1, this.count());
    this.place = (this.place + by + count) % count;
  }

  goTo(place: number): void {
    this.place = clamp(place, 0, Math.max(0, this.count() - 1));
  }

  /** Moves as the named key says. False if that key is no movement. */
  move(name: string, pageSize: number): boolean {
    const { place } = this;
    const pageStart = place - (place % pageSize);
    const isOneOf = (...names: string[]): boolean => names.includes(name);
    if (isOneOf("up", "k", "ctrl-p")) this.step(-1);
    else if (isOneOf("down", "j", "ctrl-n")) this.step(1);
    // A wheel that is spun stops at the end.
    else if (name === "wheel-up") this.goTo(place - 1);
    else if (name === "wheel-down") this.goTo(place + 1);
    else if (isOneOf("home", "g")) this.goTo(0);
    else if (isOneOf("end", "G")) this.goTo(this.count());
    else if (isOneOf("[", "ctrl-b", "pageup", "left")) this.goTo(pageStart - pageSize);
    else if (isOneOf("]", "ctrl-f", "pagedown", "right")) {
      if (pageStart + pageSize < this.count()) this.goTo(pageStart + pageSize);
    } else return false;
    return true;
  }
}
