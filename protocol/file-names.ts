import { DIALECTS } from "./names.js";

const JSON_FILE = /(^|[/\\.])gesso(-theme|-form)?\.jsonc?$|gesso[/\\]themes[/\\][^/\\]+\.json$/i;

/** A .zsh file is most often a script, and a .fx file a shader. */
const MARKUP_ENDINGS = DIALECTS.filter((name) => name !== "zsh" && name !== "fx");

/** Whether its name alone shows that a file is a document, a theme, a form or markup. */
export const isGessoFileName = (filename: string): boolean =>
  JSON_FILE.test(filename) || MARKUP_ENDINGS.some((ending) => filename.toLowerCase().endsWith(`.${ending}`));
