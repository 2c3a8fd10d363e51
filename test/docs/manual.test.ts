import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { DEFAULT_LIMITS, limitFlag } from "../../protocol/limits.js";
import { METHODS } from "../../protocol/methods/index.js";
import { PARTS } from "../../server/engine/theme/parts.js";
import { GESSO, ROOT } from "../support/daemon.mjs";
import { run, testWith, useDaemon } from "../support/harness.js";
import { FROM_SOURCE, PYTHON } from "../support/python.js";
import { LINUX } from "../support/skips.js";
import { referencePage } from "./reference.js";

// Each page must equal itself with its examples run again. `npm run docs` rewrites the pages.
const daemon = useDaemon();
const PAGES = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md") && name !== "reference.md")
    .map((name) => `docs/${name}`),
];
const EXAMPLE =
  /```console\n(?<shell>.*?)```|```(?<language>json|js|python)\n(?<code>(?:(?!```).)*)```\n\n```text\n.*?```/gs;
const COMMAND = /^\$ ((?:.*[\\|]\n)*.*)$/gm;
const tidy = (output) => output.replace(/[ \r]+$/gm, "").replace(/(?<=[^\n])$/, "\n");

beforeAll(() => {
  mkdirSync(join(daemon.folder, "bin"));
  symlinkSync(GESSO, join(daemon.folder, "bin/gesso"));
});

async function rerunShell(block) {
  const commands = [...block.matchAll(COMMAND)].map(([, command]) => command);
  const env = { ...daemon.env, PATH: `${daemon.folder}/bin:${dirname(process.execPath)}:${daemon.env.PATH}` };
  const { stdout } = await run("bash", ["-c", `exec 2>&1\n${commands.join("\nprintf '\\0'\n")}`], {
    env,
    cwd: daemon.folder,
  });
  return `\`\`\`console\n${stdout
    .split("\0")
    .map((output, index) => `$ ${commands[index]}\n${tidy(output)}`)
    .join("")}\`\`\``;
}

const RUNNERS = {
  json: (input) => daemon.cli(["render", "--columns", "60"], { input }),
  js: (code) => run(process.execPath, ["--input-type=module", "-e", code], { env: daemon.env, cwd: ROOT }),
  python: (code) => run(PYTHON, ["-c", code], { env: { ...daemon.env, ...FROM_SOURCE } }),
};

async function rerun({ shell, language, code }) {
  if (shell) return rerunShell(shell);
  const { stdout, stderr } = await RUNNERS[language](code);
  expect(stderr).toBe("");
  return `\`\`\`${language}\n${code}\`\`\`\n\n\`\`\`text\n${tidy(stdout)}\`\`\``;
}

for (const page of PAGES) {
  testWith(
    LINUX,
    "bash",
    "nc",
    "jq",
    PYTHON,
  )(`the examples in ${page} show what they print`, async () => {
    const text = readFileSync(page, "utf8");
    const results = [];
    for (const { groups } of text.matchAll(EXAMPLE)) results.push(await rerun(groups));
    await expect(text.replace(EXAMPLE, () => results.shift())).toMatchFileSnapshot(join(ROOT, page));
  });
}

test("the reference page follows the method table", async () => {
  await expect(referencePage(await daemon.call("rpc.discover"))).toMatchFileSnapshot(join(ROOT, "docs/reference.md"));
});

const anchorsOf = (page) =>
  [...readFileSync(page, "utf8").matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test.each(PAGES)("the links in %s lead to a file, and to a heading in it", (page) => {
  const prose = readFileSync(page, "utf8").replace(/```.*?```|`.*?`/gs, "");
  const broken = [...prose.matchAll(/\]\(([^)#:]*)(?:#([^)]*))?\)/g)].filter(([, path, anchor]) => {
    const file = path === "" ? page : join(dirname(page), path);
    return !existsSync(file) || (anchor !== undefined && !anchorsOf(file).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test("every method, limit and part is in the manual", () => {
  const manual = PAGES.map((page) => readFileSync(page, "utf8")).join("\n");
  const names = [...Object.keys(METHODS), ...Object.keys(PARTS), ...Object.keys(DEFAULT_LIMITS).map(limitFlag)];
  expect(names.filter((name) => !manual.includes(name))).toEqual([]);
});

test.each(["docs/architecture.md", "CONTRIBUTING.md"])("the files that %s names are there", (page) => {
  const paths = readFileSync(page, "utf8").match(/(?<=`)(protocol|server|client|test)\/[a-z./-]+(?=`)/g);
  expect(paths.length).toBeGreaterThan(10);
  expect(paths.filter((path) => !existsSync(path))).toEqual([]);
});
