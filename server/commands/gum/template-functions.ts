// The functions of a template, which gum has from the termenv library. Each takes at least one string.

type TemplateFunction = (values: string[]) => string;

const FOREGROUND = 30;
const BACKGROUND = 40;
const ATTRIBUTES = { Bold: 1, Faint: 2, Italic: 3, Underline: 4, Overline: 53, Blink: 5, Reverse: 7, CrossOut: 9 };

const styled = (text: string, code: string): string => (code === "" ? text : `\x1b[${code}m${text}\x1b[0m`);

/** A colour is a number up to 255, #rgb or #rrggbb. As in gum, anything else is no colour. */
function colorCode(color: string, base: number): string {
  if (/^#([\da-f]{3}){1,2}$/i.test(color)) {
    const digits = color.length === 4 ? color.slice(1).replace(/./g, "$&$&") : color.slice(1);
    return `${base + 8};2;${Buffer.from(digits, "hex").join(";")}`;
  }
  const number = Number(color);
  if (!/^\d+$/.test(color) || number > 255) return "";
  if (number < 8) return String(base + number);
  if (number < 16) return String(base + 60 + number - 8);
  return `${base + 8};5;${number}`;
}

/** The text comes last, after a colour for each of `bases`, or for the first of them. */
function coloring(...bases: number[]): TemplateFunction {
  return (values) => {
    const text = values.at(-1) as string;
    const colors = values.slice(0, -1);
    if (colors.length > bases.length) return text;
    const codes = colors.map((color, index) => colorCode(color, bases[index] as number));
    return styled(text, codes.filter(Boolean).join(";"));
  };
}

function attribute(code: number): TemplateFunction {
  return ([text = ""]) => styled(text, String(code));
}

export const TEMPLATE_FUNCTIONS = new Map<string, TemplateFunction>([
  ["Color", coloring(FOREGROUND, BACKGROUND)],
  ["Foreground", coloring(FOREGROUND)],
  ["Background", coloring(BACKGROUND)],
  ...Object.entries(ATTRIBUTES).map(([name, code]) => [name, attribute(code)] as const),
]);
