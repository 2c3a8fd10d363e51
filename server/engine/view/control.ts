// What an input, a select and a viewport have in common in a view: a state, which outlives their nodes.

import type { ViewEvent } from "../../../protocol/schemas/events.js";
import type { ObjectNode } from "../../../protocol/schemas/nodes.js";
import type { Element } from "../layout/element.js";
import type { Builder, Site } from "../layout/scope.js";
import type { Key } from "../prompts/keys.js";
import type { Tag, Window } from "../style/tag.js";

export interface Control {
  readonly node: ObjectNode;
  /** Roughly how much memory it holds. */
  readonly bytes: number;
  /** The fields that would give a new control this state. */
  readonly state: object;
  /** Takes the node that has taken its own's place. The state's fields count only if that was asked for by name. */
  adopt(node: ObjectNode, isNamed: boolean): void;
  element(site: Site, builder: Builder): Element;
  /** Undefined if it has no use for the key. */
  press(key: Key): ViewEvent[] | undefined;
  /** `x` is from the left of its content. */
  click?(tag: Tag, x: number): ViewEvent[];
  /** Hears what the frame shows of it. */
  drawn?(window: Window): void;
  /** Hears that something in one of its children has changed, and in which of that one's. */
  changed?(child: ObjectNode, grandchild: ObjectNode | undefined): void;
}
