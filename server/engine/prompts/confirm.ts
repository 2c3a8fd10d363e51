import type { Position } from "../encode/frame.js";
import type { Sheet } from "../layout/sheet.js";
import { joined, type Line } from "../text/line.js";
import type { Key } from "./keys.js";
import {
  type Drawing,
  type Fields,
  isEnter,
  type Outcome,
  type PlainForm,
  type Prompt,
  type PromptKind,
} from "./prompt.js";

/** The cells that a button has besides its label. */
const BRACKETS = 4;
const TOGGLES = new Set("left right up down tab shift-tab h l ctrl-n ctrl-p".split(" "));

/** Keys that were typed before the question could be seen answer it only if they plainly say yes or no. */
function deliberateKeys(early: string): string {
  const keys = early.replace(/^[\r\n]+/, "");
  return /^([yn]+|yes|no)([\r\n]|$)/i.test(keys) ? keys : keys.replace(/[^\x03]/g, "");
}

class Confirm implements Prompt {
  readonly bytes = 0;
  private isYes: boolean;
  private origin: Position | undefined;
  /** The buttons as they were drawn. */
  private buttons: { value: boolean; x: number; y: number; width: number }[] = [];

  constructor(private readonly fields: Fields) {
    this.isYes = fields.default ?? true;
  }

  press(key: Key): Outcome {
    const { name } = key;
    if (name === "click") return this.click(key);
    if (/^[yn]$/i.test(name)) {
      this.isYes = name.toLowerCase() === "y";
      return { value: this.isYes };
    }
    if (isEnter(key)) return { value: this.isYes };
    if (TOGGLES.has(name) && this.fields.negative !== "") this.isYes = !this.isYes;
    return name === "escape" || name === "q" || name === "ctrl-d" ? "cancelled" : undefined;
  }

  draw(sheet: Sheet): Drawing {
    const { affirmative = "Yes", negative = "No" } = this.fields;
    // The brackets tell which is chosen where no style can.
    const button = (label: string, isChosen: boolean, width = sheet.width): Line => {
      const part = isChosen ? "prompt.chosen" : "prompt.button";
      const text = sheet.fit(sheet.text(label, part), Math.max(1, width - BRACKETS));
      const whole = joined(sheet.text(isChosen ? "[ " : "  ", part), text, sheet.text(isChosen ? " ]" : "  ", part));
      return sheet.fit(whole, width);
    };
    let yes = button(affirmative, this.isYes);
    let no = button(negative, !this.isYes);
    const isTooWide = yes.width + 1 + no.width > sheet.width;
    const half = Math.floor((sheet.width - 1) / 2);
    let lines: Line[];
    if (negative === "" || (isTooWide && sheet.rows < 2 && half <= BRACKETS)) {
      const value = this.isYes || negative === "";
      const only = value ? yes : no;
      lines = [only];
      this.buttons = [{ value, x: 0, y: 0, width: only.width }];
    } else {
      const isStacked = isTooWide && sheet.rows > 1;
      if (isTooWide && !isStacked) {
        yes = button(affirmative, this.isYes, Math.max(half, sheet.width - 1 - no.width));
        no = button(negative, !this.isYes, sheet.width - 1 - yes.width);
      }
      lines = isStacked ? [yes, no] : [joined(yes, sheet.text(" ", "prompt.text"), no)];
      this.buttons = [
        { value: true, x: 0, y: 0, width: yes.width },
        { value: false, x: isStacked ? 0 : yes.width + 1, y: Number(isStacked), width: no.width },
      ];
    }
    return {
      lines,
      hints: [
        ["y/n", "answer"],
        [["←→", "tab"], "switch"],
        ["enter", "accept"],
      ],
    };
  }

  placeAt(origin: Position | undefined): void {
    this.origin = origin;
  }

  private click({ x = 0, y = 0 }: Key): Outcome {
    const { origin } = this;
    if (!origin) return undefined;
    const column = x - origin.x;
    const button = this.buttons.find(
      (each) => each.y === y - origin.y && column >= each.x && column < each.x + each.width,
    );
    return button && { value: button.value };
  }
}

function plainConfirm(fields: Fields): PlainForm {
  const isYes = fields.default ?? true;
  return {
    question: (title) => `${title && `${title} `}[${isYes ? "Y/n" : "y/N"}] `,
    answer(line) {
      const word = line.trim();
      if (word === "") return { value: isYes };
      return /^(y|yes|n|no)$/i.test(word) ? { value: /^y/i.test(word) } : undefined;
    },
  };
}

export const confirm: PromptKind = {
  open: (fields) => new Confirm(fields),
  plain: plainConfirm,
  byDefault: (fields) => ({ value: fields.default ?? true }),
  earlyKeys: deliberateKeys,
};
