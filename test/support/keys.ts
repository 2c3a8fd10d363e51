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
  home: "\x1b[H",
  end: "\x1b[F",
  delete: "\x1b[3~",
  "shift-tab": "\x1b[Z",
  pageup: "\x1b[5~",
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

// Mouse reports, for a cell of the screen counted from 0.
export const press = (x, y) => `\x1b[<0;${x + 1};${y + 1}M`;
export const release = (x, y) => `\x1b[<0;${x + 1};${y + 1}m`;
export const click = (x, y) => press(x, y) + release(x, y);

const WHEEL = { up: 64, down: 65, left: 66, right: 67 };
export const wheel = (direction, x = 0, y = 0) => `\x1b[<${WHEEL[direction]};${x + 1};${y + 1}M`;
