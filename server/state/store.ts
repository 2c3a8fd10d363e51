import { readFileSync, statSync } from "node:fs";
import { mkdir, open, readdir, realpath, rename, rm, stat, unlink } from "node:fs/promises";
import { dirname, join } from "node:path";
import { decodeText } from "../../protocol/commands/encodings.js";
import { at, ErrorCode, Fault, invalidAt, issuesOf, messageOf, quoted, systemCode } from "../../protocol/errors.js";
import { type Limits, overLimit } from "../../protocol/limits.js";
import { BoundedCache } from "../engine/cache.js";
import { fileText } from "../engine/theme/export.js";
import { JsonFile } from "../engine/theme/import/json.js";
import { ThemeFile } from "../engine/theme/import/theme-file.js";
import { Turns } from "../turns.js";

/** No separator, no leading dot, and nothing that a shell or Windows would trip on. */
const NAME = /^(?!(?:con|prn|aux|nul|com\d|lpt\d)$)[\p{L}\p{N}_](?:[\p{L}\p{M}\p{N} ._-]{0,62}[\p{L}\p{M}\p{N}_])?$/iu;
/** Windows takes these for devices too, whatever follows a dot. Elsewhere they are names that a user may have saved. */
const DEVICE = /^(con|prn|aux|nul|(com|lpt)[\d¹²³]) *(\.|$)/i;
const ABANDONED_MS = 60_000;
const LARGEST_CACHED = 64 * 1024;

/** Tries `load` on another thread. */
export type CanLoad = (name: string) => Promise<boolean>;

function isValidName(name: string): boolean {
  return NAME.test(name) && !(process.platform === "win32" && DEVICE.test(name));
}

async function syncFolder(folder: string): Promise<void> {
  if (process.platform === "win32") return;
  const handle = await open(folder, "r");
  await handle.sync().finally(() => handle.close());
}

/** After a crash at any point, the file is either the old one or the new one. */
async function writeDurably(file: string, text: string): Promise<void> {
  const temporary = join(dirname(file), `.${crypto.randomUUID()}.tmp`);
  try {
    const handle = await open(temporary, "wx", 0o600);
    await handle
      .writeFile(text)
      .then(() => handle.sync())
      .finally(() => handle.close());
    await rename(temporary, file);
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => undefined);
    throw error;
  }
  await syncFolder(dirname(file));
}

/** A folder of JSON files, one for each name. The files are the truth: each read checks whether one has changed. */
export class Store<T extends object> {
  private readonly cache = new BoundedCache<{ stamp: string; value: T }>(128);

  constructor(
    readonly folder: string,
    private readonly kind: "theme" | "palette",
    private readonly read: (file: JsonFile) => T,
    private readonly limits: Limits,
  ) {}

  /** Changes whenever the file does; "" if there is none. */
  stamp(name: string): string {
    try {
      const stats = isValidName(name) ? statSync(this.fileOf(name), { throwIfNoEntry: false }) : undefined;
      return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : "";
    } catch (error) {
      return systemCode(error) === "ENOTDIR" ? "" : `${systemCode(error)}`;
    }
  }

  load(name: string, hint = ""): T {
    const stamp = this.stamp(name);
    if (stamp === "") throw new Fault(ErrorCode.NotFound, `No ${this.kind} named ${quoted(name)}${hint}`);
    const known = this.cache.get(name);
    if (known?.stamp === stamp) return known.value;
    const file = this.fileOf(name);
    try {
      const stats = statSync(file);
      if (!stats.isFile()) throw new Error("it is not a regular file");
      // Indentation makes a file larger than the message that it came in.
      if (stats.size > this.limits.themeBytes * 4) throw overLimit("themeBytes", this.limits);
      const value = this.read(new JsonFile(new ThemeFile(decodeText(readFileSync(file))), this.limits));
      return stats.size > LARGEST_CACHED ? value : this.cache.set(name, { stamp, value }).value;
    } catch (error) {
      const issues = issuesOf(error);
      throw new Fault(ErrorCode.StorageFailed, `Cannot read ${file}: ${issues?.[0]?.message ?? messageOf(error)}`);
    }
  }

  async list(): Promise<{ entries: { name: string; value: T }[]; problems: { name: string; message: string }[] }> {
    const entries = [];
    const problems = [];
    const turns = new Turns();
    let size = 0;
    for (const name of await this.guarded("list", () => this.names())) {
      try {
        const value = this.load(name);
        size += JSON.stringify(value).length;
        entries.push({ name, value });
      } catch (error) {
        problems.push({ name, message: isValidName(name) ? messageOf(error) : `${quoted(name)} is not a valid name` });
      }
      if (size > this.limits.resultBytes) throw overLimit("resultBytes", this.limits);
      await turns.giveWay();
    }
    return { entries, problems };
  }

  async save(name: string, value: T, canLoad?: CanLoad): Promise<void> {
    this.checkName(name);
    const text = fileText(value);
    if (Buffer.byteLength(text) > this.limits.themeBytes * 4) throw overLimit("themeBytes", this.limits);
    await this.guarded("save", async () => {
      const replaces = this.stamp(name) !== "";
      // A file that cannot be read may be a slip in a hand edit, or a newer release's: it is not ours to overwrite.
      if (replaces) await this.checkReadable(name, canLoad);
      else if ((await this.names()).length >= this.limits.saved) throw overLimit("saved", this.limits);
      const made = await mkdir(this.folder, { recursive: true, mode: 0o700 });
      for (let folder = this.folder; made && folder.length >= made.length; folder = dirname(folder))
        await syncFolder(dirname(folder));
      // A link, as into a folder of dotfiles, stays a link.
      await writeDurably(replaces ? await realpath(this.fileOf(name)) : this.fileOf(name), text);
    });
  }

  async delete(name: string, canLoad?: CanLoad): Promise<void> {
    this.checkName(name);
    await this.checkReadable(name, canLoad);
    await this.guarded("delete", () => unlink(this.fileOf(name)).then(() => syncFolder(this.folder)));
  }

  /** Removes the temporary files that a killed daemon left. Another daemon may be writing a recent one. */
  async sweep(): Promise<void> {
    for (const entry of await readdir(this.folder)) {
      const file = join(this.folder, entry);
      if (/^\.[\da-f-]{36}\.tmp$/.test(entry) && Date.now() - (await stat(file)).mtimeMs > ABANDONED_MS)
        await unlink(file);
    }
  }

  /** Throws what `load` would. A large file is read here only if it has a mistake to report. */
  private async checkReadable(name: string, canLoad: CanLoad | undefined): Promise<void> {
    const stats = await stat(this.fileOf(name)).catch(() => undefined);
    if (stats && stats.size > LARGEST_CACHED && (await canLoad?.(name))) return;
    this.load(name);
  }

  private fileOf(name: string): string {
    return join(this.folder, `${name}.json`);
  }

  private checkName(name: string): void {
    if (isValidName(name)) return;
    if (DEVICE.test(name))
      throw invalidAt(at(undefined, "name"), `${quoted(name)} is not a valid name: Windows reserves it for a device`);
    const rule = "has up to 64 letters, digits, spaces and . _ -, and starts and ends with a letter or digit";
    throw invalidAt(at(undefined, "name"), `${quoted(name)} is not a valid name: a name ${rule}`);
  }

  private async names(): Promise<string[]> {
    const entries = await readdir(this.folder).catch((error) =>
      systemCode(error) === "ENOENT" ? [] : Promise.reject(error),
    );
    return entries
      .filter((entry) => /^[^.].*\.json$/s.test(entry))
      .map((entry) => entry.slice(0, -5))
      .sort();
  }

  private async guarded<R>(verb: string, action: () => Promise<R>): Promise<R> {
    try {
      return await action();
    } catch (error) {
      if (error instanceof Fault) throw error;
      throw new Fault(ErrorCode.StorageFailed, `Cannot ${verb} ${this.kind}s in ${this.folder}: ${messageOf(error)}`, {
        cause: systemCode(error),
      });
    }
  }
}
