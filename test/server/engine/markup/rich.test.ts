import fc from "fast-check";
import { expect, test } from "vitest";
import { joined } from "../../../support/arbitraries.js";
import { engine, holds } from "../../../support/engine.js";
import { run, useDaemon } from "../../../support/harness.js";
import { PYTHON, testWithModules } from "../../../support/python.js";
import { cellsOf } from "../../../support/terminal.js";

const daemon = useDaemon();
const rich = (text, params = {}) => daemon.ansi(text, { markup: "rich", ...params });
const shown = (output) => output.replace(/\x1b\[(.*?)m/g, "«$1»");

const RENDER_WITH_RICH = `
import json, sys
from rich.console import Console
from rich.errors import MarkupError

def render(markup):
    console = Console(force_terminal=True, color_system="truecolor", highlight=False, no_color=False)
    try:
        with console.capture() as capture:
            console.print(markup, end="", soft_wrap=True)
        return capture.get()
    except MarkupError:
        return None

json.dump([render(markup) for markup in json.load(sys.stdin)], sys.stdout)
`;

testWithModules("rich")("random markup looks as it does in Rich", async () => {
  const pieces =
    "[b]|[bold red on blue]|[/]|[/]|[/b]|[/bold]|[i]|[/italic]|[not bold]|[u strike]|[#ff8700]|[on rgb(1,2,3)]|[color(208)]|[deep_pink4]|[bright_green]|[default]|[reverse dim]|[nonsense]|[1]|[]|\\[b]|\\\\[b]|]|:rocket:|:thumbs_up:|:nope:|:|a|word| ";
  const samples = fc.sample(joined(pieces.split("|"), 8), { seed: 1, numRuns: 400 });
  const { stdout } = await run(PYTHON, ["-c", RENDER_WITH_RICH], { input: JSON.stringify(samples) });
  for (const [index, expected] of JSON.parse(stdout).entries()) {
    const { output, diagnostics } = await daemon.call("render", { content: samples[index], markup: "rich" });
    if (expected === null) expect(diagnostics, samples[index]).toBeDefined();
    else expect(await cellsOf(output), samples[index]).toEqual(await cellsOf(expected));
  }
});

test("tags may overlap, and links and emoji are read", async () => {
  expect(shown(await rich("[b]a[i]b[/b]c[/i]"))).toBe("«1»a«3»b«22»c«0»");
  expect(await rich("[link=https://a.b/?x=1]go[/link]")).toBe("\x1b]8;;https://a.b/?x=1\x1b\\go\x1b]8;;\x1b\\");
  expect(await rich(":thumbs_up_dark_skin_tone: :warning-emoji: 10:30:15")).toBe("👍🏿 ⚠️ 10:30:15");
});

test("fields are filled as text", async () => {
  const params = { args: ["[red]x :rocket:", 1.239], vars: { who: "me" } };
  expect(shown(await rich("[b]{}[/] {:6.2f} {who} {{}}", params))).toBe("«1»[red]x :rocket:«0»   1.24 me {}");
  expect(await rich("{1}{0}", { args: ["a", "b"] })).toBe("ba");
  expect(await rich("{} {{}}")).toBe("{} {{}}");
  expect((await daemon.cli(["print", "-m", "rich", "[b]{}[/]!", "[i]"])).stdout).toBe("[i]!\n");
});

test("a misspelt style is reported where it stands", async () => {
  const { diagnostics } = await daemon.call("markup.check", { text: "[bold gren]a[/]", markup: "rich" });
  expect(diagnostics).toMatchObject([{ start: 6, end: 10, suggestion: "green" }]);
});

test("escaped text reads back as itself, inside a tag too", () => {
  holds(
    fc.property(joined(["[", "]", "[b]", "[/]", "\\", ":", ":rocket:", "a", " ", "{", "}"]), (text) => {
      const { output } = engine("markup.escape", { text, markup: "rich" });
      expect(engine("render", { content: `[b]${output}[/b]`, markup: "rich", format: "plain" }).output).toBe(text);
    }),
  );
});

test("other markup converts to it", async () => {
  const { output } = await daemon.call("markup.convert", { text: "{r*}a{!} [b]", from: "fmtc", to: "rich" });
  expect(output).toBe("[bold red]a[/] \\[b]");
});
