// The ceiling for anything sent through a socket: it parses each line, and answers with its params.
import { createServer } from "node:net";

createServer((socket) => {
  let partial = "";
  socket.setEncoding("utf8").on("data", (chunk) => {
    const lines = (partial + chunk).split("\n");
    partial = lines.pop();
    let replies = "";
    for (const line of lines) {
      const { id, params } = JSON.parse(line);
      replies += `${JSON.stringify({ jsonrpc: "2.0", id, result: params })}\n`;
    }
    if (replies) socket.write(replies);
  });
}).listen(process.argv[2], () => console.log("ready"));
