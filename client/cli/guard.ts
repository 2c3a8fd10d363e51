// Keeps the daemon from reading, writing or running anything that the command line does not name.

import { dirname } from "node:path";
import { isatty } from "node:tty";
import { ItemSplitter, itemValue } from "../../protocol/commands/menu-items.js";
import type { Permissions } from "../../protocol/commands/permissions.js";
import { quoted } from "../../protocol/errors.js";
import { absolutePath } from "./raw-names.js";

const refusal = (what: string): Error => new Error(`the daemon asked to ${what}, which this command does not do`);

/** Holds the daemon's requests to what the command line permits. Each check throws if it does not. */
export class Guard {
  private listed: string | undefined;
  private unspentKeys = 0;
  private readonly sentItems: string[] = [];
  private splitter: ItemSplitter | undefined;

  constructor(readonly permissions: Permissions) {}

  /** Whether it runs a command or copies data, for which the daemon only draws. */
  get hasWorkOfItsOwn(): boolean {
    const { runs, timeout, copiesInput } = this.permissions;
    return Boolean(copiesInput || (runs?.length && timeout !== undefined));
  }

  checkRead(name: string): void {
    if (!this.permissions.reads.includes(name)) throw refusal(`read ${name === "-" ? "stdin" : quoted(name)}`);
  }

  /** Returns whether the file is added to, rather than replaced. */
  checkWrite(name: string): boolean {
    const { output } = this.permissions;
    if (output?.name !== name) throw refusal(`write ${quoted(name)}`);
    return output.appends;
  }

  /** Returns the words to run. The daemon has no say in them. */
  checkRun(): string[] {
    const { runs } = this.permissions;
    if (!runs?.length) throw refusal("run a program");
    return runs;
  }

  /** Hears of each piece of input as it is sent. */
  noteInput(bytes: Uint8Array, isLast: boolean): void {
    const { preview } = this.permissions;
    if (!preview) return;
    this.splitter ??= new ItemSplitter(preview.format);
    for (const item of this.splitter.take(bytes, isLast)) this.sentItems.push(item);
  }

  /** The daemon gives only a number, so it can pick no item but one that it was sent. */
  checkPreview(index: number): { command: string; argument: string } {
    const { preview } = this.permissions;
    if (!preview) throw refusal("run a preview");
    const items = preview.operands.length > 0 ? preview.operands : this.sentItems;
    const item = Number.isInteger(index) ? items[index] : undefined;
    if (item === undefined) throw refusal("preview an item that it was not sent");
    return { command: preview.command, argument: itemValue(item, preview.format) };
  }

  checkKeys(): void {
    if (!this.permissions.readsKeys) throw refusal("read the keyboard");
  }

  checkCopy(): void {
    if (!this.permissions.copiesInput) throw refusal("copy stdin");
  }

  noteKeys(keys: string): void {
    this.unspentKeys += keys.length;
  }

  /** A picker starts in the folder that was named, and goes one level up or down for each key that the user presses. */
  checkList(folder: string): void {
    const path = absolutePath(folder);
    if (!this.mayList(path)) throw refusal(`list ${quoted(folder)}`);
  }

  /** Whether a request for a folder is for the files of `gum filter`. */
  mayListFiles(folder: string): boolean {
    return Boolean(this.permissions.listsFiles) && folder === "." && isatty(0);
  }

  noteListed(folder: string): void {
    this.listed = absolutePath(folder);
  }

  private mayList(path: string): boolean {
    const { listed, permissions } = this;
    if (permissions.folder === undefined) return false;
    if (listed === undefined) return path === absolutePath(permissions.folder);
    const isNextDoor = path === dirname(listed) || dirname(path) === listed;
    return isNextDoor && this.unspentKeys-- > 0;
  }
}
