import { at, type Path } from "../../protocol/errors.js";
import type { ThemeChoice } from "../../protocol/schemas/context.js";
import type { Node, ObjectNode } from "../../protocol/schemas/nodes.js";
import type { Context } from "./context.js";
import { type Element, NOTHING, repainted } from "./layout/element.js";
import { rulesOf, taggerOf } from "./layout/identity.js";
import type { Builder, BuildKind, Scope } from "./layout/scope.js";
import { ansiElement, textElement } from "./layout/text-element.js";
import { optionsOf } from "./markup/parse.js";
import { inTemplate } from "./markup/template.js";
import { withRules } from "./nodes/box.js";
import { buildChart } from "./nodes/chart/index.js";
import { buildCode } from "./nodes/code.js";
import { buildColumn } from "./nodes/column.js";
import { buildData } from "./nodes/data/index.js";
import { buildDiff } from "./nodes/diff/index.js";
import { buildInput } from "./nodes/input.js";
import { buildLayers } from "./nodes/layers.js";
import { buildList } from "./nodes/list.js";
import { buildLog } from "./nodes/log/index.js";
import { buildMarkdown } from "./nodes/markdown/index.js";
import { buildPlace } from "./nodes/place.js";
import { buildProgress } from "./nodes/progress/index.js";
import { buildRow } from "./nodes/row.js";
import { buildRule } from "./nodes/rule.js";
import { buildSelect } from "./nodes/select/index.js";
import { buildSpinner } from "./nodes/spinner.js";
import { buildSwatch } from "./nodes/swatch.js";
import { buildTable } from "./nodes/table/index.js";
import { buildTerminal } from "./nodes/terminal/index.js";
import { stringRuns, textRuns } from "./nodes/text.js";
import { buildTraceback } from "./nodes/traceback.js";
import { buildTree } from "./nodes/tree.js";
import { buildViewport } from "./nodes/viewport.js";
import { mergedRules, NO_RULES, type Rules } from "./style/rules.js";
import type { Run } from "./text/runs.js";

type Container = Exclude<ObjectNode, { type: "text" | "box" }>;

const KINDS: { [Kind in Container as Kind["type"]]: BuildKind<Kind> } = {
  row: buildRow,
  column: buildColumn,
  place: buildPlace,
  layers: buildLayers,
  table: buildTable,
  list: buildList,
  tree: buildTree,
  progress: buildProgress,
  rule: buildRule,
  swatch: buildSwatch,
  markdown: buildMarkdown,
  code: buildCode,
  diff: buildDiff,
  data: buildData,
  chart: buildChart,
  viewport: buildViewport,
  terminal: buildTerminal,
  log: buildLog,
  traceback: buildTraceback,
  spinner: buildSpinner,
  select: buildSelect,
  input: buildInput,
};

/** These need a grammar or a parser, and so may need a worker, however short they are. `server.info` lists them. */
export const SLOW_NODES: readonly Exclude<Node, string | number>["type"][] = [
  "markdown",
  "code",
  "diff",
  "terminal",
  "log",
  "traceback",
];

function isReadAsIs({ markup, formatArgs, transform, bareSpaces }: Scope): boolean {
  return markup.dialect === "ansi" && !formatArgs.values && !transform && bareSpaces === 0;
}

/** Turns nodes into elements. */
export class NodeBuilder implements Builder {
  constructor(readonly context: Context) {}

  node(node: Node, scope: Scope, path: Path, flow: Rules = NO_RULES): Element {
    const { context } = this;
    // A string's length counts, because a theme's title or a menu's item can be built any number of times.
    context.budget.claim(typeof node === "string" ? 4 + node.length / 16 : 4);
    if (typeof node === "string" && isReadAsIs(scope) && !flow.inline && !flow.template)
      return ansiElement(node, scope.pen, flow, context);
    if (typeof node !== "object") return this.text(stringRuns(node, scope, path, context), flow, scope, path);
    if (node.hidden) return NOTHING;
    return context.nested(() =>
      node.theme === undefined
        ? this.object(node, scope, path, flow)
        : this.themed(node, node.theme, scope, path, flow),
    );
  }

  private text(runs: Run[], flow: Rules, { pen }: Scope, path: Path): Element {
    return textElement(inTemplate(runs, flow, pen, path, this.context), flow, this.context);
  }

  private object(node: ObjectNode, scope: Scope, path: Path, flow: Rules): Element {
    const rules = rulesOf(node, path, this.context);
    const outer = node.markup ? { ...scope, markup: optionsOf(node.markup) } : scope;
    const build = (inner: Scope): Element => this.inside(node, rules, flow, inner, path);
    return withRules(rules, outer, this, node.type !== "box", build, taggerOf(node, this.context));
  }

  /** The builder for what is inside a node that has a theme of its own. */
  protected under(theme: ThemeChoice, path: Path): NodeBuilder {
    return new NodeBuilder(this.context.under(theme, path));
  }

  private themed(node: ObjectNode, theme: ThemeChoice, scope: Scope, path: Path, flow: Rules): Element {
    const builder = this.under(theme, path);
    const { context } = builder;
    const element = builder.object(node, scope, path, flow);
    return repainted(element, (lines) =>
      lines.map(({ spans, width }) => {
        context.budget.claim(spans.length);
        return { spans: spans.map((span) => ({ ...span, pen: context.inOwnColors(span.pen) })), width };
      }),
    );
  }

  styled(node: Node, rules: Rules, scope: Scope, path: Path): Element {
    return withRules(rules, scope, this, false, (inner) => this.node(node, inner, path, rules));
  }

  boxed(rules: Rules, scope: Scope, build: (inner: Scope) => Element): Element {
    return withRules(rules, scope, this, true, build);
  }

  protected inside(node: ObjectNode, rules: Rules, flow: Rules, scope: Scope, path: Path): Element {
    if (node.type === "text")
      return this.text(textRuns(node, scope, path, this.context), mergedRules(flow, rules), scope, path);
    if (node.type === "box") return this.node(node.content ?? "", scope, at(path, "content"), rules);
    this.context.budget.claim(20);
    return (KINDS[node.type] as BuildKind<Container>)(node, scope, path, this, mergedRules(flow, rules));
  }
}
