// The task of `spin`, `step` and `progress --bytes`, whose client runs the program or copies the pipe.

import * as z from "zod";
import type { ContextFlags } from "../../../protocol/commands/flags.js";
import { ERASE_AREA } from "../../../protocol/names.js";
import { CommandTask, type TaskChanges, type TaskEnding, type TaskOptions } from "./command-task.js";
import type { QuestionDetails } from "./host.js";
import type { Invocation } from "./invocation.js";
import { parseAnswer } from "./json-answer.js";
import { need } from "./prompter.js";

const news = z.object({
  hasEnded: z.boolean(),
  status: z.number().optional(),
  hasOutput: z.boolean().optional(),
  latest: z.string().optional(),
  count: z.number().optional(),
});

export type News = z.infer<typeof news>;

export interface Watched {
  details: QuestionDetails;
  task: TaskOptions;
  changes(news: News): TaskChanges;
  ending(news: News): TaskEnding;
}

/** Shows on stderr what its client says of a command or a pipe, until that ends. */
export async function watch(cli: Invocation<ContextFlags>, watched: Watched): Promise<void> {
  const { details } = watched;
  const question = details.child ? "child" : "pipe";
  need(cli, question);
  const task = await CommandTask.start(cli, "stderr", watched.task);
  const restore = task.isLive ? ERASE_AREA : "";
  for (let output = task.firstOutput; ; output = await task.draw()) {
    const said = await cli.host.ask(question, { ...details, step: { output, restore } });
    const latest = parseAnswer(question, said, news);
    await task.update(watched.changes(latest));
    if (!latest.hasEnded) continue;
    const last = await task.end({ ...watched.ending(latest), prints: latest.hasOutput });
    // The client prints what it held back before it answers, so a prompt stays aside for just that long.
    if (latest.hasOutput) await cli.host.ask(question, { ...details, step: { output: last, done: true } });
    else await cli.write(last, "stderr");
    return;
  }
}
