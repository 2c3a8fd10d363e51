// A traceback is drawn as other nodes. It has no frame round it, so that its paths and code can be copied.

import type { TracebackError, TracebackFrame, TracebackNode } from "../../../protocol/schemas/nodes/traceback.js";
import type { Node, TextNode } from "../../../protocol/schemas/nodes.js";
import { visible } from "../code/highlight.js";
import type { Context } from "../context.js";
import { blockOf } from "../layout/element.js";
import type { BuildKind } from "../layout/scope.js";
import { partStyle } from "../part-styles.js";
import { type Line, sliceLine, textOf } from "../text/line.js";
import type { PartName } from "../theme/parts.js";

const MOST_FRAMES = 40;
const LINKS = {
  cause: "That error caused this one:",
  context: "While that error was being handled, this one happened:",
};

const placeOf = ({ file, line, column }: TracebackFrame): string =>
  [file, line, line && column].filter((part) => part !== undefined).join(":");

const column = (children: Node[], more: object = {}): Node => ({ type: "column", children, ...more });

/** Calls that follow each other from one place, as in a recursion, are one frame and a count. */
function withoutRepeats(frames: readonly TracebackFrame[]): { frame: TracebackFrame; times: number }[] {
  const runs: { frame: TracebackFrame; times: number }[] = [];
  for (const frame of frames) {
    const last = runs.at(-1);
    if (last && placeOf(last.frame) === placeOf(frame) && last.frame.function === frame.function) {
      last.frame = frame;
      last.times++;
    } else runs.push({ frame, times: 1 });
  }
  return runs;
}

class Drawing {
  constructor(
    private readonly node: TracebackNode,
    private readonly context: Context,
  ) {}

  /** The errors from `start` that are at least this deep, and where they end. */
  chain(start: number, depth: number): { children: Node[]; end: number } {
    const { errors } = this.node;
    const children: Node[] = [];
    let index = start;
    let members = 0;
    for (let error = errors[index]; error && (error.depth ?? 0) >= depth; error = errors[index]) {
      if ((error.depth ?? 0) > depth) {
        const group = this.chain(index, depth + 1);
        children.push(column(group.children, { style: this.styleOf("traceback.group") }));
        index = group.end;
        continue;
      }
      if (children.length > 0) children.push("");
      if (error.follows && children.length > 0) children.push(this.text(LINKS[error.follows], "traceback.note"), "");
      else if (depth > 0) children.push(this.text(`Error ${++members} of the group:`, "traceback.note"));
      children.push(this.error(error));
      index++;
    }
    return { children, end: index };
  }

  private styleOf(part: PartName): TextNode["style"] {
    return partStyle(part, this.node.themed, this.context);
  }

  private text(content: string, part?: PartName): TextNode {
    return {
      type: "text",
      content: visible(content, this.context),
      markup: "plain",
      style: part && this.styleOf(part),
    };
  }

  private error({ name, message, notes = [], frames = [] }: TracebackError): Node {
    const heading = frames.length > 0 ? [this.text("Traceback (most recent call last):", "traceback.note")] : [];
    const summary = [this.text(name, "traceback.name"), this.text(message ? `: ${message}` : "")];
    return column([
      ...heading,
      ...(frames.length > 0 ? [column(this.frames(frames), { style: { paddingLeft: 2 } })] : []),
      { type: "text", content: summary },
      ...notes.map((note) => this.text(note)),
    ]);
  }

  private frames(frames: readonly TracebackFrame[]): Node[] {
    const { maxFrames = MOST_FRAMES } = this.node;
    const runs = withoutRepeats(frames);
    const first = Math.floor(maxFrames / 2);
    const left = runs.splice(first, Math.max(0, runs.length - maxFrames));
    const shown = runs.map(({ frame, times }) => this.frame(frame, times));
    const calls = left.reduce((total, { times }) => total + times, 0);
    if (calls > 0)
      shown.splice(first, 0, this.text(`(${calls} more ${calls === 1 ? "call" : "calls"})`, "traceback.note"));
    return shown;
  }

  private frame(frame: TracebackFrame, times: number): Node {
    const { line, source, firstLine = line, library, locals = [] } = frame;
    const { language, themed } = this.node;
    const title = [
      this.text(placeOf(frame), library ? "traceback.note" : "traceback.place"),
      this.text(frame.function ? " in " : "", "traceback.note"),
      this.text(frame.function ?? "", library ? "traceback.note" : "traceback.function"),
      this.text(times > 1 ? ` (${times} times)` : "", "traceback.note"),
    ];
    const children: Node[] = [{ type: "text", content: title }];
    if (source?.trim() && line !== undefined) {
      const lines: [number, number] | undefined = library ? [line, line] : undefined;
      const marked = library ? [[0, 0] as [number, number]] : [line];
      const filename = frame.file.slice(-200);
      children.push({
        type: "code",
        content: source,
        filename,
        language,
        firstLine,
        lines,
        marked,
        lineNumbers: true,
        themed,
      });
    }
    for (const [name, value] of locals)
      children.push({ type: "data", syntax: "repr", content: `${name}=${value}`, themed, style: { paddingLeft: 2 } });
    return column(children);
  }
}

function unpadded(line: Line, { ruler }: Context): Line {
  const text = textOf(line);
  let end = text.length;
  while (text.charAt(end - 1) === " ") end--;
  return sliceLine(line, 0, line.width - (text.length - end), ruler);
}

export const buildTraceback: BuildKind<TracebackNode> = (node, scope, path, builder) => {
  const { context } = builder;
  const element = builder.node(column(new Drawing(node, context).chain(0, 0).children), scope, path);
  return {
    natural: element.natural,
    floor: element.floor,
    minWidth: () => element.minWidth(),
    // In a log file, one long message would otherwise pad every line to its length.
    layout: (room) => blockOf(element.layout(room).lines.map((line) => unpadded(line, context))),
  };
};
