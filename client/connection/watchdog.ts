// Notices a daemon that has stopped answering.
import { readFileSync } from "node:fs";
import { connect, type NetConnectOpts, type Socket } from "node:net";

const TICK_MS = 1000;
/** Ticks are counted, not time, because it may be this process that was suspended or busy. */
const TICKS_BEFORE_PROBE = 2;
const TICKS_BEFORE_GIVING_UP = 5;
const PROBE = '{"jsonrpc":"2.0","id":1,"method":"server.info"}\n';

export class Unresponsive extends Error {}

function unresponsive(target: NetConnectOpts): Unresponsive {
  const place = "path" in target ? target.path : `${target.host}:${target.port}`;
  let advice = "";
  try {
    const pid = Number(readFileSync(`${place}.pid`, "utf8"));
    if (pid > 0) advice = `: "kill -CONT ${pid}" resumes it`;
  } catch {
    // It is on another machine, or from an older Gesso.
  }
  return new Unresponsive(`the daemon on ${place} does not answer, and may be suspended${advice}`);
}

/**
 * Destroys a socket whose daemon has stopped answering. A long job is silent too, but a daemon that is at work still
 * answers a second connection.
 */
export function watchOver(socket: Socket, target: NetConnectOpts, isWaiting: () => boolean): void {
  let seen = 0;
  let silentTicks = 0;
  let probe: Socket | undefined;
  const reset = (): void => {
    probe?.destroy();
    seen = socket.bytesRead;
    silentTicks = 0;
    probe = undefined;
  };
  const tick = (): void => {
    if (!isWaiting() || socket.bytesRead !== seen) reset();
    if (!isWaiting()) return;
    if (++silentTicks === TICKS_BEFORE_GIVING_UP) socket.destroy(unresponsive(target));
    if (silentTicks !== TICKS_BEFORE_PROBE) return;
    // An error is no sign of a hang: a daemon that is stopping takes no connections, and still answers its own.
    probe = connect(target).on("data", reset).on("error", reset).on("end", reset).unref();
    probe.write(PROBE);
  };
  const timer = setInterval(tick, TICK_MS).unref();
  socket.on("close", () => {
    clearInterval(timer);
    probe?.destroy();
  });
}
