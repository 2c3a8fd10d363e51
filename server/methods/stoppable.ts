/** A time limit for work that cannot check a budget, such as a grammar's regular expressions. */

import { createContext, Script } from "node:vm";
import type { Stoppable } from "../engine/context.js";

/** A call's grammars share this much time, and a little more for each character: many times what real code takes. */
const FIRST_MS = 1000;
const MS_PER_CHARACTER = 0.02;
const MOST_MS = 10_000;

let runner: { script: Script; scope: { work?: () => unknown } } | undefined;

/** Nothing in JavaScript can interrupt a regular expression, but a script's time limit can. */
export function stoppableWork(): Stoppable {
  let credit = FIRST_MS;
  return <T>(size: number, work: () => T): T | undefined => {
    if (credit < 1) return undefined;
    credit = Math.min(MOST_MS, credit + size * MS_PER_CHARACTER);
    runner ??= { script: new Script("work()"), scope: createContext({}) };
    const { script, scope } = runner;
    const started = performance.now();
    try {
      scope.work = work;
      return script.runInContext(scope, { timeout: Math.ceil(credit) });
    } catch (error) {
      // The error is made in the script's realm, where it is no instance of this one's Error.
      const isLate = (error as { code?: string }).code === "ERR_SCRIPT_EXECUTION_TIMEOUT";
      if (isLate || error instanceof RangeError) return undefined;
      throw error;
    } finally {
      scope.work = undefined;
      credit -= performance.now() - started;
    }
  };
}
