import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { run, testWith, useDaemon } from "../../support/harness.js";

const daemon = useDaemon();

async function inBrowser(html, ...more) {
  const page = join(daemon.folder, "page.html");
  writeFileSync(page, html);
  const flags =
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync".split(
      " ",
    );
  const sandbox = process.getuid?.() === 0 ? ["--no-sandbox"] : [];
  const args = [...flags, ...sandbox, ...more, `--user-data-dir=${daemon.folder}/browser`, `file://${page}`];
  return (await run("chromium", args, { env: daemon.env })).stdout;
}

async function titleInBrowser(html, script) {
  return /<title>(.*?)</.exec(await inBrowser(`${html}<script>${script}</script>`, "--dump-dom"))?.[1];
}

/** A screenshot as rows of digits. Each adds 4 for red, 2 for green and 1 for blue. */
async function pixelsOf(html, scale) {
  const file = join(daemon.folder, "shot.png");
  const flags = ["--window-size=500,400", "--disable-lcd-text", `--force-device-scale-factor=${scale}`];
  await inBrowser(html, `--screenshot=${file}`, ...flags);
  const image = `<img src="data:image/png;base64,${readFileSync(file, "base64")}">`;
  const script = `onload = () => {
    const [image] = document.images;
    const canvas = new OffscreenCanvas(image.width, image.height).getContext("2d");
    canvas.drawImage(image, 0, 0);
    const { data } = canvas.getImageData(0, 0, image.width, image.height);
    let digits = "";
    for (let at = 0; at < data.length; at += 4) {
      if (at % (4 * image.width) === 0) digits += ",";
      digits += 4 * (data[at] > 80) + 2 * (data[at + 1] > 80) + (data[at + 2] > 80);
    }
    document.title = digits.slice(1);
  };`;
  return (await titleInBrowser(image, script)).split(",");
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

for (const format of ["html", "svg"])
  for (const scale of [1, 2])
    testWith("chromium")(`${format} at scale ${scale}: no background covers the row above, and rows join`, async () => {
      const red = (content, bg) => ({ type: "text", content, style: { fg: "#ff0000", bg } });
      const drawn = (bg) => {
        const children = [red("A_gjy", undefined), red("MY_VAR", bg), red("_gjpq_", bg), red("      ", bg)];
        const style = { border: "normal", borderFg: "#00ff00", borderBg: bg };
        return daemon.ansi({ type: "column", children, style }, { format });
      };
      const half = (picture) => `<div style="height:150px">${picture}</div>`;
      const page = `<meta charset="utf-8"><body style="margin:0;background:#000">`;
      const rows = await pixelsOf(page + half(await drawn("#0000ff")) + half(await drawn(undefined)), scale);
      const [filled, bare] = [0, 150 * scale].map((top) => rows.slice(top, top + 150 * scale));
      const redOf = (pixels) => pixels.map((row) => row.replace(/[0-3]/g, " ").replace(/\d/g, "#").trimEnd());
      expect(redOf(bare).join("")).toContain("#".repeat(8 * scale));
      expect(redOf(filled)).toEqual(redOf(bare));

      const column = (x) => filled.map((row) => row[x]).join("");
      const border = filled[50 * scale].search(/[23]/);
      expect(column(border)).toMatch(new RegExp(`^[01]+[23]{${80 * scale},}[01]+$`));
      expect(column(border - 2 * scale)).toMatch(new RegExp(`^0+1{${100 * scale},}0+$`));
    });
