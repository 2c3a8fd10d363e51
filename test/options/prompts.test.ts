// Each param of the prompt methods changes some result, or the result says that it has no effect.
import { expect, test } from "vitest";
import { namedOf } from "../../protocol/schemas/named.js";
import { formFields } from "../../protocol/schemas/prompts/form.js";
import { PROMPT_KINDS } from "../../protocol/schemas/prompts.js";
import { excusedIn, idleAmong } from "../support/effects.js";
import {
  FIELDS,
  field,
  KINDS,
  METHODS,
  optionsOf,
  PARTS_THEME,
  paramsOf,
  profile,
  useBusyDaemon,
  VALUES,
} from "./interactive.js";

const EXCEPTIONS = [
  {
    of: ["prompt.input", "prompt.update", "prompt.save"],
    options: ["session"],
    because: "it lets another connection use the prompt, and without it that call is refused",
  },
  {
    of: ["prompt.open view"],
    options: ["check", "defaults", "plain", "title"],
    because: "a view refuses these, and says why",
  },
];

const daemon = useBusyDaemon();

const withoutDiagnostics = ({ diagnostics: _said, ...result }) => result;

async function expectEffects(subject, names, bases, run) {
  const values = { ...VALUES, preview: VALUES[`${subject} preview`] };
  expect(await idleAmong(names, bases, run, values)).toEqual(excusedIn(EXCEPTIONS, subject));
}

const ENTER = "\r";
const UP = "\x1b[A";
const DOWN = "\x1b[B";
const CTRL_X = "\x18";
const ITEMS = ["c-a-b", "a-b-", "ab", "x"];
const MENUS = [
  { items: ITEMS, keys: [DOWN, ENTER] },
  { items: ITEMS, multiple: true, keys: [DOWN, "\t", UP, UP, "\t", ENTER] },
  { items: ITEMS, multiple: true, keys: [ENTER] },
  { items: [{ label: "a" }, "b"], keys: [ENTER] },
  { items: [{ heading: "a" }, "b"], keys: [ENTER] },
];
const MODAL = { type: "layers", children: [{ content: FIELDS }, { content: field("c"), modal: true }] };

/** Prompts of each kind, with what is typed at them. */
const PROMPTS = {
  confirm: [{ keys: ["n", ENTER] }],
  input: [
    { keys: [UP, "abc", "defgh", ENTER] },
    { keys: [ENTER] },
    { pattern: "\\d", keys: ["a", ENTER] },
    { value: "a" },
  ],
  write: [
    { keys: ["abcdefgh", "\n", "i", ENTER] },
    { keys: [ENTER] },
    { pattern: "\\d", keys: ["a", ENTER] },
    { value: "a" },
  ],
  choose: [
    ...MENUS,
    { items: ITEMS, multiple: true, keys: [DOWN, " ", UP, " ", ENTER] },
    { items: ITEMS, selected: 1 },
  ],
  filter: [
    ...MENUS,
    { items: ITEMS, keys: ["ab", ENTER] },
    { items: ITEMS, keys: ["nothing like it", ENTER] },
    { items: ITEMS, strict: false, keys: [CTRL_X, "zz", CTRL_X] },
    { items: ITEMS, selected: 1 },
  ],
  pager: [{ content: `<bold>x</bold> ${"word ".repeat(30)}`, keys: ["q"] }],
  view: [
    { content: FIELDS, keys: ["x"] },
    { content: MODAL, update: { content: FIELDS }, keys: ["x"] },
  ],
  form: [{ fields: [{ name: "a", kind: "input", value: "a" }], keys: [ENTER] }],
};

function promptsOf(kind) {
  const title = kind === "view" ? undefined : "<bold>Title</bold>";
  const prompts = PROMPTS[kind].map((own) => ({ kind, title, profile, ...own }));
  return [...prompts, { ...prompts[0], theme: PARTS_THEME }];
}

async function converse({ keys = [], update, ...params }) {
  const steps = [await daemon.call("prompt.open", params)];
  const { prompt } = steps[0];
  try {
    if (update) steps.push(await daemon.call("prompt.update", { prompt, ...update }));
    for (const text of keys) if (!steps.at(-1).done) steps.push(await daemon.call("prompt.input", { prompt, text }));
  } finally {
    await daemon.call("prompt.close", { prompt });
  }
  return steps.map(withoutDiagnostics);
}

/** Whether prompt.open says of this param that it has no effect on that kind. */
async function isSaidToBeIgnored({ keys: _keys, update: _update, ...base }, name) {
  for (const value of VALUES[name] ?? [true]) {
    const { result } = await daemon.send("prompt.open", { ...base, [name]: value });
    if (!result) continue;
    await daemon.call("prompt.close", { prompt: result.prompt });
    const message = `${name} has no effect on a prompt of the kind ${base.kind}`;
    return result.diagnostics?.some((each) => each.ignored && each.message === message) ?? false;
  }
  return false;
}

test.for(KINDS)("each param of prompt.open acts on a prompt of the kind %s, or is said not to", async (kind) => {
  const bases = promptsOf(kind);
  // With items, `selected` is not refused as out of range.
  const asked = { items: ITEMS, ...bases[0] };
  const said = [];
  for (const name of Object.keys(METHODS["prompt.open"].params.shape))
    if (await isSaidToBeIgnored(asked, name)) said.push(name);
  const others = paramsOf("prompt.open").filter((name) => name !== "kind" && !said.includes(name.split(".")[0]));
  await expectEffects(`prompt.open ${kind}`, others, bases, converse);
  const usual = bases.filter(({ strict }) => strict !== false);
  expect(await idleAmong(said, usual, converse, VALUES)).toEqual(said.toSorted());
  expect(said.filter((name) => name in PROMPT_KINDS[kind])).toEqual([]);
});

const FORM_FIELDS = namedOf(formFields.element).target().options;

test.for(FORM_FIELDS.map((schema) => [schema.shape.kind.value, schema]))(
  "each option of a form's %s field acts",
  async ([kind, schema]) => {
    const names = optionsOf(schema).filter((name) => name !== "kind");
    const bases = PROMPTS[kind].map((own) => ({ name: "second", kind, ...own }));
    const ask = ({ keys = [], ...own }) => {
      const fields = [{ name: "first", kind: "input" }, own];
      return converse({ kind: "form", fields, profile, keys: [ENTER, ...keys] });
    };
    await expectEffects(`field ${kind}`, names, bases, ask);
  },
);

/** Opens a prompt and one other, and calls a method. `prompt` is 0 or 1. */
function callingOnPrompt(method) {
  return async ({ open: { keys = [], update: _update, ...open }, prompt = 0, isStranger, ...params }) => {
    const other = { kind: "view", content: "another\nview", profile };
    const ids = [(await daemon.call("prompt.open", open)).prompt, (await daemon.call("prompt.open", other)).prompt];
    const caller = isStranger ? await daemon.open() : daemon;
    try {
      if (method === "prompt.close")
        for (const text of keys) await daemon.call("prompt.input", { prompt: ids[0], text });
      return withoutDiagnostics(await caller.call(method, { prompt: ids[prompt], ...params }));
    } finally {
      if (isStranger) caller.close();
      for (const id of ids) await daemon.call("prompt.close", { prompt: id });
    }
  };
}

const firstOf = (kind) => promptsOf(kind)[0];

test("each param of prompt.input acts", async () => {
  const bases = KINDS.map((kind) => ({ open: firstOf(kind), text: "x\r" }));
  const redrawn = KINDS.map((kind) => ({ open: firstOf(kind), text: "" }));
  await expectEffects(
    "prompt.input",
    paramsOf("prompt.input"),
    [...redrawn, ...bases],
    callingOnPrompt("prompt.input"),
  );
});

test.for(KINDS)("prompt.input draws a prompt of the kind %s as it is told", async (kind) => {
  const bases = [{ open: firstOf(kind), text: "" }];
  const idle = await idleAmong(["error", "profile", "redraw", "theme"], bases, callingOnPrompt("prompt.input"), VALUES);
  const { prompt } = await daemon.call("prompt.open", { ...firstOf(kind), keys: undefined });
  const { diagnostics = [] } = await daemon.call("prompt.input", { prompt, text: "", error: "No" });
  await daemon.call("prompt.close", { prompt });
  expect(idle).toEqual(diagnostics.map(({ path }) => path[0]));
});

test("each param of prompt.update acts", async () => {
  const filter = { ...firstOf("filter"), more: true, preview: true, multiple: true };
  const bases = [
    { open: firstOf("view") },
    { open: firstOf("view"), content: "changed" },
    { open: filter, items: [{ label: "a" }] },
    { open: filter, items: [{ heading: "a" }, "b"] },
    { open: filter, preview: { item: 0, content: "a" } },
  ];
  await expectEffects("prompt.update", paramsOf("prompt.update"), bases, callingOnPrompt("prompt.update"));
});

test("each param of prompt.save and prompt.close acts", async () => {
  await expectEffects(
    "prompt.save",
    paramsOf("prompt.save"),
    [{ open: firstOf("view") }],
    callingOnPrompt("prompt.save"),
  );
  const { session } = await daemon.call("session.open", {});
  const bases = [
    { open: { ...firstOf("form"), check: true } },
    { open: { ...firstOf("input"), keys: [], session }, isStranger: true },
  ];
  const values = { ...VALUES, session: [session] };
  expect(await idleAmong(paramsOf("prompt.close"), bases, callingOnPrompt("prompt.close"), values)).toEqual([]);
});

test("no prompt or task method is left out, here or in tasks.test.ts", () => {
  expect(
    Object.keys(METHODS)
      .filter((method) => /^(prompt|task)\./.test(method))
      .sort()
      .join(" "),
  ).toBe(
    "prompt.close prompt.input prompt.open prompt.save prompt.update task.count task.draw task.end task.start task.update",
  );
});

test.for([
  ["prompt.open", { kind: "choose", items: ["a"], limit: 2 }, "limit has no effect without multiple"],
  ["prompt.open", { kind: "choose", items: ["a"], ordered: true }, "ordered has no effect without multiple"],
  ["prompt.open", { kind: "filter", items: ["a"], marks: ["+", "-"] }, "marks has no effect without multiple"],
  ["prompt.open", { kind: "input", patternHint: "Digits" }, "patternHint has no effect without pattern"],
])("%s with %j says that %s", async ([method, params, message]) => {
  expect((await daemon.call(method, params)).diagnostics).toMatchObject([{ message, ignored: true }]);
});

test("a filter that takes any query holds it to a pattern, and does not call that ignored", async () => {
  const { prompt, diagnostics } = await daemon.call("prompt.open", {
    kind: "filter",
    items: ["a"],
    strict: false,
    pattern: "\\d",
  });
  expect(diagnostics).toBeUndefined();
  expect((await daemon.call("prompt.input", { prompt, text: "z\r" })).output).toContain("does not match");
});
