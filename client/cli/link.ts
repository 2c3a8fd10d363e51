// The link command, which writes sh programs that run most commands without starting Node.
import { lstatSync, mkdirSync, realpathSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { type Arguments, UsageError } from "../../protocol/commands/arguments.js";
import { messageOf } from "../../protocol/errors.js";
import { programsNamed } from "../connection/programs.js";
import { isLinkFile, linkText, pathAdvice, usualFolder } from "./link-file.js";
import { detectNc } from "./nc.js";
import { warn, write } from "./output.js";

/** A symbolic link is the user's own, wherever it leads. */
const isOurs = (path: string): boolean => isLinkFile(path) && lstatSync(path).isFile();

function refuseIfTaken(path: string): void {
  if (!lstatSync(path, { throwIfNoEntry: false }) || isOurs(path)) return;
  throw new Error(
    `${path} already exists, and "gesso link" did not write it. Remove it, or name a folder that is earlier on the PATH`,
  );
}

/** By a rename, because a shell reads its script as it goes, and one may be running the old file. */
function writeProgram(path: string, text: string): void {
  const draft = join(dirname(path), `.gesso-${crypto.randomUUID()}`);
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(draft, text, { flag: "wx", mode: 0o755 });
    renameSync(draft, path);
  } catch (error) {
    throw new Error(`cannot write ${path}: ${messageOf(error).split(",")[0]}`);
  } finally {
    rmSync(draft, { force: true });
  }
}

function whyHidden(folder: string, name: string): string | undefined {
  const [first] = programsNamed(name);
  if (!first) return `${folder} is not on the PATH`;
  if (realpathSync(first) !== realpathSync(join(folder, name))) return `your shell would run ${first} instead`;
  return undefined;
}

export function link(args: Arguments): number {
  if (process.platform === "win32") throw new Error('"gesso link" writes sh programs, which Windows cannot run');
  const [given = usualFolder(), ...others] = args.operands;
  if (given === "" || others.length > 0) throw new UsageError("link takes the name of one folder");
  const folder = resolve(given);
  const names = args.switch("gum") ? ["gesso", "gum"] : ["gesso"];
  for (const name of names) refuseIfTaken(join(folder, name));
  // One from an earlier run would go on with the old paths.
  if (!names.includes("gum") && isOurs(join(folder, "gum"))) names.push("gum");
  const nc = detectNc();
  for (const name of names) {
    writeProgram(join(folder, name), linkText(nc));
    write(`wrote ${join(folder, name)}\n`);
  }
  const reason = names.map((name) => whyHidden(folder, name)).find(Boolean);
  if (reason) warn(`${reason}; ${pathAdvice(folder)}`);
  if (!nc) warn('every call will still start Node. Install netcat-openbsd, ncat or socat, and run "gesso link" again');
  return 0;
}
