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

const prompt = z.string().describe("The prompt's id, which prompt.open returns.");
const typed = z.string().max(131_072);
const on = z.literal(true).optional();

/** What a client is to do with its terminal. */
export const stepFields = {
  output: z.string().describe("The text to write to the terminal."),
  done: on.describe("The prompt has ended. Writing output restores the terminal."),
  restore: z
    .string()
    .optional()
    .describe(
      "In the first result: text that restores the terminal. Write it if the connection to the daemon is lost.",
    ),
  wait: z.int().optional().describe("If no key arrives within this many milliseconds, call again with an empty text."),
  suspend: on.describe("The user pressed Ctrl-Z. Suspend the process if possible, then send an empty text."),
};

const step = {
  ...stepFields,
  value: z
    .union([z.boolean(), z.string(), z.int(), z.array(z.int()), z.null(), formValue])
    .optional()
    .describe("The answer. A menu returns an index, or with multiple a list of indexes. A form returns an object."),
  field: z
    .string()
    .optional()
    .describe(
      "With pending, in a form: the name of the field to validate. Call prompt.input without error to accept it.",
    ),
  query: z
    .string()
    .optional()
    .describe("filter with strict: false: the typed query, if it is the answer instead of an item."),
  pending: on.describe(
    "With check: value awaits validation. Accept it with prompt.close, or reject it with prompt.input and error.",
  ),
  cancelled: on.describe("The user cancelled the prompt."),
  interrupted: on.describe("The user cancelled with Ctrl-C."),
  current: z.int().optional().describe("filter: the index of the item to preview, while the preview pane is visible."),
  events: z.array(viewEvent).optional().describe("view: what the user did."),
  rest: z
    .string()
    .optional()
    .describe("Input that arrived after the answer. Pass it to whatever reads the terminal next."),
  diagnostics: ignoredParams,
};

export const promptMethods = {
  "prompt.open": method(
    "Opens a prompt. The client puts its terminal in raw mode, writes output to it, and sends keys with prompt.input. The prompt closes when its session does.",
    {
      kind: promptKind,
      title: node.optional(),
      hints: flag.describe("false hides the line of key hints."),
      check: flag.describe("Lets the client validate the answer before it is accepted. See pending."),
      plain: flag.describe("Asks line by line, without redrawing. Default: true if the profile's color is none."),
      mouse: flag.describe("Enables mouse clicks and the wheel."),
      defaults: flag.describe(
        "Returns the default answer without asking, or fails if there is none. A pager prints its content.",
      ),
      terminal: terminalName,
      ...kindFields,
      markup: markup.optional().describe("The markup dialect of the title, items and content."),
      style: style.optional().describe("The style of a box around the prompt."),
      styles: z
        .record(shortText, style)
        .optional()
        .describe("Styles by part name, such as prompt.hint. They override the theme's."),
      themed: flag.describe("false ignores the theme's styles for the prompt."),
      ...contextFields,
    },
    { prompt, ...step },
  ),
  "prompt.input": method(
    "Sends terminal input to a prompt.",
    {
      prompt,
      text: typed.describe("The input from the terminal. An empty string redraws the prompt, such as after a resize."),
      early: flag.describe(
        "These keys were typed before the prompt appeared. A confirm then accepts only an explicit yes or no.",
      ),
      error: z.string().max(1000).optional().describe("Rejects the pending answer, and shows this message."),
      redraw: flag.describe("Redraws the whole prompt, instead of only what changed."),
      ...contextFields,
    },
    step,
  ),
  "prompt.update": method(
    "Updates a view or a filter. The changes apply in the order in which the params are listed. A rejected update changes nothing.",
    {
      prompt,
      content: node.optional().describe("view: replaces all the content. Nodes that keep their ids keep their state."),
      replace: z
        .record(nodeId, node)
        .optional()
        .describe("view: replacement nodes, by the id of the node to replace. A replacement with no id takes that id."),
      append: z
        .record(nodeId, z.array(node))
        .optional()
        .describe("view: nodes to append, by the id of a column or of the viewport around it."),
      focus: nodeId.optional().describe("view: the id of the node to focus."),
      items: z.array(menuItem).optional().describe("filter: items to add to the list."),
      selected: z
        .array(count)
        .optional()
        .describe("filter: as in prompt.open. Indexes count from the start of the whole list."),
      more: flag.describe("filter: false means that no more items will come."),
      preview: z
        .strictObject({ item: count, content: node })
        .optional()
        .describe("filter: content for the preview pane. Ignored unless item is the index of the current item."),
      ...contextFields,
    },
    step,
  ),
  "prompt.save": method(
    "Returns the prompt.open params that restore a view, with its text, scroll positions and focus.",
    { prompt, session: contextFields.session },
    { content: node, focus: z.string().optional(), earlierFocus: z.array(z.string()) },
  ),
  "keys.decode": method(
    "Decodes terminal input into keys, for an application that handles its own input.",
    {
      text: typed,
      carry: z.string().max(1000).optional().describe("The carry from the previous result."),
      ...contextFields,
    },
    {
      keys: z.array(
        z
          .object({
            name: z.string().describe("Such as a, enter, ctrl-w, alt-left, f1, paste, click or wheel-up."),
            text: z.string().optional().describe("The text that the key types."),
            x: z.int().optional().describe("A mouse event's column, from 0."),
            y: z.int().optional().describe("A mouse event's row, from 0."),
          })
          .meta({ title: "Key" }),
      ),
      carry: z.string().describe("An unfinished escape sequence. Pass it to the next call."),
      wait: stepFields.wait,
    },
  ),
  "prompt.close": method("Ends a prompt.", { prompt, ...contextFields }, { output: stepFields.output }),
};
