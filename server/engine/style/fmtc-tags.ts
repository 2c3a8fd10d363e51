import { fromHex, fromIndex, type Ink } from "../color/ink.js";

export const FMTC_GROUP = /\{([^{}]*)\}/g;
const LETTERS = "drgybmcs";
/** The codes that switch each attribute on and off. */
const ATTRIBUTES = new Map(
  Object.entries({
    "*": [1, 22],
    "^": [2, 22],
    "&": [3, 23],
    _: [4, 24],
    "~": [5, 25],
    "@": [7, 27],
    "+": [8, 28],
    "=": [9, 29],
  }),
);

export function flagCodes(flags: string): number[] | undefined {
  if (flags === "!") return [0];
  if (!/^[-!*^&_~@+=drgybmcswDRGYBMCSW]{1,64}$/.test(flags) || /^-+$|!.*[!-]|-.*!/.test(flags)) return undefined;
  const bright = flags.includes("-");
  const hasForeground = /[a-z]/.test(flags);
  return [...flags.replace(/[!-]/g, "")].map((flag) => {
    const attribute = ATTRIBUTES.get(flag);
    if (attribute) return attribute[flags.includes("!") ? 1 : 0] as number;
    const letter = flag.toLowerCase();
    const isBackground = letter !== flag;
    // The dash belongs to the foreground if there is one, as in the library; alone, {R-} is as its manual says.
    const brightened = bright && !(isBackground && hasForeground);
    const code =
      letter === "w" ? 97 : brightened && letter === "s" ? 90 : LETTERS.indexOf(letter) + (brightened ? 90 : 30);
    return code + (isBackground ? 10 : 0);
  });
}

export function tagColor(body: string): Ink | undefined {
  if (!/^[#%]/.test(body)) return undefined;
  return body.length === 7 ? fromHex(`#${body.slice(1)}`) : fromIndex(body.slice(1));
}

export const isNamed = (body: string): boolean => /^\?\w+(:.*)?$/s.test(body);

export function isFmtcTag(body: string): boolean {
  return flagCodes(body) !== undefined || tagColor(body) !== undefined || isNamed(body);
}

/** The bodies of the tags, if the text is nothing but tags. */
export function onlyTags(text: string): string[] | undefined {
  const bodies = [...text.matchAll(FMTC_GROUP)].map(([, body = ""]) => body);
  return text.replace(FMTC_GROUP, "") === "" && bodies.every(isFmtcTag) ? bodies : undefined;
}
