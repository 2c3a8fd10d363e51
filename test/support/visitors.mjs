import { once } from "node:events";
import ssh2 from "ssh2";

/** An ssh2 server on loopback that lets everyone in. */
export async function openServer() {
  const hostKeys = [ssh2.utils.generateKeyPairSync("ecdsa", { bits: 256 }).private];
  const server = new ssh2.Server({ hostKeys }, (connection) =>
    connection.on("authentication", (context) => context.accept()),
  );
  await once(server.listen(0, "127.0.0.1", 2048), "listening");
  return server;
}

/** A visitor's end of a shell. `socket` is what a network would cut. */
export async function dialIn(port, { username = "ada", cols = 40, rows = 10, term = "xterm-256color" } = {}) {
  const client = new ssh2.Client().on("error", () => {});
  await once(client.connect({ host: "127.0.0.1", port, username, readyTimeout: 120_000 }), "ready");
  const shell = await new Promise((resolve, reject) =>
    client.shell({ cols, rows, term }, (error, channel) => (error ? reject(error) : resolve(channel))),
  );
  return { client, shell, socket: client._sock };
}
