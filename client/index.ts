export type { MethodName, Params, Result } from "../protocol/methods/index.js";
export type { StyledSpan } from "../protocol/methods/render.js";
export type { Color, Gradient } from "../protocol/schemas/color.js";
export type { Profile, Theme } from "../protocol/schemas/context.js";
export type { Diagnostic, Markup } from "../protocol/schemas/markup.js";
export type { Cell, Node } from "../protocol/schemas/nodes.js";
export type { Style } from "../protocol/schemas/style.js";
export { type Client, type ConnectOptions, connect } from "./client.js";
export { ErrorCode, GessoError } from "./errors.js";
export { type Bar, type BarOptions, type Bars, progressBars, track } from "./live/bars.js";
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
  type PagerOptions,
  pager,
  type SelectOptions,
  select,
  type WriteOptions,
  write,
} from "./live/prompts.js";
export { bell, type Live, type LiveOptions, live, temporaryLine } from "./live/region.js";
export { type Room, type RoomOptions, room } from "./live/room.js";
export { type Spinner, spinner } from "./live/spinner.js";
export { nodes, styled } from "./nodes.js";
export type { CallOptions, FormatOptions, PrintOptions, Session } from "./session.js";
export { type StyleBuilder, style } from "./style.js";
export type { Output } from "./terminal.js";
