// Draws a CI service's log line by line, as the service does. Nothing in one line can change another.
import type { Fold } from "../../../../protocol/methods/source.js";
import { type PartPens, partPens } from "../../part-styles.js";
import { type Entry, type StoredLine, storedLines } from "../../read/log/entry.js";
import { gitHubEntries } from "../../read/log/github.js";
import { gitLabEntries, withContinuations } from "../../read/log/gitlab.js";
import type { Pen } from "../../style/pen.js";
import { endingOf, readAnsi, sequencesOf } from "../../text/ansi.js";
import { timeTaken } from "../../text/duration.js";
import { singleLine } from "../../text/escapes.js";
import { addRun, type Run } from "../../text/runs.js";
import { errorOn, LONGEST_PENDING, type Options, type Reading, severityIn } from "./reading.js";
import type { LogState } from "./state.js";

type Progress = NonNullable<LogState["ci"]>;
type Section = Progress["sections"][number];

const LABELS: Partial<Record<Entry["kind"], string>> = {
  error: "Error: ",
  warning: "Warning: ",
  notice: "Notice: ",
  debug: "Debug: ",
};

class CiLog {
  readonly reading: Reading;
  private readonly sections: Section[];
  private readonly last: Omit<Progress, "pen" | "sections">;
  private readonly parts: PartPens;
  /** A colour that a line leaves on goes on in the next. */
  private pen: Pen;

  constructor(
    private readonly state: LogState,
    private readonly options: Options,
  ) {
    this.reading = { from: state.settled, lines: [], sourceLines: [], folds: [], errors: [], state };
    this.sections = [...(state.ci?.sections ?? [])];
    this.last = { origin: "", hasHadSection: state.isMiddle, ...state.ci };
    this.parts = partPens(options.pen, undefined, options.context);
    this.pen = state.ci ? endingOf(state.ci.pen).pen : options.pen;
  }

  add({ text, line }: StoredLine): void {
    this.options.context.budget.work(10 + text.length / 4);
    for (const entry of this.state.format === "github" ? gitHubEntries(text, this.last.origin) : gitLabEntries(text)) {
      if (entry.time !== undefined) this.follow(entry);
      if (entry.kind === "close") this.close(entry, line);
      else this.show(entry, line);
    }
  }

  /** Notes that no later text can change what has been shown so far. */
  settle(pending: string, line: number): void {
    const ci = { ...this.last, pen: sequencesOf(this.pen), sections: [...this.sections] };
    this.reading.state = { ...this.state, settled: this.next, pending, line, ci };
  }

  /** A section that has not ended reaches to the last line. */
  finish(): Reading {
    for (const section of this.sections) this.fold(section, undefined);
    this.reading.folds.sort((a, b) => a.start - b.start);
    return this.reading;
  }

  private get next(): number {
    return this.reading.from + this.reading.lines.length;
  }

  /** Nothing carries over from one job or step to the next. */
  private follow({ kind, origin = "" }: Entry): void {
    this.last.severity = kind === "error" || kind === "warning" ? kind : undefined;
    if (origin === this.last.origin) return;
    this.last.origin = origin;
    this.pen = this.options.pen;
    for (const section of this.sections.splice(0)) this.fold(section, undefined);
  }

  private show(entry: Entry, source: number): void {
    const { kind, section } = entry;
    const { ruler, budget } = this.options.context;
    const base = kind === "text" ? this.options.pen : this.penOf(kind);
    const { runs, pen } = readAnsi(entry.text, base, ruler, budget, kind === "text" ? this.pen : base);
    this.pen = kind === "text" ? pen : this.options.pen;
    const severity = kind === "error" || kind === "warning" ? kind : this.unmarkedSeverity(entry, runs);
    if (severity) this.reading.errors.push(errorOn(this.next, severity, runs));
    if (section && this.sections.length < budget.limits.depth)
      this.sections.push({ ...section, at: section.at || 0, start: this.next });
    if (section) this.last.hasHadSection = true;

    // A message of several lines has a time only on its first.
    const tone = severity ?? this.last.severity;
    const line = this.prefixOf(entry);
    addRun(line, LABELS[kind] ?? "", base);
    for (const run of runs)
      line.push(tone && run.pen === this.options.pen ? { text: run.text, pen: this.penOf(tone) } : run);
    budget.claim(4 + line.length);
    this.reading.lines.push(line);
    this.reading.sourceLines.push(source);
  }

  /** GitLab has no marker for an error. Its runner writes `ERROR: `, as many tools do. A file with no groups may only have GitHub's times. */
  private unmarkedSeverity({ kind }: Entry, runs: Run[]): "error" | "warning" | undefined {
    const hasMarkers = this.state.format === "github" && this.last.hasHadSection;
    return kind === "text" && !hasMarkers ? severityIn(runs) : undefined;
  }

  private penOf(kind: Exclude<Entry["kind"], "text">): Pen {
    if (kind === "open" || kind === "heading") return this.parts("log.title");
    return this.parts(kind === "close" ? "log.time" : `log.${kind}`);
  }

  private prefixOf({ origin = "", time }: Entry): Run[] {
    const { times } = this.options;
    const shown = times === "short" ? time?.slice(11, 19) : time;
    const prefix: Run[] = [];
    const text = singleLine(origin) + (shown === undefined || times === "hidden" ? "" : `${shown} `);
    addRun(prefix, text, this.parts("log.time"));
    return prefix;
  }

  /** The sections inside it end too. In a file with no sections, the marker is only text. */
  private close(entry: Entry, source: number): void {
    this.pen = this.options.pen;
    const index = this.sections.findLastIndex(({ name }) => name === entry.section?.name);
    if (index >= 0) for (const section of this.sections.splice(index)) this.fold(section, entry.section?.at);
    else if (entry.text !== "" && !this.last.hasHadSection) this.show({ ...entry, section: undefined }, source);
  }

  private fold({ start, at, isCollapsed }: Section, endedAt: number | undefined): void {
    const fold: Fold = { start, end: Math.max(start, this.next - 1), collapsed: isCollapsed };
    if (endedAt !== undefined && endedAt >= at) fold.duration = timeTaken(Math.round(endedAt - at), 0);
    this.reading.folds.push(fold);
    // In a part, the title may have been sent already.
    if (fold.duration && !this.options.isPart)
      this.reading.lines[start]?.push({ text: `  ${fold.duration}`, pen: this.parts("log.time") });
  }
}

export function readCiLog(added: string, state: LogState, options: Options): Reading {
  const text = state.pending + added;
  options.context.budget.expectEach(/\n/g, text, 8);
  const stored = storedLines(text, state.line);
  if (state.hasCrlf) for (const line of stored.slice(0, -1)) line.text = line.text.replace(/\r$/, "");
  const lines = state.format === "gitlab" ? withContinuations(stored) : stored;
  // The last line is not finished, and may turn out to continue the one before it.
  const held = lines.slice(-2).find(({ offset }) => text.length - offset <= LONGEST_PENDING);
  const log = new CiLog(state, options);
  for (const line of lines) {
    if (line === held) log.settle(text.slice(line.offset), line.line);
    if (line.offset < text.length) log.add(line);
  }
  if (!held) log.settle("", state.line + stored.length - 1);
  return log.finish();
}
