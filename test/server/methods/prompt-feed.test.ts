import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Items } from "../../../server/engine/prompts/items.js";
import { useDaemon } from "../../support/harness.js";
import { openPrompt } from "../../support/prompt.js";

const daemon = useDaemon();
const open = (fields) => openPrompt(daemon, { kind: "filter", hints: false, items: [], ...fields });
const DOWN = "\x1b[B";

describe("items that come later", () => {
  test("are added in steps, when they are many", () => {
    const items = new Items([], { isFuzzy: true, isSorted: true });
    const steps = items.add(Array(10_000).fill("a"));
    steps.next();
    expect(items.count).toBeLessThan(10_000);
    Array.from(steps);
    expect(items.count).toBe(10_000);
  });

  test("are searched as they come, and the tally says that there may be more", async () => {
    const filter = await open({ items: ["xaxb"], more: true });
    await filter.type("ab");
    await filter.update({ items: ["no", "ab"] });
    expect(filter.shown()).toMatch(/^❯ ab +2\/3…\n {2}ab\n❯ xaxb$/);
    await filter.update({ more: false });
    expect(filter.shown()).toMatch(/2\/3\n/);
    await expect(filter.update({ items: ["late"] })).rejects.toThrow("accepts no more items");
    expect(await filter.type("\r")).toEqual({ done: true, value: 0 });
  });

  test("a cursor that was moved follows its item off the page; one that was not goes back to the best", async () => {
    for (const [keys, value] of [
      [`ab${DOWN}`, 1],
      ["ab", 2],
    ]) {
      const filter = await open({ items: ["xaxb", "xaxxb"], more: true, height: 2 });
      await filter.type(keys);
      await filter.update({ items: ["ab", "ab1", "ab2"] });
      expect((await filter.type("\r")).value).toBe(value);
    }
  });

  test("keys typed ahead wait for the last item", async () => {
    const filter = await open({ items: ["xaxb"], more: true });
    expect(await filter.type(`ab${DOWN}\rnext\r`, { early: true })).toEqual({});
    expect(filter.shown()).toContain("1/1… waiting");
    expect(await filter.update({ items: ["ab1"] })).toEqual({});
    expect(await filter.update({ items: ["ab"], more: false })).toEqual({ done: true, value: 1, rest: "next\r" });
  });

  test("Enter or Escape with items in sight does not wait", async () => {
    for (const [key, result] of [
      ["\r", { value: 0 }],
      ["\x03", { cancelled: true }],
    ]) {
      const filter = await open({ more: true });
      await filter.type("\r");
      expect(await filter.update({ items: ["a"] })).toEqual({});
      expect(await filter.type(key)).toMatchObject({ done: true, ...result });
    }
  });

  test("selected ones are started on, or ticked", async () => {
    for (const [multiple, value] of [
      [false, 2],
      [true, [2]],
    ]) {
      const filter = await open({ items: ["a"], more: true, multiple });
      await expect(filter.update({ items: ["b"], selected: [2] })).rejects.toThrow("only 2 items");
      await filter.update({ items: ["b", "c"], selected: [2] });
      await filter.update({ items: ["d"] });
      expect((await filter.type("\r")).value).toEqual(value);
    }
  });

  test("may be headings or disabled, which the cursor skips", async () => {
    const filter = await open({ more: true });
    await filter.update({ items: [{ heading: "Fruit" }] });
    await filter.update({ items: [{ label: "fig", disabled: true }, "pear", "plum"] });
    await filter.type(DOWN);
    await filter.update({ items: [{ heading: "Nuts" }, "pecan"] });
    expect(filter.shown()).toContain("❯ plum");
    expect((await filter.type("\r")).value).toBe(3);
  });

  test("plain lines ask once all are there", async () => {
    const filter = await open({ items: ["a"], more: true, plain: true, columns: 60 });
    await filter.type("2");
    expect(filter.shown()).toBe("");
    await filter.update({ items: ["b"], more: false });
    expect(filter.shown()).toContain("1) a\n2) b");
    expect((await filter.type("\r")).value).toBe(1);
  });

  test("the matches are the same however the items and queries took turns", () => {
    const word = fc.stringMatching(/^[abc]{0,4}$/);
    const matchesOf = (items) => {
      Array.from(items.work());
      return Array.from({ length: items.count }, (_, place) => items.at(place));
    };
    const options = { isFuzzy: true, isSorted: true };
    const property = fc.property(fc.array(fc.tuple(fc.array(word), fc.constantFrom("", "a", "ab", "b"))), (turns) => {
      const fed = new Items([], options);
      const all = [];
      for (const [batch, query] of turns) {
        all.push(...batch);
        const whole = new Items([...all], options);
        Array.from(fed.add(batch));
        fed.search(query);
        whole.search(query);
        expect(matchesOf(fed)).toEqual(matchesOf(whole));
      }
    });
    fc.assert(property, { seed: 1 });
  });
});

describe("a preview", () => {
  const fields = { items: ["a", "b"], preview: true, height: 3 };
  const body = (filter) => filter.shown().split("\n").slice(1);
  const row = (item, pane) => `${item.padEnd(28)} ${pane}`;

  test("is beside the list, scrolls, and is only ever the current item's", async () => {
    const filter = await open({ ...fields, columns: 60 });
    expect(filter.first.current).toBe(0);
    await filter.update({ preview: { item: 0, content: "1\n2\n3\n4" } });
    expect(body(filter)).toEqual([row("❯ a", "┃ 1"), row("  b", "│ 2"), row("", "│ 3")]);
    await filter.type("\x1b[1;2B\x1b[1;2B");
    expect(body(filter)).toEqual([row("❯ a", "│ 2"), row("  b", "│ 3"), row("", "┃ 4")]);
    expect(await filter.type(DOWN)).toEqual({ current: 1 });
    await filter.update({ preview: { item: 0, content: "late" } });
    expect(body(filter)).toEqual([row("  a", "│"), row("❯ b", "│"), row("", "│")]);
  });

  test("is below when narrow, and left out when there is no room", async () => {
    const filter = await open({ ...fields, columns: 24 });
    await filter.update({ preview: { item: 0, content: "1\n2\n3\n4" } });
    expect(body(filter)).toEqual(["❯ a", "  b", "─────────────── 1-3 of 4", "1", "2", "3"]);
    const small = await open({ ...fields, columns: 24, rows: 5 });
    expect(small.first.current).toBeUndefined();
    expect(body(small)).toEqual(["❯ a", "  b"]);
  });

  test("colours only its own pane", async () => {
    const filter = await open({ ...fields, columns: 60, markup: "ansi" });
    await filter.update({ preview: { item: 0, content: "\x1b[2J\x1b[H\x1b[41mx\ny" } });
    const coloured = filter.screen
      .cells()
      .flat()
      .filter((cell) => cell.bg !== undefined);
    expect(coloured.map((cell) => cell.text)).toEqual(["x", "y"]);
    expect(body(filter)[0]).toBe(row("❯ a", "│ x"));
  });
});
