// Rules for markdown-it that keep the punctuation of paths, names and sums, which CommonMark takes for markup.
import type { StateInline } from "markdown-it";
import { UNSPACED } from "./cjk.js";

/** A backslash that shows its writer was not escaping: C:\, %HOME%\, \Users, \.config or \\server\share. */
const PATH_START = /(?<=\b[a-z]:|%\w{1,40}%)\\(?!\\)|\\\.?[\p{L}\d]|(?<![\w:\\])\\\\[\w.$?-]{1,255}\\(?!\\)/iuy;
const PATH = /\\(?:[^\s`|[\]<>*\\]{0,255}\\){0,64}(?:_\w*)?/y;

/** `__word__` is bold, unless it is one of the names that Python, C and JavaScript have, or is used as a name. */
const SPECIAL_NAMES =
  "init new del main name file line func doc all dict class slots str repr len call iter next enter exit aenter aexit eq ne lt le gt ge hash bool add sub mul get set getitem setitem delitem getattr setattr getattribute contains future version module annotations builtins import pycache proto tests mocks attribute";
const SPECIAL_NAME = new RegExp(
  `(?<!\\w)__(?:(?:${SPECIAL_NAMES.replaceAll(" ", "|")})__(?!\\w)|[a-z]+_[a-z_]{1,40}__(?!\\w)|[a-z]+__(?=\\(|[./]\\w))|(?<=\\w[./])__[a-z]+__|__(?:FILE|LINE|DEV)__`,
  "y",
);
/** CommonMark links anything with a colon, such as <std::string> and <host:port>. */
const NO_ADDRESS = /<(?=[a-z][a-z\d+.-]{1,31}:(?!\/\/))(?!mailto:|tel:)/iy;

function matchAt(pattern: RegExp, text: string, position: number): string | undefined {
  pattern.lastIndex = position;
  return pattern.exec(text)?.[0];
}

function literalAt(text: string, position: number): string | undefined {
  switch (text[position]) {
    case "\\":
      return matchAt(PATH_START, text, position) && matchAt(PATH, text, position);
    case "_":
      return matchAt(SPECIAL_NAME, text, position);
    case "<":
      return matchAt(NO_ADDRESS, text, position);
    default:
      return undefined;
  }
}

export function literal(state: StateInline, isSilent: boolean): boolean {
  const written = literalAt(state.src, state.pos);
  if (!written || state.pos + written.length > state.posMax) return false;
  if (!isSilent) state.pending += written;
  state.pos += written.length;
  return true;
}

/** How far back an opener is looked for, so that a line of sums takes linear time. */
const NEAR_DELIMITERS = 16;

/** A lone star in *.log, COUNT(*), t.*, or "*". */
const NO_OPENER = /\*(?:\.[\w*{]|[,;)\]}])|(?<=")\*"(?!\w)|(?<=')\*'(?!\w)/y;
/** A lone star in build/*, (*) or "*", or in a word such as 5*x that no other star opened. */
const NO_CLOSER = /(?<=[/([{]|\s["'])\*|(?<=\s[^\s*]{0,64}[a-z\d)\]])\*[a-z\d(]/iy;

const isCjk = (character: string): boolean =>
  character > "\u3000" && (UNSPACED.test(character) || /\p{sc=Hangul}/u.test(character));

/** Stars in a*b*c, x**2 and src/*.ts open nothing. Beside CJK, which has no spaces to go by, they may open and close. */
export function withStarRules(State: typeof StateInline): typeof StateInline {
  return class extends State {
    override scanDelims(start: number, canSplitWord: boolean): ReturnType<StateInline["scanDelims"]> {
      const run = super.scanDelims(start, canSplitWord);
      if (!canSplitWord) return run;
      const end = start + run.length;
      const before = this.src[start - 1] ?? " ";
      const after = this.src[end] ?? " ";
      if (isCjk(before) && /\S/.test(after)) run.can_open = true;
      if ((isCjk(before) || isCjk(after)) && /\S/.test(before)) run.can_close = true;
      if (this.src[start] !== "*") return run;
      if (/[a-z\d)\]]/i.test(before) && /[a-z\d(]/i.test(after)) {
        run.can_open = false;
        // It may end **API**s, but not the bold of **O(n*m)**.
        run.can_close &&= this.delimiters.slice(-NEAR_DELIMITERS).findLast(({ open }) => open)?.length === run.length;
      }
      if (before === "/" && /^(?:\/|\.\w)/.test(this.src.slice(end, end + 2))) {
        run.can_open = false;
        run.can_close = false;
      }
      if (run.length === 1 && matchAt(NO_OPENER, this.src, start)) run.can_open = false;
      if (run.length === 1 && matchAt(NO_CLOSER, this.src, start)) run.can_close = false;
      return run;
    }
  };
}
