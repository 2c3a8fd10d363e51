import type { Path } from "../../../../protocol/errors.js";
import type { MarkdownNode } from "../../../../protocol/schemas/nodes/markdown.js";
import type { TextNode } from "../../../../protocol/schemas/nodes/text.js";
import type { Node } from "../../../../protocol/schemas/nodes.js";
import type { Style } from "../../../../protocol/schemas/style.js";
import type { Context } from "../../context.js";
import { aligned, type Element, NOTHING } from "../../layout/element.js";
import { bare, type Entry, hanging, prefixOf } from "../../layout/hanging.js";
import type { Builder, Scope } from "../../layout/scope.js";
import { largest } from "../../math.js";
import { partStyle, themedRules } from "../../part-styles.js";
import { type Content, type Tag, tagsIn, textIn } from "../../read/html-tree.js";
import { drawingOf, fillerOf } from "../../style/pen.js";
import { applyRules, positionOf, type Rules } from "../../style/rules.js";
import { EMPTY_LINE, joined, type Line, lineOf, padded, repeated, spaces } from "../../text/line.js";
import type { PartName } from "../../theme/parts.js";
import { codeIn, labelOf, languageOf } from "./code.js";
import { Phrase, UNSHOWN } from "./inline.js";
import { contentsOfItems, numbersOf } from "./list.js";
import { type Alignment, alignmentOf, strayIn, tableOf } from "./table.js";

const ALERT = /^\[!(NOTE|TIP|IMPORTANT|WARNING|CAUTION)\][ \t]*(?:\n|$)/i;
const TASK = /^\[([ xX])\][ \t\n]/;
const BULLETS = ["•", "◦", "▪"];
const HEADINGS = ["h1", "h2", "h3", "h4", "h5", "h6"];
const HEADING_PARTS = [
  "markdown.h1",
  "markdown.h2",
  "markdown.h3",
  "markdown.h4",
  "markdown.h5",
  "markdown.h6",
] as const;
const FREE_RULE = 40;
const GAP = bare({ ...NOTHING, layout: () => ({ lines: [EMPTY_LINE], width: 0 }) });

/** Where a block is. */
export interface Place {
  scope: Scope;
  align: Alignment | undefined;
  /** How many lists it is in. */
  depth: number;
}

export interface Item {
  marker: string;
  contents: Content[];
}

/** Takes what matches off the start of a block's text. */
function takeStart(children: Content[], pattern: RegExp): string | undefined {
  const first = children.find((child) => typeof child !== "string" || child.trim() !== "");
  if (typeof first !== "string") return first?.name === "p" ? takeStart(first.children, pattern) : undefined;
  const match = pattern.exec(first);
  if (match) children[children.indexOf(first)] = first.slice(match[0].length);
  return match?.[1];
}

/** Turns a page's blocks into elements. */
export class Blocks {
  private readonly context: Context;

  constructor(
    private readonly node: Pick<MarkdownNode, "themed" | "wrap">,
    private readonly path: Path,
    private readonly builder: Builder,
  ) {
    this.context = builder.context;
  }

  /** What lies bare between blocks is a paragraph. */
  of(contents: Content[], place: Place): Element[] {
    const elements: Element[] = [];
    let loose: Content[] = [];
    for (const content of contents) {
      if (typeof content === "string" || !content.isBlock) loose.push(content);
      else if (!UNSHOWN.has(content.name)) {
        if (loose.length > 0) {
          this.addParagraph(elements, loose, place);
          loose = [];
        }
        const align = alignmentOf(content);
        const inner = align ? { scope: place.scope, align, depth: place.depth } : place;
        for (const element of this.block(content, inner)) elements.push(element);
      }
    }
    this.addParagraph(elements, loose, place);
    return elements;
  }

  stacked(elements: Element[], isSpaced = true): Element {
    if (elements.length === 1) return elements[0] as Element;
    const entries: Entry[] = [];
    for (const element of elements) {
      if (isSpaced && entries.length > 0) entries.push(GAP);
      entries.push(bare(element));
    }
    return hanging(entries, this.context);
  }

  code(content: string, language: string, { scope }: Place): Element {
    const rules = this.rules("markdown.codeBlock");
    const code: Node = { type: "code", content, language, themed: this.node.themed, wrap: this.node.wrap };
    return this.builder.boxed(rules, scope, (inner) => this.builder.node(code, inner, this.path, rules));
  }

  verbatim(content: string, part: PartName, place: Place): Element {
    return this.placed({ type: "text", content, style: this.style(part) }, place);
  }

  rule({ scope }: Place): Element {
    const rule = this.builder.node({ type: "rule", themed: this.node.themed }, scope, this.path);
    // With no limit to the room, its length must not depend on the other blocks.
    return {
      ...rule,
      width: undefined,
      layout: (room) => rule.layout(Number.isFinite(room.width) ? room : { width: FREE_RULE }),
    };
  }

  items(items: Item[], isSpaced: boolean, place: Place): Element {
    const { context } = this;
    const { scope } = place;
    const pen = applyRules(drawingOf(scope.pen), this.rules("list.marker"));
    const filler = fillerOf(scope.pen);
    const rules = this.rules("list.item");
    const markers = items.map(({ marker }) => prefixOf(marker, pen, context));
    const width = largest(markers, (marker) => marker.width);
    const rest = lineOf(spaces(width + 1, filler));
    const entries: Entry[] = [];
    for (const [index, { contents }] of items.entries()) {
      const marker = markers[index] as Line;
      const element = this.builder.boxed(rules, scope, (inner) => {
        const blocks = this.of(contents, { scope: inner, align: undefined, depth: place.depth + 1 });
        return blocks.length === 0 ? GAP.element : this.stacked(blocks, isSpaced);
      });
      if (isSpaced && index > 0) entries.push(GAP);
      entries.push({ first: padded(marker, width - marker.width, 1, filler), rest, element });
    }
    return hanging(entries, context);
  }

  private style(name: PartName): Style {
    return partStyle(name, this.node.themed, this.context);
  }

  private rules(name: PartName): Rules {
    return themedRules(name, this.node.themed, this.context);
  }

  private phrase(contents: Content[]): TextNode | undefined {
    return contents.length === 0 ? undefined : Phrase.of(contents, this.node.themed, this.context);
  }

  private addParagraph(elements: Element[], contents: Content[], place: Place): void {
    const text = this.phrase(contents);
    if (text) elements.push(this.placed(text, place));
  }

  private placed(node: Node, { scope, align }: Place): Element {
    const element = this.builder.node(node, scope, this.path);
    return align ? aligned(element, positionOf(align), fillerOf(scope.pen)) : element;
  }

  private block(tag: Tag, place: Place): Element[] {
    const { name, children } = tag;
    const level = HEADINGS.indexOf(name) + 1;
    if (level > 0) return this.heading(level, children, place);
    switch (name) {
      case "pre": {
        const code = codeIn(tag);
        const label = labelOf(tag);
        const elements = code.trim() === "" ? [] : [this.code(code, languageOf(tag), place)];
        return label ? [this.stacked([this.verbatim(label, "markdown.label", place), ...elements], false)] : elements;
      }
      case "#display": {
        const maths = this.verbatim(textIn(tag), "markdown.math", place);
        const indent = lineOf(spaces(2, fillerOf(place.scope.pen)));
        return [hanging([{ first: indent, rest: indent, element: maths }], this.context)];
      }
      case "blockquote":
        return [this.quote(tag, place)];
      case "ul":
      case "ol":
        return tagsIn(tag, "li").length > 0 ? [this.list(tag, place)] : this.of(children, place);
      case "table": {
        const table = tableOf(tag, this.node.themed, (contents) => this.phrase(contents));
        if (!table) return this.of(children, place);
        // As in a browser, what is in no cell comes before the table.
        return [...this.of(strayIn(tag), place), this.placed(table, place)];
      }
      case "hr":
        return [this.rule(place)];
      case "summary":
      case "dt": {
        const mark = name === "dt" ? "" : this.context.profile.unicode ? "▾ " : "v ";
        return this.of([mark, { ...tag, isBlock: false }], place);
      }
      case "dd":
        return [this.items([{ marker: " ", contents: children }], false, place)];
      default:
        return this.of(children, place);
    }
  }

  private heading(level: number, children: Content[], place: Place): Element[] {
    const text = this.phrase(children);
    if (!text) return [];
    // With no styles at all, only the marks tell a heading from a paragraph.
    if (this.context.profile.color === "none")
      return [this.placed({ type: "text", content: [`${"#".repeat(level)} `, text] }, place)];
    const own = this.style(HEADING_PARTS[level - 1] as PartName);
    const style = level > 2 ? [this.style("markdown.heading"), own] : own;
    const heading = this.placed({ type: "text", content: text.content, style }, place);
    return [level === 2 && !place.align ? this.ruledOn(heading, place) : heading];
  }

  /** A line runs on from its end to the right edge. */
  private ruledOn(heading: Element, { scope }: Place): Element {
    const { ruler, profile } = this.context;
    const pen = applyRules(drawingOf(scope.pen), this.rules("markdown.line"));
    return {
      natural: heading.natural,
      floor: heading.floor,
      minWidth: () => heading.minWidth(),
      layout(room) {
        const block = heading.layout(room);
        const [line, spare] = [block.lines[0] as Line, room.width - block.width - 1];
        if (block.lines.length !== 1 || !Number.isFinite(spare) || spare < 1) return block;
        const rule = lineOf(repeated(profile.unicode ? "─" : "-", spare, pen, ruler));
        return { lines: [joined(padded(line, 0, 1, fillerOf(scope.pen)), rule)], width: room.width };
      },
    };
  }

  private quote(tag: Tag, place: Place): Element {
    const alert = takeStart(tag.children, ALERT)?.toLowerCase();
    const own = alert ? this.rules(`markdown.${alert}` as PartName) : undefined;
    const rules = { ...this.rules("markdown.quote"), ...(own && { italic: false, borderLeftFg: own.fg }) };
    return this.builder.boxed(rules, place.scope, (scope) => {
      const body = this.stacked(this.of(tag.children, { ...place, scope }));
      if (!alert) return body;
      const title: Node = { type: "text", content: alert, style: { bold: true, transform: "title" } };
      return this.stacked([this.builder.styled(title, own as Rules, scope, this.path), body], false);
    });
  }

  private list(tag: Tag, place: Place): Element {
    const { unicode } = this.context.profile;
    const tags = tagsIn(tag, "li");
    const numbers = tag.name === "ol" ? numbersOf(tag, tags) : undefined;
    const items = contentsOfItems(tag).map((contents, index) => {
      const task = takeStart(contents, TASK);
      const box = task && (task === " " ? "[ ]" : unicode ? "[✓]" : "[x]");
      const bullet = unicode ? (BULLETS[place.depth % BULLETS.length] as string) : "*";
      return {
        marker: numbers ? `${numbers[index]}.${box ? ` ${box}` : ""}` : (box ?? bullet),
        contents,
      };
    });
    return this.items(
      items,
      tags.some((item) => tagsIn(item, "p").length > 0),
      place,
    );
  }
}
