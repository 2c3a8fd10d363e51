// What the manual's pictures show. Each key names a file in docs/images.
const DOWN = "\x1b[B";

/** Commands that print a whole picture. */
export const COMMANDS = {
  demo: ["demo", "--theme", "dark"],
  themes: ["theme", "list"],
  layout: ["render", "docs/examples/layout.gesso.json", "--profile", '{"columns": 90}'],
};

const file = (name, text) => `cat >${name} <<'END'\n${text}\nEND\n`;

const RETRY = `import time

def retry(call, tries=3):
    """Call until it works, and wait longer each time."""
    for attempt in range(tries):
        try:
            return call()
        except OSError as error:
            print(f"try {attempt + 1} failed: {error}")
            time.sleep(2 ** attempt)`;

const NOTES = `# Release 2.4

Start-up is **twice as fast**, and \`sync\` can now resume.

- [x] Resume an interrupted sync
- [ ] Sign the packages

> [!WARNING]
> The cache has a new format. Run \`sync --rebuild\` once.

| Platform | Size |
|---|--:|
| Linux | 4.1 MB |
| macOS | 4.6 MB |

\`\`\`sh
sync --resume ~/photos "backup:$USER"
\`\`\``;

const VISITS = `day,web,app
1,120,40
2,150,55
3,135,80
4,180,75
5,240,110
6,210,150
7,260,190`;

/** Lines that are typed at a shell. The picture shows each, and then what it prints. */
export const TRANSCRIPTS = {
  style: { lines: ["gesso style --border rounded --padding '1 4' --foreground 212 Hello"] },
  table: { lines: ["printf 'job,state,time\\nbuild,done,4s\\ntest,failed,9s\\n' | gesso table"] },
  code: { setUp: file("retry.py", RETRY), lines: ["gesso code --line-numbers --mark 7 retry.py"] },
  diff: {
    setUp:
      file("old.py", RETRY) + file("new.py", RETRY.replace("OSError", "TimeoutError").replace("2 **", "0.5 * 2 **")),
    lines: ["gesso diff old.py new.py"],
  },
  markdown: { setUp: file("NOTES.md", NOTES), lines: ["gesso markdown NOTES.md"] },
  chart: {
    setUp: file("visits.csv", VISITS),
    lines: ["gesso chart --labels build,test,deploy 42 97 18", "gesso chart --kind line --x day --height 8 visits.csv"],
  },
};

const said = (name, color, text) => `<${color}>${name}:</${color}> ${text}`;

const CHAT = {
  type: "column",
  children: [
    "<bold>3 online:</bold> ada, grace, linus",
    {
      type: "viewport",
      id: "log",
      follow: true,
      style: { border: "rounded", width: "fill", height: 8 },
      content: {
        type: "column",
        children: [
          "<muted>linus joined</muted>",
          said("ada", "cyan", "The build is green again."),
          said("grace", "magenta", "What was wrong?"),
          said("ada", "cyan", "A test read the clock. It has a fixed date now."),
          said("linus", "yellow", "Then let's release."),
        ],
      },
    },
    { type: "input", id: "say", clears: true },
  ],
};

const BRANCHES = ["main", "fix/login-redirect", "feature/dark-mode", "fix/slow-log-view", "docs/login", "release/2.4"];

/** Prompts that are still open, after these keys. `command` opens the same prompt. */
export const PROMPTS = {
  choose: {
    command: "gesso choose --title 'Deploy to?' dev staging production",
    params: { kind: "choose", title: "Deploy to?", items: ["dev", "staging", "production"] },
    keys: [DOWN],
  },
  filter: {
    command: "git branch --format '%(refname:short)' | gesso filter",
    params: { kind: "filter", items: BRANCHES },
    keys: ["log"],
  },
  confirm: { command: "gesso confirm 'Deploy now?'", params: { kind: "confirm", title: "Deploy now?" }, keys: [] },
  form: {
    command: "gesso form install.gesso-form.json",
    params: {
      kind: "form",
      fields: [
        { name: "app", kind: "input", title: "Name", value: "shop" },
        { name: "db", kind: "choose", title: "Database", items: ["sqlite", "postgres"] },
        { name: "secret", kind: "input", title: "Password", password: true, when: { db: "postgres" } },
        { name: "start", kind: "confirm", title: "Start it now?" },
      ],
    },
    keys: ["\r", DOWN, "\r", "hunter2", "\r"],
  },
  view: { params: { kind: "view", content: CHAT, markup: "tags" }, keys: ["Tagging 2.4 now"] },
};

export const TASKS = {
  command: "./release.sh",
  done: ["Installing", "Testing"],
  running: { label: "Building" },
  children: [
    { label: "api ", total: 120, value: 96 },
    { label: "site", total: 120, value: 41 },
  ],
};
