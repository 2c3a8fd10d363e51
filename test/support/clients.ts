import { join } from "node:path";
import { GESSO, ROOT } from "./daemon.mjs";
import { run, testWith } from "./harness.js";

const shell =
  (program, first = ":") =>
  (text, env) =>
    run(
      program,
      ["-c", `_gesso_script=$0; . "$0"; ${first}; gesso print "$1"`, join(ROOT, "client/shell/gesso.sh"), text],
      { env },
    );

const LIBRARY = `
  const gesso = await (await import(process.argv[1])).connect();
  await gesso.println(process.argv[2]);
`;

/** Each prints a line of markup, as a program of its own. */
export const CLIENTS = {
  "the program": (text, env) => run(process.execPath, [GESSO, "print", text], { env }),
  "the library": (text, env) =>
    run(process.execPath, ["--input-type=module", "-e", LIBRARY, join(ROOT, "dist/client/index.js"), text], { env }),
  dash: shell("dash"),
  "bash, connected": shell("bash", "gesso_connect"),
  "zsh, connected": shell("zsh", "gesso_connect"),
  Python: (text, env) =>
    run("python3", ["-B", "-c", "import gesso, sys; gesso.print(sys.argv[1])", text], {
      env: { ...env, PYTHONPATH: join(ROOT, "client/python") },
    }),
};

/** `test`, for tests that use every client. */
export const testWithClients = testWith("nc", "dash", "bash", "zsh", "python3");

/** What each client gave, by its name. */
export async function sayInAll(text, env) {
  const results = Object.entries(CLIENTS).map(async ([name, say]) => [name, await say(text, env)]);
  return Object.fromEntries(await Promise.all(results));
}

export const inAll = (result) => Object.fromEntries(Object.keys(CLIENTS).map((name) => [name, result]));
