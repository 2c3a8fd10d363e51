import { seededRandom } from "../../dist/server/engine/random.js";

const random = seededRandom("bench");
const upTo = (count) => Math.floor(random() * count);
export const pick = (items) => items[upTo(items.length)];

const EMOJI = ["😀", "🚀", "🎉", "👍🏽", "❤️", "🇯🇵", "👨‍👩‍👧", "✅"];
const letters = (first, count, length) => String.fromCharCode(...Array.from({ length }, () => first + upTo(count)));

/** Four in five words are Latin, three in twenty CJK, and one in twenty an emoji. Each is made up, so no input repeats. */
export function word() {
  const kind = random();
  if (kind < 0.8) return letters(0x61, 26, 2 + upTo(7));
  return kind < 0.95 ? letters(0x4e00, 2000, 1 + upTo(3)) : pick(EMOJI);
}

export const words = (count) => Array.from({ length: count }, word).join(" ");

/** One word in five is coloured or bold. */
export function ansiWords(count) {
  const styled = (text) =>
    pick([`\x1b[${31 + upTo(6)}m${text}\x1b[39m`, `\x1b[${31 + upTo(6)}m${text}\x1b[39m`, `\x1b[1m${text}\x1b[22m`]);
  return Array.from({ length: count }, () => (random() < 0.2 ? styled(word()) : word())).join(" ");
}

/** Paragraphs of a hundred words. */
export function ansiText(bytes) {
  const paragraphs = [];
  for (let size = 0; size < bytes; size += Buffer.byteLength(paragraphs.at(-1)) + 1) paragraphs.push(ansiWords(100));
  return paragraphs.join("\n");
}

export const tableRows = (count) =>
  Array.from({ length: count }, () => Array.from({ length: 5 }, () => words(1 + upTo(2))));

export const chalkLine = () => `{bold.red ${word()}} ${words(3)} {green ${words(2)}}`;

/** Through JSON, so that every side starts from flat strings, as it would with real data. */
export const many = (count, make) => JSON.parse(JSON.stringify(Array.from({ length: count }, make)));
