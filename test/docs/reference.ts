import { namedSchemas } from "../../protocol/schemas/named.js";
import { common } from "../../protocol/schemas/node-fields.js";

const cell = (text) => text.replaceAll("|", "\\|");

function typeOf(schema) {
  const options = schema.anyOf ?? schema.oneOf ?? schema.allOf;
  if (options) return [...new Set(options.map(typeOf))].join(" | ");
  if (schema.$ref) return schema.$ref.split("/").at(-1);
  if (schema.enum || "const" in schema)
    return (schema.enum ?? [schema.const]).map((value) => JSON.stringify(value)).join(" | ");
  if (Array.isArray(schema.items)) return `[${schema.items.map(typeOf).join(", ")}]`;
  if (schema.items)
    return typeOf(schema.items).includes(" | ") ? `(${typeOf(schema.items)})[]` : `${typeOf(schema.items)}[]`;
  if (schema.properties)
    return `{${fieldsOf(schema)
      .map(({ name, required }) => name + (required ? "" : "?"))
      .join(", ")}}`;
  return schema.additionalProperties
    ? `{name: ${typeOf(schema.additionalProperties)}}`
    : [schema.type ?? "any"].flat().join(" | ");
}

const fieldsOf = ({ properties = {}, required = [] }) =>
  Object.entries(properties).map(([name, schema]) => ({ name, schema, required: required.includes(name) }));

function table(heading, fields) {
  const rows = fields.map(
    ({ name, schema, required }) =>
      `| \`${name}${required ? "" : "?"}\` | \`${cell(typeOf(schema))}\` | ${cell(schema.description ?? "")} |`,
  );
  return rows.length > 0 ? [[`| ${heading} | Type | Description |`, "|---|---|---|", ...rows].join("\n")] : [];
}

/** The OpenRPC document with only these components. Each of the others is written out wherever it is used. */
function inlined(document, kept) {
  const { schemas } = document.components;
  const expand = (value) => {
    if (Array.isArray(value)) return value.map(expand);
    if (typeof value !== "object" || value === null) return value;
    if (value.allOf?.length === 1) {
      const { allOf, ...rest } = value;
      return expand({ ...allOf[0], ...rest });
    }
    const { $ref, ...rest } = value;
    const name = $ref?.replace("#/components/schemas/", "");
    if (name in schemas && !kept.includes(name)) return expand({ ...schemas[name], ...rest });
    return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, expand(inner)]));
  };
  const components = Object.entries(schemas).filter(([name]) => kept.includes(name));
  return expand({ ...document, components: { schemas: Object.fromEntries(components) } });
}

/** The reference page, from the OpenRPC document. */
export function referencePage(document) {
  // The other components are small, and read best where they are used.
  const types = [...namedSchemas.values()].map(({ name }) => name);
  const { methods, components } = inlined(document, types);
  const { schemas } = components;
  const paramsOf = (method) => methods.find(({ name }) => name === method).params;
  const groups = Object.entries({
    context: ["session", "profile", "theme"],
    markup: ["markup", "args", "values", "vars", "strict", "now", "timeZone"],
  });
  const ofMethod = ({ name, description, params, result }) => {
    const shared = groups.filter(
      ([, names]) => !name.startsWith("session.") && names.every((each) => params.some((param) => param.name === each)),
    );
    const own = params.filter((param) => !shared.some(([, names]) => names.includes(param.name)));
    const takes =
      shared.length > 0
        ? ` Also takes the ${shared.map(([group]) => `[${group}](#${group}-params)`).join(" and ")} params.`
        : "";
    return [`### ${name}`, description + takes, ...table("Param", own), ...table("Result", fieldsOf(result.schema))];
  };
  const ofType = ([name, schema]) => {
    const objects = (schema.anyOf ?? [schema]).filter(
      (option) => option.properties && Object.keys(option.properties).length > 3,
    );
    return [
      `### ${name}`,
      ...(schema.description ? [schema.description] : []),
      ...(schema.properties ? [] : [`\`${typeOf(schema).replace(/\{[^}]{90,}\}/g, "{fields}")}\``]),
      ...objects.flatMap((object) => table("Field", fieldsOf(object))),
    ];
  };
  const kinds = schemas.Node.anyOf
    .flatMap((option) => option.oneOf ?? [])
    .map((kind) => (kind.$ref ? schemas[typeOf(kind)] : kind));
  return `${[
    "# Reference",
    "This page lists every method, node and type of Gesso's [JSON-RPC protocol](protocol.md). The [glossary](glossary.md) explains terms such as session, profile and cell.",
    "A `?` after a name means that the field is optional. `{name: T}` is an object with any keys, whose values have the type `T`. A description that starts with a kind or a format, such as `filter:` or `html:`, applies only to that one.",
    "`npm run docs` generates this page from the schemas in `protocol/`. The method `rpc.discover` returns the same information as an OpenRPC document.",
    "## Methods",
    "Many methods share the two groups of params below. The context params describe the terminal to draw for. The markup params say how to read strings.",
    ...groups.flatMap(([group, names]) => [
      `### ${group[0].toUpperCase()}${group.slice(1)} params`,
      ...table(
        "Param",
        paramsOf("render").filter(({ name }) => names.includes(name)),
      ),
    ]),
    ...methods.flatMap(ofMethod),
    "## Nodes",
    "A `Node` is a string, a number, or one of the objects below. The heading is the object's `type`. Every object also takes these fields:",
    ...table(
      "Field",
      fieldsOf(kinds[0]).filter(({ name }) => name in common),
    ),
    ...kinds.flatMap((kind) => [
      `### ${kind.properties.type.const}`,
      kind.properties.type.description,
      ...table(
        "Field",
        fieldsOf(kind).filter(({ name }) => name !== "type" && !(name in common)),
      ),
    ]),
    "## Types",
    ...Object.entries(schemas)
      .filter(([name]) => !["Node", "ResolvedProfile", "Inline"].includes(name))
      .sort(([one], [other]) => one.localeCompare(other, "en"))
      .flatMap(ofType),
    "### Inline",
    "A string, a number, or a `text` node.",
    "### ResolvedProfile",
    "A `Profile` with every field filled in, and without `env` and `tty`.",
  ].join("\n\n")}\n`;
}
