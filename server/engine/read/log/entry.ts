/** What one line of a CI service's log says, in terms that the services share. */
export interface Entry {
  /** `open` is a section's title. `close` ends a section, and shows nothing. */
  kind: "text" | "open" | "close" | "error" | "warning" | "notice" | "debug" | "command" | "heading";
  /** With its escapes. */
  text: string;
  /** What stands before the time, such as the names of the job and the step. */
  origin?: string | undefined;
  /** In ISO 8601. */
  time?: string | undefined;
  /** The section that it opens or closes, and when, in seconds since 1970. */
  section?: { name: string; at: number; isCollapsed: boolean } | undefined;
}

/** A line as the program wrote it, which the service may have stored as several. */
export interface StoredLine {
  text: string;
  /** Where it begins in the log. */
  offset: number;
  /** The log's line on which it begins. */
  line: number;
}

export function storedLines(log: string, firstLine: number): StoredLine[] {
  let end = 0;
  return log.split("\n").map((text, index) => {
    const offset = end;
    end += text.length + 1;
    return { text, offset, line: firstLine + index };
  });
}
