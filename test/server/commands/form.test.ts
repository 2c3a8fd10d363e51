import { expect, test } from "vitest";
import { run, testWith, useDaemon } from "../../support/harness.js";

const daemon = useDaemon();
const form = (text, ...flags) => daemon.cli(["form", "--defaults", ...flags], { input: text });

const HOSTILE = 'it\'s $(exit 9) `exit 9` \\ "!" é';
const FIELDS = JSON.stringify([
  { name: "text", kind: "write", value: `${HOSTILE}\n` },
  { name: "parts", kind: "choose", multiple: true, items: ["a b", "c"], selected: [0, 1] },
  { name: "start", kind: "confirm", default: false },
  { name: "port", kind: "input", when: { start: true } },
]);

test("it prints the answers as JSON", async () => {
  expect(JSON.parse((await form(FIELDS)).stdout)).toEqual({ text: `${HOSTILE}\n`, parts: ["a b", "c"], start: false });
});

for (const shell of ["dash", "bash", "zsh"])
  testWith(shell)(`${shell} can eval what --shell prints`, async () => {
    const { stdout } = await form(FIELDS, "--shell");
    const script = 'port=stale; eval "$1"; printf "<%s>" "$text" "$parts" "$start" "$port"';
    expect((await run(shell, ["-c", script, shell, stdout])).stdout).toBe(`<${HOSTILE}\n><a b\nc><false><>`);
  });

test.each([
  ['[\n{"name": "a", "kind": "input",\n"requird": true}]', /line 3: fields.0.requird: .*did you mean "required"/],
  ['{"fields": [\n{"kind": "input"}]}', /line 2: fields.0.name: is required/],
  ['{\n"titel": "x", "fields": [{"name": "a", "kind": "confirm"}]}', /line 2: titel: unknown key/],
  ['// A comment\n[{"name": "a", "kind": "input"},]', /line 2: fields.0: the field "a" has no default/],
  ['[{"name": "a",\n"kind" "input"}]', /line 2: not valid JSON/],
  [
    '[{"name": "a", "kind": "confirm", "default": false,\n"default": true}]',
    /line 2: the key "default" is given twice/,
  ],
  ["[]", /line 1: fields: /],
])("the mistake in %j is named", async (text, message) => {
  const { stdout, stderr, status } = await form(text);
  expect(stderr).toMatch(message);
  expect([stdout, status]).toEqual(["", 1]);
});
