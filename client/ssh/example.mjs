// A status board: a menu, a dashboard that everyone shares, a page in the pager, and a form.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { freemem, loadavg, totalmem } from "node:os";
import { choose, confirm, connect, filter, input, nodes, pager, room, styled, write } from "gesso";
import { host } from "gesso/ssh";
import ssh2 from "ssh2";

const [hostKey, authorizedKey, port = 2222] = process.argv.slice(2);
if (!authorizedKey) {
  console.error("usage: node example.mjs HOST_KEY AUTHORIZED_KEY.pub [PORT]");
  process.exit(2);
}
const allowed = ssh2.utils.parseKey(readFileSync(authorizedKey));
const gesso = await connect({ detect: false });

const GUIDE = `# Status board

Everyone sees **one** dashboard, each in their own size and colours.

> [!TIP]
> Leave a note, and it shows there at once.

\`\`\`js
const board = room(gesso, { screen: true });
board.join(visitor);
\`\`\``;

const board = room(gesso, { screen: true });
const loads = [];
const notes = [];

function dashboard() {
  const panel = (title, content) =>
    nodes.box(content, { border: "rounded", borderFg: "#ff8700", padding: [0, 1], width: "fill", title });
  // What visitors wrote is plain text, so that it cannot restyle the board.
  const written = nodes.table(notes.slice(-3), { border: "none", markup: "plain" });
  return nodes.column([
    panel("Load", nodes.chart(loads, { min: 0, height: 5, width: "fill" })),
    panel("Memory", nodes.progress(1 - freemem() / totalmem(), { colors: "bubbles", width: "fill" })),
    notes.length > 0 && panel("Notes", written),
    nodes.text(`${board.size} watching. Any key goes back.`, { style: "muted" }),
  ]);
}

const redraw = () => board.update(dashboard()).catch(console.error);

setInterval(() => {
  loads.push(loadavg()[0]);
  if (loads.length > 120) loads.shift();
  redraw();
}, 500);

async function watch(visitor) {
  board.join(visitor);
  redraw();
  await once(visitor, "key", { signal: visitor.signal });
  await board.leave(visitor);
}

async function leaveNote({ session }, username) {
  const validate = (text) => (text.trim() === "" ? "It cannot be empty" : undefined);
  const name = await input(session, "Your name", { value: username, maxLength: 20, validate });
  const topic = name && (await filter(session, ["deploy", "incident", "question"], { title: "About" }));
  const note = topic && (await write(session, "Your note", { maxLength: 200, maxLines: 2, validate }));
  if (!note || !(await confirm(session, "Post it?"))) return;
  notes.push({ name, topic, note });
  if (notes.length > 100) notes.shift();
  await session.println(styled`<success>Posted.</success> Thank you, ${name}.`);
}

const MENU = [
  { label: "Dashboard", value: watch },
  { label: "Guide", value: ({ session }) => pager(session, nodes.markdown(GUIDE)) },
  { label: "Leave a note", value: leaveNote },
  { label: "Quit", value: undefined },
];

async function application(visitor, username) {
  const { session, channel } = visitor;
  const { color, columns } = session.profile;
  await session.println(styled`Hello, <bold>${username}</bold>. You have ${color}, ${columns || "any"} columns.`);
  if (!channel.isTTY) return session.println(dashboard());
  for (let action = await choose(session, MENU); action; action = await choose(session, MENU))
    await action(visitor, username);
}

function authenticate(context) {
  const isKnown = context.method === "publickey" && context.key.data.equals(allowed.getPublicSSH());
  // A request with no signature only asks whether the key would do.
  const isProven =
    isKnown && (!context.signature || allowed.verify(context.blob, context.signature, context.hashAlgo) === true);
  return isProven ? context.accept() : context.reject(["publickey"]);
}

const server = new ssh2.Server({ hostKeys: [readFileSync(hostKey)] }, (connection) =>
  connection.on("authentication", authenticate),
);
host(gesso, server, application, { theme: { light: "light", dark: "dark" } });
server.listen(Number(port), "127.0.0.1", () => console.log(`listening on port ${server.address().port}`));
