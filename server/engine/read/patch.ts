export type Sign = " " | "+" | "-";

export interface PatchLine {
  sign: Sign;
  text: string;
  lacksNewline?: boolean;
}

export interface Hunk {
  oldStart: number;
  newStart: number;
  /** What follows the second @@, such as a function's name. */
  heading: string;
  lines: PatchLine[];
}

export interface FilePatch {
  /** Undefined for a file that did not exist before, or does not after. */
  from: string | undefined;
  to: string | undefined;
  notes: string[];
  hunks: Hunk[];
}

const HUNK = /^(@{2,9}) -(\d{1,15})(?:,(\d+))?(?: -[\d,]+){0,8} \+(\d{1,15})(?:,(\d+))? @@+ ?(.*)/;
const ESCAPED: Record<string, string> = { t: "\t", n: "\n", r: "\r" };

/** Git quotes a name that has odd bytes in it, and other programs put a date after a tab. */
function nameIn(written: string): string {
  const quoted = /^"(.*)"\s*$/.exec(written)?.[1];
  if (quoted === undefined) return written.replace(/\t.*/, "");
  const octets = (run: string): number[] =>
    run
      .split("\\")
      .slice(1)
      .map((octal) => Number.parseInt(octal, 8));
  return quoted.replace(/((?:\\[0-7]{3})+)|\\(.)/g, (_all, run: string | undefined, letter: string) =>
    run ? new TextDecoder().decode(Uint8Array.from(octets(run))) : (ESCAPED[letter] ?? letter),
  );
}

function pathIn(written: string, hasPrefix: boolean): string | undefined {
  const name = nameIn(written);
  return name === "/dev/null" ? undefined : hasPrefix ? name.replace(/^[abciwo12]\//, "") : name;
}

/** Reads what a line between `diff --git` and the first hunk says. False if it is not such a line. */
function readHeader(line: string, file: FilePatch): boolean {
  const [, verb, side, name = ""] = /^(rename|copy) (from|to) (.*)/.exec(line) ?? [];
  if (verb) {
    file[side as "from" | "to"] = nameIn(name);
    if (side === "to") file.notes.push(verb === "copy" ? "copied" : "renamed");
  } else if (line.startsWith("new file mode")) file.from = undefined;
  else if (line.startsWith("deleted file mode")) file.to = undefined;
  else if (line.startsWith("new mode ")) file.notes.push(line.slice("new ".length));
  else if (/^(Binary files |GIT binary patch)/.test(line)) file.notes.push("binary");
  else return /^(index|mode|old mode|(dis)?similarity index) /.test(line);
  return true;
}

class PatchReader {
  private index = 0;

  constructor(private readonly lines: string[]) {}

  /** Files, and between them the lines that belong to none, such as a commit's message. */
  read(): (FilePatch | string)[] {
    const parts: (FilePatch | string)[] = [];
    while (this.index < this.lines.length) parts.push(this.file() ?? (this.lines[this.index++] as string));
    return parts;
  }

  private get line(): string {
    return this.lines[this.index] ?? "";
  }

  private get isAtNames(): boolean {
    return this.line.startsWith("--- ") && (this.lines[this.index + 1] ?? "").startsWith("+++ ");
  }

  private file(): FilePatch | undefined {
    const git = /^diff --(?:git|cc|combined) (.*)/.exec(this.line)?.[1];
    if (git === undefined && !this.isAtNames && !HUNK.test(this.line)) return undefined;
    // Unless it is renamed, which other lines say, the two names are equally long.
    const name = git && (this.line.startsWith("diff --git") ? pathIn(git.slice((git.length + 1) / 2), true) : git);
    const file: FilePatch = { from: name, to: name, notes: [], hunks: [] };
    if (git !== undefined) for (this.index++; readHeader(this.line, file); ) this.index++;
    if (file.notes.includes("binary"))
      while (/^((literal|delta) \d+|[A-Za-z]\S{5,65}|)$/.test(this.lines[this.index] ?? "-")) this.index++;
    if (this.isAtNames) {
      const [from = "", to = ""] = this.lines.slice(this.index, this.index + 2).map((line) => line.slice(4));
      const hasPrefix = /^"?([aciw1]\/|\/dev\/null)/.test(from) && /^"?([biwo2]\/|\/dev\/null)/.test(to) && from !== to;
      [file.from, file.to] = [pathIn(from, hasPrefix), pathIn(to, hasPrefix)];
      this.index += 2;
    }
    for (let hunk = this.hunk(); hunk; hunk = this.hunk()) file.hunks.push(hunk);
    return file;
  }

  /** Its counts say where it ends; but people and models write wrong ones, so the signs have a say too. */
  private hunk(): Hunk | undefined {
    const [, ats = "", oldStart, oldCount = 1, newStart, newCount = 1, heading = ""] = HUNK.exec(this.line) ?? [];
    if (ats === "") return undefined;
    const [columns, lines] = [ats.length - 1, [] as PatchLine[]];
    let [oldLeft, newLeft] = [Number(oldCount), Number(newCount)];
    for (this.index++; this.index < this.lines.length; this.index++) {
      const { line } = this;
      const last = lines.at(-1);
      if (line.startsWith("\\") && last) {
        last.lacksNewline = true;
        continue;
      }
      const signs = line.slice(0, columns);
      const isOwed = oldLeft > 0 || newLeft > 0;
      if (!/^[-+ ]*$/.test(signs) || (!isOwed && (line === "" || /^---?( |$)/.test(line)))) break;
      const sign = signs.includes("-") ? "-" : signs.includes("+") ? "+" : " ";
      lines.push({ sign, text: line.slice(columns) });
      if (sign !== "+") oldLeft--;
      if (sign !== "-") newLeft--;
    }
    return { oldStart: Number(oldStart), newStart: Number(newStart), heading, lines };
  }
}

/** A unified diff, coloured or not. */
export function readPatch(text: string): (FilePatch | string)[] {
  const isColored = /^\x1b\[[\d;]*m/m.test(text);
  const bare = isColored ? text.replace(/\x1b\[[\d;:]*[mK]/g, "") : text;
  return new PatchReader(bare.replace(/\r?\n$/, "").split(/\r?\n/)).read();
}
