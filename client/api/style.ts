// A builder of styled text, whose calls are chained.
import type { TextNode } from "../../protocol/schemas/nodes.js";
import type { StyleRules } from "../../protocol/schemas/style.js";

type Rule = keyof StyleRules;
type Value<Name extends Rule> = Exclude<StyleRules[Name], undefined>;
type Renderer = (text: string, rules: StyleRules) => string;

/** One method for each rule. A switch may be called with no argument, and padding and margin take CSS's one to four. */
type Setters = {
  [Name in Rule]: Name extends "padding" | "margin"
    ? (...sides: [number, number?, number?, number?] | [Value<Name>]) => StyleBuilder
    : true extends Value<Name>
      ? (value?: Value<Name>) => StyleBuilder
      : (value: Value<Name>) => StyleBuilder;
};

/** An immutable style. Each method returns a new one, and it can stand wherever a style can. */
export interface StyleBuilder extends Setters {
  unset(...rules: Rule[]): StyleBuilder;
  /** A function that rewrites the text given to `text`, here in the client. */
  renderer(render: Renderer): StyleBuilder;
  /** A text node in this style. */
  text(content: string): TextNode;
  toJSON(): StyleRules;
}

const SIDES = ["Top", "Right", "Bottom", "Left"];

function builder(rules: StyleRules, render: Renderer | undefined): StyleBuilder {
  const without = (names: string[]): StyleRules =>
    Object.fromEntries(Object.entries(rules).filter(([name]) => !names.includes(name)));
  // A shorthand replaces the sides that were set before it.
  const withSides = (name: string): string[] => [
    name,
    ...(name === "border" ? [] : SIDES).map((side) => name.replace(/(Fg|Bg)?(?:Sides)?$/, `${side}$1`)),
  ];
  const toJSON = (): StyleRules => JSON.parse(JSON.stringify(rules));
  const own = {
    toJSON,
    unset: (...names: Rule[]) => builder(without(names.flatMap(withSides)), render),
    renderer: (next: Renderer) => builder(rules, next),
    text: (content: string): TextNode => ({
      type: "text",
      content: render ? render(content, toJSON()) : content,
      style: toJSON(),
    }),
  };
  const get = (target: typeof own, name: string | symbol): unknown => {
    if (typeof name === "symbol" || name === "then" || name in target) return Reflect.get(target, name);
    return (...values: unknown[]) =>
      builder(
        { ...without(withSides(name)), [name]: values.length > 1 ? values : values.length === 0 || values[0] },
        render,
      );
  };
  return new Proxy(Object.freeze(own), { get }) as unknown as StyleBuilder;
}

export function style(rules: StyleRules = {}): StyleBuilder {
  return builder({ ...rules }, undefined);
}
