// What `spin` and `step` share: the client runs a command, and the daemon shows a spinner for it.

import type { FlagsOf } from "../../../protocol/commands/table.js";
import type { Node } from "../../../protocol/schemas/nodes.js";
import type { TaskEnding } from "./command-task.js";
import type { Invocation } from "./invocation.js";
import { stylesOf } from "./prompter.js";
import { type News, watch } from "./watch.js";

type ChildInvocation = Invocation<FlagsOf<"step">>;

interface ChildTask {
  title: string;
  /** How many words the command has. They end the command line. */
  words: number;
  /** Whether it prints nothing where there is no terminal. */
  quiet: boolean;
  ending(news: News): TaskEnding;
}

const LONGEST_DETAIL = 500;

function showingOf(cli: ChildInvocation, stream: "stdout" | "stderr") {
  // What is captured is wanted, and cannot disturb the spinner.
  if (stream === "stdout" && !cli.request.tty) return "pass";
  if (cli.switch("show-output") || cli.switch(`show-${stream}`)) return "after";
  return cli.switch("show-error") === false ? "never" : "failure";
}

function lastLineOf(output: string): string {
  const lines = output.trimEnd().split(/[\r\n]/);
  return (lines.at(-1) ?? "").trim().slice(0, LONGEST_DETAIL);
}

export async function watchChild(cli: ChildInvocation, { title, words, quiet, ending }: ChildTask): Promise<void> {
  const child = {
    from: cli.request.argv.length - words,
    stdout: showingOf(cli, "stdout"),
    stderr: showingOf(cli, "stderr"),
    timeout: cli.duration("timeout"),
  } as const;
  const styles = stylesOf(cli);
  // As ANSI, so that the title may come from `gesso style`.
  const label: Node = { type: "text", content: title, markup: "ansi", style: styles?.["spinner.title"] };
  const spinner = { name: cli.string("spinner"), align: cli.choice("align"), style: styles?.["spinner.glyph"] };
  await watch(cli, {
    details: { child },
    task: { label, quiet, spinner },
    changes: ({ latest = "" }) => ({ detail: cli.switch("latest") ? lastLineOf(latest) : undefined }),
    ending,
  });
}
