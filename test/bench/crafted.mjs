// Calls that are as much work as their size allows. Each takes its size in bytes, and gives a method and its params.
// One that needs a prompt or a task to be open is also given a function with which to call the daemon first.
import { ansiWords, pick, words } from "./inputs.mjs";

/** As many items as fit in so many bytes of JSON. */
function fill(bytes, make, most = Number.POSITIVE_INFINITY) {
  const items = [];
  for (let size = 0; size < bytes && items.length < most; size += Buffer.byteLength(JSON.stringify(items.at(-1))) + 1)
    items.push(make(items.length));
  return items;
}

const text = (bytes, make) => fill(bytes, make).join("");
const repeat = (bytes, piece) => piece.repeat(bytes / (Buffer.byteLength(JSON.stringify(piece)) - 2));
const color = () => `oklch(${Math.random().toFixed(3)} 0.3 ${(360 * Math.random()).toFixed(1)})`;
const entries = (bytes, make) => Object.fromEntries(fill(bytes, (index) => [`n${index}`, make(index)], 990));
const nested = (depth, wrap, inner) => (depth === 0 ? inner : wrap(nested(depth - 1, wrap, inner)));
const render = (content, params) => ["render", { content, profile: { columns: 100 }, ...params }];
const command = (argv, stdin) => ["command.run", { argv, stdin }];
const theme = (bytes) => ({ styles: entries(bytes, () => fill(bytes / 1000, () => ({ fg: color() }))) });
const csv = (bytes) => text(bytes, (index) => `${words(1)},${index},${words(2)}\n`);
const source = (bytes) => text(bytes, (index) => `const a${index} = f("${words(1)}", ${index}); // ${words(2)}\n`);
const prose = (bytes) => text(bytes, () => pick([`# ${words(3)}\n\n`, `- *${words(2)}* [a](b)\n`, `${words(30)}\n\n`]));

const SCREEN = { columns: 100, rows: 50 };
const messages = (bytes) =>
  fill(bytes, () => ({ type: "text", content: [{ type: "text", content: `${words(1)} `, style: "bold" }, words(2)] }));
const chat = (children) => ({
  type: "column",
  children: [
    { type: "viewport", id: "pane", follow: true, content: { type: "column", id: "log", children } },
    { type: "input", id: "say" },
  ],
});
const view = (content) => ["prompt.open", { kind: "view", screen: true, profile: SCREEN, content }];
const task = (params) => ["task.start", { terminal: words(2), profile: { ...SCREEN, color: "truecolor" }, ...params }];
/** A call to a prompt, which is opened for it. */
async function toPrompt(call, opening, method, params) {
  const { prompt } = await call(...opening);
  return [method, { prompt, ...params }];
}

export const CRAFTED = {
  "colours in spans": (bytes) =>
    render({ type: "text", content: fill(bytes, () => ({ type: "text", content: "a", style: { fg: color() } })) }),
  "colours in one style": (bytes) => render("a", { style: fill(bytes, () => ({ fg: color() })) }),
  "colours in tags": (bytes) =>
    render(
      text(bytes, () => `<${color().replaceAll(" ", ",")}>a`),
      { markup: "tags" },
    ),
  "colours to be lifted": (bytes) =>
    render(
      text(bytes, (index) => `\x1b[38;2;${index % 99};${(index >> 6) % 99};9ma`),
      { profile: { minContrast: 7, color: "ansi256" } },
    ),
  gradients: (bytes) =>
    render({
      type: "column",
      children: fill(bytes, () => ({ type: "box", content: "ab", style: { gradient: [color(), color()] } })),
    }),
  "a swatch": (bytes) => render({ type: "swatch", colors: fill(bytes, color) }),
  "palette.check": (bytes) => ["palette.check", { colors: fill(bytes, color) }],
  "palette.simulate": (bytes) => ["palette.simulate", { colors: fill(bytes, color), vision: "protanopia" }],
  "palette.save": (bytes) => ["palette.save", { name: "p", colors: fill(bytes, color) }],
  "a mistake 95 levels deep": (bytes) =>
    render(
      nested(95, (content) => ({ type: "box", content }), { type: "row", children: [...fill(bytes, () => 1), true] }),
    ),
  "unknown keys": (bytes) =>
    render("a", { style: Object.fromEntries(fill(bytes, (index) => [`${"backgroun".repeat(20)}${index}`, 1])) }),
  "a theme with the call": (bytes) => render("a", { theme: theme(bytes) }),
  "theme.set": (bytes) => ["theme.set", { theme: theme(bytes) }],
  "theme.save": (bytes) => ["theme.save", { name: "t", theme: theme(bytes) }],
  "theme.export": (bytes) => ["theme.export", { theme: { colors: entries(bytes, color) }, format: "css" }],
  "theme.import": (bytes) => ["theme.import", { text: JSON.stringify(theme(bytes / 1.2)) }],
  "a theme on each node": (bytes) =>
    render({
      type: "column",
      children: fill(bytes, () => ({ type: "box", theme: { extends: "nord", colors: { primary: color() } } })),
    }),
  "an environment": (bytes) => [
    "session.update",
    { profile: { env: Object.fromEntries(fill(bytes, (index) => [`V${index}`, ""])) } },
  ],
  "empty nodes": (bytes) => render({ type: "column", children: fill(bytes, () => ({ type: "row", children: [] })) }),
  "rows 45 deep": (bytes) =>
    render(
      nested(
        45,
        (inner) => ({ type: "row", children: [inner, "a b"] }),
        text(bytes, () => `${words(1)} `),
      ),
    ),
  "a table": (bytes) => render({ type: "table", rows: fill(bytes, (index) => [index, words(1), 1, 2]) }),
  "a line of Thai": (bytes) => render(repeat(bytes, "ภาษาไทยเป็นภาษา")),
  "a line of Arabic": (bytes) => render(repeat(bytes, "مرحبا a 1 "), { profile: { bidi: "visual", columns: 100 } }),
  "combining marks": (bytes) => render(`a${repeat(bytes, "\u0301")}`),
  "text.wrap": (bytes) => ["text.wrap", { text: text(bytes, () => ansiWords(9)), width: 3 }],
  "text.inspect": (bytes) => ["text.inspect", { text: text(bytes, () => words(9)) }],
  "text.excerpt": (bytes) => ["text.excerpt", { text: repeat(bytes, "<b><p>a&amp;"), width: 9000 }],
  "text.find": (bytes) => ["text.find", { text: repeat(bytes, "a"), search: { pattern: "(a|aa)*b" } }],
  "markup.check": (bytes) => ["markup.check", { text: text(bytes, (index) => `<bol${index}>`), markup: "tags" }],
  Markdown: (bytes) => render({ type: "markdown", content: prose(bytes) }),
  "Markdown of brackets": (bytes) => render({ type: "markdown", content: repeat(bytes, "[*_![<a ") }),
  "markdown.complete": (bytes) => ["markdown.complete", { text: prose(bytes) }],
  code: (bytes) => render({ type: "code", language: "typescript", content: source(bytes) }),
  "a diff": (bytes) => render({ type: "diff", before: source(bytes / 2), after: source(bytes / 2) }),
  data: (bytes) => render({ type: "data", value: fill(bytes, () => [{}]) }),
  "a chart": (bytes) => render({ type: "chart", kind: "line", values: fill(bytes, (index) => (index % 2) * 9) }),
  "a replay": (bytes) => render({ type: "terminal", content: text(bytes, () => `wait\r\x1b[K${words(5)}\n`) }),
  "a picture": (bytes) =>
    render(
      text(bytes, () => ansiWords(9)),
      { format: "svg" },
    ),
  "source.check": (bytes) => [
    "source.check",
    {
      filename: "a.gesso.json",
      text: JSON.stringify({ content: { type: "swatch", colors: fill(bytes / 1.2, color) } }),
    },
  ],
  "keys.decode": (bytes) => ["keys.decode", { text: repeat(Math.min(bytes, 130_000), "a\r") }],
  "a filter prompt": (bytes) => ["prompt.open", { kind: "filter", value: "ab", items: fill(bytes, () => words(1)) }],
  "a write prompt": (bytes) => ["prompt.open", { kind: "write", value: text(bytes, () => words(9)) }],
  "a prompt's title": (bytes) => [
    "prompt.open",
    { kind: "confirm", title: { type: "swatch", colors: fill(bytes, color) } },
  ],
  "a pager": (bytes) => ["prompt.open", { kind: "pager", content: text(bytes, () => `${ansiWords(9)}\n`) }],
  "a choose prompt": (bytes) => [
    "prompt.open",
    { kind: "choose", profile: SCREEN, items: fill(bytes, () => words(1)) },
  ],
  "a form prompt": (bytes) => [
    "prompt.open",
    { kind: "form", profile: SCREEN, fields: fill(bytes, (index) => ({ kind: "input", name: `n${index}` }), 200) },
  ],
  "items for a filter prompt": (bytes, call) =>
    toPrompt(call, ["prompt.open", { kind: "filter", value: "ab", items: [], more: true }], "prompt.update", {
      items: fill(bytes, () => words(1)),
    }),
  "a paste into a prompt": (bytes, call) =>
    toPrompt(call, ["prompt.open", { kind: "write", plain: false, profile: SCREEN }], "prompt.input", {
      text: `\x1b[200~${text(Math.min(bytes, 130_000), () => words(9))}\x1b[201~`,
    }),
  "a view": (bytes) => view(chat(messages(bytes))),
  "a view's new content": (bytes, call) =>
    toPrompt(call, view(chat([])), "prompt.update", { content: chat(messages(bytes)) }),
  "a view's new messages": (bytes, call) =>
    toPrompt(call, view(chat([])), "prompt.update", { append: { log: messages(bytes) } }),
  "a view that is resized": (bytes, call) =>
    toPrompt(call, view(chat(messages(bytes))), "prompt.input", { text: "", profile: { columns: 70 } }),
  "a view that is saved": (bytes, call) => toPrompt(call, view(chat(messages(bytes))), "prompt.save", {}),
  "a task's label": (bytes) => task({ label: text(bytes, () => ansiWords(9)) }),
  "a task's content": (bytes) => task({ content: { type: "column", children: messages(bytes) } }),
  "a broadcast": (bytes) => ["frame.broadcast", { frame: "f", content: "a", sessions: fill(bytes, String, 100_000) }],
  "gesso table": (bytes) => command(["table"], csv(bytes)),
  "gesso json": (bytes) => command(["json"], JSON.stringify(fill(bytes, () => [{}]))),
  "gesso markdown": (bytes) => command(["markdown"], prose(bytes)),
  "gesso code": (bytes) => command(["code", "--language", "ts"], source(bytes)),
  "gesso chart": (bytes) =>
    command(
      ["chart"],
      text(bytes, (index) => `${index}\n`),
    ),
  "gesso log": (bytes) =>
    command(
      ["log"],
      text(bytes, () => `{"level":"info","msg":"${words(2)}"}\n`),
    ),
  "gesso strip": (bytes) =>
    command(
      ["strip"],
      text(bytes, () => "a\n"),
    ),
  "gesso style, of flags": (bytes) => command(["style", ...fill(bytes, () => "--bold"), "a"]),
  "gesso theme import": (bytes) => command(["theme", "import", "-"], JSON.stringify(theme(bytes / 1.2))),
};
