import type { Params } from "../../protocol/methods/index.js";
import type { ResolvedProfile } from "../../protocol/schemas/context.js";
import type { Context } from "./context.js";
import { frameLines } from "./encode/frame.js";
import type { Block } from "./layout/element.js";
import { buildRoot, layOut } from "./root.js";

type Field = keyof ResolvedProfile;

/** What the ruler and the colours are made from, before layout begins. */
const ALWAYS_READ: Field[] = ["background", "widthMode", "joins", "ambiguousWidth", "bidi"];
const BY_DEPTH = /"(truecolor|ansi256|ansi16)":/;

/**
 * One content's lines for each of several profiles. A layout serves every profile that agrees on the fields that it read,
 * so a table is laid out once for a size, however many depths of colour it is then written in.
 */
export function drawVariants(params: Params<"render">, profiles: ResolvedProfile[], first: Context): string[][] {
  const { colors, styles } = first.theme;
  const isByDepth = BY_DEPTH.test(
    JSON.stringify([params.content, params.style, params.args, params.values, params.vars, [...colors], [...styles]]),
  );
  const layouts: { profile: ResolvedProfile; read: Field[]; block: Block }[] = [];
  return profiles.map((profile) => {
    const context = first.withProfile(profile);
    let layout = layouts.find((each) => each.read.every((field) => each.profile[field] === profile[field]));
    if (!layout) {
      const read = context.watchProfile();
      const block = layOut(buildRoot(params, context), context);
      layout = { profile, read: [...ALWAYS_READ, ...read, ...(isByDepth ? ["color" as const] : [])], block };
      layouts.push(layout);
    }
    return frameLines(layout.block.lines, params.format, context);
  });
}
