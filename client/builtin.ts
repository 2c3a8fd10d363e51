import nodeModule from "node:module";

/**
 * One of Node's own modules, loaded when it is asked for. An import also loads whatever the module's getters would.
 * The Node in an editor may be too old to have getBuiltinModule.
 */
export const builtin: typeof process.getBuiltinModule =
  process.getBuiltinModule ?? nodeModule.createRequire(process.execPath);
