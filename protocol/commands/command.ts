import type { Flags } from "./flags.js";

/** How a command is declared. */
export interface Command {
  summary: string;
  /** Its operands. If they include FILE, paths are completed. */
  usage: string;
  details?: string;
  /** A line of sh that shows the usual use. A test runs it. */
  example?: string;
  flags: Flags;
  /** What its first operand may be, with the usage of each. */
  actions?: Record<string, string>;
  /** Run by the gesso program, since it needs a terminal of its own, or must work with no daemon. */
  isLocal?: true;
  /** Its flags end at the first operand, which begins another program's command line. */
  endsFlags?: boolean;
  /** A flag's value may begin with a dash. */
  takesAnyValue?: boolean;
  /** All its words are operands. */
  isVerbatim?: boolean;
}
