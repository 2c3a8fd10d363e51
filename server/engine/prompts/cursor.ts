import { clamp } from "../math.js";

/** A place in a list, and the keys that move it. */
export class Cursor {
  /** `count` gives the list's present length, and `isStop` the places on which the cursor may rest. */
  constructor(
    private readonly count: () => number,
    public place = 0,
    private readonly isStop: (place: number) => boolean = () => true,
  ) {}

  /** Past either end, it goes round. */
  step(by: number): void {
    const last = this.count() - 1;
    this.place = this.stopFrom(this.place + by, by) ?? this.stopFrom(by > 0 ? 0 : last, by) ?? this.place;
  }

  /** To the first stop from there on, in the direction of travel; or else to the last before it. */
  goTo(place: number, direction = place < this.place ? -1 : 1): void {
    const within = clamp(place, 0, Math.max(0, this.count() - 1));
    this.place = this.stopFrom(within, direction) ?? this.stopFrom(within, -direction) ?? within;
  }

  private stopFrom(start: number, direction: number): number | undefined {
    const count = this.count();
    for (let place = start; place >= 0 && place < count; place += direction) if (this.isStop(place)) return place;
    return undefined;
  }

  /** Moves as the named key says. False if that key is no movement. */
  move(name: string): boolean {
    const { place } = this;
    const isOneOf = (...names: string[]): boolean => names.includes(name);
    if (isOneOf("up", "k", "ctrl-p")) this.step(-1);
    else if (isOneOf("down", "j", "ctrl-n")) this.step(1);
    // A wheel that is spun stops at the end.
    else if (name === "wheel-up") this.goTo(place - 1);
    else if (name === "wheel-down") this.goTo(place + 1);
    else if (isOneOf("home", "g")) this.goTo(0);
    else if (isOneOf("end", "G")) this.goTo(this.count());
    else return false;
    return true;
  }
}
