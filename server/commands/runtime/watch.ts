// The live line of `spin` and `progress --bytes`, whose client runs the program or copies the pipe.

import * as z from "zod";
import type { ContextFlags } from "../../../protocol/commands/flags.js";
import { HIDE_CURSOR, SHOW_CURSOR } from "../../../protocol/names.js";
import type { Node } from "../../../protocol/schemas/nodes.js";
import type { QuestionDetails } from "./host.js";
import type { Invocation } from "./invocation.js";
import { LiveArea } from "./live-area.js";
import { need } from "./prompter.js";

const news = z.object({ hasEnded: z.boolean(), latest: z.string().optional(), count: z.number().optional() });

export type News = z.infer<typeof news> & { elapsed: number };

/** Draws on stderr what its client says of a command or a pipe, until that ends. With `stays`, the last state is left. */
export async function watch(
  cli: Invocation<ContextFlags>,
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
