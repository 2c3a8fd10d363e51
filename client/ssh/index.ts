export type { Channel } from "./channel.js";
export { type HostOptions, host } from "./host.js";
export { type VisitOptions, visit } from "./visit.js";
export type { Key, Visitor } from "./visitor.js";
