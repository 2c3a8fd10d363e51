export type { MethodName, Params, Result } from "../protocol/methods/index.js";
export type { StyledSpan } from "../protocol/methods/render.js";
export type { Color, Gradient } from "../protocol/schemas/color.js";
export type { Profile, Theme } from "../protocol/schemas/context.js";
export type { ViewEvent } from "../protocol/schemas/events.js";
export type { Diagnostic, Markup } from "../protocol/schemas/markup.js";
export type { Cell, Node } from "../protocol/schemas/nodes.js";
export type { Style } from "../protocol/schemas/style.js";
export { type Bar, type BarOptions, type Bars, progressBars, track } from "./api/bars.js";
export { type Client, type ConnectOptions, connect } from "./api/client.js";
export { type FormAnswers, type FormField, type FormOptions, type FormResult, form } from "./api/form.js";
export { bell, type Live, type LiveOptions, live, temporaryLine } from "./api/live.js";
export { nodes, styled } from "./api/nodes.js";
export {
  type Choice,
  type ChooseOptions,
  type ConfirmOptions,
  choose,
  confirm,
  type FilterOptions,
  filter,
  type InputOptions,
  input,
  type MenuEntry,
  type PagerOptions,
  pager,
  type SelectOptions,
  select,
  type WriteOptions,
  write,
} from "./api/prompts.js";
export { type Room, type RoomOptions, room } from "./api/room.js";
export type { CallOptions, FormatOptions, PrintOptions, Session } from "./api/session.js";
export { type Spinner, spinner } from "./api/spinner.js";
export { type StyleBuilder, style } from "./api/style.js";
export { type Task, type TaskChanges, type TaskOptions, type TaskState, task } from "./api/task.js";
export { type View, type ViewOptions, type ViewUpdate, view } from "./api/view.js";
export { ErrorCode, GessoError } from "./connection/errors.js";
export type { Output } from "./terminal/output.js";
