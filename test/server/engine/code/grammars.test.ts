import { expect, test } from "vitest";
import { LANGUAGES } from "../../../../server/engine/code/language-table.js";
import { ownDaemon } from "../../../support/harness.js";

/** Something for each way in which a grammar adds to another, or embeds one that happens to be loaded. */
const SAMPLE = `---
key: [true, 1]
---
HTTP/1.1 200 OK
Content-Type: application/json

{"a": null}
int a = CL_TRUE; cl_mem b = clCreateBuffer(Kernel);
/** @param {string} c {@code new A()} */
<a b="c" style="d: e" onclick="f(1)">{{ g | h }} <?php echo $i; ?> <% j %></a>
const k = sql\`SELECT 1\`; // l
"""markdown
# m
"""
:coffee
  n = -> 1
def o(p): return f"{p}" # q
`;

async function highlightAll(languages) {
  const wire = await (await ownDaemon()).open();
  const outputs = {};
  for (const language of languages) {
    const highlight = () => wire.call("render", { content: { type: "code", content: SAMPLE, language } });
    const first = await highlight();
    // On a busy machine, compiling the largest expressions can use up a first call's time.
    outputs[language] = (first.diagnostics ? await highlight() : first).output;
  }
  return outputs;
}

// Of any two languages, each comes first in one of the orders.
test("every language is highlighted the same, whichever were loaded before it", { timeout: 120_000 }, async () => {
  const languages = LANGUAGES.split("\n").map((line) => line.split(" ")[0]);
  const [forwards, backwards] = await Promise.all([highlightAll(languages), highlightAll(languages.toReversed())]);
  expect(new Set(Object.values(forwards)).size).toBeGreaterThan(200);
  expect(languages.filter((language) => forwards[language] !== backwards[language])).toEqual([]);
});
