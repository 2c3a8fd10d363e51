import { FRAME } from "../../protocol/wire/stream-framing.js";
import { RpcWire } from "./rpc/wire.js";
import { ShellWire } from "./shell/wire.js";
import { StreamWire } from "./stream-wire.js";
import { TextWire } from "./text-wire.js";
import type { Wire, WireConnection } from "./wire.js";

/** The wire that a connection's first bytes call for; undefined if it takes more of them to tell. */
export function chooseWire(opening: Buffer, isAll: boolean, connection: WireConnection): Wire | undefined {
  const head = opening.toString("latin1", 0, 6);
  if (head.startsWith("\0")) return new ShellWire(connection);
  if (head.startsWith(FRAME.attach)) return new StreamWire(connection);
  if (/^gesso\s/.test(head) || (head === "gesso" && isAll)) return new TextWire(connection, undefined);
  if (head.startsWith("auth ")) return new TextWire(connection, "");
  return !isAll && ("gesso".startsWith(head) || "auth".startsWith(head)) ? undefined : new RpcWire(connection);
}
