import { existsSync, mkdtempSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { wcagContrast } from "culori";
import { expect, test } from "vitest";
import { PROGRAM_LINE, ROOT } from "../../support/daemon.mjs";
import { run, testWith, useDaemon } from "../../support/harness.js";

const daemon = useDaemon();
const textOf = (html) => /<pre.*?>(.*)<\/pre>/s.exec(html)[1].replace(/<.*?>/g, "");

testWith("script")("shot runs a command on a terminal of its own, with its words as they are", async () => {
  const code = 'test -t 1 && stty size; printf "0%%\\r%s\\n" "$1"; exit 3';
  const { stdout, status } = await daemon.cli([
    "shot",
    "--format=html",
    "--columns=30",
    "--",
    "sh",
    "-c",
    code,
    "-",
    "$(id); <b>",
  ]);
  expect([textOf(stdout), status]).toEqual(["24 30\n$(id); &lt;b&gt;", 3]);
  const mark = join(daemon.folder, "ran");
  expect((await daemon.cli(["shot", "--theme", "none-such", "--", "touch", mark])).status).toBe(1);
  expect(existsSync(mark)).toBe(false);
});

testWith("script")("every read of the command sees the end of input", async () => {
  const { stdout } = await daemon.cli([
    "shot",
    "--format=html",
    "--",
    "sh",
    "-c",
    "cat; cat; read -r a </dev/tty; echo end",
  ]);
  expect(textOf(stdout)).toBe("end");
});

for (const [name, gesso] of Object.entries({
  "the program": `gesso() { ${PROGRAM_LINE} "$@"; }`,
  "gesso.sh": `. "${ROOT}client/shell/gesso.sh"`,
}))
  testWith("nc")(`${name} keeps a file that there is no room to replace, and a file's link and mode`, async () => {
    const script = `${gesso}; echo good >real.svg; chmod 640 real.svg; ln -s real.svg link.svg
      (ulimit -f 1; seq 500 | gesso shot -o link.svg 2>/dev/null; echo $?); cat real.svg
      echo a | gesso shot -o link.svg; head -c 4 real.svg; echo; ls -A; ls -l real.svg | cut -c -10`;
    const { stdout } = await run("sh", ["-c", script], { env: daemon.env, cwd: mkdtempSync(join(daemon.folder, "o")) });
    expect(stdout).toBe("1\ngood\n<svg\nlink.svg\nreal.svg\n-rw-r-----\n");
  });

testWith("script", "bash")("the command gets its caller's descriptors, variables and signals", async () => {
  const script = `gesso() { exec ${PROGRAM_LINE} "$@"; }; f() { echo function; }; export -f f
    (gesso shot -o a.svg -- bash -c 'f >&3') 3>&1
    gesso shot -o b.svg -- sh -c 'trap "echo cleaned >&3; exit 9" TERM; touch began; sleep 20 & wait' 3>&1 &
    until [ -e began ]; do sleep 0.05; done; kill $!; wait $!; echo $?
    (gesso shot -o none/c.svg -- touch ran) 2>&1; ls`;
  const cwd = mkdtempSync(join(daemon.folder, "o"));
  expect((await run("bash", ["--norc", "-c", script], { env: daemon.env, cwd })).stdout).toBe(
    "function\ncleaned\n9\ngesso: none/c.svg: no such file\na.svg\nb.svg\nbegan\n",
  );
});

test("shot writes a file, in a window whose title is text", async () => {
  const file = join(daemon.folder, "a.svg");
  await daemon.cli(["shot", "-o", file, "--title", "<a>\x1b[2J"], { input: "<red>a</red>" });
  expect(readFileSync(file, "utf8")).toMatch(/<circle.*>&lt;a&gt;<\/text>.*&lt;red&gt;a/s);
});

test.each([
  ["dark", "#000"],
  ["light", "#fff"],
])("with no theme, an export on %s can be read, and its parts are not themed", async (background, page) => {
  const exported = async (...args) =>
    (await daemon.cli([...args, "--format=html", `--profile={"background":"${background}"}`])).stdout;
  const text = [31, 32, 33, 34, 35, 36, 91, 92, 93, 94, 95, 96].map((code) => `\x1b[${code}ma`).join("");
  const ratios = [...(await exported("style", text)).matchAll(/<span style="color:(#\w+)/g)].map(([, hex]) =>
    wcagContrast(hex, page),
  );
  expect(ratios.filter((ratio) => ratio >= 3)).toHaveLength(12);
  expect(await exported("rule", "--width=3")).not.toContain("<span");
});
