import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";

const sources = ["protocol", "server", "client"].flatMap((folder) =>
  readdirSync(folder, { recursive: true })
    .filter((file) => file.endsWith(".ts"))
    .map((file) => join(folder, file)),
);
/** It hands the methods to a worker, as transport/ hands them to the scheduler. */
const WORKER_ENTRY = "server/workers/worker.ts";
/** A node holds nodes, so the types of their schemas refer to each other. */
const RECURSIVE_SCHEMAS = "protocol/schemas/";
const texts = new Map(sources.map((file) => [file, readFileSync(file, "utf8")]));
const textOf = (file) => texts.get(file);

/** What a file imports, with relative paths made into paths from the root. */
function importsOf(file, { withTypes }) {
  const statements = [
    ...textOf(file).matchAll(/^(?:import|export)( type)? [^;]*?from "([^"]+)"|\bimport\("([^"]+)"\)/gm),
  ];
  const names = statements.filter(([, isType]) => withTypes || !isType).map(([, , name, lazy]) => name ?? lazy);
  return names.map((name) => (name.startsWith(".") ? join(dirname(file), name).replace(/\.js$/, ".ts") : name));
}

test.each([
  ["protocol/", /^(server|client)\//],
  ["client/", /^(server\/|string-width|culori)/],
  ["server/", /^client\//],
  // node:module is there only to load libraries on first use.
  ["server/engine/", /^(server\/(?!engine)|node:(?!module$)|protocol\/socket)/],
])("%s imports nothing of %s", (folder, forbidden) => {
  const files = sources.filter((file) => file.startsWith(folder));
  expect(files.length).toBeGreaterThan(0);
  expect(
    files.flatMap((file) =>
      importsOf(file, { withTypes: true })
        .filter((name) => forbidden.test(name))
        .map((name) => `${file}: ${name}`),
    ),
  ).toEqual([]);
});

test.each([
  ["server/", "log installation options turns engine state commands workers methods transport main"],
  [
    "server/engine/",
    "math cache steps random libraries ignored budget read color style text corrections detect profile theme context part-styles code markup layout nodes build root source encode variants prompts view tasks",
  ],
])("each part of %s imports only those before it in: %s", (folder, list) => {
  const order = list.split(" ");
  const rankOf = (file) => order.indexOf(file.slice(folder.length).split(/[/.]/)[0]);
  const files = sources.filter((file) => file.startsWith(folder));
  expect(files.filter((file) => rankOf(file) < 0)).toEqual([]);
  const upward = files
    .filter((file) => file !== WORKER_ENTRY)
    .flatMap((file) =>
      importsOf(file, { withTypes: true })
        .filter((name) => name.startsWith(folder) && rankOf(name) > rankOf(file))
        .map((name) => `${file}: ${name}`),
    );
  expect(upward).toEqual([]);
});

test("the engine reads no clock, environment or chance", () => {
  const impure = /\bprocess\.|Date\.now|new Date\(\)|performance\.|Math\.random|console\.\w+\(|toLocale|setTimeout/;
  expect(sources.filter((file) => file.startsWith("server/engine/") && impure.test(textOf(file)))).toEqual([]);
});

/** All that a file imports, directly or through others. */
function reach(file, options = { withTypes: false }, seen = new Set()) {
  for (const name of sources.includes(file) ? importsOf(file, options) : []) {
    if (!seen.has(name)) reach(name, options, seen.add(name));
  }
  return seen;
}

test("no module needs itself in order to load", () => {
  expect(sources.filter((file) => reach(file).has(file))).toEqual([]);
});

test("no imports form a circle, even of types, outside the recursive schemas", () => {
  const others = sources.filter((file) => !file.startsWith(RECURSIVE_SCHEMAS));
  expect(others.filter((file) => reach(file, { withTypes: true }).has(file))).toEqual([]);
});

test("the clients load no schema", () => {
  expect(["client/cli/main.ts", "client/index.ts", "server/main.ts"].map((file) => reach(file).has("zod"))).toEqual([
    false,
    false,
    true,
  ]);
});

test("a daemon starts without the OpenRPC document and its examples", () => {
  const importsIt = /^import [^;]*\/publish\/(openrpc|examples)\.js"/m;
  expect(sources.filter((file) => importsIt.test(textOf(file)))).toEqual([]);
});
