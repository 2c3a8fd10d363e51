// Tries values of options until one changes a result.

/** A copy with a value at a path such as "spinner.name". In a list, it goes to the first item. */
export function withOption(base, name, value) {
  if (Array.isArray(base)) return [withOption(base[0], name, value), ...base.slice(1)];
  const [key, ...deeper] = name.split(".");
  return { ...base, [key]: deeper.length === 0 ? value : withOption(base?.[key], deeper.join("."), value) };
}

function withSortedKeys(_key, value) {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => a.localeCompare(b)));
}

/** Results as text, without the ids and times that differ from run to run. */
export function steady(results) {
  return JSON.stringify(results, withSortedKeys)
    .replace(/[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/g, "ID")
    .replace(/\d+\.\ds/g, "0.0s");
}

/**
 * The options that change nothing in any of the bases. `run` gives a result, or rejects, which is no change.
 * An option that `values` lacks, by its name or the end of that, is tried as a switch.
 */
export async function idleAmong(names, bases, run, values) {
  let idle = names;
  for (const base of bases) {
    const usual = steady(await run(base));
    if (usual !== steady(await run(base))) throw new Error(`The result varies by itself for ${JSON.stringify(base)}`);
    const changes = async (name) => {
      for (const value of values[name] ?? values[name.split(".").at(-1)] ?? [true, false]) {
        const result = await run(withOption(base, name, value)).then(steady, () => usual);
        if (result !== usual) return true;
      }
      return false;
    };
    const left = [];
    for (const name of idle) if (!(await changes(name))) left.push(name);
    idle = left;
  }
  return idle.toSorted();
}

/** The options that a list of `{of, options, because}` excuses for one subject. */
export function excusedIn(exceptions, subject) {
  return exceptions.flatMap(({ of, options }) => (of.includes(subject) ? options : [])).sort();
}
