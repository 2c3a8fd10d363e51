import { statSync } from "node:fs";
import { tmpdir, userInfo } from "node:os";
import { isAbsolute, join, resolve } from "node:path";

export interface SocketAddress {
  path: string;
  /** The folder is Gesso's own choice, so it must be private; a folder that the user names may be shared. */
  isDefault: boolean;
}

export interface TcpAddress {
  host: string;
  port: number;
}

/** Node 20 and 22 silently truncate a longer path. */
const LONGEST_SOCKET_PATH = process.platform === "darwin" ? 102 : 107;

export const usesNamedPipes = process.platform === "win32";

/** Why $XDG_RUNTIME_DIR is of no use, as after a logout or under sudo; undefined if it is of use. */
export function runtimeFolderFault({ XDG_RUNTIME_DIR: folder }: NodeJS.ProcessEnv): string | undefined {
  if (!folder) return "is not set";
  if (!isAbsolute(folder)) return "is not an absolute path";
  try {
    const stats = statSync(folder);
    if (!stats.isDirectory()) return "is not a folder";
    return stats.uid === process.getuid?.() ? undefined : "belongs to another user";
  } catch {
    return "cannot be found";
  }
}

/** Windows listens on no other kind of path, and one that names another machine would send it the user's credentials. */
function pipeAddress(chosen: string | undefined): SocketAddress {
  if (!chosen) return { path: `\\\\.\\pipe\\gesso-${userInfo().username}`, isDefault: true };
  if (/^[\\/]{2}[.?][\\/]pipe[\\/]./i.test(chosen)) return { path: chosen, isDefault: false };
  throw new Error(`on Windows the socket is a named pipe, such as \\\\.\\pipe\\mine, and not ${chosen}`);
}

export function socketAddress(given: string | undefined, env: NodeJS.ProcessEnv): SocketAddress {
  const chosen = given || env.GESSO_SOCKET;
  if (usesNamedPipes) return pipeAddress(chosen);
  const folder = (): string =>
    runtimeFolderFault(env)
      ? join(tmpdir(), `gesso-${process.getuid?.()}`)
      : join(env.XDG_RUNTIME_DIR as string, "gesso");
  const path = chosen ? resolve(chosen) : join(folder(), "gesso.sock");
  if (Buffer.byteLength(path) > LONGEST_SOCKET_PATH) {
    throw new Error(`the socket path is too long (over ${LONGEST_SOCKET_PATH} bytes): ${path}`);
  }
  return { path, isDefault: !chosen };
}

export function tcpAddress(text: string): TcpAddress {
  const match = /^(?:\[(.+)\]:|([^:]*):)?(\d{1,5})$/.exec(text);
  const port = Number(match?.[3]);
  if (!match || port > 65535) throw new Error(`expected a TCP address as [HOST:]PORT, got "${text}"`);
  return { host: match[1] || match[2] || "127.0.0.1", port };
}
