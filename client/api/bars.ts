import { messageOf } from "../../protocol/errors.js";
import type { Node, ProgressNode } from "../../protocol/schemas/nodes.js";
import { type LiveOptions, Region } from "./live.js";
import type { Session } from "./session.js";

const REFRESH_MS = 100;
const LIVE_WIDTH = 64;
const LABEL_STYLE = { paddingRight: 1, wrap: "none", overflow: "ellipsis" } as const;

export type BarOptions = Omit<ProgressNode, "type" | "value" | "elapsed">;

export interface Bar {
  advance(amount?: number): void;
  set(value: number, changes?: BarOptions): void;
}

export interface Bars {
  /** Adds a bar under the others. Its rate and ETA count from now. */
  add(options?: BarOptions): Bar;
  log(content: Node): Promise<void>;
  stop(options?: { clear?: boolean }): Promise<void>;
}

interface Task {
  options: BarOptions;
  value: number;
  started: number;
  finished: number | undefined;
}

/** Labels go in a column of their own, so that the bars line up. */
function picture(tasks: readonly Task[]): Node {
  const hasLabels = tasks.some(({ options }) => options.label !== undefined);
  const rows = tasks.map(({ options: { label, labelStyle, ...options }, value, started, finished }) => {
    const elapsed = ((finished ?? performance.now()) - started) / 1000;
    const bar: Node = { type: "progress", width: LIVE_WIDTH, percent: options.total !== 0, ...options, value, elapsed };
    return hasLabels ? [{ content: label ?? "", style: [LABEL_STYLE, labelStyle ?? {}] }, bar] : [bar];
  });
  return { type: "table", rows, border: "none", cellPadding: 0, themed: false };
}

/** One or many progress bars, redrawn ten times a second however often they change. */
export function progressBars(session: Session, options: LiveOptions = {}): Bars {
  const region = new Region(session, options, true);
  const tasks: Task[] = [];
  let drawnAt = Number.NEGATIVE_INFINITY;
  const draw = (): void => {
    drawnAt = performance.now();
    // A frame that fails is only missed; if the fault lasts, stop reports it.
    if (tasks.length > 0) region.update(picture(tasks)).catch(() => undefined);
  };
  const timer = setInterval(draw, REFRESH_MS).unref();
  return {
    add(barOptions = {}) {
      const task: Task = { options: barOptions, value: 0, started: performance.now(), finished: undefined };
      const set = (value: number, changes?: BarOptions): void => {
        task.value = value;
        if (changes) task.options = { ...task.options, ...changes };
        const { total = 1 } = task.options;
        task.finished = total > 0 && value >= total ? (task.finished ?? performance.now()) : undefined;
        if (performance.now() - drawnAt > REFRESH_MS) draw();
      };
      tasks.push(task);
      draw();
      return { set, advance: (amount = 1) => set(task.value + amount) };
    },
    log: (content) => region.log(content),
    stop(stopOptions) {
      clearInterval(timer);
      draw();
      return region.stop(stopOptions);
    },
  };
}

/** Yields the items, with a bar that advances as each is done with. */
export async function* track<T>(
  session: Session,
  items: Iterable<T> | AsyncIterable<T>,
  { output, ...options }: BarOptions & Pick<LiveOptions, "output"> = {},
): AsyncGenerator<T> {
  const { length, size } = items as { length?: number; size?: number };
  const bars = progressBars(session, { output });
  const bar = bars.add({ total: length ?? size ?? 0, count: true, ...options });
  let [done, breathed] = [0, performance.now()];
  try {
    for await (const item of items) {
      yield item;
      bar.set(++done);
      // A loop that never waits would keep the socket, and so the bar, from ever being served.
      if (performance.now() - breathed < REFRESH_MS / 10) continue;
      await new Promise(setImmediate);
      breathed = performance.now();
    }
    bar.set(done, { total: done });
  } finally {
    // The bar's failure must not replace the loop's own error, or fail work that has been done.
    await bars
      .stop()
      .catch((error) => process.emitWarning(`a bar could not be drawn: ${messageOf(error)}`, "GessoWarning"));
  }
}
