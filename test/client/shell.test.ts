import { describe, expect } from "vitest";
import { GESSO } from "../support/daemon.mjs";
import { ownPlace, run, testWith, useDaemon } from "../support/harness.js";

const daemon = useDaemon({ args: ["--tcp", "0"], env: { GESSO_TOKEN: "token" } });
const AWKWARD = `"it's" \\n \\\\ \\" \\u0041 100%s $(touch x) \`y\` & -n 😀\n\nlast\\`;

describe.each(["dash", "bash", "zsh"])("%s", (shell) => {
  const test = testWith(shell, "nc");
  const sh = (code, { env = {}, args = [], input = "" } = {}) =>
    run(shell, ["-c", `set -eu; . client/shell/gesso.sh; ${code}`, shell, ...args], {
      env: { ...daemon.env, ...env },
      input,
    });

  test("text passes through unchanged, as an argument or on stdin", async () => {
    const expected = { stdout: `${AWKWARD}\n`, stderr: "", status: 0 };
    expect(await sh('gesso_style -- "$1"', { args: [AWKWARD] })).toEqual(expected);
    expect(await sh("gesso_style", { input: `${AWKWARD}\n` })).toEqual(expected);
    expect(JSON.parse((await sh('gesso_quote "$1"', { args: [`${AWKWARD}\x1b\t\x01`] })).stdout)).toBe(
      `${AWKWARD}\x1b\t\x01`,
    );
  });

  test("it sends the caller's terminal, and prints real bytes", async () => {
    const { stdout } = await sh('gesso_style --foreground "#ff8700" --padding "0 1" "$1"', {
      env: { FORCE_COLOR: "2", COLUMNS: "5" },
      args: ["aa \x1b[1mbb"],
    });
    expect(stdout).toBe(" \x1b[38;5;208maa\x1b[0m \n \x1b[1;38;5;208mbb\x1b[0m \n");
  });

  test("print, render, measure, palette and raw calls", async () => {
    const code = `gesso_print --markup fx '{} {}' '{red}' b; gesso_render '{"type": "list",\n"items": ["a"]}'; gesso_measure --border normal 漢
      gesso_palette gradient 'stops=["#000","#fff"]' count=2; gesso_call text.width '{"texts":["a"]}'; gesso_theme list | sed -n 3p`;
    expect(await sh(code)).toEqual({
      stdout: '{red} b\n• a\n4 3\n#000000\n#ffffff\n{"widths":[1]}\ndracula\n',
      stderr: "",
      status: 0,
    });
  });

  test("a named session keeps a theme", async () => {
    const { stdout } = await sh(`gesso_session ${shell}; gesso_theme set nord; gesso_print '<red>a</red>'`, {
      env: { FORCE_COLOR: "3" },
    });
    expect(stdout).toBe("\x1b[38;2;191;97;106ma\x1b[0m\n");
  });

  test("errors go to stderr, with a status", async () => {
    expect(await sh("gesso_style --foreground rde a")).toEqual({
      stdout: "",
      stderr: expect.stringContaining('did you mean "red"?'),
      status: 1,
    });
    expect(await sh("gesso_render '{oops'")).toMatchObject({
      stderr: expect.stringContaining("Parse error"),
      status: 1,
    });
    expect(await sh("gesso_style --width")).toMatchObject({
      stderr: expect.stringContaining("needs a value"),
      status: 2,
    });
    expect(
      await sh("gesso() { false; }; gesso_style a", { env: { GESSO_SOCKET: `${daemon.folder}/none` } }),
    ).toMatchObject({ stderr: expect.stringContaining("no daemon"), status: 3 });
  });
});

for (const program of ["nc", "ncat", "socat"]) {
  testWith(program)(`${program} reaches the socket and TCP`, async () => {
    for (const env of [{}, { GESSO_TCP: (await daemon.call("server.info")).tcp, GESSO_TOKEN: "token" }]) {
      const result = await run("sh", ["-c", ". client/shell/gesso.sh; gesso_style a"], {
        env: { ...daemon.env, GESSO_NC: program, ...env },
      });
      expect(result).toEqual({ stdout: "a\n", stderr: "", status: 0 });
    }
  });
}

testWith("nc")("shell-init prints it, and it starts the daemon", async () => {
  const code = `gesso() { "${process.execPath}" "${GESSO}" "$@"; }; eval "$(gesso shell-init)"; gesso_style a`;
  expect((await run("sh", ["-c", code], { env: ownPlace().env })).stdout).toBe("a\n");
});

testWith("python3")("the Python example", async () => {
  const { stdout } = await run("python3", ["client/python/example.py"], { env: { ...daemon.env, FORCE_COLOR: "1" } });
  expect(stdout).toContain("│ build │ \x1b[32mdone\x1b[0m  │");
});
