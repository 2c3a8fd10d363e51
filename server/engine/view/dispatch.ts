// Gives a key or a mouse event to the node that takes it, and says what the application should hear.

import type { ViewEvent } from "../../../protocol/schemas/events.js";
import type { Position } from "../encode/frame.js";
import { regionsOf, tagsAt } from "../layout/regions.js";
import type { Key } from "../prompts/keys.js";
import { isEnter } from "../prompts/prompt.js";
import type { Tag } from "../style/tag.js";
import type { Line } from "../text/line.js";
import type { Model } from "./model.js";
import { isInline, type Place } from "./tree.js";
import { ViewportControl } from "./viewport.js";

interface Hit {
  place: Place;
  /** The outermost of its tags, which counts from its border; and the innermost, which counts from its content. */
  outer: { tag: Tag; x: number };
  inner: { tag: Tag; x: number };
}

const BUTTONS = new Map(Object.entries({ click: "left", "middle-click": "middle", "right-click": "right" } as const));
const MODIFIERS = /^((ctrl|alt|shift)-)+/;
const PAGING = new Set(["pageup", "pagedown"]);

const keyEvent = ({ name, text }: Key, id: string | undefined): ViewEvent => ({ type: "key", id, name, text });

/** Undefined if the node is no control, or has no use for the key. */
function offer(model: Model, place: Place | undefined, key: Key): ViewEvent[] | undefined {
  const events = model.controlOf(place?.node)?.press(key);
  if (events) model.invalidate(place);
  return events;
}

/** Has the viewports round the focus scroll to it. As a view opens, those that say where they start stay there. */
export function revealFocus(model: Model, isOpening = false): void {
  const { place, id } = model.focus;
  if (!place || id === undefined) return;
  model.invalidate(place);
  model.eachAround(place, (control, child, grandchild) => {
    if (control instanceof ViewportControl && !(isOpening && control.isPlaced)) control.reveal(id, child, grandchild);
  });
}

function moveFocus(model: Model, id: string): ViewEvent[] {
  if (id === model.focus.id) return [];
  model.invalidate(model.focus.place);
  model.focus.id = id;
  model.invalidate(model.focus.place);
  return [{ type: "focus", id }];
}

/** The viewports round the focus scroll; and with none of those, the first one takes the paging keys. */
function scrollAround(model: Model, key: Key): ViewEvent[] | undefined {
  const { focus, tree } = model;
  for (let above = focus.place?.parent; above && focus.reaches(above); above = above.parent) {
    const events = above.node.type === "viewport" ? offer(model, above, key) : undefined;
    if (events) return events;
  }
  if (!PAGING.has(key.name)) return undefined;
  const places = model.viewports.map(({ node }) => tree.placeOf(node) as Place);
  return offer(
    model,
    places.find((place) => focus.reaches(place)),
    key,
  );
}

export function pressKey(model: Model, key: Key): ViewEvent[] {
  const { focus } = model;
  const { place, id } = focus;
  const next = key.name === "tab" || key.name === "shift-tab" ? focus.next(key.name === "tab" ? 1 : -1) : undefined;
  const taken = next === undefined ? offer(model, place, key) : moveFocus(model, next);
  if (taken) {
    revealFocus(model);
    return taken;
  }
  const isButton = id !== undefined && !model.controlOf(place?.node);
  if (isButton && (isEnter(key) || key.name === "space")) return [{ type: "click", id, x: 0, y: 0, button: "left" }];
  return scrollAround(model, key) ?? [keyEvent(key, id)];
}

/** The nodes under a cell that can be reached, the innermost first. */
function hitsAt({ tree, focus }: Model, line: Line | undefined, column: number): Hit[] {
  const hits = new Map<Place, Hit>();
  for (const found of line ? tagsAt(line, column) : []) {
    const place = tree.find(found.tag.id);
    if (!place || !focus.reaches(place)) continue;
    const hit = hits.get(place) ?? { place, outer: found, inner: found };
    hits.set(place, { ...hit, inner: found });
  }
  return [...hits.values()].reverse();
}

/** A piece of a text is tagged before it is wrapped, so its corner is that of what can be seen of it. */
function positionIn({ place, outer }: Hit, { x = 0, y = 0 }: Key, lines: readonly Line[]): Position {
  const region = isInline(place) && regionsOf(lines).find(({ id }) => id === place.node.id);
  return region && region.height > 1 ? { x: x - region.x, y: y - region.y } : { x: outer.x, y: outer.tag.row };
}

function click(model: Model, hits: Hit[], position: Position, button: "left" | "middle" | "right"): ViewEvent[] {
  const hit = hits[0] as Hit;
  const { focus } = model;
  const clicked: ViewEvent = { type: "click", id: hit.outer.tag.id, ...position, button };
  if (button !== "left") return [clicked];
  const target = hits.find(({ place }) => focus.canHold(place));
  // A click on a chat's messages should not stop the typing.
  const keepsFocus = target?.place.node.type === "viewport" && focus.place?.node.type === "input";
  const moved = target && !keepsFocus ? moveFocus(model, target.outer.tag.id) : [];
  const holder = hits.find(({ place }) => model.controlOf(place.node));
  const own = holder && model.controlOf(holder.place.node)?.click?.(holder.inner.tag, holder.inner.x);
  if (own) model.invalidate(holder.place);
  return [...moved, clicked, ...(own ?? [])];
}

/** `lines` are those on the screen. */
export function pressMouse(model: Model, key: Key, lines: readonly Line[]): ViewEvent[] {
  const hits = hitsAt(model, lines[key.y ?? -1], key.x ?? -1);
  const name = key.name.replace(MODIFIERS, "");
  const button = BUTTONS.get(name);
  if (button) return hits[0] ? click(model, hits, positionIn(hits[0], key, lines), button) : [];
  let isTaken = false;
  for (const { place } of hits) {
    const events = offer(model, place, { name });
    // One that is at its end passes the wheel on to the one round it.
    if (events?.length) return events;
    isTaken ||= events !== undefined;
  }
  return hits.length > 0 && !isTaken ? [keyEvent(key, hits[0]?.outer.tag.id)] : [];
}
