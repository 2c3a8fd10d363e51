import type { Path } from "../../../protocol/errors.js";
import type { ThemeChoice } from "../../../protocol/schemas/context.js";
import type { Node, ObjectNode } from "../../../protocol/schemas/nodes.js";
import { NodeBuilder } from "../build.js";
import type { Context } from "../context.js";
import type { Element } from "../layout/element.js";
import type { Scope } from "../layout/scope.js";
import { NO_RULES, type Rules } from "../style/rules.js";
import type { Model } from "./model.js";

/** Builds a view's nodes: through its cache, and with the state of their controls. */
export class ViewBuilder extends NodeBuilder {
  constructor(
    context: Context,
    private readonly model: Model,
    private readonly themes: ThemeChoice[] = [],
  ) {
    super(context);
  }

  override node(node: Node, scope: Scope, path: Path, flow: Rules = NO_RULES): Element {
    const { tree, cache } = this.model;
    const place = tree.placeOf(node);
    if (!place || place.node.hidden) return super.node(node, scope, path, flow);
    return cache.element(place, { scope, path, flow }, this.themes, () => super.node(node, scope, path, flow));
  }

  protected override under(theme: ThemeChoice, path: Path): NodeBuilder {
    return new ViewBuilder(this.context.under(theme, path), this.model, [...this.themes, theme]);
  }

  protected override inside(node: ObjectNode, rules: Rules, flow: Rules, scope: Scope, path: Path): Element {
    const control = this.model.controlOf(node);
    if (!control) return super.inside(node, rules, flow, scope, path);
    return control.element({ scope, path, flow: { ...flow, ...rules } }, this);
  }
}
