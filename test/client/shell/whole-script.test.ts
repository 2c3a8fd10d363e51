import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { GESSO, ROOT } from "../../support/daemon.mjs";
import { ownPlace, run, testWith } from "../../support/harness.js";

const BARE = 'step() { shift; "$@"; }; say() { echo "$1" >&2; }; show() { cat; }; meter() { cat; }';
const STYLED = `step() { title=$1; shift; gesso spin --title "$title" -- "$@"; }; say() { gesso log "$1"; }
  show() { gesso strip; }; meter() { gesso progress --bytes 2>/dev/null; }`;
const FUNCTIONS = `. "${ROOT}client/shell/gesso.sh"`;
const WAYS = {
  "the program": `gesso() { "${process.execPath}" "${GESSO}" "$@"; }`,
  "the shell functions": FUNCTIONS,
  gesso_connect: `${FUNCTIONS}; gesso_connect`,
};

/** Runs the script where there is no daemon yet. */
async function release(shell, definitions) {
  const { env, folder } = ownPlace();
  const cwd = join(folder, "project");
  mkdirSync(cwd);
  const script = `${definitions}\n${readFileSync("test/fixtures/release.sh", "utf8")}`;
  const result = await run("sh", ["-c", `: | ${shell} -c "$0"`, script], { env, cwd });
  const files = readdirSync(cwd, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => [name, readFileSync(join(parentPath, name), "base64")]);
  const isUnlocked = (await run("flock", ["-n", "release.lock", "true"], { cwd })).status === 0;
  return { ...result, files: Object.fromEntries(files), isUnlocked };
}

for (const shell of ["bash", "dash", "zsh"])
  for (const [way, gesso] of Object.entries(WAYS))
    testWith(
      shell,
      "nc",
      "flock",
      "gzip",
    )(`a script in ${shell} does the same with ${way} as without`, async () => {
      const bare = await release(shell, BARE);
      expect(bare).toMatchObject({ stderr: expect.stringContaining("lint gave 3"), isUnlocked: true });
      expect(await release(shell, `${gesso}\n${STYLED}`)).toEqual(bare);
    });
