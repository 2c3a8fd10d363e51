import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { GESSO, ROOT, sandbox } from "../support/daemon.mjs";
import { words } from "./inputs.mjs";
import { buildGo, PYTHON, succeeds } from "./peers.mjs";
import { race } from "./timing.mjs";

const LOAD = `. '${ROOT}client/shell/gesso.sh'`;
const BOX = 'style --border rounded --padding "0 1" "$text"';
const RICH =
  "import sys; from rich.console import Console; from rich.panel import Panel; Console().print(Panel.fit(sys.argv[1]))";

const has = (program) => succeeds("sh", ["-c", `command -v ${program}`]);
const boxed = (output, text) => assert.ok(output.includes("╭") && output.includes(text));

/** One box for each text. A side is one shell with a loop: forking this process costs more than some calls do. */
export async function shellContest({ env, folder, hasRich }) {
  const loop = (shell, count, command, setUp = ":", check = boxed) => ({
    count,
    check,
    run: (texts) =>
      execFileSync(shell, ["-c", `${setUp}; for text; do ${command}; printf '\\0'; done`, shell, ...texts], {
        env,
        stdio: ["ignore", "pipe", "inherit"],
        encoding: "utf8",
      }).split("\0"),
  });
  const go = buildGo("box", folder);
  const rows = [];
  const compare = async (work, how, peer, target, ours, theirs) =>
    rows.push([work, how, peer, target, ...(ours && theirs ? await race(() => words(3), [ours, theirs]) : [])]);

  for (const shell of ["bash", "zsh"]) {
    await compare(
      `A box, in a loop in ${shell}`,
      "after `gesso_connect`",
      "a Go program with Lip Gloss",
      8,
      has("nc") && has(shell) && loop(shell, 1500, `gesso ${BOX}`, `${LOAD}; gesso_connect`),
      go && loop(shell, 100, `'${go}' "$text"`),
    );
  }
  const byNc = has("nc") && has("dash") && loop("dash", 100, `gesso ${BOX}`, LOAD);
  const bare = `box=$(printf 'gesso style --border rounded --padding "0 1" "%s"\\n' "$text" | nc -NU "$GESSO_SOCKET")`;
  await compare(
    "One box, in dash",
    "`gesso.sh`",
    "a bare `printf` and `nc`",
    0.77,
    byNc,
    loop("dash", 100, `${bare}; echo "$box"`),
  );
  await compare(
    "The same",
    "`gesso.sh`",
    "Python with Rich",
    8,
    byNc,
    hasRich && loop("sh", 3, `${PYTHON} -c '${RICH}' "$text"`),
  );
  await compare(
    "The same",
    "the `gesso` program",
    "`node -e 0`",
    0.7,
    loop("sh", 8, `'${process.execPath}' '${GESSO}' ${BOX}`),
    loop("sh", 8, `'${process.execPath}' -e 0`, ":", (output) => assert.equal(output, "")),
  );
  return rows;
}

/** Each call finds no daemon. Stopping the one that it starts is not timed. */
export async function coldContest() {
  const { env, remove } = sandbox();
  const node = (...args) => execFileSync(process.execPath, args, { env, encoding: "utf8" });
  const cold = (texts) => {
    let ms = 0;
    const outputs = texts.map((text) => {
      const started = performance.now();
      const output = node(GESSO, "style", "--border", "rounded", text);
      ms += performance.now() - started;
      node(GESSO, "stop");
      return output;
    });
    return { outputs, ms };
  };
  const times = await race(
    () => "a box",
    [
      { count: 3, run: cold, check: boxed },
      { count: 3, run: (texts) => texts.map(() => node("-e", "0")), check: (output) => assert.equal(output, "") },
    ],
  ).finally(remove);
  return [["One box, with no daemon running", "the `gesso` program", "`node -e 0`", 0.2, ...times]];
}
