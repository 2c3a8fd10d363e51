// Usage: node example.mjs HOST_KEY AUTHORIZED_KEY.pub [PORT]
import { readFileSync } from "node:fs";
import { freemem, totalmem } from "node:os";
import { connect, live, nodes, styled } from "gesso";
import { visit } from "gesso/ssh";
import ssh2 from "ssh2";

const [hostKey, authorizedKey, port = 2222] = process.argv.slice(2);
const allowed = ssh2.utils.parseKey(readFileSync(authorizedKey));
// One connection to the daemon serves every visitor.
const gesso = await connect({ detect: false });

function dashboard(name, { color, columns }) {
  const memory = nodes.progress(1 - freemem() / totalmem(), {
    label: "memory",
    colors: ["#7c6cff", "#f067c6"],
    width: "fill",
  });
  const body = nodes.column([styled`Hello, <bold>${name}</bold>.`, `${color}, ${columns || "any"} columns`, memory]);
  return nodes.box(body, {
    border: "rounded",
    borderFg: "#ff8700",
    padding: [0, 1],
    width: "fill",
    title: "Dashboard",
  });
}

async function serve(ssh, name) {
  const visitor = await visit(gesso, ssh);
  if (!visitor) return;
  const { session, channel } = visitor;
  const region = live(session);
  const draw = () => region.update(dashboard(name, session.profile)).catch(() => channel.end());
  await draw();
  const timer = setInterval(draw, 500);
  // With a terminal, the dashboard stays until a key is pressed.
  if (channel.isTTY) await new Promise((leave) => channel.once("data", leave).once("close", leave));
  clearInterval(timer);
  await region.stop();
  channel.exit(0);
  channel.end();
}

function authenticate(context) {
  const isKnown = context.method === "publickey" && context.key.data.equals(allowed.getPublicSSH());
  // A request with no signature only asks whether the key would do.
  const isProven =
    isKnown && (!context.signature || allowed.verify(context.blob, context.signature, context.hashAlgo) === true);
  return isProven ? context.accept() : context.reject(["publickey"]);
}

const server = new ssh2.Server({ hostKeys: [readFileSync(hostKey)] }, (connection) => {
  let name;
  connection.on("authentication", (context) => {
    name = context.username;
    authenticate(context);
  });
  connection.on("session", (accept) => serve(accept(), name).catch(() => connection.end()));
  connection.on("error", (error) => console.error(error.message));
});
server.listen(Number(port), "127.0.0.1", () => console.log(`listening on port ${server.address().port}`));
