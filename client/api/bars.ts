import type { Node, ProgressNode } from "../../protocol/schemas/nodes.js";
import { areaOf } from "./area.js";
import { type Changes, type DaemonTask, type Placement, warnUndrawn } from "./daemon-task.js";
import { warnOnce } from "./ignored.js";
import { QuietTasks, type RowOptions } from "./quiet-tasks.js";
import type { Session } from "./session.js";

const BETWEEN_BREATHS_MS = 10;

export type BarOptions = Omit<ProgressNode, "type" | "value" | "elapsed" | "id" | "focusable" | "focusStyle">;

export interface Bar {
  advance(amount?: number): void;
  set(value: number, changes?: BarOptions): void;
  rename(label: Node): void;
  /** Takes its row away, and leaves nothing of it. */
  remove(): void;
}

export interface Bars {
  /** Adds a bar under the others. Its rate and ETA count from now. */
  add(options?: BarOptions): Bar;
  log(content: Node): Promise<void>;
  stop(options?: { clear?: boolean }): Promise<void>;
}

function fieldsOf({ label, total, ...bar }: BarOptions): Changes {
  for (const [name, value] of Object.entries(bar))
    if (typeof value === "function") warnOnce(`${name} cannot be a function on a task's bar, so it has no effect`);
  return { label, total, bar };
}

/** One or many progress bars. Changing one never waits. */
export function progressBars(session: Session, options: RowOptions = {}): Bars {
  const tasks = new QuietTasks(session, options);
  let isStopped = false;
  return {
    add(barOptions = {}) {
      // With no word of a total, values are fractions. A total that turns out to be missing is unknown.
      const total = "total" in barOptions ? (barOptions.total ?? 0) : 1;
      const task = isStopped ? undefined : tasks.add({ ...fieldsOf(barOptions), total });
      return {
        advance: (amount = 1) => task?.advance(amount),
        set(value, changes) {
          task?.set(value);
          if (changes) task?.change(fieldsOf(changes));
        },
        rename: (label) => task?.change({ label }),
        remove: () => task && tasks.remove(task),
      };
    },
    log: (content) => tasks.log(content),
    async stop({ clear = false } = {}) {
      isStopped = true;
      await tasks.stop(() => !clear);
    },
  };
}

interface Loop {
  task: DaemonTask;
  /** Numbers the item that its body is working on, among those of all loops. 0 between items. */
  turn: number;
}

/** By area. */
const openLoops = new WeakMap<object, Set<Loop>>();
let turns = 0;

/** The loop whose body was entered last, and has not been left. */
function innermost(loops: Set<Loop>): Loop | undefined {
  return [...loops].filter(({ turn }) => turn > 0).sort((a, b) => b.turn - a.turn)[0];
}

const isAsync = <T>(items: Iterable<T> | AsyncIterable<T>): items is AsyncIterable<T> =>
  Symbol.asyncIterator in Object(items);

/** Yields the items, with a bar that advances as each is done with. */
export async function* track<T>(
  session: Session,
  items: Iterable<T> | AsyncIterable<T>,
  { output = session.output, redirect, ...options }: BarOptions & Placement = {},
): AsyncGenerator<T> {
  const { length, size } = items as { length?: number; size?: number };
  const loops = openLoops.get(areaOf(output)) ?? new Set();
  const outer = innermost(loops);
  const outerTurn = outer?.turn;
  const tasks = new QuietTasks(session, { output, redirect });
  const task = tasks.add(
    fieldsOf({ count: true, ...options, total: options.total ?? length ?? size ?? 0 }),
    outer?.task,
  );
  const loop: Loop = { task, turn: 0 };
  openLoops.set(task.area, loops.add(loop));
  let isComplete = false;
  // The global is a getter, which is too slow to call for each item.
  const { performance } = globalThis;
  let breathed = performance.now();
  const finishItem = (): void => {
    loop.turn = 0;
    task.value++;
  };
  // A loop that never waits would keep the socket, and so the bar, from ever being served.
  const needsBreath = (): boolean => performance.now() - breathed >= BETWEEN_BREATHS_MS;
  const breathe = async (): Promise<void> => {
    await new Promise(setImmediate);
    breathed = performance.now();
  };
  try {
    if (isAsync(items)) {
      for await (const item of items) {
        loop.turn = ++turns;
        yield item;
        finishItem();
        if (needsBreath()) await breathe();
      }
    } else {
      // `for await` would make two more promises for each item.
      for (const item of items) {
        const ready = item instanceof Promise ? await item : item;
        loop.turn = ++turns;
        yield ready;
        finishItem();
        if (needsBreath()) await breathe();
      }
    }
    task.change({ total: task.value });
    isComplete = true;
  } finally {
    loop.turn = 0;
    loops.delete(loop);
    // One that has outlasted the other's item was only running beside it.
    const isNested = outer !== undefined && outer.turn === outerTurn;
    // The bar's failure must not replace the loop's own error, or fail work that has been done.
    await tasks.stop(() => !task.isLive || (isComplete && !isNested)).catch(warnUndrawn);
  }
}
