import fc from "fast-check";
import { expect, test } from "vitest";
import { holds } from "../../support/engine.js";
import { useDaemon } from "../../support/harness.js";
import { click } from "../../support/keys.js";
import { cellsOf } from "../../support/terminal.js";
import { openView } from "../../support/view.js";
import { named, size, viewRoot, viewStep } from "../../support/view-arbitraries.js";

const daemon = useDaemon();
const STATE = new Set(["value", "caret", "cursor", "top", "left"]);
const withoutState = (content) =>
  JSON.parse(JSON.stringify(content, (key, value) => (STATE.has(key) ? undefined : value)));

function nodesIn(value) {
  if (typeof value !== "object") return [];
  return [...(value.type ? [value] : []), ...Object.values(value).flatMap(nodesIn)];
}

/** What an update should make of some nodes, worked out the slow way. */
function updated(before, { content = before, replace = {}, append = {} }) {
  return JSON.parse(JSON.stringify(content), (_key, node) => {
    const other = replace[node.id];
    if (other !== undefined) return { id: node.id, ...(other.type ? other : { type: "text", content: other }) };
    if (node.type === "column") node.children.push(...(append[node.id] ?? []));
    if (node.type !== "viewport" || node.content.type !== "column") return node;
    if (!(append[node.id] || append[node.content.id])) return node;
    const { children } = node.content;
    children.push(...(append[node.id] ?? []));
    if (node.keep) children.splice(0, children.length - node.keep);
    return node;
  });
}

/** The update that a step stands for, if these nodes have a target for it. */
function updateFor(step, content, prefix) {
  const withIds = nodesIn(content).filter(({ id }) => id);
  const among = (nodes) => nodes[step.target % nodes.length];
  const bad = { style: { type: "text", content: "x", style: "no-such" }, id: { type: "text", content: "", id: "n0" } };
  if (step.content !== undefined) return { content: named(step.content, "n") };
  if (step.resend) return { content };
  if (step.append) {
    const target = among(withIds.filter((node) => (node.type === "viewport" ? node.content : node).type === "column"));
    const nodes = [...named(step.append, prefix), ...(step.spoil ? [bad[step.spoil]] : [])];
    return target && { append: { [target.id]: nodes } };
  }
  const target = among(withIds);
  if (!target) return undefined;
  if (step.focus) return { focus: target.id };
  if (step.toggle) return { replace: { [target.id]: { ...target, hidden: !target.hidden } } };
  const node = named(step.replace, prefix);
  if (node.id && !step.spoil) delete node.id;
  return { replace: { [target.id]: step.spoil ? { type: "row", children: [node, bad[step.spoil]] } : node } };
}

const REFUSALS = /no-such|two nodes have|not focusable|under a modal|keep needs/;

/** Opens a view, takes the steps, and calls `check` at first and after each. */
async function play({ content: first, steps, screen, size }, check, prepare = (nodes) => nodes) {
  let content = prepare(named(first, "n"));
  const look = { size, theme: undefined };
  const view = await openView(daemon, content, { ...size, screen });
  try {
    await check(view, look);
    for (const [index, step] of steps.entries()) {
      if (step.type) await view.type(step.type.join(""));
      else if (step.theme) {
        look.theme = step.theme;
        await view.call("prompt.input", { text: "", theme: step.theme });
      } else if (step.size) {
        // What a terminal does to the lines of an inline view when it is resized is its own affair.
        if (!screen) continue;
        look.size = step.size;
        await view.resize(step.size.columns, step.size.rows);
      } else {
        const update = prepare(updateFor(step, content, `s${index}.`) ?? {});
        const before = await view.save();
        const refusal = await view.update(update).then(
          () => undefined,
          (error) => error.message,
        );
        // A style is not read until its node is laid out, which one that is hidden or has no room is not.
        if (!refusal && JSON.stringify(update).includes("no-such")) return;
        if (refusal) {
          expect(refusal).toMatch(REFUSALS);
          expect(await view.save()).toEqual(before);
          await view.type("");
        } else content = updated(content, update);
      }
      expect(withoutState((await view.save()).content)).toEqual(withoutState(content));
      await check(view, look);
    }
  } finally {
    await view.close();
  }
}

const games = (screen) =>
  fc.record({ content: viewRoot, steps: fc.array(viewStep, { maxLength: 10, size: "max" }), screen, size });

/** Its cells, with their text beside them so that a failure can be read. */
const seen = (cells) => ({ text: cells.map((line) => line.map(({ text }) => text).join("")), cells });

test("after any events and updates, the screen is a fresh render of what is saved, and opens again the same", () =>
  holds(
    fc.asyncProperty(games(fc.boolean()), (game) =>
      play(game, async (view, { size, theme }) => {
        const saved = await view.save();
        const { content, focus } = saved;
        const params = { content, focus, theme, profile: size };
        const { output, height, regions } = await daemon.call("render", { ...params, regions: true });
        // Neither how far an input's text has moved sideways, nor how far a tall root has moved up, is saved.
        const mayHaveMoved = ({ id, width }) =>
          nodesIn(content).some((node) => node.id === id && node.value && 2 * node.value.length + 8 > width);
        const rows = regions.filter(mayHaveMoved);
        const blank = (cells) =>
          cells.map((line, row) => (rows.some(({ y, height }) => row >= y && row < y + height) ? [] : line));
        if (height > size.rows) return;
        const shown = seen(blank(view.screen.cells()));
        expect(shown).toEqual(seen(blank(await cellsOf(output, size.columns, size.rows))));
        const again = await openView(daemon, content, { ...size, ...saved, theme, screen: game.screen });
        await again.close();
        expect(seen(blank(again.screen.cells()))).toEqual(shown);
      }),
    ),
    60,
  ));

/** Gives each text that has an id two lines of letters that no other has, and notes where in it each letter is. */
function lettered(nodes, places) {
  return JSON.parse(JSON.stringify(nodes), (_key, node) => {
    if (node.type !== "text" || !node.id) return node;
    const letters = [0, 1, 2, 3].map((index) => {
      const letter = String.fromCodePoint(0x3400 + places.size);
      places.set(letter, { x: 2 * (index % 2), y: Math.floor(index / 2) });
      return letter;
    });
    const content = `${letters[0]}${letters[1]}\n${letters[2]}${letters[3]}`;
    return { ...node, content, style: { wrap: "none" }, focusStyle: "bold" };
  });
}

test("a click on a cell names the node that was drawn there, and the place in it", async () => {
  let clicks = 0;
  await holds(
    fc.asyncProperty(games(fc.constant(true)), (game) => {
      const places = new Map();
      const check = async (view, { size }) => {
        const nodes = nodesIn((await view.save()).content);
        const hasModal = JSON.stringify(nodes).includes('"modal"');
        for (let row = 0; row < size.rows; row++) {
          const line = view.screen.xterm.buffer.active.getLine(row);
          for (let column = 0; column < size.columns; column++) {
            const letter = line.getCell(column).getChars();
            const owners = nodes.filter(({ type, content }) => type === "text" && content.includes(letter));
            if (!places.has(letter)) continue;
            const { x, y } = places.get(letter);
            const half = clicks++ % 2;
            // The right button moves nothing.
            const events = await view.type(click(column + half, row).replaceAll("<0;", "<2;"));
            if (hasModal && events.length === 0) continue;
            expect(events).toEqual([{ type: "click", id: owners[0].id, x: x + half, y, button: "right" }]);
          }
        }
      };
      return play(game, check, (nodes) => lettered(nodes, places));
    }),
    30,
  );
  expect(clicks).toBeGreaterThan(100);
});
