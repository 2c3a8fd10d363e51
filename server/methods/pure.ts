/** The handlers that touch no state, and so can run on any thread. The registry and the workers share this list. */

import type { ContextParams } from "../../protocol/schemas/context.js";
import type { MarkupInput } from "../../protocol/schemas/markup.js";
import type { Budget } from "../engine/budget.js";
import { Context, type FindTheme, type Setting } from "../engine/context.js";
import { fillingRuns } from "../engine/nodes/text.js";
import type { FrameSlot } from "./handler.js";
import { keyHandlers } from "./keys.js";
import { markupHandlers } from "./markup.js";
import { colorHandlers } from "./palette.js";
import { frameSteps, renderHandlers } from "./render.js";
import { sourceHandlers } from "./source.js";
import { stoppableWork } from "./stoppable.js";
import { textHandlers } from "./text.js";
import { themeSteps } from "./theme-steps.js";
import { titleSteps } from "./title-steps.js";

const PURE_HANDLERS = {
  ...renderHandlers,
  ...frameSteps,
  ...keyHandlers,
  ...textHandlers,
  ...markupHandlers,
  ...colorHandlers,
  ...sourceHandlers,
  ...themeSteps,
  ...titleSteps,
};

export type PureMethod = keyof typeof PURE_HANDLERS;
type AnyHandler = (params: object, context: Context, frame: FrameSlot) => object;

const handlers = new Map(Object.entries(PURE_HANDLERS)) as Map<string, AnyHandler>;

/** Finer than a millisecond, so that two calls never draw the same seed. */
const clock = (): number => performance.timeOrigin + performance.now();

export function isPure(method: string): method is PureMethod {
  return handlers.has(method);
}

export function newContext(setting: Setting, budget: Budget, input: MarkupInput, findTheme: FindTheme): Context {
  return new Context(setting, budget, input, clock, { findTheme, runsOf: fillingRuns, stoppable: stoppableWork() });
}

/** Runs a pure method on params that have been checked. */
export function runPure(
  method: PureMethod,
  params: object,
  setting: Setting,
  budget: Budget,
  frame: FrameSlot,
  findTheme: FindTheme,
): object {
  const context = newContext(setting, budget, params, findTheme).checkedFor((params as ContextParams).theme);
  return (handlers.get(method) as AnyHandler)(params, context, frame);
}
