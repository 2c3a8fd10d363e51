import type * as z from "zod";
import { commandMethods } from "./command.js";
import { paletteMethods } from "./palette.js";
import { promptMethods } from "./prompt.js";
import { renderMethods } from "./render.js";
import { sessionMethods } from "./session.js";
import { sourceMethods } from "./source.js";
import { taskMethods } from "./task.js";
import { textMethods } from "./text.js";
import { themeMethods } from "./theme.js";

/** Every method, declared once. Validation, the client's types, OpenRPC and the reference page follow from this. */
export const METHODS = {
  ...renderMethods,
  ...textMethods,
  ...paletteMethods,
  ...themeMethods,
  ...sourceMethods,
  ...promptMethods,
  ...taskMethods,
  ...commandMethods,
  ...sessionMethods,
};

export type MethodName = keyof typeof METHODS;
export type Params<M extends MethodName> = z.infer<(typeof METHODS)[M]["params"]>;
export type Result<M extends MethodName> = z.infer<(typeof METHODS)[M]["result"]>;

export interface ThemeChange {
  session?: string;
  name?: string;
}
