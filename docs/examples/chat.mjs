// A chat room over SSH. It lets anyone in under any name, so it listens only on this machine.
import { readFileSync } from "node:fs";
import { connect, nodes, styled, view } from "gesso";
import { host } from "gesso/ssh";
import ssh2 from "ssh2";

const [hostKey, port = 2222] = process.argv.slice(2);
if (!hostKey) {
  console.error("usage: node chat.mjs HOST_KEY [PORT]");
  process.exit(2);
}

const KEEP = 1000;
const messages = [];
/** Each visitor's view, and their name. */
const online = new Map();

// A value in a `styled` template is only ever text, whatever escapes or tags it has.
const header = () => styled`<bold>${online.size} online:</bold> ${[...online.values()].join(", ")}`;

const page = () =>
  nodes.column([
    nodes.text("", { id: "header" }),
    nodes.viewport(nodes.column([]), {
      id: "log",
      follow: true,
      keep: KEEP,
      style: { border: "rounded", width: "fill" },
    }),
    nodes.input({ id: "say", clears: true, maxLength: 500, placeholder: "Enter sends, PgUp scrolls, Ctrl-C leaves" }),
  ]);

function show(app, added) {
  app.update({ replace: { header: header() }, append: { log: added } }).catch(console.error);
}

function post(message) {
  messages.push(message);
  if (messages.length > KEEP) messages.shift();
  for (const app of online.keys()) show(app, [message]);
}

async function chat({ session, channel }, username) {
  if (!channel.isTTY) return session.println("The chat needs a terminal: use ssh -t.");
  const name = username.replace(/\s/g, " ").slice(0, 20);
  const app = await view(session, page(), { screen: true, mouse: true });
  online.set(app, name);
  show(app, messages);
  post(styled`<muted>${name} joined</muted>`);
  try {
    for await (const { type, value } of app) {
      if (type === "submit" && value.trim() !== "") post(styled`<cyan>${name}:</cyan> ${value}`);
    }
  } finally {
    online.delete(app);
    post(styled`<muted>${name} left</muted>`);
  }
}

const server = new ssh2.Server({ hostKeys: [readFileSync(hostKey)] }, (connection) =>
  connection.on("authentication", (context) => context.accept()),
);
host(await connect({ detect: false }), server, chat);
server.listen(Number(port), "127.0.0.1", () => console.log(`listening on port ${server.address().port}`));
