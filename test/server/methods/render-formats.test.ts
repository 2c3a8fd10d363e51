import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { run, testWith, useDaemon } from "../../support/harness.js";

const daemon = useDaemon();
async function titleInBrowser(html, script) {
  const page = join(daemon.folder, "page.html");
  writeFileSync(page, `${html}<script>${script}</script>`);
  const flags =
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync --dump-dom".split(
      " ",
    );
  const sandbox = process.getuid?.() === 0 ? ["--no-sandbox"] : [];
  const { stdout } = await run(
    "chromium",
    [...flags, ...sandbox, `--user-data-dir=${daemon.folder}/browser`, `file://${page}`],
    { env: daemon.env },
  );
  return /<title>(.*?)</.exec(stdout)?.[1];
}

const linked = (content, link) => ({ type: "text", content, style: { link } });

test("spans show the theme's colours under the profile's reduction", async () => {
  expect(
    await daemon.call("render", {
      content: "\x1b[1;38;2;250;0;0m漢\x1b[0m a",
      format: "spans",
      theme: "dracula",
      profile: { color: "ansi16" },
    }),
  ).toEqual({
    lines: [
      [
        { text: "漢", width: 2, fg: "#ff6e6e", bold: true },
        { text: " a", width: 2 },
      ],
    ],
    foreground: "#f8f8f2",
    background: "#282a36",
    width: 4,
    height: 1,
  });
});

test("console gives one style for each %c, and escapes the rest", async () => {
  expect((await daemon.call("render", { content: "\x1b[31;4:3m100%c\x1b[0m\nb", format: "console" })).args).toEqual([
    "%c100%%c\n%cb",
    "color:#cd0000;text-decoration:underline wavy",
    "",
  ]);
});

test.each(["html", "svg"])("%s escapes text, and links only to safe schemes", async (format) => {
  const content = {
    type: "text",
    content: [
      "<script>&\uffff",
      linked("a", 'https://a.b/"><x'),
      linked("b", "javascript:alert(1)"),
      linked("c", " data:x"),
      linked("d", "mailto:a@b"),
    ],
  };
  const output = await daemon.ansi(content, { format });
  expect(output).toContain("&lt;script&gt;&amp;");
  expect(output).not.toMatch(/javascript|data:|\uffff/);
  expect(output.match(/href="[^"]*"/g)).toEqual(['href="https://a.b/&quot;&gt;&lt;x"', 'href="mailto:a@b"']);
});

test("html is a fragment, or a page by option", async () => {
  expect(await daemon.ansi("a", { format: "html", profile: { background: "light" } })).toMatch(
    /^<pre .*color:#000000;background-color:#ffffff.*>a<\/pre>$/,
  );
  expect(await daemon.ansi("a", { format: "html", page: true })).toMatch(/^<!doctype html>.*charset="utf-8"/s);
});

testWith("chromium")(
  "in a browser, wide characters stay on the grid, rows touch, and the SVG is well-formed",
  async () => {
    const params = { style: { border: "rounded" } };
    const content = "漢字😀x\n\x1b[1mabcdef\x1b[0mx\n👨‍👩‍👧한é❤x";
    const script = `
    const pre = document.querySelector("pre");
    const boxes = [];
    for (const walker = document.createTreeWalker(pre, NodeFilter.SHOW_TEXT); walker.nextNode(); ) {
      for (const { index } of walker.currentNode.data.matchAll(/x/g)) {
        const range = new Range();
        range.setStart(walker.currentNode, index);
        range.setEnd(walker.currentNode, index + 1);
        boxes.push(range.getBoundingClientRect());
      }
    }
    const svg = new DOMParser().parseFromString(${JSON.stringify(await daemon.ansi(content, { ...params, format: "svg" }))}, "image/svg+xml");
    const drift = Math.max(...boxes.map((box) => Math.abs(box.left - boxes[0].left)));
    const gap = Math.max(...boxes.slice(1).map((box, row) => box.top - boxes[row].bottom));
    document.title = [boxes.length, drift < 0.5, gap <= 0, !svg.querySelector("parsererror")].join();`;
    const html = await daemon.ansi(content, { ...params, format: "html", page: true });
    expect(await titleInBrowser(html, script)).toBe("3,true,true,true");
  },
);

test("with classes, a theme's names stay apart from the colours that they happen to equal", async () => {
  const content = "<bold><error>a</error></bold><red>b</red><#ff5555>c</#ff5555>";
  expect(await daemon.ansi(content, { markup: "tags", format: "html", classes: true, theme: "dracula" })).toContain(
    '<span class="fg-error bold">a</span><span class="fg-red">b</span><span style="color:#ff5555">c</span><style>',
  );
});

testWith("chromium")("a page with classes takes another theme's variables, and looks as its render would", async () => {
  const content =
    "<error>a</error><@blue>b</@blue><reverse><muted>c</muted></reverse><dim><success>d</success></dim><primary+2>e</primary+2><link=http://a.b><warning>f</warning></link>";
  const html = (params) => daemon.ansi(content, { markup: "tags", format: "html", page: true, ...params });
  const script = `
    const pixel = document.createElement("canvas").getContext("2d");
    const channels = (color) => {
      pixel.clearRect(0, 0, 1, 1);
      pixel.fillStyle = color;
      pixel.fillRect(0, 0, 1, 1);
      return [...pixel.getImageData(0, 0, 1, 1).data];
    };
    document.title = [...document.querySelectorAll("pre, span, a")].map((each) => getComputedStyle(each))
      .flatMap((style) => [style.color, style.backgroundColor].flatMap(channels)).join();`;
  const colorsOf = async (page) => (await titleInBrowser(page, script)).split(",").map(Number);
  const { text: variables } = await daemon.call("theme.export", { theme: "github", format: "css" });
  const switched = await colorsOf(`${await html({ theme: "nord", classes: true })}<style>${variables}</style>`);
  const rendered = await colorsOf(await html({ theme: "github" }));
  expect(rendered).toHaveLength(7 * 8);
  expect(switched).toEqual(rendered.map((channel) => expect.closeTo(channel, -0.5)));
});
