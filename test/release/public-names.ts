import { readdirSync, readFileSync } from "node:fs";
import { CONNECTION_FLAGS } from "../../protocol/commands/flags.js";
import { gumCommand } from "../../protocol/commands/gum-line.js";
import { GUM } from "../../protocol/commands/gum-table.js";
import { COMMANDS, SHELL_FUNCTIONS } from "../../protocol/commands/table.js";
import { USAGE } from "../../server/options.js";

const textOf = (file) => readFileSync(file, "utf8");

async function typeScriptNames() {
  const names = [];
  for (const [entry, file] of Object.entries({ gesso: "client/index.ts", "gesso/ssh": "client/ssh/index.ts" })) {
    const exported = [
      ...textOf(file).matchAll(/^export (?:type )?\{([^}]*)\}|^export (?:function|interface) (\w+)/gm),
    ].flatMap(([, list, one]) => one ?? list.split(",").filter((name) => name.trim()));
    names.push(...exported.map((name) => `${entry}: ${name.replace(/\btype\b/, "").trim()}`));
  }
  const { nodes, ErrorCode } = await import("../../client/index.js");
  return [
    ...names,
    ...Object.keys(nodes).map((name) => `gesso: nodes.${name}`),
    ...Object.entries(ErrorCode).map(([name, code]) => `gesso: ErrorCode.${name} = ${code}`),
  ];
}

function commandNames(called, { flags, actions = {} }) {
  return [
    called,
    ...Object.keys(actions).map((action) => `${called} ${action}`),
    ...Object.entries({ ...flags, ...CONNECTION_FLAGS }).flatMap(([flag, { short }]) => [
      `${called} --${flag}`,
      ...(short ? [`${called} -${short}`] : []),
    ]),
  ];
}

/** What the package exports, and the name of each parameter, since a caller may pass any of them by keyword. */
function pythonNames() {
  const folder = "client/python/gesso";
  const exported = textOf(`${folder}/__init__.py`).match(/(?<=^ {4}")\w+/gm);
  const source = readdirSync(folder)
    .filter((file) => file.endsWith(".py"))
    .map((file) => textOf(`${folder}/${file}`))
    .join("\n");
  return exported.flatMap((name) => {
    const signatures = source.match(new RegExp(`^def ${name}\\([^]*?\\) -> `, "gm")) ?? [];
    const parameters = signatures.flatMap((signature) => signature.match(/(?<=[(,]\s*)\w+(?=: )/g) ?? []);
    return [`Python: ${name}`, ...parameters.map((parameter) => `Python: ${name}(${parameter})`)];
  });
}

function editorNames() {
  const { commands, configuration } = JSON.parse(textOf("client/vscode/manifest.json")).contributes;
  const inNeovim = [
    ...textOf("client/nvim/plugin/gesso.lua").match(/(?<=create_user_command\(")\w+/g),
    ...textOf("client/nvim/lua/gesso/init.lua").match(/(?<=^function M\.)\w+/gm),
  ];
  const inVsCode = [...commands.map(({ command }) => command), ...Object.keys(configuration.properties)];
  return [...inNeovim.map((name) => `Neovim: ${name}`), ...inVsCode.map((name) => `VS Code: ${name}`)];
}

/** Every name outside the protocol that a program can depend on. */
export async function publicNames() {
  const names = [
    ...(await typeScriptNames()),
    ...Object.entries(COMMANDS).flatMap(([name, command]) => commandNames(`gesso ${name}`, command)),
    ...Object.keys(GUM).flatMap((name) => commandNames(`gesso gum ${name}`, gumCommand(name).command)),
    ...USAGE.match(/(?<=^ {2})--[\w-]+/gm).map((flag) => `gessod ${flag}`),
    ...textOf("client/shell/gesso.sh").match(/^gesso\w*(?=\(\))/gm),
    ...Object.entries(SHELL_FUNCTIONS).flatMap(([name, command]) => commandNames(name, command).slice(1)),
    ...pythonNames(),
    ...editorNames(),
  ];
  return [...new Set(names)];
}
