import { write } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { isatty } from "node:tty";
import { promisify } from "node:util";
import { systemCode } from "../../protocol/errors.js";
import { ERASE_AREA } from "../../protocol/names.js";
import { Written } from "../terminal/written.js";
import { standardInput } from "./files.js";
import { isBrokenPipe, isConsole, writeBytes } from "./output.js";

const writeLater = promisify(write);

/** Not by process.stdout, which would make the pipe non-blocking for every other program that writes to it. */
async function writeAll(bytes: Buffer): Promise<void> {
  if (isConsole(1)) return writeBytes(1, bytes);
  for (let written = 0; written < bytes.length; ) {
    try {
      written += (await writeLater(1, bytes, written)).bytesWritten;
    } catch (error) {
      if (systemCode(error) !== "EAGAIN") throw error;
      await sleep(2);
    }
  }
}

/** The work of `gesso progress --bytes`: stdin is copied to stdout, and counted. */
export class Copy {
  count = 0;
  hasEnded = false;
  readonly ended: Promise<unknown>;
  readonly written = new Written();
  private failure: unknown;
  private readonly isAboveArea: boolean;

  constructor(hasArea: boolean) {
    this.isAboveArea = hasArea && isatty(1);
    this.ended = this.run()
      .catch((error) => (this.failure = error))
      .finally(() => (this.hasEnded = true));
  }

  /** Waits for its end, and gives its status. */
  async finish(): Promise<number> {
    await this.ended;
    if (this.failure && !isBrokenPipe(this.failure)) throw this.failure;
    return 0;
  }

  private async run(): Promise<void> {
    for await (const bytes of standardInput()) {
      const erases = this.isAboveArea && this.written.add(bytes, process.stdout.columns);
      await writeAll(erases ? Buffer.concat([Buffer.from(ERASE_AREA), bytes]) : bytes);
      this.count += bytes.length;
    }
  }
}
