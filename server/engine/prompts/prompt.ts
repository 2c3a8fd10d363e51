// What a kind of prompt implements, and what it is given to draw with.

import { at, invalidAt } from "../../../protocol/errors.js";
import type { Params, Result } from "../../../protocol/methods/index.js";
import type { MenuItem } from "../../../protocol/schemas/prompt-fields.js";
import type { Position } from "../encode/frame.js";
import type { Sheet } from "../layout/sheet.js";
import type { Line } from "../text/line.js";
import type { Ruler } from "../text/ruler.js";
import type { Key } from "./keys.js";
import type { Preview } from "./preview.js";

export interface Fields extends Omit<Params<"prompt.open">, "items"> {
  /** A large list is one text, with NUL after each item. */
  items?: MenuItem[] | string | undefined;
  /** In place of large content: the JSON of the params that render it. */
  packedContent?: string | undefined;
}

export type Answer = Pick<Result<"prompt.input">, "value" | "query" | "field">;
export interface Refusal {
  refusal: string;
}
export type Outcome = Answer | Refusal | "cancelled" | undefined;

export const isRefusal = (outcome: Outcome): outcome is Refusal => typeof outcome === "object" && "refusal" in outcome;

/** Keys, and what they do. Where the keys have no ASCII, the second form stands for them. */
export type Hint = [keys: string | [string, string], action: string];

export interface Drawing {
  lines: Line[];
  cursor?: Position | undefined;
  hints: Hint[];
}

/** A filter's list, as prompt.update sees it. */
export interface FedList {
  /** All the items, whether they match or not. */
  readonly total: number;
  hasMore: boolean;
  /** Keys are waiting for the last item. */
  isHolding?: boolean;
  /** The item to preview, if there is a pane in sight. */
  readonly current?: number | undefined;
  readonly pane?: Preview | undefined;
  /** `selected` counts from the list's first item. It yields often. */
  add(items: MenuItem[], selected: number[]): Generator<void>;
}

/** What each key does to a prompt, whether it is drawn or asked in plain lines. */
export interface PromptState {
  /** Roughly how much memory it holds. */
  readonly bytes: number;
  readonly list?: FedList | undefined;
  press(key: Key): Outcome;
  /** Catches up with what has been typed, yielding often. */
  work?(): Generator<void>;
  /** Does the long part of the next drawing ahead of it, yielding often. */
  prepare?(): Generator<void>;
  /** Letters are commands here, so `work` must finish before each, as it does before any other key. */
  readonly lettersAreCommands?: boolean;
  /** Takes the `content` field, rendered as ANSI text. It is called again when the width or the theme changes. */
  showContent?(output: string): void;
  /** Hears that the client has not refused a part of its answer, and gives the whole if that was the last. */
  accept?(): Answer | undefined;
  /** Hears that the client refused its answer. */
  refuse?(message: string): void;
}

/** A prompt that is drawn, and redrawn in place. */
export interface Prompt extends PromptState {
  readonly isPlain?: false;
  /** It takes the alternate screen. */
  readonly isFullScreen?: boolean;
  /** Tab means something to it just now, so a form does not go on. */
  readonly takesTab?: boolean;
  draw(sheet: Sheet): Drawing;
  /** What stays on the screen once it has been answered. */
  summary?(sheet: Sheet): Line[];
  /** With the mouse on, hears where in the frame its first line went: below the title, and inside any box. */
  placeAt?(origin: Position | undefined): void;
}

/** A prompt as a question and lines in answer, for a terminal that obeys no escape sequence. */
export interface PlainForm extends Partial<Pick<PromptState, "bytes" | "work" | "list" | "accept" | "refuse">> {
  question(title: string): string;
  /** Undefined if the line is no answer. The question is then asked again, unless `isMultiline`. */
  answer(line: string): Answer | Refusal | undefined;
  /** Of one that asks several questions: when this changes, the next is asked. */
  readonly part?: object;
  readonly isMultiline?: boolean | undefined;
  /** What is typed is not echoed. */
  readonly isSecret?: boolean | undefined;
  /** The answer at Ctrl-D, which otherwise cancels. */
  endOfInput?(): Outcome;
}

/** The fields as they are before a large list is packed. Only the number of items is kept. */
export type CheckedFields = Omit<Fields, "items"> & { itemCount: number | undefined };

/** All that the daemon knows about one kind of prompt. */
export interface PromptKind {
  open(fields: Fields, ruler: Ruler): Prompt;
  /** With "print content", a plain terminal gets the `content` field and is asked nothing. */
  plain: ((fields: Fields) => PlainForm) | "print content";
  /** Throws `invalidField` for what the schema cannot refuse, such as a field that this kind needs. */
  check?(fields: CheckedFields): void;
  /** Its answer when nobody is asked, if it has one. */
  byDefault?(fields: Fields): Answer | undefined;
  /** Which of the keys that were typed before the prompt was drawn count. Default: all. */
  earlyKeys?(text: string): string;
}

export const invalidField = (field: string, message: string): Error => invalidAt(at(undefined, field), message);

export const isEnter = ({ name }: Key): boolean => name === "enter" || name === "ctrl-j";
