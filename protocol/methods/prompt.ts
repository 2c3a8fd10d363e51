import * as z from "zod";
import { contextFields } from "../schemas/context.js";
import { viewEvent } from "../schemas/events.js";
import { markup } from "../schemas/markup.js";
import { count, shortText } from "../schemas/named.js";
import { flag, nodeId } from "../schemas/node-fields.js";
import { node } from "../schemas/nodes.js";
import { menuItem } from "../schemas/prompt-fields.js";
import { formValue } from "../schemas/prompts/form.js";
import { kindFields, promptKind } from "../schemas/prompts.js";
import { style } from "../schemas/style.js";
import { method } from "./method.js";
import { ignoredParams, terminalName } from "./task.js";

const prompt = z.string();
const typed = z.string().max(131_072);
const on = z.literal(true).optional();

/** What a client is to do with its terminal. */
export const stepFields = {
  output: z.string().describe("To write to the terminal."),
  done: on.describe("The prompt has ended, and output leaves the terminal as it was."),
  restore: z.string().optional().describe("At first: what to write if the daemon is lost."),
  wait: z.int().optional().describe("Send an empty text if no key comes within this many ms."),
  suspend: on.describe("Ctrl-Z: stop the process if it can be, and then send an empty text."),
};

const step = {
  ...stepFields,
  value: z.union([z.boolean(), z.string(), z.int(), z.array(z.int()), z.null(), formValue]).optional(),
  field: z
    .string()
    .optional()
    .describe("With pending, in a form: the field to check. A prompt.input with no error accepts it."),
  query: z.string().optional().describe("With strict: false, what was typed when nothing matched."),
  pending: on.describe("With check: value awaits prompt.close, or a prompt.input with an error."),
  cancelled: on,
  interrupted: on.describe("It was cancelled by Ctrl-C."),
  current: z.int().optional().describe("filter: the item to give a preview of, while its pane is in sight."),
  events: z.array(viewEvent).optional().describe("view: what the reader has done."),
  rest: z.string().optional().describe("The keys after the last that it used."),
  diagnostics: ignoredParams,
};

export const promptMethods = {
  "prompt.open": method(
    "Opens a prompt, which ends with its session. The client puts its terminal in raw mode, and carries bytes both ways.",
    {
      kind: promptKind,
      title: node.optional(),
      hints: flag.describe("false leaves out the line of keys."),
      check: flag.describe("The client may refuse an answer."),
      plain: flag.describe("Asks in plain lines. Default: if the profile's color is none."),
      mouse: flag.describe("Takes clicks and the wheel."),
      defaults: flag.describe(
        "Answers at once with the default, and fails if there is none. A pager prints its content.",
      ),
      terminal: terminalName,
      ...kindFields,
      markup: markup.optional().describe("Of the title, items and content."),
      style: style.optional().describe("Puts the prompt in a box."),
      styles: z.record(shortText, style).optional().describe("By part, over the theme's."),
      themed: flag,
      ...contextFields,
    },
    { prompt, ...step },
  ),
  "prompt.input": method(
    "Gives a prompt what its terminal sent.",
    {
      prompt,
      text: typed.describe("An empty text redraws, as after a resize."),
      early: flag.describe("These keys were waiting before the prompt was drawn. A confirm takes only a yes or a no."),
      error: z.string().max(1000).optional().describe("Refuses the pending answer, and says why."),
      redraw: flag.describe("Draws the whole frame again, and not only what has changed."),
      ...contextFields,
    },
    step,
  ),
  "prompt.update": method(
    "Changes a view, in the order of these params, or feeds a filter. An update that is refused changes nothing.",
    {
      prompt,
      content: node.optional().describe("In place of all of it. Nodes that keep their ids keep their state."),
      replace: z.record(nodeId, node).optional().describe("By id. A node that has no id is given that one."),
      append: z.record(nodeId, z.array(node)).optional().describe("By the id of a column, or of its viewport."),
      focus: nodeId.optional(),
      items: z.array(menuItem).optional().describe("filter: to add to its list."),
      selected: z.array(count).optional().describe("filter: as in prompt.open, counted from the list's first item."),
      more: flag.describe("filter: false says that the items have ended."),
      preview: z
        .strictObject({ item: count, content: node })
        .optional()
        .describe("filter: for its pane. It is dropped unless the item is the current one."),
      ...contextFields,
    },
    step,
  ),
  "prompt.save": method(
    "Gives the params of prompt.open that would make a view again, with its text, scroll positions and focus.",
    { prompt, session: contextFields.session },
    { content: node, focus: z.string().optional(), earlierFocus: z.array(z.string()) },
  ),
  "keys.decode": method(
    "Turns what a terminal sent into keys, for an application that reads its own.",
    { text: typed, carry: z.string().max(1000).optional().describe("The last result's."), ...contextFields },
    {
      keys: z.array(
        z
          .object({
            name: z.string().describe("Such as a, enter, ctrl-w, alt-left, f1, paste, click or wheel-up."),
            text: z.string().optional().describe("What it types."),
            x: z.int().optional().describe("A mouse event's column, from 0."),
            y: z.int().optional().describe("Its row, from 0."),
          })
          .meta({ title: "Key" }),
      ),
      carry: z.string().describe("A sequence that has not ended."),
      wait: stepFields.wait,
    },
  ),
  "prompt.close": method("Ends a prompt.", { prompt, ...contextFields }, { output: stepFields.output }),
};
