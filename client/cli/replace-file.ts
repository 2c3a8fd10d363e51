import {
  accessSync,
  chmodSync,
  chownSync,
  constants,
  lstatSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { systemCode } from "../../protocol/errors.js";

/** A draft cannot take the file's place: the folder is not ours, the file is another's, or it is a mount. */
const CANNOT_SWAP = ["EACCES", "EPERM", "EROFS", "EBUSY"];

function swapIn(path: string, text: string, old: Stats | undefined): void {
  const draft = join(dirname(path), `.gesso-${crypto.randomUUID()}`);
  try {
    writeFileSync(draft, text, { flag: "wx", mode: old?.mode });
    if (old) {
      chownSync(draft, old.uid, old.gid);
      chmodSync(draft, old.mode);
    }
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Writes a file so that a failure, as on a full disk, leaves the old one whole. Its mode, owner and links stay. */
export function replaceFile(name: string, text: string): void {
  const old = statSync(name, { throwIfNoEntry: false });
  const isOrdinary = old ? old.isFile() && old.nlink === 1 : !lstatSync(name, { throwIfNoEntry: false });
  if (old) accessSync(name, constants.W_OK);
  try {
    if (isOrdinary) {
      swapIn(old ? realpathSync(name) : name, text, old);
      return;
    }
  } catch (error) {
    if (!CANNOT_SWAP.includes(systemCode(error) ?? "")) throw error;
  }
  writeFileSync(name, text);
}
