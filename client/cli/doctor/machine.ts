import { accessSync, constants, existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { inQuotes } from "../../../protocol/commands/output.js";
import { unixDataFolder, windowsDataFolder } from "../../../protocol/data-folder.js";
import { messageOf } from "../../../protocol/errors.js";
import { runtimeFolderFault, socketAddress, usesNamedPipes } from "../../../protocol/socket/address.js";
import type { DialOptions } from "../../connection/dial.js";
import { programsNamed } from "../../connection/programs.js";
import { shellFile } from "../../locations.js";
import { isLinkFile, linkText, pathAdvice, usualFolder } from "../link-file.js";
import { detectNc } from "../nc.js";
import type { Finding } from "./finding.js";

const NC_NAMES = new Map(
  Object.entries({ nc: "OpenBSD's nc", mac: "macOS's nc", busybox: "BusyBox's nc", ncat: "ncat", socat: "socat" }),
);

export const tcpOf = ({ tcp, socket }: DialOptions): string | undefined =>
  tcp ?? (socket ? undefined : process.env.GESSO_TCP || undefined);

function whyThatSocket({ socket }: DialOptions): string {
  if (socket) return "from --socket";
  if (process.env.GESSO_SOCKET) return "from GESSO_SOCKET";
  if (usesNamedPipes) return "the named pipe for this user";
  const fault = runtimeFolderFault(process.env);
  return fault ? `in the temporary folder, because XDG_RUNTIME_DIR ${fault}` : "in XDG_RUNTIME_DIR";
}

export function checkSocket(options: DialOptions): Finding {
  const subject = "socket";
  const tcp = tcpOf(options);
  if (tcp) return { subject, found: `TCP ${tcp}, from ${options.tcp ? "--tcp" : "GESSO_TCP"}` };
  try {
    return { subject, found: `${socketAddress(options.socket, process.env).path}, ${whyThatSocket(options)}` };
  } catch (error) {
    return {
      subject,
      found: messageOf(error),
      advice: `set GESSO_SOCKET to ${usesNamedPipes ? "a pipe's name" : "a shorter path"}`,
    };
  }
}

export function checkNc(options: DialOptions): Finding {
  const subject = "nc";
  const chosen = process.env.GESSO_NC;
  if (chosen) {
    const advice = NC_NAMES.has(chosen) ? undefined : `set GESSO_NC to one of ${[...NC_NAMES.keys()].join(", ")}`;
    return { subject, found: `${NC_NAMES.get(chosen) ?? chosen}, from GESSO_NC`, advice };
  }
  if (!existsSync("/bin/sh")) return { subject, found: "not needed, since there is no sh" };
  const found = NC_NAMES.get(detectNc(tcpOf(options)) ?? "");
  if (found) return { subject, found };
  const advice = "install netcat-openbsd, ncat or socat";
  return { subject, found: "no nc, ncat or socat can reach the socket, so each shell function starts Node", advice };
}

/** Having no link is no problem, so that only gets a hint. */
export function checkLink(): Finding {
  const subject = "link";
  const programs = programsNamed("gesso");
  const file = programs.find(isLinkFile);
  const usual = join(usualFolder(), "gesso");
  if (!file && isLinkFile(usual))
    return { subject, found: `${usual} is not on the PATH`, advice: pathAdvice(usualFolder()) };
  if (!file)
    return { subject, found: 'none on the PATH, so each call starts Node; run "gesso link" to make calls faster' };
  const folder = dirname(file);
  if (file !== programs[0])
    return {
      subject,
      found: `${file} is not used, because ${programs[0]} is earlier on the PATH`,
      advice: pathAdvice(folder),
    };
  if (readFileSync(file, "utf8") !== linkText(detectNc())) {
    const advice = `run: gesso link ${inQuotes(folder)}`;
    return { subject, found: `${file} is out of date: Gesso, Node or nc has changed since it was written`, advice };
  }
  // An upgrade into another folder, as under nvm, leaves the link with the old one.
  const own = realpathSync(shellFile("../gesso.cjs"));
  const other = programs.find((program) => !isLinkFile(program) && realpathSync(program) !== own);
  return { subject, found: other ? `${file}; to use ${other} instead, run: ${inQuotes(other)} link` : file };
}

/** On Windows, the folder of an earlier release is used in place of Windows' own. */
export function checkHiddenData(folder: string): Finding[] {
  const own = windowsDataFolder(process.env);
  if (process.platform !== "win32" || folder !== unixDataFolder() || !existsSync(own)) return [];
  const advice = `move the files of ${folder} there, delete that folder, and run "gesso stop"`;
  return [{ subject: "data", found: `${own} is not read while ${folder} exists`, advice }];
}

/** The folder is made when something is first saved. */
export function checkDataFolder(folder: string): Finding {
  let nearest = folder;
  // A drive that is missing is its own parent.
  while (!existsSync(nearest) && nearest !== dirname(nearest)) nearest = dirname(nearest);
  const trouble = (fault: string): Finding => ({
    subject: "data",
    found: `${folder}: ${nearest === folder ? "it" : nearest} ${fault}, so no theme or palette can be saved`,
    advice: 'make it a writable folder, or set GESSO_DATA_DIR to another folder and run "gesso stop"',
  });
  if (!statSync(nearest, { throwIfNoEntry: false })?.isDirectory()) return trouble("is not a folder");
  try {
    accessSync(nearest, constants.W_OK | constants.X_OK);
  } catch {
    return trouble("cannot be written");
  }
  return { subject: "data", found: nearest === folder ? folder : `${folder}, with nothing saved yet` };
}
