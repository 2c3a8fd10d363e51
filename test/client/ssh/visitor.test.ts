import { EventEmitter, once } from "node:events";
import { PassThrough } from "node:stream";
import { expect, onTestFinished, test } from "vitest";
import { choose, connect, input, live, nodes, room, task } from "../../../dist/client/index.js";
import { host, visit } from "../../../dist/client/ssh/index.js";
import { ownPlace } from "../../support/harness.js";
import { click, keys, pasted } from "../../support/keys.js";
import { terminal } from "../../support/terminal.js";
import { dialIn, openServer } from "../../support/visitors.mjs";

/** A server whose application waits for the test, on a daemon that the client starts. */
async function openHouse(application = (visitor) => once(visitor.signal, "abort")) {
  const gesso = await connect({ socket: ownPlace().socket, detect: false });
  const [server, errors, arrivals] = [await openServer(), [], []];
  const greet = (visitor, name) => {
    arrivals.shift()(visitor);
    return application(visitor, name);
  };
  host(gesso, server, greet, { onError: (error) => errors.push(error.message) });
  onTestFinished(() => {
    server.close();
    return gesso.close();
  });
  return {
    gesso,
    errors,
    counters: async () => (await gesso.call("server.info")).counters,
    async killDaemon() {
      process.kill((await gesso.call("server.info")).pid, "SIGKILL");
    },
    async arrive(options = {}) {
      const arrived = new Promise((resolve) => arrivals.push(resolve));
      const far = await dialIn(server.address().port, options);
      const screen = terminal(options.cols ?? 40, 10);
      far.shell.on("data", (bytes) => screen.write(bytes));
      onTestFinished(() => far.client.destroy());
      return { ...far, screen, shown: () => screen.history().join("\n"), visitor: await arrived };
    },
  };
}

test("one who leaves while a first resize is on its way never arrives", async () => {
  const { gesso, counters } = await openHouse();
  const [ssh, channel] = [new EventEmitter(), new PassThrough()];
  const arrival = visit(gesso, ssh);
  ssh.emit("shell", () => channel);
  ssh.emit("window-change", undefined, undefined, { cols: 50, rows: 10 });
  channel.once("resize", () => ssh.emit("close"));
  expect(await arrival).toBeUndefined();
  await expect.poll(async () => (await counters()).sessions).toBe(0);
});

test.each([
  ["closes the channel", ({ shell }) => shell.close()],
  ["disconnects", ({ client }) => client.end()],
  ["is reset", ({ socket }) => socket.resetAndDestroy()],
])("a visitor who %s, with keys unread, is gone, and later updates do nothing", async (_how, leave) => {
  const house = await openHouse();
  const far = await house.arrive();
  const region = live(far.visitor.session);
  await region.update("a");
  await new Promise((resolve) => far.shell.write("unread", resolve));
  const closed = once(far.visitor.channel, "close");
  leave(far);
  await Promise.all([once(far.visitor.signal, "abort"), closed]);
  await Promise.all([region.update("b"), region.log("c"), region.stop()]);
  expect(await input(far.visitor.session, "Name")).toBeUndefined();
  await expect.poll(house.counters).toMatchObject({ sessions: 0, prompts: 0, stateBytes: 0 });
  expect(house.errors).toEqual([]);
});

test("keys and resizes are events, but for those that a prompt takes; and the background loses no key", async () => {
  const { visitor, shell, shown } = await (await openHouse()).arrive();
  const events = [];
  visitor.on("key", ({ name }) => events.push(name)).on("resize", ({ columns }) => events.push(columns));
  shell.write("a\x1b]11;rgb:ffff/");
  shell.write("f6f6/e3e3\x1b\\\x1b[A");
  await expect.poll(() => [events, visitor.session.profile.background]).toEqual([["a", "up"], "#fff6e3"]);
  const name = input(visitor.session, "Name");
  await expect.poll(shown).toContain("Name");
  shell.write("Ada\rz");
  expect(await name).toBe("Ada");
  await expect.poll(() => events).toContain("z");
  shell.setWindow(10, 30);
  await expect.poll(() => events).toEqual(["a", "up", "z", 30]);
});

test("one visitor's error ends only that visit, with status 1 and the terminal restored", async () => {
  const house = await openHouse(async (visitor, name) => {
    await live(visitor.session, { screen: true }).update("full");
    await visitor.session.println("note", { to: visitor.stderr });
    await once(visitor, "key");
    if (name === "eve") throw new Error("broken");
    return 7;
  });
  for (const [username, status] of [
    ["eve", 1],
    ["ada", 7],
  ]) {
    const { shell, screen } = await house.arrive({ username });
    expect(String(await once(shell.stderr, "data"))).toBe("note\r\n");
    shell.write("x");
    expect((await once(shell, "exit"))[0]).toBe(status);
    await expect.poll(() => screen.xterm.buffer.active.type).toBe("normal");
  }
  expect(house.errors).toEqual(["broken"]);
});

test("a visitor who stops reading costs bounded memory, and then gets the latest frame", async () => {
  const house = await openHouse();
  const [alone, member] = [await house.arrive({ cols: 2000 }), await house.arrive({ cols: 2000 })];
  const [region, board] = [live(alone.visitor.session), room(house.gesso)];
  board.join(member.visitor);
  const frame = (step) =>
    `${Array(8)
      .fill(`${step % 10}`.repeat(1999))
      .join("\n")}\nframe ${step}`;
  for (const { shell } of [alone, member]) shell.pause();
  for (let step = 0; step < 600; step++) {
    void region.update(frame(step));
    await board.update(frame(step));
    await house.counters();
  }
  for (const { visitor, shell, shown } of [alone, member]) {
    expect(visitor.channel.writableLength).toBeGreaterThan(0);
    expect(visitor.channel.writableLength).toBeLessThan(2 * frame(0).length);
    shell.resume();
    await expect.poll(() => shown().trimStart() === frame(599)).toBe(true);
  }
});

test("a visitor's large render keeps its place among their own calls, and holds up nobody else", async () => {
  const house = await openHouse();
  const [busy, other] = [await house.arrive(), await house.arrive()];
  const order = [];
  const noted = (name, { visitor }, content) => visitor.session.format(content).then(() => order.push(name));
  await Promise.all([
    noted("large", busy, nodes.markdown("Some *text*.\n\n".repeat(20_000))),
    noted("own", busy, "a"),
    noted("other", other, "a"),
  ]);
  expect(order).toEqual(["other", "large", "own"]);
});

test("a region, a room and a prompt go on in place when the daemon is killed", async () => {
  const house = await openHouse();
  const [alone, member, asked] = [await house.arrive(), await house.arrive(), await house.arrive()];
  const [region, board] = [live(alone.visitor.session), room(house.gesso)];
  board.join(member.visitor);
  const name = input(asked.visitor.session, "Name", { hints: false });
  asked.shell.write("A");
  await Promise.all([region.update("one\n1"), board.update("one\n1")]);
  await expect.poll(asked.shown).toBe("Name\n❯ A");
  await house.killDaemon();
  asked.shell.write("da");
  await Promise.all([region.update("two\n2"), board.update("two\n2")]);
  await expect
    .poll(() => [alone, member, asked].map(({ shown }) => shown()))
    .toEqual(["\ntwo\n2", "two\n2", "Name\n❯ Ada"]);
  asked.shell.write("\r");
  expect(await name).toBe("Ada");
});

test("a room shows a late joiner the content, follows a resize, and can be left", async () => {
  const house = await openHouse();
  const board = room(house.gesso, { style: { width: "fill", align: "right" } });
  await board.update("a");
  const { visitor, shell, screen, shown } = await house.arrive({ cols: 6 });
  board.join(visitor);
  await expect.poll(shown).toBe("     a");
  screen.xterm.resize(8, 10);
  shell.setWindow(10, 8);
  await expect.poll(shown).toBe("       a");
  await board.leave(visitor, { clear: true });
  await expect.poll(() => [shown(), board.size]).toEqual(["", 0]);
});

test.each([100_000, 3_000_000])("a paste of %i characters arrives whole, and then Ctrl-C", async (length) => {
  const { visitor, shell } = await (await openHouse()).arrive();
  const text = "aé漢😀".repeat(length / 5);
  const received = [];
  visitor.on("key", (key) => received.push(key));
  shell.write(`${pasted(text)}${keys("ctrl-c")}`);
  await expect.poll(() => received.at(-1)?.name, { timeout: 20_000 }).toBe("ctrl-c");
  expect(received.map((key) => key.text ?? "").join("") === text).toBe(true);
});

test("the rest of a paste goes to the next reader as a paste, and keys come after a prompt that cut one off", async () => {
  const { visitor, shell } = await (await openHouse()).arrive();
  shell.write(`${pasted("a\r".repeat(100_000))}${keys("ctrl-u")}Ada${keys("enter")}`);
  await once(visitor, "key");
  expect(await input(visitor.session, "Name", { maxLength: 9 })).toBe("Ada");

  const names = [];
  visitor.on("key", ({ name }) => names.push(name));
  shell.write(`${pasted("a".repeat(500_000))}${keys("ctrl-u")}Lee${keys("enter")}`);
  await once(visitor, "key");
  expect(await input(visitor.session, "Name", { maxLength: 9 })).toBe("Lee");
  shell.write(keys("ctrl-c"));
  await expect.poll(() => names.at(-1)).toBe("ctrl-c");
});

test("each visitor has a live area of their own, which is erased when the visit ends", async () => {
  const house = await openHouse();
  const ada = await house.arrive();
  const bob = await house.arrive();
  task(ada.visitor.session, "for the first", { spinner: { frames: ["*"] } });
  task(bob.visitor.session, "for the second", { spinner: { frames: ["*"] } });
  await expect.poll(ada.shown).toBe("\n* for the first");
  await ada.visitor.session.println("a\nb");
  await expect.poll(ada.shown).toBe("a\nb\n\n* for the first");
  ada.visitor.exit();
  await expect.poll(ada.shown).toBe("a\nb");
  await expect.poll(bob.shown).toBe("\n* for the second");
  bob.client.destroy();
  await expect.poll(house.counters).toMatchObject({ sessions: 0, stateBytes: 0 });
  expect(house.errors).toEqual([]);
});

test("a visitor's click is placed below their tasks, and the mouse is off when the visit ends", async () => {
  const { visitor, shell, screen, shown } = await (await openHouse()).arrive();
  const ask = () => choose(visitor.session, ["a", "b", "c"], { mouse: true, hints: false });
  screen.xterm.onData((reply) => shell.write(reply));
  task(visitor.session, "working", { spinner: { frames: ["*"] } });
  await expect.poll(shown).toContain("* working");
  const answer = ask();
  await expect.poll(shown).toMatch(/\* working\n. a\n {2}b/);
  shell.write(click(2, shown().split("\n").indexOf("  b")));
  expect(await answer).toBe("b");

  void ask();
  await expect.poll(shown).toContain("  b");
  await expect.poll(() => screen.xterm.modes.mouseTrackingMode).toBe("vt200");
  visitor.exit();
  await expect.poll(() => screen.xterm.modes.mouseTrackingMode).toBe("none");
});
