import { UsageError } from "../../../protocol/commands/arguments.js";
import { type ItemFormat, ItemSplitter } from "../../../protocol/commands/menu-items.js";
import { type Limits, overLimit } from "../../../protocol/limits.js";
import { bytesOfItem } from "../../engine/prompts/items.js";
import type { InputQueue } from "./input-queue.js";
import type { Invocation } from "./invocation.js";

/** Of all that the daemon may hold. The rest leaves room for the prompt itself. */
const SHARE_OF_STATE = 0.9;

/** A menu's items: its operands, or else stdin as it arrives. */
export class ItemStream {
  readonly lines: string[] = [];
  /** The limit at which it stopped reading. */
  limitReached: keyof Limits | undefined;
  private readonly splitter: ItemSplitter;
  private bytes = 0;

  private constructor(
    private readonly cli: Invocation,
    format: ItemFormat,
    private queue: InputQueue | undefined,
  ) {
    this.splitter = new ItemSplitter(format);
    if (!queue) this.lines = [...cli.operands];
  }

  static async open(cli: Invocation, format: ItemFormat): Promise<ItemStream> {
    if (cli.operands.length > 0) return new ItemStream(cli, format, undefined);
    cli.refuseTypedInput(undefined);
    return new ItemStream(cli, format, await cli.host.open("-", false));
  }

  get hasMore(): boolean {
    return this.queue !== undefined;
  }

  /** Waits for so many items, or for the end. There has to be one. */
  async waitFor(count: number): Promise<void> {
    while (this.queue && this.lines.length < count) await this.readPiece(this.queue);
    await this.readArrived();
    if (this.lines.length === 0) throw new UsageError("there is nothing to choose from");
  }

  /** For a menu that cannot take more later, and so cannot do with a part. */
  async waitForAll(): Promise<void> {
    await this.waitFor(Number.POSITIVE_INFINITY);
    if (this.limitReached) throw overLimit(this.limitReached, this.cli.host.limits);
  }

  /** Takes what the client has sent, and waits for nothing. */
  async readArrived(): Promise<void> {
    while (this.queue && (this.queue.held > 0 || this.queue.isEnded)) await this.readPiece(this.queue);
  }

  private async readPiece(queue: InputQueue): Promise<void> {
    const { host } = this.cli;
    const { limits } = host;
    const piece = await queue.next();
    host.hold(piece?.length ?? 0);
    for (const line of this.splitter.take(piece ?? new Uint8Array(), !piece)) {
      this.bytes += bytesOfItem(line) + line.length;
      if (this.bytes > limits.stateBytes * SHARE_OF_STATE) this.limitReached = "stateBytes";
      if (this.lines.length === limits.promptItems) this.limitReached = "promptItems";
      if (this.limitReached) break;
      this.lines.push(line);
    }
    if (this.splitter.partial.length > limits.lineBytes) throw overLimit("lineBytes", limits);
    if (!piece || this.limitReached) this.queue = undefined;
    await host.takeTurn();
  }
}
