// Records a command for `gesso shot` on Windows, where Node cannot give it a terminal.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { DEFAULT_LIMITS } from "../../protocol/limits.js";
import { commandFor } from "../connection/windows-command.js";
import { warn } from "./output.js";
import { failureToStart } from "./spin/child.js";
import { endTree } from "./spin/processes.js";

export interface Recording {
  bytes: Buffer;
  status: number;
}

const FORCED_COLOR = { FORCE_COLOR: "3", CLICOLOR_FORCE: "1" };

async function start(command: string[], variables: NodeJS.ProcessEnv): Promise<ChildProcess> {
  const { NO_COLOR: _noColor, ...others } = process.env;
  const env = { ...others, ...variables, ...FORCED_COLOR };
  try {
    const { program, args, ...spelling } = commandFor(command);
    const child = spawn(program, args, { ...spelling, env, stdio: ["ignore", "pipe", "pipe"] });
    await once(child, "spawn");
    return child;
  } catch (error) {
    throw new Error(failureToStart(command[0] ?? "", error).failure);
  }
}

export async function recordPiped(command: string[], variables: NodeJS.ProcessEnv): Promise<Recording> {
  const child = await start(command, variables);
  warn("on Windows the command has no terminal, so it runs with colour forced (FORCE_COLOR and CLICOLOR_FORCE)");
  const chunks: Buffer[] = [];
  let length = 0;
  const take = (chunk: Buffer): void => {
    length += chunk.length;
    chunks.push(chunk);
    if (length <= DEFAULT_LIMITS.replayBytes) return;
    for (const stream of child.stdio) stream?.destroy();
    if (child.exitCode === null) endTree(child.pid as number);
  };
  for (const stream of [child.stdout, child.stderr]) stream?.on("data", take);
  const [status] = await once(child, "close");
  if (length > DEFAULT_LIMITS.replayBytes)
    throw new Error(`the command wrote more than ${DEFAULT_LIMITS.replayBytes} bytes, and was stopped`);
  // A terminal would have added these carriage returns.
  const text = Buffer.concat(chunks)
    .toString()
    .replace(/(?<!\r)\n/g, "\r\n");
  return { bytes: Buffer.from(text), status: status ?? 1 };
}
