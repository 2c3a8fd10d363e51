// An example of each method. A test runs them all against the daemon.

import type { MethodName, Params, Result } from "../methods/index.js";
import type { ResolvedProfile } from "../schemas/context.js";
import { PROTOCOL, VERSION } from "../version.js";

interface Example<M extends MethodName> {
  params: Params<M>;
  result: Result<M>;
  /** The method whose example has to run first, on the same connection. */
  after?: MethodName;
  /** The result's fields that differ from one run to the next. */
  varies?: (keyof Result<M>)[];
  /** The real result has more items and keys. */
  isAbridged?: true;
  note?: string;
}

/** Of a prompt, a task or a command. */
const ID = "9eb70671-560b-43c8-85d5-abb832142ea4";

const DEFAULT_PROFILE: ResolvedProfile = {
  color: "truecolor",
  background: "dark",
  columns: 0,
  rows: 0,
  unicode: true,
  hyperlinks: true,
  styledUnderline: true,
  widthMode: "grapheme",
  ambiguousWidth: 1,
  newline: "lf",
};

export const EXAMPLES: { [M in MethodName]: Example<M> } = {
  render: {
    params: { content: { type: "box", content: "Hi", style: { border: "rounded" } }, format: "plain" },
    result: { output: "╭──╮\n│Hi│\n╰──╯", width: 4, height: 3 },
  },
  measure: { params: { content: "Hello, 世界" }, result: { width: 11, height: 1, minWidth: 6 } },
  "frame.broadcast": {
    after: "session.open",
    params: { content: "Hi", sessions: ["editor"], frame: "status" },
    result: { outputs: ["Hi"], which: [0], heights: [1] },
  },
  "frame.close": {
    after: "frame.broadcast",
    params: { frame: "status", session: "editor", clear: true },
    result: { output: "\r\x1b[K\x1b[C\x1b[J\r" },
  },
  "text.width": { params: { texts: ["abc", "世界"] }, result: { widths: [3, 4] } },
  "text.wrap": { params: { text: "one two three", width: 7 }, result: { output: "one two\nthree" } },
  "text.truncate": {
    params: { text: "one two three", width: 8 },
    result: { output: "one two…", truncated: true, index: 7 },
  },
  "text.slice": { params: { text: "one two three", start: 4, end: 7 }, result: { output: "two" } },
  "text.align": { params: { text: "Hi", width: 6 }, result: { output: "  Hi  " } },
  "text.strip": { params: { text: "\x1b[1mHi\x1b[0m" }, result: { output: "Hi" } },
  "text.case": { params: { text: "one two", case: "title" }, result: { output: "One Two" } },
  "text.outdent": { params: { text: "  one\n    two" }, result: { output: "one\n  two" } },
  "text.excerpt": { params: { text: "<p>One <b>two</b> three</p>", width: 8 }, result: { output: "One two…" } },
  "text.replace": {
    params: { text: "one two", replacements: [{ text: "two", with: "2" }] },
    result: { output: "one 2" },
  },
  "text.find": {
    params: { text: "one two", search: "two" },
    result: { count: 1, matches: [{ text: "two", start: 4, end: 7, line: 0, column: 4 }] },
  },
  "text.inspect": {
    params: { text: "a世" },
    result: {
      width: 3,
      height: 1,
      direction: "ltr",
      scripts: ["Latin", "Han"],
      graphemes: ["a", "世"],
      hasPunctuationOrSpace: false,
    },
  },
  "markup.check": {
    params: { text: "<bold>Hi</bold>", markup: "tags" },
    result: { diagnostics: [], tokens: [{ kind: "style", name: "bold", start: 0, end: 6 }] },
  },
  "markdown.complete": { params: { text: "# Title\n\nOne.\n\nStill arri" }, result: { length: 14 } },
  "markup.escape": { params: { text: "[bold]", markup: "rich" }, result: { output: "\\[bold]" } },
  "markup.convert": {
    params: { text: "[bold]Hi[/]", from: "rich", to: "tags" },
    result: { output: "<bold>Hi</bold>" },
  },
  "palette.generate": {
    params: { base: "#7d56f4", count: 3, seed: 1 },
    result: { colors: ["#7d56f4", "#c94ef3", "#527bf5"], seed: 1 },
  },
  "palette.adjust": { params: { color: "#ff0000", hue: 120 }, result: { color: "#00ff00" } },
  "palette.mix": { params: { colors: ["#ff0000", "#0000ff"] }, result: { color: "#8c53a2" } },
  "palette.gradient": {
    params: { stops: ["#000000", "#ffffff"], count: 3 },
    result: { colors: ["#000000", "#636363", "#ffffff"] },
  },
  "palette.convert": {
    params: { color: "#ff0000" },
    result: {
      hex: "#ff0000",
      rgb: [255, 0, 0],
      hsl: [0, 1, 0.5],
      hsv: [0, 1, 1],
      oklch: [0.628, 0.2577, 29.2339],
      ansi256: 196,
      ansi16: 9,
      ansi8: 1,
      fg: "\x1b[38;2;255;0;0m",
      bg: "\x1b[48;2;255;0;0m",
      reset: "\x1b[0m",
      lipgloss: "#ff0000",
    },
  },
  "palette.contrast": {
    params: { fg: "#000000", bg: "#ffffff" },
    result: { ratio: 21, aa: true, aaLarge: true, aaa: true, aaaLarge: true },
  },
  "palette.ensureContrast": {
    params: { fg: "#999999", bg: "#ffffff" },
    result: { color: "#767676", ratio: 4.542224959605253, met: true },
  },
  "palette.simulate": {
    params: { color: "#ff0000", vision: "deuteranopia" },
    result: { color: "#a39000", colors: ["#a39000"] },
  },
  "palette.check": { params: { colors: ["#0072b2", "#e69f00"] }, result: { safe: true, pairs: [] } },
  "palette.pick": { params: { key: "ada" }, result: { color: "#69ad4a" } },
  "palette.save": { params: { name: "sea", colors: ["#008080", "#0087ff"] }, result: { name: "sea" } },
  "palette.load": {
    after: "palette.save",
    params: { name: "sea" },
    result: { name: "sea", colors: ["#008080", "#0087ff"] },
  },
  "palette.list": {
    after: "palette.save",
    params: {},
    result: { palettes: [{ name: "sea", colors: ["#008080", "#0087ff"] }] },
  },
  "palette.delete": { after: "palette.save", params: { name: "sea" }, result: { name: "sea" } },
  "theme.list": {
    params: {},
    result: {
      themes: [
        { name: "dark", builtIn: true, meta: { name: "dark", source: "Gesso" } },
        { name: "light", builtIn: true, meta: { name: "light", source: "Gesso" } },
      ],
    },
    isAbridged: true,
  },
  "theme.get": {
    after: "theme.save",
    params: { name: "harbour", raw: true },
    result: { theme: { extends: "nord", colors: { primary: "#0087ff" } } },
  },
  "theme.set": { params: { theme: "nord" }, result: {} },
  "theme.define": { params: { styles: { note: "bold blue" } }, result: {} },
  "theme.generate": {
    params: { base: "#7d56f4", seed: 1 },
    result: {
      theme: {
        colors: { background: "#161619", foreground: "#e4e3ee", primary: "#8763ff" },
        styles: {},
        meta: { scheme: "triadic", seed: 1 },
      },
      seed: 1,
    },
    isAbridged: true,
  },
  "theme.import": {
    params: { text: '{"colors": {"primary": "#0087ff"}}' },
    result: { theme: { colors: { primary: "#0087ff" } }, format: "gesso" },
  },
  "theme.export": {
    params: { theme: { colors: { primary: "#0087ff" } } },
    result: { text: '{\n  "format": 1,\n  "colors": {\n    "primary": "#0087ff"\n  },\n  "styles": {}\n}\n' },
  },
  "theme.save": {
    params: { name: "harbour", theme: { extends: "nord", colors: { primary: "#0087ff" } } },
    result: { name: "harbour" },
  },
  "theme.delete": { after: "theme.save", params: { name: "harbour" }, result: { name: "harbour" } },
  "theme.watch": { params: {}, result: {} },
  "source.render": {
    params: { text: "# Title", filename: "notes.md", format: "plain" },
    result: { output: "Title\n━━━━━", width: 5, height: 2, kind: "markdown", problems: [] },
  },
  "source.check": {
    params: { text: '{"type": "rule", "style": {"fg": "#ff8700"}}', filename: "card.gesso.json" },
    result: { kind: "document", problems: [], colors: [{ start: 34, end: 41, color: "#ff8700", isFixed: false }] },
  },
  "source.complete": {
    params: { text: '{"type": "table", "layout": ""}', filename: "card.gesso.json", offset: 29 },
    result: {
      start: 28,
      end: 30,
      items: [
        { label: "grid", text: '"grid"', kind: "value" },
        { label: "records", text: '"records"', kind: "value" },
      ],
    },
  },
  "source.hover": {
    params: { text: '{"type": "rule"}', filename: "card.gesso.json", offset: 11 },
    result: { hover: { start: 9, end: 15, text: "A horizontal line, with an optional title." } },
  },
  "prompt.open": {
    params: {
      kind: "view",
      content: { type: "input", id: "name" },
      profile: { columns: 10, rows: 1, color: "mono" },
    },
    result: {
      prompt: ID,
      output: "\x1b[?2026h          \r\x1b[K\x1b[?2026l\x1b[?2004h\x1b[?25l❯\r\x1b[2C\x1b[?25h",
      restore: "\r\n\x1b[?2004l\x1b[?25h",
    },
    varies: ["prompt"],
  },
  "prompt.input": {
    after: "prompt.open",
    params: { prompt: ID, text: "Ada" },
    result: { output: "\x1b[?25l\r❯ Ada\r\r\x1b[5C\x1b[?25h", events: [{ type: "change", id: "name", value: "Ada" }] },
  },
  "prompt.update": {
    after: "prompt.open",
    params: { prompt: ID, content: "Done" },
    result: { output: "\x1b[?25l\rDone\r" },
  },
  "prompt.save": {
    after: "prompt.input",
    params: { prompt: ID },
    result: { content: { type: "input", id: "name", value: "Ada", caret: 3 }, focus: "name", earlierFocus: [] },
  },
  "keys.decode": {
    params: { text: "a\x1b[A" },
    result: { keys: [{ name: "a", text: "a" }, { name: "up" }], carry: "" },
  },
  "prompt.close": {
    after: "prompt.open",
    params: { prompt: ID },
    result: { output: "\r\x1b[K\x1b[C\x1b[J\r\x1b[?2004l\x1b[?25h" },
  },
  "task.start": {
    params: { label: "Copying", total: 10, terminal: "pts/1", profile: { columns: 40, color: "mono" } },
    result: {
      task: ID,
      output:
        "\x1b[?2026h\x1bD\x1b[1A\x1b7\x1b[0m\x1b[K\x1b[?7l\r\nCopying ░░░░░░░░░░░░░░░░░░░░░░░░░░   0%\x1b[K\x1b[J\x1b[?7h\x1b8\x1b[?2026l",
      isLive: true,
    },
    varies: ["task"],
  },
  "task.update": { after: "task.start", params: { task: ID, advance: 5 }, result: {} },
  "task.draw": {
    after: "task.update",
    params: { task: ID, now: true },
    result: {
      output:
        "\x1b[?2026h\x1bD\x1b[1A\x1b7\x1b[0m\x1b[K\x1b[?7l\r\nCopying █████████████░░░░░░░░░░░░░  50%\x1b[K\x1b[J\x1b[?7h\x1b8\x1b[?2026l",
    },
  },
  "task.count": { after: "task.start", params: { terminal: "pts/1" }, result: { count: 1 } },
  "task.end": { after: "task.start", params: { task: ID }, result: { output: "\x1b[K\x1b7\x1b[C\x1b[J\x1b8" } },
  "command.run": {
    params: { argv: ["wrap", "--width", "7"], stdin: "one two three\n", more: true },
    result: { stdout: "one two\nthree\n", stderr: "", command: ID },
    varies: ["command"],
  },
  "command.write": {
    after: "command.run",
    params: { command: ID, stdin: "four\n", end: true },
    result: { stdout: "four\n", stderr: "", status: 0 },
  },
  "session.open": {
    params: { name: "editor", profile: { columns: 80 } },
    result: { session: "editor", profile: { ...DEFAULT_PROFILE, columns: 80 } },
  },
  "session.update": {
    after: "session.open",
    params: { session: "editor", profile: { columns: 100 } },
    result: { session: "editor", profile: { ...DEFAULT_PROFILE, columns: 100 } },
  },
  "session.get": {
    after: "session.open",
    params: { session: "editor" },
    result: { session: "editor", profile: { ...DEFAULT_PROFILE, columns: 80 }, theme: null },
  },
  "session.close": { after: "session.open", params: { session: "editor" }, result: {} },
  "profile.detect": {
    params: { env: { TERM: "xterm-256color", LANG: "en_US.UTF-8" } },
    result: { profile: { ...DEFAULT_PROFILE, color: "ansi256" } },
  },
  auth: { params: { token: "secret" }, result: {} },
  "server.prove": {
    note: 'The key file holds "key". A daemon that has no named pipe gives error 1001.',
    params: { challenge: "5f1c9a" },
    result: { proof: "44258b5e58760a173b444c18ef5431bfa3ad0a4b04a25eb85cdd1a93d6d1a996" },
  },
  "server.info": {
    params: {},
    result: {
      version: VERSION,
      protocol: PROTOCOL,
      pid: 4242,
      uptime: 12.5,
      socket: "/run/user/1000/gesso/gesso.sock",
      dataDir: "/home/user/.local/share/gesso",
      flags: [],
      outdated: false,
      slowNodes: ["markdown"],
      limits: { depth: 100 },
      counters: { requests: 1 },
      memory: { rss: 60000000 },
    },
    varies: ["pid", "uptime", "socket", "dataDir", "counters", "memory"],
    isAbridged: true,
  },
  "server.stop": { params: {}, result: {} },
  "rpc.discover": {
    params: {},
    result: {
      openrpc: "1.3.2",
      info: { title: "Gesso", version: VERSION },
      methods: [{ name: "render" }],
      components: { schemas: { Node: { title: "Node" } } },
    },
    isAbridged: true,
  },
};
