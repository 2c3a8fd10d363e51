import { gemoji } from "../libraries.js";

const SKIN_TONES = ["light", "medium_light", "medium", "medium_dark", "dark"];
const FIRST_SKIN_TONE = 0x1f3fb;

const keyOf = (name: string): string =>
  name
    .toLowerCase()
    .replace(/[^\p{L}\p{N}+#*]+/gu, "_")
    .replace(/_$/, "");

let described: Map<string, string> | undefined;

/** By GitHub's name for it, such as rocket. */
function emojiByName(name: string): string | undefined {
  const { nameToEmoji } = gemoji();
  return Object.hasOwn(nameToEmoji, name) ? nameToEmoji[name] : undefined;
}

const NAME = /:[\w+-]{1,50}:/;
/** Names in a row, which no word or number touches: 12:100:30 and std::map::end have none. */
const NAMES = /(?<![a-z\d:])(?::[\w+-]{1,50}:){1,100}(?![a-z\d:])/gi;

export function withGithubEmoji(text: string): string {
  if (!NAME.test(text)) return text;
  return text.replace(NAMES, (row) => row.replace(/:([^:]+):/g, (whole, name: string) => emojiByName(name) ?? whole));
}

/** By GitHub's name for it, or else by Unicode's, such as thumbs_up_dark_skin_tone. */
export function emojiByDescription(name: string): string | undefined {
  described ??= new Map(
    gemoji().gemoji.flatMap(({ description, emoji }) =>
      ["flag for ", ""].map((prefix) => [keyOf(description.replace("flag: ", prefix)), emoji] as const),
    ),
  );
  const [, base = keyOf(name), tone] = /^(.*?)_((?:medium_)?(?:light|dark)|medium)_skin_tone$/.exec(keyOf(name)) ?? [];
  const emoji = emojiByName(tone ? base : name.toLowerCase()) ?? described.get(base);
  if (!emoji || !tone) return emoji;
  return emoji.replace(/^(.)\ufe0f?/u, `$1${String.fromCodePoint(FIRST_SKIN_TONE + SKIN_TONES.indexOf(tone))}`);
}
