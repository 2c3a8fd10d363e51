import type { Node } from "../../protocol/schemas/nodes.js";
import { singleLine } from "../engine/text/escapes.js";
import type { Handler } from "./runtime/invocation.js";
import { stylesOf } from "./runtime/prompter.js";
import type { News } from "./runtime/watch.js";
import { watch } from "./runtime/watch.js";

const ONE_LINE = { wrap: "none", overflow: "ellipsis" } as const;

export const spin: Handler<"spin"> = async (cli) => {
  cli.operand(0, "COMMAND");
  const modeOf = (stream: "stdout" | "stderr") => {
    // What is captured is wanted, and cannot disturb the spinner.
    if (stream === "stdout" && !cli.request.tty) return "pass";
    if (cli.switch("show-output") || cli.switch(`show-${stream}`)) return "after";
    return cli.switch("show-error") === false ? "never" : "failure";
  };
  const child = {
    from: cli.request.argv.length - cli.operands.length,
    stdout: modeOf("stdout"),
    stderr: modeOf("stderr"),
    timeout: cli.duration("timeout"),
  } as const;
  const styles = stylesOf(cli);
  const nodeOf = ({ elapsed, latest = "" }: News): Node => {
    const line = cli.switch("latest")
      ? singleLine(
          latest
            .trimEnd()
            .split(/[\r\n]/)
            .at(-1) ?? "",
        ).trim()
      : "";
    const title: Node = { type: "text", content: cli.string("title") ?? "Working", style: styles?.["spinner.title"] };
    const label: Node = {
      type: "text",
      content: [title, { type: "text", content: line && ` ${line}`, style: "muted" }],
      style: ONE_LINE,
    };
    const spinner: Node = {
      type: "spinner",
      elapsed,
      name: cli.string("spinner"),
      glyphStyle: styles?.["spinner.glyph"],
    };
    return cli.choice("align") === "right"
      ? { type: "row", gap: 1, children: [label, spinner] }
      : { ...spinner, label };
  };
  await watch(cli, { child }, nodeOf, false);
};
