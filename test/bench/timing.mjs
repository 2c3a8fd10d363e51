import { once } from "node:events";
import { readFileSync } from "node:fs";
import { connect } from "node:net";
import { many } from "./inputs.mjs";

const [WARM_UPS, ROUNDS] = [2, 7];

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

/**
 * Times sides in turn, round by round, so that a busy moment falls on all of them. A side is `{count, run, check}`:
 * each round it gets the first `count` of the same fresh inputs. Returns each side's median ms for one input.
 */
export async function race(makeInput, sides) {
  const times = sides.map(() => []);
  for (let round = -WARM_UPS; round < ROUNDS; round++) {
    const inputs = many(Math.max(...sides.map((side) => side.count)), makeInput);
    for (const [index, { count, run, check }] of sides.entries()) {
      const batch = inputs.slice(0, count);
      const started = performance.now();
      const result = await run(batch);
      const { outputs, ms } = Array.isArray(result) ? { outputs: result, ms: performance.now() - started } : result;
      for (const at of [0, count - 1]) check(outputs[at], batch[at]);
      if (round >= 0) times[index].push(ms / count);
    }
  }
  return times.map(median);
}

/** Returns a function that makes calls with a fixed number in flight. Writing and parsing the JSON is part of the time. */
export async function openPipeline(path) {
  const socket = connect(path).setEncoding("utf8").unref();
  await once(socket, "connect");
  return (method, calls, inFlight = 1) =>
    new Promise((resolve, reject) => {
      const results = [];
      let [sent, partial] = [0, ""];
      const fill = () => {
        let lines = "";
        for (; sent < calls.length && sent - results.length < inFlight; sent++) {
          lines += `${JSON.stringify({ jsonrpc: "2.0", id: sent, method, params: calls[sent] })}\n`;
        }
        if (lines) socket.write(lines);
      };
      const receive = (chunk) => {
        const lines = chunk.split("\n");
        lines[0] = partial + lines[0];
        partial = lines.pop();
        for (const { result, error } of lines.map((line) => JSON.parse(line))) {
          if (error) reject(new Error(error.message));
          results.push(result);
        }
        if (results.length < calls.length) return fill();
        socket.off("data", receive);
        resolve(results);
      };
      socket.on("data", receive);
      fill();
    });
}

/** Returns a function that runs a command on each input in turn, in the shell's framing. It gives each one's stdout. */
export async function openShellWire(path) {
  const socket = connect(path).unref();
  await once(socket, "connect");
  const isWhole = (reply) =>
    reply.indexOf(0x0a, reply.indexOf(0x0a, reply.indexOf(0x0a) + 1 || Infinity) + 1 || Infinity) > 0;
  const call = (argv, input) =>
    new Promise((resolve) => {
      let reply;
      const receive = (chunk) => {
        reply = reply ? Buffer.concat([reply, chunk]) : chunk;
        if (!isWhole(reply)) return;
        socket.off("data", receive);
        resolve(reply);
      };
      socket.on("data", receive).write(`\0#1\0eFORCE_COLOR=3\0a${argv.join("\0a")}\0i${input}\0r\0`);
    });
  // A shell hands the reply's bytes on as they are, so making text of them for the checks is not timed.
  return async (argv, inputs) => {
    const started = performance.now();
    const replies = [];
    for (const input of inputs) replies.push(await call(argv, input));
    const ms = performance.now() - started;
    return {
      ms,
      outputs: replies.map((reply) => String(reply).split("\n")[1].slice(1).replaceAll("\\n", "\n").trimEnd()),
    };
  };
}

export function printTable(headers, rows) {
  console.log([headers, headers.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n"), "\n");
}

export const duration = (ms) => (ms < 1 ? `${(ms * 1000).toPrecision(3)} µs` : `${Number(ms.toPrecision(3))} ms`);

export const megabytes = (bytes) => `${(bytes / 1e6).toFixed(1)} MB`;

/** The most that a process has had resident, as Linux counts it. */
export const peakOf = (pid) =>
  1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1] ?? 0);
