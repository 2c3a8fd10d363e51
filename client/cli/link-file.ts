// The small sh program that `gesso link` writes, and how to recognise one.
import { closeSync, openSync, readSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { inQuotes } from "../../protocol/commands/output.js";
import { shellFile } from "../locations.js";

/** Every release must know the files of earlier ones by this, so it never changes. */
const MARK = "# Written by gesso link.";
const BEGINNING = `#!/bin/sh\n${MARK}\n`;

export const usualFolder = (): string => join(homedir(), ".local/bin");

/** All that may change is in linked.sh, so an upgrade in place needs no new link. */
export function linkText(nc: string | undefined): string {
  return `${BEGINNING}_gesso_script=${inQuotes(shellFile("gesso.sh"))}
_gesso_node=${inQuotes(process.execPath)}
_gesso_found=${inQuotes(nc ?? "")}
[ ! -r "\${_gesso_script%/*}/linked.sh" ] || . "\${_gesso_script%/*}/linked.sh"

# Gesso has moved, as it does with a new version of Node. Run the next one on the PATH. That may be a wrapper
# that leads back here, so each is tried once.
case $0 in gum | */gum) set -- gum "$@" ;; esac
set -f
IFS=:
for _gesso_folder in $PATH; do
  _gesso_other=$_gesso_folder/gesso
  case $_gesso_other in /*) [ -f "$_gesso_other" ] && [ -x "$_gesso_other" ] || continue ;; *) continue ;; esac
  case \${_GESSO_TRIED-} in *":$_gesso_other:"*) continue ;; esac
  export _GESSO_TRIED="\${_GESSO_TRIED-}:$_gesso_other:"
  { read -r _gesso_line && read -r _gesso_line; } <"$_gesso_other" || :
  [ "$_gesso_line" = '${MARK}' ] || exec "$_gesso_other" "$@"
done
printf 'gesso: %s is gone, and no other Gesso is on the PATH. Install Gesso again, or delete %s\\n' "$_gesso_script" "$0" >&2
exit 127
`;
}

export function isLinkFile(path: string): boolean {
  const beginning = Buffer.alloc(BEGINNING.length);
  try {
    // Opening a named pipe would wait.
    if (!statSync(path).isFile()) return false;
    const descriptor = openSync(path, "r");
    readSync(descriptor, beginning);
    closeSync(descriptor);
  } catch {
    return false;
  }
  return beginning.toString() === BEGINNING;
}

export const pathAdvice = (folder: string): string =>
  `add this line to the end of your shell's start-up file: export PATH=${inQuotes(folder)}:"$PATH"`;
