import { toNumber, UsageError } from "../../protocol/commands/arguments.js";
import { quoted } from "../../protocol/errors.js";
import type { Node, ProgressNode } from "../../protocol/schemas/nodes.js";
import { show } from "./runtime/drawing.js";
import type { Handler, InvocationOf } from "./runtime/invocation.js";
import { LiveArea } from "./runtime/live-area.js";
import { TextStream } from "./runtime/text-stream.js";
import { watch } from "./runtime/watch.js";

/** `30`, `30/120` or `25%`, and perhaps a label. */
const UPDATE = /^\s*(\d+(?:\.\d+)?)(?:\s*(%)|\s*\/\s*(\d+(?:\.\d+)?))?(?:\s+(.*))?$/;
const LIVE_WIDTH = 64;
const LABEL_STYLE = { paddingRight: 1, wrap: "none", overflow: "ellipsis" } as const;
/** A line with no end in sight is printed as it is, so that the command takes constant memory. */
const LONGEST_LINE = 64 * 1024;

type Options = Omit<ProgressNode, "type" | "value">;

/** A bar, and what each line of input does to it. */
class Bar {
  private value = 0;
  private total: number;
  private label: Node | undefined;
  private readonly started = performance.now();
  private finished: number | undefined;

  constructor(
    private readonly options: Options,
    private readonly countsLines: boolean,
  ) {
    this.total = options.total ?? (countsLines ? 0 : 100);
    this.label = options.label;
  }

  /** Returns whether the line is to be printed. */
  take(line: string): boolean {
    if (this.countsLines) {
      this.move(this.value + 1);
      return false;
    }
    const [, written, percent, of, label] = UPDATE.exec(line) ?? [];
    if (written === undefined) return true;
    if (of !== undefined) this.total = Number(of);
    // "3 tests failed" may be a step and its label, or a message; and "404 Not Found" can only be a message.
    const mayBeMessage = Boolean(label) && !percent && of === undefined;
    const value = percent ? (Number(written) * this.total) / 100 : Number(written);
    if (mayBeMessage && this.total > 0 && value > this.total) return true;
    this.label = label || this.label;
    this.move(value);
    return mayBeMessage;
  }

  get node(): Node {
    const { value, total, label, countsLines } = this;
    const { label: _first, ...options } = this.options;
    const elapsed = ((this.finished ?? performance.now()) - this.started) / 1000;
    const figures = { value, total, elapsed, percent: total !== 0, count: countsLines || undefined };
    const bar: Node = { type: "progress", ...options, width: options.width ?? LIVE_WIDTH, ...figures };
    const row = label === undefined ? [bar] : [{ content: label, style: LABEL_STYLE }, bar];
    return { type: "table", rows: [row], border: "none", cellPadding: 0, themed: false };
  }

  private move(value: number): void {
    this.value = value;
    this.finished = this.total > 0 && value >= this.total ? (this.finished ?? performance.now()) : undefined;
  }
}

/** On a terminal the bar is a frame, under the lines that are printed. A pipe gets only its last state. */
async function follow(cli: InvocationOf<"progress">, bar: Bar): Promise<void> {
  const area = await LiveArea.open(cli);
  // Drawn once unseen, so that a wrong flag is reported before there is any input.
  await area.rendered(bar.node);
  const stream = await TextStream.open(cli);
  if (area.isLive) cli.host.goLive();

  let partial = "";
  for (let text: string | undefined = ""; ; text = await stream.piece()) {
    const lines = (partial + (text ?? "\n")).split(/[\r\n]/);
    partial = (lines.at(-1) as string).length > LONGEST_LINE ? "" : (lines.pop() as string);
    const printed = lines.filter((line) => line !== "" && bar.take(line));
    await area.refresh();
    await area.update(printed.length > 0 ? `${await area.rendered(printed.join("\n"))}\n` : "", bar.node);
    if (text === undefined) break;
  }
  await cli.write(area.isLive ? await area.close(false) : `${await area.rendered(bar.node)}\n`);
}

export const progress: Handler<"progress"> = async (cli) => {
  const options = {
    total: cli.number("total"),
    label: cli.string("label"),
    unit: cli.string("unit"),
    width: cli.numberOr("width"),
    colors: cli.list("colors"),
    smooth: cli.switch("smooth"),
  };
  if (cli.switch("bytes")) {
    const { total = 0, width = LIVE_WIDTH } = options;
    const nodeOf = (value: number, elapsed: number): Node => ({
      type: "progress",
      ...options,
      width,
      bytes: true,
      total,
      percent: total > 0,
      value,
      elapsed,
    });
    return watch(cli, {}, ({ count = 0, elapsed }) => nodeOf(count, elapsed), true);
  }
  if (cli.operands.length === 0) return follow(cli, new Bar(options, cli.switch("lines") ?? false));
  const [, value = "", percent, of] = UPDATE.exec(cli.operands.join("/")) ?? [];
  if (value === "")
    throw new UsageError(`expected a value such as 30, 0.3, 30% or 30/120, got ${quoted(cli.operands.join(" "))}`);
  const isFraction = !percent && value.includes(".") && Number(value) <= 1;
  let total = options.total ?? (isFraction ? 1 : 100);
  if (percent) total = 100;
  else if (of !== undefined) total = toNumber(of, "TOTAL");
  await show(cli, { content: { type: "progress", ...options, value: Number(value), total } });
};
