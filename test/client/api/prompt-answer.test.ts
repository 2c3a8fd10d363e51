import { expect, onTestFinished, test } from "vitest";
import { connect, form } from "../../../dist/client/index.js";
import { run, testWith, useDaemon } from "../../support/harness.js";
import { FROM_SOURCE, PYTHON } from "../../support/python.js";

const daemon = useDaemon();

test.each([
  [{ when: () => false }, "not functions"],
  [{ pattern: /v/ }, "not a RegExp"],
  [{ validate: () => true }, "validate returned true"],
])("a field with %o is a clear error", async (own, message) => {
  const gesso = await connect({ socket: daemon.socket, autoStart: false, detect: false });
  onTestFinished(() => gesso.close());
  await expect(form(gesso, [{ name: "a", kind: "input", value: "v", ...own }], { defaults: true })).rejects.toThrow(
    message,
  );
});

for (const [own, message] of [
  ["pattern=re.compile('v')", "not a compiled pattern"],
  ["validate=asyncio.sleep", "cannot be async"],
  ["validate=lambda text: True", "validate returned True"],
])
  testWith(PYTHON)(`in Python, ${own} is a clear error`, async () => {
    const code = `import asyncio, gesso, re; gesso.input(value="v", defaults=True, ${own})`;
    const { stderr } = await run(PYTHON, ["-B", "-c", code], { env: { ...daemon.env, ...FROM_SOURCE } });
    expect(stderr).toMatch(new RegExp(`TypeError: .*${message}`));
  });
