import type { Arguments } from "../../../protocol/commands/arguments.js";
import { jsonText } from "../../../protocol/commands/output.js";
import { messageOf } from "../../../protocol/errors.js";
import { NODE_RANGE, nodeVersionFault } from "../../../protocol/node-version.js";
import { usesNamedPipes } from "../../../protocol/socket/address.js";
import { VERSION } from "../../../protocol/version.js";
import { type DialOptions, versionWarning } from "../../connection/dial.js";
import { write } from "../output.js";
import { openRpc, type Rpc } from "../rpc.js";
import type { Finding } from "./finding.js";
import { checkDataFolder, checkHiddenData, checkLink, checkNc, checkSocket, tcpOf } from "./machine.js";
import { checkTerminal } from "./terminal.js";

const INSTALL_NODE = `install Node ${NODE_RANGE}`;

function checkClient(): Finding {
  const found = `gesso ${VERSION}, on Node ${process.versions.node}`;
  return { subject: "client", found, advice: nodeVersionFault() && INSTALL_NODE };
}

function adviceWithNoDaemon(options: DialOptions): string {
  if (tcpOf(options)) return 'check GESSO_TOKEN, and that "gessod --tcp" is running at that address';
  if (nodeVersionFault()) return INSTALL_NODE;
  return `fix this error, or set GESSO_SOCKET to ${usesNamedPipes ? "another pipe's name" : "a path in a folder that you own"}`;
}

async function checkRunning(rpc: Rpc, options: DialOptions): Promise<Finding[]> {
  const { info } = rpc;
  const advice = versionWarning(info);
  const found = `gessod ${info.version}, pid ${info.pid}, up ${Math.round(info.uptime)} s`;
  return [
    { subject: "daemon", found, advice },
    // Over TCP, the folder may be on another machine.
    tcpOf(options) ? { subject: "data", found: info.dataDir } : checkDataFolder(info.dataDir),
    ...checkHiddenData(info.dataDir),
    // An older daemon cannot explain what it detects.
    ...(info.outdated === false ? await checkTerminal(rpc) : []),
  ];
}

async function checkDaemon(options: DialOptions): Promise<Finding[]> {
  let rpc: Rpc | undefined;
  try {
    rpc = await openRpc(options);
    return await checkRunning(rpc, options);
  } catch (error) {
    return [{ subject: "daemon", found: messageOf(error), advice: adviceWithNoDaemon(options) }];
  } finally {
    rpc?.close();
  }
}

function reportOf(findings: Finding[]): string {
  const width = Math.max(...findings.map(({ subject }) => subject.length));
  const lines = findings.flatMap(({ subject, found, advice }) => [
    `${advice ? "FIX" : "ok "}  ${subject.padEnd(width)}  ${found}`,
    ...(advice ? [`${" ".repeat(width + 7)}-> ${advice}`] : []),
  ]);
  // Paths and variables can hold anything.
  return lines.map((line) => `${line.replace(/\p{Cc}/gu, "?")}\n`).join("");
}

export async function doctor(args: Arguments, options: DialOptions): Promise<number> {
  // No nc can reach a named pipe.
  const shell = usesNamedPipes ? [] : [checkNc(options), checkLink()];
  const findings = [checkClient(), checkSocket(options), ...shell, ...(await checkDaemon(options))];
  write(args.switch("json") ? jsonText(findings, 2) : reportOf(findings));
  return findings.some(({ advice }) => advice) ? 1 : 0;
}
