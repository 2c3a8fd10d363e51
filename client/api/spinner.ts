import type { Node } from "../../protocol/schemas/nodes.js";
import { type LiveOptions, Region } from "./live.js";
import type { Session } from "./session.js";

const [DOTS, STICKS] = [[..."⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏"], [..."|/-\\"]];
const STEP_MS = 80;

export interface Spinner {
  update(label: Node): void;
  log(content: Node): Promise<void>;
  /** Leaves `last` in its place, or erases it. */
  stop(last?: Node): Promise<void>;
}

export function spinner(
  session: Session,
  first: Node,
  { frames, ...options }: LiveOptions & { frames?: string[] } = {},
): Spinner {
  const region = new Region(session, options, true);
  const glyphs = frames ?? (session.profile?.unicode === false ? STICKS : DOTS);
  let [label, step] = [first, 0];
  const draw = (): void => {
    const glyph: Node = { type: "text", content: glyphs[step % glyphs.length] ?? "", markup: "plain", style: "accent" };
    // A frame that fails is only missed; if the fault lasts, stop reports it.
    region.update({ type: "row", gap: 1, children: [glyph, label] }).catch(() => undefined);
  };
  const timer = setInterval(() => {
    step++;
    draw();
  }, STEP_MS).unref();
  draw();
  return {
    update(next) {
      label = next;
    },
    log: (content) => region.log(content),
    async stop(last) {
      clearInterval(timer);
      await Promise.all([last !== undefined && region.update(last), region.stop({ clear: last === undefined })]);
    },
  };
}
