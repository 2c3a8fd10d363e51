import { at, invalidAt } from "../../protocol/errors.js";
import type { MethodName, Params } from "../../protocol/methods/index.js";
import { ERASE_AREA } from "../../protocol/names.js";
import type { Setting } from "../engine/context.js";
import { areaFrame, freshLine } from "../engine/encode/area.js";
import { reported } from "../engine/ignored.js";
import { ignoredInTask } from "../engine/tasks/ignored.js";
import type { TaskFields, TaskRow } from "../engine/tasks/row.js";
import type { Daemon } from "../state/daemon.js";
import type { Peer } from "../state/peer.js";
import type { Area, Task } from "../state/tasks.js";
import type { Runner, StatefulHandlers } from "./stateful.js";
import { areaLines, linesOf, rowOf, sizeOf, tryLook } from "./task-lines.js";

/** Under 30 frames a second, however many tasks start and end. */
const BETWEEN_FRAMES_MS = 34;
/** Every client answers a tick, and the first to do so draws. */
const BETWEEN_TICKS_MS = 50;
const BETWEEN_LOG_LINES_MS = 30_000;
const CURSOR_LINE = 1;

const settingOf = ({ session, profile, fields }: Task, daemon: Daemon): Setting =>
  daemon.settingOf(session, { profile, theme: fields.theme });

async function printed(rows: TaskRow[], setting: Setting, runner: Runner): Promise<string> {
  const newline = setting.profile.newline === "crlf" ? "\r\n" : "\n";
  return (await linesOf(rows, setting, runner)).map((line) => line + newline).join("");
}

/** The next frame, or nothing if it is too soon or a prompt has the terminal. */
async function frameOf(area: Area, leastMs: number, setting: Setting, runner: Runner): Promise<string> {
  const now = performance.now();
  if (area.prompt !== undefined || area.tasks.size === 0 || now - area.drawnAt < leastMs) return "";
  area.drawnAt = now;
  const lines = await areaLines(area, CURSOR_LINE, setting, runner);
  if (area.prompt !== undefined) return "";
  const waiting = area.takeWaiting();
  return (waiting && ERASE_AREA + waiting) + areaFrame(lines);
}

/**
 * A client's output may land after all the others have gone. So one that has no row left gets no frame, which nobody
 * might erase. The clients that stay are asked to draw it.
 */
async function frameAfterEnd(area: Area, peer: Peer, setting: Setting, runner: Runner): Promise<string> {
  if ([...area.tasks].some(({ owner }) => owner === peer)) return frameOf(area, BETWEEN_FRAMES_MS, setting, runner);
  if (performance.now() - area.drawnAt < BETWEEN_FRAMES_MS) return "";
  area.drawnAt = Number.NEGATIVE_INFINITY;
  setImmediate(area.tick);
  return "";
}

/** Draws again those of a client's costly tasks that have changed, or whose terminal has. */
async function refreshStills({ area, owner, profile }: Task, daemon: Daemon, runner: Runner): Promise<void> {
  for (const task of area.tasks) {
    const { still, fields } = task;
    if (!still || task.owner !== owner) continue;
    const setting = settingOf(
      { ...task, profile: { ...task.profile, columns: profile?.columns, rows: profile?.rows } },
      daemon,
    );
    if (still.fields === fields && still.size === sizeOf(setting)) continue;
    const fresh = await tryLook(fields, setting, runner);
    if (area.tasks.has(task) && task.fields === fields) daemon.tasks.change(task, fields, fresh);
  }
}

/** The label is the only text that a bar's markup could be for. */
function withBarMarkup(fields: TaskFields): TaskFields {
  return fields.bar?.markup === undefined ? fields : { ...fields, markup: fields.bar.markup };
}

function changed(fields: TaskFields, { task: _task, advance = 0, bar, ...changes }: Params<"task.update">): TaskFields {
  const value = (changes.value ?? fields.value ?? 0) + advance;
  if (!Number.isFinite(value)) throw invalidAt(at(undefined, "advance"), "the value would be too large");
  return withBarMarkup({ ...fields, ...changes, value, ...(bar && { bar: { ...fields.bar, ...bar } }) });
}

export const taskHandlers: StatefulHandlers<Extract<MethodName, `task.${string}`>> = {
  async "task.start"(
    { parent: parentId, terminal: named, session: sessionId, profile, ...given },
    peer,
    daemon,
    runner,
  ) {
    const fields = withBarMarkup(given);
    const session = daemon.sessionOf({ session: sessionId }, peer);
    const setting = daemon.settingOf(session, { profile, theme: fields.theme });
    const still = await tryLook(fields, setting, runner);
    const terminal = setting.profile.color === "none" ? undefined : named;
    // A parent that has ended, or is on another terminal, costs only the indentation.
    const found = parentId === undefined ? undefined : daemon.tasks.find(parentId);
    const parent = terminal === undefined || found?.area.terminal === terminal ? found : undefined;
    if (peer.session.closed) throw invalidAt(at(undefined, "session"), "the connection has closed");
    const task = daemon.tasks.start({ owner: peer, session, parent, fields, profile, still }, terminal);
    const started = { task: task.id, ...reported(ignoredInTask(fields)) };
    if (terminal !== undefined)
      return { ...started, output: await frameOf(task.area, BETWEEN_FRAMES_MS, setting, runner), isLive: true };
    const output = fields.quiet ? "" : await printed([rowOf(task, "started")], setting, runner);
    return { ...started, output, isLive: false };
  },

  async "task.update"(params, peer, daemon, runner) {
    const task = daemon.tasks.get(params.task, peer);
    const fields = changed(task.fields, params);
    const isText = typeof params.label === "string" && fields.markup === undefined;
    const changesLook = params.bar || params.content !== undefined || (params.label !== undefined && !isText);
    const still = changesLook ? await tryLook(fields, settingOf(task, daemon), runner) : task.still;
    daemon.tasks.change(daemon.tasks.get(params.task, peer), fields, still);
    return reported(ignoredInTask(fields).filter(({ path }) => Object.hasOwn(params, path[0] as string)));
  },

  async "task.draw"(params, peer, daemon, runner) {
    const task = daemon.tasks.get(params.task, peer);
    const { area } = task;
    area.unanswered.delete(peer);
    const profile = params.profile ? { ...task.profile, ...params.profile } : task.profile;
    const setting = settingOf({ ...task, profile }, daemon);
    // Only the size is kept, so that what a task holds stays as it was charged.
    task.profile = { ...task.profile, columns: setting.profile.columns, rows: setting.profile.rows };
    if (area.terminal !== undefined) {
      await refreshStills(task, daemon, runner);
      return { output: await frameOf(area, params.now ? 0 : BETWEEN_TICKS_MS, setting, runner) };
    }
    if (task.fields.quiet || performance.now() - area.drawnAt < BETWEEN_LOG_LINES_MS) return { output: "" };
    area.drawnAt = performance.now();
    return { output: await printed([rowOf(task, "running")], setting, runner) };
  },

  "task.count": ({ terminal }, _peer, daemon) => ({ count: daemon.tasks.areaOn(terminal)?.tasks.size ?? 0 }),

  async "task.end"({ task: ids, state = "done", keep, prints }, peer, daemon, runner) {
    const tasks = [...new Set([ids].flat())].map((id) => daemon.tasks.get(id, peer));
    const first = tasks[0] as Task;
    const { area } = first;
    if (tasks.some((task) => task.area.terminal !== area.terminal))
      throw invalidAt(at(undefined, "task"), "tasks that end together must be on one terminal");
    const isLive = area.terminal !== undefined;
    const kept = tasks.filter(({ fields }) => keep || (!isLive && !fields.quiet));
    const rows = kept.map((task) => ({ ...rowOf(task, keep === "row" ? undefined : state), isDone: state === "done" }));
    for (const task of tasks) daemon.tasks.end(task);
    const setting = settingOf(first, daemon);
    const lines = rows.length === 0 ? "" : await printed(rows, setting, runner);
    if (!isLive) return { output: lines };
    if (!prints && area.leaveToPrompt(lines)) return { output: "" };
    const erasure = await daemon.tasks.borrow(area, peer);
    const waiting = area.takeWaiting();
    const start = lines && freshLine(setting.profile.columns);
    const frame = await frameAfterEnd(area, peer, setting, runner);
    if (erasure + waiting + lines === "" && frame !== "") return { output: frame };
    return { output: erasure + (waiting && ERASE_AREA + waiting) + start + ERASE_AREA + lines + frame };
  },
};
