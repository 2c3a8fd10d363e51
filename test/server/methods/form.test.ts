import { expect, test } from "vitest";
import { picture, useDaemon } from "../../support/harness.js";
import { keys } from "../../support/keys.js";
import { openPrompt } from "../../support/prompt.js";

const daemon = useDaemon();
const open = (fields, more = {}) => openPrompt(daemon, { kind: "form", fields, hints: false, ...more });

const INSTALLER = [
  { name: "app", kind: "input", title: "Name", required: true },
  { name: "db", kind: "choose", title: "Database", items: ["none", { label: "PostgreSQL", value: "pg" }] },
  {
    name: "secret",
    kind: "input",
    title: "Password",
    description: "Of the database",
    password: true,
    when: { db: "pg" },
  },
  { name: "start", kind: "confirm", title: "Start it?" },
];

test("answers stay above the current question, and afterwards, but never a password", async () => {
  const form = await open(INSTALLER, { title: "Install" });
  await form.type(`shop\t${keys("down", "enter")}hunter2`);
  expect(form.shown()).toBe(picture`
    Install
    ✓ Name      shop
    ✓ Database  PostgreSQL
    Password
    Of the database
    ❯ •••••••
  `);
  expect(form.cursor()).toEqual([9, 5]);
  const value = { app: "shop", db: "pg", secret: "hunter2", start: false };
  expect(await form.type("\rn\r")).toEqual({ done: true, value });
  expect(form.shown()).toBe(picture`
    Install
    ✓ Name       shop
    ✓ Database   PostgreSQL
    ✓ Password   (hidden)
    ✓ Start it?  No
  `);
  expect(form.outputs.join()).not.toContain("hunter2");
});

test("going back keeps what was typed, and drops the answer of a field that is no longer asked", async () => {
  const form = await open(INSTALLER);
  await form.type(`shop\r${keys("down", "enter")}secret\r${keys("shift-tab").repeat(4)}s\r`);
  expect(await form.type(`q${keys("up", "enter")}y\r`)).toEqual({
    done: true,
    value: { app: "shops", db: "none", start: true },
  });
});

test("a field that is refused stays, and Escape leaves nothing", async () => {
  const form = await open(INSTALLER);
  await form.type("\t");
  expect(form.shown()).toBe("Name\n❯\nAn answer is required");
  await form.type("a\r");
  expect(await form.type("\x1b")).toEqual({ done: true, cancelled: true });
  expect(form.shown()).toBe("");
});

test("the client checks a field, and then the whole", async () => {
  const fields = ["a", "b"].map((name) => ({ name, kind: "input", check: true }));
  const form = await open(fields, { check: true });
  expect(await form.type("x\rnext")).toEqual({ pending: true, field: "a", value: { a: "x" }, rest: "next" });
  await form.type("", { error: "Taken" });
  expect(form.shown()).toBe("a\n❯ x\nTaken");
  await form.type("y\r");
  expect(await form.type("z\r")).toEqual({ pending: true, field: "b", value: { a: "xy", b: "z" } });
  expect(await form.type("")).toEqual({ pending: true, value: { a: "xy", b: "z" } });
  await form.type("", { error: "They differ" });
  expect(form.shown()).toBe("✓ a  xy\nb\n❯ z\nThey differ");
});

test("conditions take lists, ticked items and unless", async () => {
  const form = await open([
    { name: "parts", kind: "choose", multiple: true, items: ["a", "b", "c"], selected: ["a", "c"] },
    { name: "one", kind: "confirm", when: { parts: ["b", "c"] } },
    { name: "two", kind: "confirm", when: { parts: "b" } },
    { name: "three", kind: "confirm", unless: { one: true } },
    { name: "four", kind: "confirm", unless: { two: true } },
  ]);
  expect((await form.type("\r\r\r")).value).toEqual({ parts: ["a", "c"], one: true, four: true });
});

test("a long form keeps its question in sight, and leaves every answer", async () => {
  const form = await open(
    Array.from({ length: 12 }, (_, index) => ({ name: `q${index}`, kind: "input", value: "x" })),
    { rows: 7 },
  );
  await form.type("\r".repeat(11));
  expect(form.shown()).toBe("✓ q10  x\nq11\n❯ x");
  await form.type("\r");
  expect(form.shown().split("\n")).toHaveLength(12);
});

test("in plain lines it asks in turn, and < goes back", async () => {
  const form = await open(INSTALLER, { plain: true, rows: 30, columns: 50 });
  const { value } = await form.type("\rshop\r<\rstore\r2\rhunter2\rn\r");
  expect(value).toEqual({ app: "store", db: "pg", secret: "hunter2", start: false });
  expect(form.shown()).toMatch(/^\(< goes back.*\nName >\nAn answer is required\nName > shop\nDatabase\n1\) none\n/);
  expect(form.shown()).toMatch(/\nOf the database\nPassword >\nStart it\? \[Y\/n\] n$/);
});

test("in plain lines, < goes back from a password and from the start of a text", async () => {
  const fields = [
    { name: "a", kind: "input" },
    { name: "b", kind: "input", password: true },
    { name: "c", kind: "write" },
  ];
  const form = await open(fields, { plain: true });
  const lines = ["1", "<", "2", "x", "<", "y", "text", "<", "."];
  expect((await form.type(`${lines.join("\r")}\r`)).value).toEqual({ a: "2", b: "y", c: "text\n<" });
});

test.each([
  [{ name: "a-b" }, "fields.1.name: expected a variable's name"],
  [{ name: "db" }, 'fields.1.name: two fields are named "db"'],
  [{ when: { dbs: "pg" } }, 'no earlier field is named "dbs"; did you mean "db"'],
  [{ when: { db: "PostgreSQL" } }, 'no item of db is "PostgreSQL"'],
  [{ unless: { db: true } }, "the answer to db is a string"],
  [{ pattern: "(" }, "fields.1.pattern: not an RE2 pattern"],
  [{ password: true, history: [] }, "fields.1.history"],
  [{ kind: "choose", items: ["a"], selected: "b" }, 'fields.1.selected: no item is "b"'],
])("a field with %j is refused", async (field, message) => {
  await expect(open([INSTALLER[1], { name: "x", kind: "input", ...field }])).rejects.toThrow(message);
});
