// What a terminal sends for a key, by the key's name.

const NAMED = {
  enter: "\r",
  tab: "\t",
  space: " ",
  escape: "\x1b",
  backspace: "\x7f",
  up: "\x1b[A",
  down: "\x1b[B",
  right: "\x1b[C",
  left: "\x1b[D",
  pagedown: "\x1b[6~",
  "ctrl-left": "\x1b[1;5D",
};

function bytesOf(name) {
  if (Object.hasOwn(NAMED, name)) return NAMED[name];
  const [, modifier, letter] = /^(ctrl|alt)-([a-z])$/.exec(name) ?? [];
  if (modifier === "ctrl") return String.fromCharCode(letter.charCodeAt(0) & 0x1f);
  if (modifier === "alt") return `\x1b${letter}`;
  throw new Error(`no key is named ${name}`);
}

/** `keys("ctrl-w", "enter")`. Text goes beside it, so that a misspelt name throws and is never typed. */
export const keys = (...names) => names.map(bytesOf).join("");

/** Text as a terminal pastes it. */
export const pasted = (text) => `\x1b[200~${text}\x1b[201~`;
