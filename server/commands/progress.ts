import { toNumber, UsageError } from "../../protocol/commands/arguments.js";
import { quoted } from "../../protocol/errors.js";
import { ERASE_AREA } from "../../protocol/names.js";
import { CommandTask, type TaskChanges, type TaskOptions } from "./runtime/command-task.js";
import { contextOf, show } from "./runtime/drawing.js";
import type { Handler, InvocationOf } from "./runtime/invocation.js";
import { TextStream } from "./runtime/text-stream.js";
import { watch } from "./runtime/watch.js";

/** `30`, `30/120` or `25%`, and perhaps a label. */
const UPDATE = /^\s*(\d+(?:\.\d+)?)(?:\s*(%)|\s*\/\s*(\d+(?:\.\d+)?))?(?:\s+(.*))?$/;
/** A line with no end in sight is printed as it is, so that the command takes constant memory. */
const LONGEST_LINE = 64 * 1024;

/** A bar's figures, and what each line of input does to them. */
class Bar {
  value = 0;
  total: number;
  label: string | undefined;
  private lastUpdate: string | undefined;

  constructor(
    { total, label }: { total?: number | undefined; label?: string | undefined },
    private readonly countsLines: boolean,
  ) {
    this.total = total ?? (countsLines ? 0 : 100);
    this.label = label;
  }

  /** Returns what is to be printed above the bar, if anything. */
  take(line: string): string | undefined {
    if (this.countsLines) {
      this.value++;
      return undefined;
    }
    const [, written, percent, of, label] = UPDATE.exec(line) ?? [];
    if (written === undefined) return line;
    // "3 tests failed" may be a step and its label, or a message; and "404 Not Found" can only be a message.
    const mayBeMessage = Boolean(label) && !percent && of === undefined;
    const total = of === undefined ? this.total : Number(of);
    const value = percent ? (Number(written) * total) / 100 : Number(written);
    if (mayBeMessage && total > 0 && value > total) return line;
    // "2024/12 report missing" is a date, where "13/12" may be a count that has overshot.
    if (label && of !== undefined && total > 0 && value > 2 * total) return line;
    // A new label that has less done is other work, and the last word on the old would be lost.
    const isOtherWork = Boolean(label) && label !== this.label && value < this.value && !mayBeMessage;
    const finished = isOtherWork ? this.lastUpdate : undefined;
    this.lastUpdate = mayBeMessage ? undefined : line;
    this.label = label || this.label;
    this.total = total;
    this.value = value;
    return mayBeMessage ? line : finished;
  }
}

/** On a terminal the bar is a task, under the lines that are printed. A pipe gets only its last state. */
async function follow(cli: InvocationOf<"progress">, bar: Bar, options: TaskOptions): Promise<void> {
  const figures = (): TaskChanges => ({ value: bar.value, total: bar.total, label: bar.label });
  const task = await CommandTask.start(cli, "stdout", { ...options, ...figures() });
  const stream = await TextStream.open(cli);
  if (task.isLive) cli.host.goLive("task");
  await cli.write(task.firstOutput);

  let partial = "";
  for (let text: string | undefined = ""; text !== undefined; ) {
    text = await stream.piece();
    const lines = (partial + (text ?? "\n")).split(/[\r\n]/);
    partial = (lines.at(-1) as string).length > LONGEST_LINE ? "" : (lines.pop() as string);
    const printed = lines.flatMap((line) => (line === "" ? [] : (bar.take(line) ?? [])));
    if (printed.length > 0) {
      const { output } = await cli.call("render", { content: printed.join("\n"), ...(await contextOf(cli)) });
      await cli.write(`${task.isLive ? ERASE_AREA : ""}${output}\n`);
    }
    await task.update(figures());
    await cli.write(await (text === undefined ? task.end({ keep: "row" }) : task.draw()));
  }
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
  const { total: given, label, unit, ...look } = options;
  const countsLines = cli.switch("lines") ?? false;
  const markup = cli.markup.markup ?? "ansi";
  const task = { label, unit, markup, quiet: true, bar: { ...look, count: countsLines || undefined } } as const;
  if (cli.switch("bytes"))
    return watch(cli, {
      details: {},
      task: { ...task, bytes: true, total: given ?? 0 },
      changes: ({ count = 0 }) => ({ value: count }),
      ending: () => ({ keep: "row" }),
    });
  if (cli.operands.length === 0) return follow(cli, new Bar(options, countsLines), task);
  const [, value = "", percent, of] = UPDATE.exec(cli.operands.join("/")) ?? [];
  if (value === "")
    throw new UsageError(`expected a value such as 30, 0.3, 30% or 30/120, got ${quoted(cli.operands.join(" "))}`);
  const isFraction = !percent && value.includes(".") && Number(value) <= 1;
  let total = options.total ?? (isFraction ? 1 : 100);
  if (percent) total = 100;
  else if (of !== undefined) total = toNumber(of, "TOTAL");
  await show(cli, { content: { type: "progress", ...options, value: Number(value), total } });
};
