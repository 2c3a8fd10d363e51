import type { Key } from "node:readline";

export type Outcome = "chosen" | "cancelled" | "interrupted" | undefined;

/** The state of a menu, and what each key does to it. */
export class Menu {
  /** Among the matches. */
  cursor = 0;
  /** Undefined unless a filter is being typed or is in force. */
  filter: string | undefined;
  matches: number[];
  private typing = false;

  constructor(
    private readonly labels: readonly string[],
    public pageSize: number,
  ) {
    this.matches = [...labels.keys()];
  }

  press(character: string | undefined, { name, ctrl, meta }: Key): Outcome {
    if (ctrl && name === "c") return "interrupted";
    const key = ctrl
      ? `ctrl-${name}`
      : character && character > " " && character !== "\x7f" && !meta
        ? character
        : name;
    if (this.typing && this.type(key, character)) return undefined;
    if (key === "return" || key === "enter" || key === "space") return this.matches.length > 0 ? "chosen" : undefined;
    if (key === "escape" && this.filter !== undefined) this.setFilter(undefined);
    else if (key === "escape" || key === "q" || key === "ctrl-d") return "cancelled";
    else if (key === "/") [this.typing, this.filter] = [true, this.filter ?? ""];
    else this.move(key);
    return undefined;
  }

  /** Whether the key went into the filter. */
  private type(key: string | undefined, character: string | undefined): boolean {
    const { filter = "" } = this;
    if (key === "backspace") this.setFilter(filter === "" ? undefined : [...filter].slice(0, -1).join(""));
    else if (character !== undefined && (key === character || key === "space"))
      this.setFilter((filter + character).slice(0, 200));
    else return false;
    return true;
  }

  private setFilter(filter: string | undefined): void {
    const wanted = filter?.toLowerCase() ?? "";
    this.filter = filter;
    this.typing = filter !== undefined;
    this.matches = [...this.labels.keys()].filter((index) => this.labels[index]?.toLowerCase().includes(wanted));
    this.cursor = 0;
  }

  private move(key: string | undefined): void {
    const count = Math.max(1, this.matches.length);
    const size = this.pageSize || count;
    const page = Math.floor(this.cursor / size);
    const pages = Math.ceil(count / size);
    const isOneOf = (...keys: string[]): boolean => keys.includes(key ?? "");
    if (isOneOf("up", "k", "ctrl-p")) this.cursor = (this.cursor + count - 1) % count;
    else if (isOneOf("down", "j", "ctrl-n")) this.cursor = (this.cursor + 1) % count;
    else if (isOneOf("home", "g")) this.cursor = 0;
    else if (isOneOf("end", "G")) this.cursor = count - 1;
    else if (isOneOf("]", "ctrl-f", "pagedown", "right") && page < pages - 1) this.cursor = (page + 1) * size;
    else if (isOneOf("[", "ctrl-b", "pageup", "left")) this.cursor = Math.max(0, page - 1) * size;
  }
}
