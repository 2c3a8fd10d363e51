/** What the daemon's commands and the gesso program's own both write. */

export function isStdin(file: string | undefined): file is "-" | undefined {
  return file === undefined || file === "-";
}

export function nameOf(file: string | undefined): string {
  return isStdin(file) ? "stdin" : file;
}

const FILE_ERRORS = new Map(
  Object.entries({ ENOENT: "no such file", EISDIR: "it is a folder", EACCES: "permission denied" }),
);

export function fileError(file: string | undefined, code: string): Error {
  return new Error(`${nameOf(file)}: ${FILE_ERRORS.get(code) ?? `it cannot be read or written (${code})`}`);
}

/** JSON.stringify leaves DEL and the C1 controls as they are, and a terminal may obey them. */
export function jsonText(value: unknown, indent: number): string {
  const json = JSON.stringify(value, null, indent);
  return `${json.replace(/[\x7f-\x9f]/g, (control) => `\\u00${control.charCodeAt(0).toString(16)}`)}\n`;
}

export function warning(message: string): string {
  return `gesso: ${message.replace(/[^\P{Cc}\n]/gu, "?")}\n`;
}

/** As one word for sh. */
export const inQuotes = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;
