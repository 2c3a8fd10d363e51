import * as z from "zod";
import type { Node } from "../../protocol/schemas/nodes.js";
import { HIDE_CURSOR, SHOW_CURSOR } from "../engine/encode/frame.js";
import { singleLine } from "../engine/text/escapes.js";
import type { QuestionDetails } from "./runtime/host.js";
import type { Handler, Invocation } from "./runtime/invocation.js";
import { LiveArea } from "./runtime/live-area.js";
import { need, stylesOf } from "./runtime/prompter.js";

const news = z.object({ hasEnded: z.boolean(), latest: z.string().optional(), count: z.number().optional() });

type News = z.infer<typeof news> & { elapsed: number };

const ONE_LINE = { wrap: "none", overflow: "ellipsis" } as const;

/** Draws on stderr what its client says of a command or a pipe, until that ends. With `stays`, the last state is left. */
export async function watch(
  cli: Invocation,
  details: QuestionDetails,
  nodeOf: (news: News) => Node,
  stays: boolean,
): Promise<void> {
  const question = details.child ? "child" : "pipe";
  need(cli, question);
  const area = await LiveArea.open(cli, "stderr");
  const started = performance.now();
  let latest: News = { hasEnded: false, elapsed: 0 };
  // Drawn once unseen, so that a wrong flag is reported before anything is started.
  await area.rendered(nodeOf(latest));
  const [hide, restore] = area.isLive ? [HIDE_CURSOR, `\r\n${SHOW_CURSOR}`] : ["", ""];
  for (let output = hide + (await area.changes("", nodeOf(latest))); !latest.hasEnded; ) {
    const answer = await cli.host.ask(question, { ...details, step: { output, restore } });
    latest = { ...news.parse(JSON.parse(answer)), elapsed: (performance.now() - started) / 1000 };
    await area.refresh();
    output = latest.hasEnded ? "" : await area.changes("", nodeOf(latest));
  }
  const last = stays ? `${await area.rendered(nodeOf(latest))}\n` : "";
  await cli.write((await area.changes(last, undefined)) + (area.isLive ? SHOW_CURSOR : ""), "stderr");
}

export const spin: Handler = async (cli) => {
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
