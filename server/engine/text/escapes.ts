/** C0, C1, and the bidi controls that would reorder the cells after them. */
export const CONTROL_RANGES = [
  [0, 0x1f],
  [0x7f, 0x9f],
  [0x202a, 0x202e],
  [0x2066, 0x2069],
] as const;

/** Any of those but newline and tab. */
const CONTROL = /[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g;
const CONTROL_OR_SURROGATE = /[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]/;
const STRING_END = /[\x07\x18\x1a\x1b\x9c\n]/g;

const ESC = 0x1b;

/** The index of the next control at or after `from`, or the text's length. */
export function nextControl(text: string, from: number): number {
  CONTROL.lastIndex = from;
  return CONTROL.test(text) ? CONTROL.lastIndex - 1 : text.length;
}

/** The letter that would follow ESC, for a sequence in either its 7-bit or its 8-bit form; 0 for a plain control. */
export function introducerAt(text: string, index: number): number {
  const code = text.charCodeAt(index);
  if (code === ESC) return text.charCodeAt(index + 1) || 0;
  return code >= 0x80 && code <= 0x9f ? code - 0x40 : 0;
}

export const CSI = 0x5b;
export const OSC = 0x5d;

/** DCS, SOS, PM and APC carry a string, as OSC does. */
export function carriesString(introducer: number): boolean {
  return introducer === OSC || introducer === 0x50 || introducer === 0x58 || introducer === 0x5e || introducer === 0x5f;
}

export function bodyStart(text: string, index: number): number {
  return index + (text.charCodeAt(index) === ESC ? 2 : 1);
}

/** Where the control or escape sequence at `index` ends; one past the text's length if it is unfinished. */
export function sequenceEnd(text: string, index: number): number {
  const introducer = introducerAt(text, index);
  if (carriesString(introducer)) {
    STRING_END.lastIndex = bodyStart(text, index);
    if (!STRING_END.test(text)) return text.length + 1;
    const end = STRING_END.lastIndex;
    const ender = text.charCodeAt(end - 1);
    if (ender === ESC && (end === text.length || text.charCodeAt(end) === 0x5c)) return end + 1;
    // A string that was never closed costs one line, not the rest of the text.
    return ender === ESC || ender === 0x0a ? end - 1 : end;
  }
  if (introducer !== CSI && text.charCodeAt(index) !== ESC) return index + 1;
  const lastParameter = introducer === CSI ? 0x3f : 0x2f;
  for (let end = introducer === CSI ? bodyStart(text, index) : index + 1; end < text.length; end++) {
    const code = text.charCodeAt(end);
    if (code < 0x20 || code > 0x7e) return end;
    if (code > lastParameter) return end + 1;
  }
  return text.length + 1;
}

/** Text with every escape sequence and control but newline and tab removed. */
export function stripControls(source: string): string {
  if (!CONTROL_OR_SURROGATE.test(source)) return source;
  let text = "";
  for (let index = 0; index < source.length; ) {
    const control = nextControl(source, index);
    text += source.slice(index, control);
    index = control < source.length ? sequenceEnd(source, control) : control;
  }
  return text.toWellFormed();
}

/** For a marker, pattern or other text that must stay on one line. */
export function singleLine(source: string): string {
  return stripControls(source).replace(/[\n\t]/g, " ");
}

/** Where the SGR sequence at `index` ends, if it is one in its usual form; -1 if not. */
export function sgrEnd(text: string, index: number): number {
  if (text.charCodeAt(index) !== ESC || text.charCodeAt(index + 1) !== CSI) return -1;
  for (let end = index + 2; end < text.length; end++) {
    const code = text.charCodeAt(end);
    if (code < 0x30 || code > 0x3b) return code === 0x6d ? end + 1 : -1;
  }
  return -1;
}
