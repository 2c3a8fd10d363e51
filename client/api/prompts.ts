import type { Params } from "../../protocol/methods/index.js";
import type { Node, SelectNode } from "../../protocol/schemas/nodes.js";
import type { MenuItem } from "../../protocol/schemas/prompt-fields.js";
import { FilterFeed, type Preview } from "./filter-feed.js";
import type { LiveOptions } from "./live.js";
import type { Validate } from "./prompt-answer.js";
import { ask } from "./prompt-loop.js";
import type { Streams } from "./prompt-terminal.js";
import type { Session } from "./session.js";
import type { Given } from "./values.js";

type Fields = Params<"prompt.open">;
type Look = "hints" | "plain" | "markup" | "style" | "styles" | "themed" | "theme" | "profile";
export type Options<Own extends keyof Fields, T> = Streams &
  Given<Pick<Fields, Look | "defaults" | Own>> & { validate?: Validate<T> };
type TextField = "required" | "pattern" | "patternHint" | "value" | "placeholder" | "prefix" | "maxLength" | "width";
type MenuField = "required" | "mouse" | "title" | "height" | "selected" | "limit" | "ordered" | "pointer" | "marks";

export type Choice<T> = string | { label: string; value: T; hint?: string; disabled?: boolean };
/** A choice, one whose label is its value, or a heading. */
export type MenuEntry<T> = Choice<T> | Exclude<MenuItem, string>;
type Chosen<C> = C extends { value: infer T } ? T : LabelOf<Exclude<C, { heading: string }>>;
type LabelOf<C> = C extends { label: infer Label } ? Label : C;

export type ConfirmOptions = Options<"default" | "affirmative" | "negative" | "mouse" | "required", boolean>;
export type InputOptions = Options<TextField | "password" | "suggestions" | "history", string>;
export type WriteOptions = Options<TextField | "height" | "maxLines" | "lineNumbers", string>;
export type ChooseOptions<T> = Options<MenuField, T>;
export type FilterOptions<T, Item = T> = Options<
  MenuField | "value" | "placeholder" | "prefix" | "fuzzy" | "sort" | "reverse",
  T
> & {
  /** Gives the node to show beside the current item. */
  preview?: Preview<Item>;
};
export type PagerOptions = Omit<Options<"title" | "wrap" | "mouse", never>, "validate">;

export interface SelectOptions
  extends Omit<LiveOptions, "screen" | "redirect">,
    Streams,
    Pick<
      SelectNode,
      "title" | "pageSize" | "pointer" | "cursorStyle" | "selectedStyle" | "itemStyle" | "matchStyle" | "themed"
    >,
    Pick<Fields, "mouse" | "defaults"> {}

function prompt<T>(
  session: Session,
  own: Fields,
  options: Options<never, T>,
  read = (value: unknown) => value as T,
  feed?: Parameters<typeof ask>[5],
) {
  const { input, output, signal, validate, ...fields } = options;
  return ask(session, { ...fields, ...own } as Fields, { input, output, signal }, read, { answer: validate }, feed);
}

/** Each prompt resolves to undefined if it is cancelled. */
export function confirm(session: Session, title: Node, options: ConfirmOptions = {}): Promise<boolean | undefined> {
  return prompt(session, { kind: "confirm", title }, options);
}

export function input(session: Session, title: Node, options: InputOptions = {}): Promise<string | undefined> {
  return prompt(session, { kind: "input", title }, options);
}

/** Text of many lines. */
export function write(session: Session, title: Node, options: WriteOptions = {}): Promise<string | undefined> {
  return prompt(session, { kind: "write", title }, options);
}

export async function pager(session: Session, content: Node, options: PagerOptions = {}): Promise<void> {
  await prompt(session, { kind: "pager", content }, options);
}

interface Menu<Kind extends "choose" | "filter"> {
  <C extends MenuEntry<unknown>>(
    session: Session,
    choices: Choices<Kind, C>,
    options: MenuOptions<Kind, Chosen<C>[], Chosen<C>> & { multiple: true },
  ): Promise<Chosen<C>[] | undefined>;
  <C extends MenuEntry<unknown>>(
    session: Session,
    choices: Choices<Kind, C>,
    options?: MenuOptions<Kind, Chosen<C>, Chosen<C>> & { multiple?: false },
  ): Promise<Chosen<C> | undefined>;
}
type Choices<Kind, C> = readonly C[] | (Kind extends "filter" ? Iterable<C> | AsyncIterable<C> : never);
type MenuOptions<Kind, T, Item> = Kind extends "filter" ? FilterOptions<T, Item> : ChooseOptions<T>;

function itemOf(entry: MenuEntry<unknown>): MenuItem {
  if (typeof entry === "string") return entry;
  if (!("label" in entry)) return { heading: entry.heading };
  const { label, hint, disabled } = entry;
  return hint || disabled ? { label, hint, disabled } : label;
}

function menu<Kind extends "choose" | "filter">(kind: Kind): Menu<Kind> {
  return ((
    session: Session,
    given: Choices<"filter", MenuEntry<unknown>>,
    { preview, ...options }: FilterOptions<unknown> = {},
  ) => {
    const source = kind === "filter" && !Array.isArray(given) ? given : undefined;
    const choices = source ? [] : [...(given as MenuEntry<unknown>[])];
    const valueAt = (index: unknown): unknown => {
      const choice = choices[index as number];
      if (typeof choice !== "object") return choice;
      return "value" in choice ? choice.value : (choice as { label: string }).label;
    };
    const read = (value: unknown): unknown => (Array.isArray(value) ? value.map(valueAt) : valueAt(value));
    const fields = { kind, items: choices.map(itemOf) };
    if (!source && !preview) return prompt(session, fields, options, read);
    const feed = new FilterFeed({
      choices,
      source,
      itemOf,
      selected: [options.selected ?? []].flat(),
      preview: preview && ((index, signal) => preview(valueAt(index), signal)),
    });
    const later = { ...(source && { more: true, selected: [] }), ...(preview && { preview: true }) };
    return prompt(session, { ...fields, ...later }, options, read, feed);
  }) as Menu<Kind>;
}

export const choose = menu("choose");
/** Fuzzy. An iterable's items are listed as they come. */
export const filter = menu("filter");

/** `choose` with no line of hints, and with a `select` node's options. */
export function select<T>(
  session: Session,
  choices: readonly { label: string; value: T }[],
  options?: SelectOptions,
): Promise<T | undefined>;
export function select<T = string>(
  session: Session,
  choices: readonly Choice<T>[],
  options?: SelectOptions,
): Promise<T | string | undefined>;
export function select(
  session: Session,
  choices: readonly Choice<unknown>[],
  options: SelectOptions = {},
): Promise<unknown> {
  const { pageSize, cursorStyle = {}, selectedStyle = {}, itemStyle = {}, matchStyle = {}, ...others } = options;
  const styles = {
    "select.cursor": cursorStyle,
    "select.selected": selectedStyle,
    "select.item": itemStyle,
    "select.match": matchStyle,
  };
  return choose(session, choices, {
    output: session.output,
    ...others,
    height: pageSize,
    styles,
    hints: false,
    plain: false,
  });
}
