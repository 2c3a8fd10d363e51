import { at, invalidAt, quoted } from "../../../protocol/errors.js";
import type { SpinnerNode } from "../../../protocol/schemas/nodes/spinner.js";
import { didYouMean } from "../../../protocol/validate/suggest.js";
import { hanging, prefixOf } from "../layout/hanging.js";
import type { BuildKind } from "../layout/scope.js";
import { spinners } from "../libraries.js";
import { largest } from "../math.js";
import { partRules } from "../part-styles.js";
import { drawingOf, fillerOf } from "../style/pen.js";
import { applyRules } from "../style/rules.js";
import { lineOf, padded, spaces } from "../text/line.js";

export const buildSpinner: BuildKind<SpinnerNode> = (node, scope, path, builder) => {
  const { context } = builder;
  const { name = "dots", elapsed = 0, label } = node;
  const all = spinners();
  if (!Object.hasOwn(all, name))
    throw invalidAt(at(path, "name"), `unknown spinner ${quoted(name)}${didYouMean(name, Object.keys(all))}`);
  const { frames, interval } = all[context.profile.unicode ? name : "line"] as (typeof all)[string];
  const pen = applyRules(drawingOf(scope.pen), partRules("spinner.glyph", node, "glyphStyle", path, context));
  const glyph = prefixOf(
    frames[Math.floor((elapsed * 1000) / interval) % frames.length]?.trimEnd() ?? "",
    pen,
    context,
  );
  const width = largest(frames, (frame) => context.ruler.width(frame.trimEnd())) + (label === undefined ? 0 : 1);
  const filler = fillerOf(scope.pen);
  const element = builder.node(label ?? "", scope, at(path, "label"));
  return hanging(
    [{ first: padded(glyph, 0, width - glyph.width, filler), rest: lineOf(spaces(width, filler)), element }],
    context,
  );
};
