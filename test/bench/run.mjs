// npm run bench [-- NAME...], where a name is card, table, cells, wrap, width, markup, code, markdown, prompts, frames, shell, link, cold, memory, streaming, files, large, growth, fairness, holds, tasks, views, visitors, track, typescript, python or editors.

import { cpus } from "node:os";

// The peers look at the environment as they load.
process.env.FORCE_COLOR = "3";
const { startDaemon } = await import("../support/daemon.mjs");
const { measureSpeed } = await import("./speed.mjs");
const { measureFairness, measureGrowth, measureMemory, measureStreaming } = await import("./scale.mjs");
const { measureFiles } = await import("./files.mjs");

const names = process.argv.slice(2);
const isWanted = (name) => names.length === 0 || names.includes(name);

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model.trim()}\n`);
const daemon = await startDaemon();
await measureSpeed(daemon, isWanted).finally(daemon.stop);
if (isWanted("memory")) await measureMemory();
if (isWanted("streaming")) await measureStreaming();
if (isWanted("files")) await measureFiles();
if (isWanted("large")) await (await import("./large-input.mjs")).measureLargeInput();
if (isWanted("growth")) await measureGrowth();
if (isWanted("fairness")) await measureFairness();
if (isWanted("holds")) await (await import("./hold.mjs")).measureHolds();
if (isWanted("tasks")) await (await import("./tasks.mjs")).measureTasks();
if (isWanted("views")) await (await import("./views.mjs")).measureViews();
if (isWanted("visitors")) await (await import("./visitors.mjs")).measureVisitors();
if (isWanted("track")) await (await import("./track.mjs")).measureTrack();
if (isWanted("editors")) await (await import("./editors.mjs")).measureEditors();
if (isWanted("typescript") || isWanted("python")) await (await import("./programs.mjs")).measurePrograms(isWanted);
