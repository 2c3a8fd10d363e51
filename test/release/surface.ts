function optionsOf(schema) {
  const byType = Array.isArray(schema.type) ? schema.type.map((type) => ({ ...schema, type })) : undefined;
  return (schema.anyOf ?? schema.oneOf ?? schema.allOf ?? byType)?.flatMap(optionsOf) ?? [schema];
}
const valuesOf = (schema) => schema.enum ?? ("const" in schema ? [schema.const] : undefined);

/** A copy of the document in which each reference has its `target`. */
function linked(document) {
  const copy = JSON.parse(JSON.stringify(document), (_key, value) => {
    if (!value?.$ref) return value;
    const name = value.$ref.split("/").at(-1);
    return Object.defineProperty(value, "target", { get: () => copy.components.schemas[name] });
  });
  return copy;
}

/** Follows the references that `other` does not have, since a shape that has been given a name is the same shape. */
function optionsBeside(schema, other) {
  const shared = optionsOf(other).map(({ $ref }) => $ref);
  return optionsOf(schema).flatMap((option) =>
    option.target && !shared.includes(option.$ref) ? optionsBeside(option.target, other) : [option],
  );
}

/** What `wide` refuses that `narrow` allows. With `open`, `narrow` may have fields that `wide` does not know. */
function gaps(narrow, wide, place, open) {
  return optionsBeside(narrow, wide).flatMap((option) => {
    const attempts = optionsBeside(wide, narrow).map((candidate) => optionGaps(option, candidate, place, open));
    return attempts.sort((a, b) => a.length - b.length)[0];
  });
}

function optionGaps(narrow, wide, place, open) {
  if (narrow.$ref !== wide.$ref || String(narrow.type) !== String(wide.type)) return [`${place}: another type`];
  const found = [];
  const [values, allowed] = [valuesOf(narrow), valuesOf(wide)];
  if (allowed && !values?.every((value) => allowed.includes(value))) found.push(`${place}: fewer values`);
  for (const key of ["minimum", "minLength", "minItems"])
    if ((wide[key] ?? -Infinity) > (narrow[key] ?? -Infinity)) found.push(`${place}: ${key}`);
  for (const key of ["maximum", "maxLength", "maxItems"])
    if ((wide[key] ?? Infinity) < (narrow[key] ?? Infinity)) found.push(`${place}: ${key}`);
  if (wide.pattern && wide.pattern !== narrow.pattern) found.push(`${place}: pattern`);
  for (const key of wide.required ?? []) if (!narrow.required?.includes(key)) found.push(`${place}.${key}: required`);
  for (const key of Object.keys((open ? wide : narrow).properties ?? {})) {
    const [from, to] = [narrow.properties?.[key], wide.properties?.[key]];
    found.push(...(from && to ? gaps(from, to, `${place}.${key}`, open) : [`${place}.${key}: gone`]));
  }
  for (const key of ["items", "additionalProperties"]) {
    const [from, to] = [[narrow[key]].flat(), [wide[key]].flat()];
    for (const [index, item] of from.entries())
      if (typeof item === "object") found.push(...gaps(item, to[index] || {}, `${place}[]`, open));
  }
  return found;
}

const asObject = ({ params }) => ({
  properties: Object.fromEntries(params.map(({ name, schema }) => [name, schema])),
  required: params.filter(({ required }) => required).map(({ name }) => name),
});

/** The ways in which a program written for one OpenRPC document could fail against another. */
export function breaks(released, document) {
  const current = linked(document);
  const ofMethods = released.methods.flatMap((old) => {
    const now = current.methods.find(({ name }) => name === old.name);
    if (!now) return [`${old.name}: gone`];
    return [
      ...gaps(asObject(old), asObject(now), old.name, false),
      ...gaps(now.result.schema, old.result.schema, `${old.name} result`, true),
    ];
  });
  const { schemas } = current.components;
  return [
    ...ofMethods,
    ...Object.entries(released.components.schemas).flatMap(([name, old]) =>
      gaps(old, schemas[name] ?? {}, name, false),
    ),
  ];
}
