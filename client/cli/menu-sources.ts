import type { Result } from "../../protocol/methods/index.js";
import type { InputReader, Piece } from "./files.js";
import type { Guard } from "./guard.js";
import { PreviewRun } from "./preview.js";

type Wanted = NonNullable<Result<"command.run">["menu"]>;

/** Input that trickles is gathered for this long, so that each line does not cost a frame. */
const GATHER_MS = 30;

/** What an open filter waits for beside keys: more of stdin, and the output of its preview. */
export class MenuSources {
  private preview: { item: number; run: PreviewRun } | undefined;
  private reader: InputReader | undefined;
  private timer: NodeJS.Timeout | undefined;

  /** `wake` ends the wait for keys. */
  constructor(
    private readonly guard: Guard,
    private readonly wake: () => void,
  ) {}

  watch({ wantsInput, preview: item }: Wanted, reader: InputReader | undefined): void {
    if (item !== this.preview?.item) this.startPreview(item);
    this.reader = wantsInput ? reader : undefined;
    if (this.reader) this.reader.onArrival = () => this.noteInput();
    this.noteInput();
  }

  /** What has come since `watch`. */
  async take(): Promise<{ piece: Piece | undefined; preview: { item: number; output: string } | undefined }> {
    const { reader, preview } = this;
    this.stopWatchingInput();
    return {
      piece: reader?.hasNews ? await reader.next(0) : undefined,
      preview: preview?.run.hasNews ? { item: preview.item, output: preview.run.take() } : undefined,
    };
  }

  close(): void {
    this.stopWatchingInput();
    this.startPreview(undefined);
  }

  private noteInput(): void {
    if (this.reader?.isReady) this.wake();
    else if (this.reader?.hasNews) this.timer ??= setTimeout(this.wake, GATHER_MS);
  }

  private stopWatchingInput(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.reader = undefined;
  }

  private startPreview(item: number | undefined): void {
    this.preview?.run.stop();
    this.preview = undefined;
    if (item === undefined) return;
    const { command, argument } = this.guard.checkPreview(item);
    this.preview = { item, run: new PreviewRun(command, argument, this.wake) };
  }
}
