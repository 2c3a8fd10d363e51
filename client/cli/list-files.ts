// The files that `gum filter` offers when it has no items.
import { type Dirent, readdirSync } from "node:fs";
import { join } from "node:path";

/** As in gum, only the start of the whole path counts, so `src/.env` is listed. */
const LEFT_OUT = /^(\.|node_modules)/;

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch {
    // One folder that cannot be read should not hide the others.
    return [];
  }
}

/** Every file under a folder. A link is listed, and never followed. */
export function listFiles(folder = "."): string[] {
  return entriesOf(folder).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (LEFT_OUT.test(path)) return [];
    return entry.isDirectory() ? listFiles(path) : path;
  });
}
