// Keeps one session's slow calls from holding up other sessions.
/** Text, and nodes at 32 characters each, that the daemon draws in about a millisecond. */
const QUICK_SIZE = 24_000;
const VALUE_SIZE = 32;

/** The types of node that the daemon says may be slow. Undefined if it has not said, as an older one does not. */
export type SlowNodes = readonly string[] | undefined;

/** Without the daemon's list, any node may be slow. */
function isSlowNode({ type }: { type?: unknown }, slowNodes: SlowNodes): boolean {
  if (typeof type !== "string") return false;
  return slowNodes === undefined || slowNodes.includes(type);
}

/** What is left of `budget` after a value. It stops looking once that is below 0. */
function budgetAfter(value: unknown, budget: number, slowNodes: SlowNodes): number {
  if (typeof value !== "object" || value === null)
    return budget - (typeof value === "string" ? value.length : 0) - VALUE_SIZE / 4;
  if (isSlowNode(value, slowNodes)) return -1;
  let left = budget - VALUE_SIZE;
  for (const item of Array.isArray(value) ? value : Object.values(value)) {
    if (left < 0) break;
    left = budgetAfter(item, left, slowNodes);
  }
  return left;
}

/**
 * Keeps one session's calls in order, while those that may be slow go by a connection of their own. On the shared one
 * they would hold up every call behind them.
 */
export class CallOrder {
  private last: Promise<unknown> | undefined;
  /** Set while there is a call that later ones have to wait for. */
  private barrier: Promise<unknown> | undefined;
  private readonly slowPrompts = new Set<unknown>();

  constructor(private readonly daemon: { readonly slowNodes: SlowNodes }) {}

  run<T>(method: string, params: object, send: (isSlow: boolean) => Promise<T>): Promise<T> {
    const { prompt, kind } = params as { prompt?: string; kind?: string };
    const isSlow = this.slowPrompts.has(prompt) || budgetAfter(params, QUICK_SIZE, this.daemon.slowNodes) < 0;
    const before = isSlow ? this.last : this.barrier;
    const answer = before ? before.then(() => send(isSlow)) : send(isSlow);
    const settled: Promise<unknown> = answer
      .then((result) => {
        const { prompt: opened, done } = result as { prompt?: string; done?: boolean };
        // A long list is searched, and a long text laid out again, as keys come.
        if (kind && isSlow && !done) this.slowPrompts.add(opened);
        else if (done || method === "prompt.close") this.slowPrompts.delete(prompt);
      })
      .catch(() => undefined)
      .then(() => {
        if (this.last === settled) this.last = undefined;
        if (this.barrier === settled) this.barrier = undefined;
      });
    this.last = settled;
    if (isSlow || before) this.barrier = settled;
    return answer;
  }
}
