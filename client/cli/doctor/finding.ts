/** One line of the report. */
export interface Finding {
  subject: string;
  found: string;
  /** What to do about it. Only a problem has this. */
  advice?: string | undefined;
}
