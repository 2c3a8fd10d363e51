// The preview of a theme's file: a little of everything that a theme changes, and then what the file defines.
import { invalidParams } from "../../../protocol/errors.js";
import type { Limits } from "../../../protocol/limits.js";
import type { Params } from "../../../protocol/methods/index.js";
import type { Theme } from "../../../protocol/schemas/context.js";
import { themeFile } from "../../../protocol/schemas/files.js";
import type { Node, TextNode } from "../../../protocol/schemas/nodes.js";
import { explain } from "../../../protocol/validate/explain.js";
import { checkNesting } from "../../../protocol/validate/params.js";

const styled = (content: string, style: string): TextNode => ({ type: "text", content, style });

const ROLES = ["primary", "secondary", "accent", "info", "muted"];

const SAMPLE: Node[] = [
  { type: "markdown", content: "## Release notes\n\nText with **bold**, *italic*, `code` and a [link](#notes)." },
  { type: "text", content: ROLES.flatMap((role) => [styled(role, role), " "]).slice(0, -1) },
  {
    type: "table",
    headers: ["Step", "Time", "Result"],
    rows: [
      ["Build", "12 s", styled("passed", "success")],
      ["Lint", "3 s", styled("2 warnings", "warning")],
      ["Test", "41 s", styled("failed", "error")],
    ],
  },
  {
    type: "code",
    language: "python",
    lineNumbers: true,
    content: 'def greet(name, times=2):\n    # Once is not enough\n    return "Hello, " * times + name',
  },
  { type: "progress", label: "Upload", value: 0.6 },
];

/** The theme's colours, and each style's name in that style. Throws if the value is no theme. */
export function themeSwatches(value: unknown, limits: Limits): Params<"render"> {
  checkNesting([value], limits);
  const issues = themeFile.safeParse(value).success ? [] : explain(themeFile, value);
  if (issues.length > 0) throw invalidParams(issues.map((issue) => ({ ...issue, path: ["theme", ...issue.path] })));
  const { format: _version, ...theme } = value as Theme & { format?: number };
  const names = Object.keys(theme.colors ?? {});
  const styles = Object.keys(theme.styles ?? {}).map((name) => styled(name, name));
  return { theme, content: { type: "column", children: [{ type: "swatch", colors: names, names }, ...styles] } };
}

export function themeSample(value: unknown, limits: Limits): Params<"render"> {
  const { theme, content } = themeSwatches(value, limits);
  return { theme, content: { type: "column", gap: 1, children: [...SAMPLE, content] } };
}
