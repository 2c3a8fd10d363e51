import { BLACK, blend, fromHex, type Ink, WHITE } from "../../color/ink.js";

const tableOf = (text: string): Map<string, string> =>
  new Map(text.split(/\s+/).map((entry) => entry.split(":") as [string, string]));

/** Where X11's rgb.txt differs from CSS, or has a name that CSS lacks. */
const UNLIKE_CSS = tableOf(
  "gray:bebebe grey:bebebe green:00ff00 maroon:b03060 purple:a020f0 navyblue:000080 lightgoldenrod:eedd82 lightslateblue:8470ff violetred:d02090",
);

/** The first of each family's four shades, such as red1. */
const FAMILIES = tableOf(`antiquewhite:ffefdb aquamarine:7fffd4 azure:f0ffff bisque:ffe4c4 blue:0000ff brown:ff4040
  burlywood:ffd39b cadetblue:98f5ff chartreuse:7fff00 chocolate:ff7f24 coral:ff7256 cornsilk:fff8dc
  cyan:00ffff darkgoldenrod:ffb90f darkolivegreen:caff70 darkorange:ff7f00 darkorchid:bf3eff
  darkseagreen:c1ffc1 darkslategray:97ffff deeppink:ff1493 deepskyblue:00bfff dodgerblue:1e90ff
  firebrick:ff3030 gold:ffd700 goldenrod:ffc125 green:00ff00 honeydew:f0fff0 hotpink:ff6eb4
  indianred:ff6a6a ivory:fffff0 khaki:fff68f lavenderblush:fff0f5 lemonchiffon:fffacd lightblue:bfefff
  lightcyan:e0ffff lightgoldenrod:ffec8b lightpink:ffaeb9 lightsalmon:ffa07a lightskyblue:b0e2ff
  lightsteelblue:cae1ff lightyellow:ffffe0 magenta:ff00ff maroon:ff34b3 mediumorchid:e066ff
  mediumpurple:ab82ff mistyrose:ffe4e1 navajowhite:ffdead olivedrab:c0ff3e orange:ffa500
  orangered:ff4500 orchid:ff83fa palegreen:9aff9a paleturquoise:bbffff palevioletred:ff82ab
  peachpuff:ffdab9 pink:ffb5c5 plum:ffbbff purple:9b30ff red:ff0000 rosybrown:ffc1c1 royalblue:4876ff
  salmon:ff8c69 seagreen:54ff9f seashell:fff5ee sienna:ff8247 skyblue:87ceff slateblue:836fff
  slategray:c6e2ff snow:fffafa springgreen:00ff7f steelblue:63b8ff tan:ffa54f thistle:ffe1ff
  tomato:ff6347 turquoise:00f5ff violetred:ff3e96 wheat:ffe7ba yellow:ffff00`);
/** These give rgb.txt to within 1 of 255, but for the darker hot pinks, which are within 8. */
const SHADE_LEVELS = [255, 238, 205, 139];

/** An X11 colour name, unless CSS has it and means the same. Case and spaces do not count. */
export function x11Ink(written: string): Ink | undefined {
  const [, name = "", digits] = /^([a-z]+)(\d*)$/.exec(written.toLowerCase().replaceAll(" ", "")) ?? [];
  if (!digits) return fromHex(`#${UNLIKE_CSS.get(name)}`);
  if (/^gr[ae]y$/.test(name))
    return Number(digits) <= 100 ? blend(BLACK, WHITE, (Number(digits) * 2.55) / 255) : undefined;
  const [first, level] = [fromHex(`#${FAMILIES.get(name)}`), SHADE_LEVELS[Number(digits) - 1]];
  return first && level && blend(BLACK, first, level / 255);
}
