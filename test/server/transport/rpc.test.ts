import { once } from "node:events";
import { connect } from "node:net";
import { expect, test } from "vitest";
import {
  CancellationTokenSource,
  createMessageConnection,
  SocketMessageReader,
  SocketMessageWriter,
} from "vscode-jsonrpc/node";
import { exchange, GESSOD, request } from "../../support/daemon.mjs";
import { run, testWith, useDaemon } from "../../support/harness.js";
import { LINUX } from "../../support/skips.js";

const daemon = useDaemon();
const render = (content, id = 1) => JSON.stringify(request("render", { content }, id));
const replies = async (bytes) =>
  (await exchange(daemon.socket, bytes))
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
const brief = (reply) =>
  Array.isArray(reply) ? reply.map(brief) : [reply.id, reply.error?.code ?? reply.result.output];
const LARGE = { type: "table", rows: Array.from({ length: 40_000 }, (_, row) => [row, "some text", "more"]) };

testWith(LINUX, "nc")("nc gets a render back", async () => {
  const line = JSON.stringify(request("render", { content: "Hello", style: { border: "rounded", padding: [0, 1] } }));
  const { stdout } = await run("nc", ["-NU", daemon.socket], { input: `${line}\n` });
  expect(JSON.parse(stdout).result).toEqual({ output: "╭───────╮\n│ Hello │\n╰───────╯", width: 9, height: 3 });
});

test("a stock vscode-jsonrpc connection works, errors and cancelling included", async () => {
  const socket = connect(daemon.socket);
  const rpc = createMessageConnection(new SocketMessageReader(socket), new SocketMessageWriter(socket));
  rpc.listen();
  expect(await rpc.sendRequest("render", { content: "漢" })).toEqual({ output: "漢", width: 2, height: 1 });
  expect(await rpc.sendRequest("server.info")).toMatchObject({ pid: daemon.child.pid });
  await expect(rpc.sendRequest("render", {})).rejects.toMatchObject({ code: -32602 });
  await expect(rpc.sendRequest("render", { content: "x".repeat(17 * 2 ** 20) })).rejects.toMatchObject({ code: 1002 });
  const source = new CancellationTokenSource();
  const large = rpc.sendRequest("render", { content: LARGE }, source.token);
  source.cancel();
  await expect(large).rejects.toMatchObject({ code: -32800 });
  expect(await rpc.sendRequest("render", { content: LARGE })).toMatchObject({ height: 40_002 });
  rpc.dispose();
  socket.destroy();
});

test.each([
  ["not JSON", "{oops", [[null, -32700]]],
  ["not UTF-8", Buffer.from('{"a":"\xe9"}', "latin1"), [[null, -32700]]],
  ["a bare value", "1", [[null, -32600]]],
  ["no jsonrpc", '{"id":1,"method":"render"}', [[1, -32600]]],
  ["no method", '{"jsonrpc":"2.0","id":"a"}', [["a", -32600]]],
  ["a bad id", '{"jsonrpc":"2.0","id":{},"method":"render"}', [[null, -32600]]],
  ["params that are a string", '{"jsonrpc":"2.0","id":1,"method":"render","params":"a"}', [[1, -32600]]],
  ["params by position", '{"jsonrpc":"2.0","id":1,"method":"render","params":["a"]}', [[1, -32602]]],
  ["params [] for {}", '{"jsonrpc":"2.0","id":1,"method":"session.get","params":[]}', [[1, undefined]]],
  ["an unknown method", '{"jsonrpc":"2.0","id":1,"method":"constructor"}', [[1, -32601]]],
  ["a null id", render("a", null), [[null, "a"]]],
  [
    "equal ids",
    [render("a"), render("b"), render("c", "1")].join("\n"),
    [
      [1, "a"],
      [1, "b"],
      ["1", "c"],
    ],
  ],
  [
    "notifications, good or bad",
    '{"jsonrpc":"2.0","method":"nope"}\n[{"jsonrpc":"2.0","method":"render"}]\n{"jsonrpc":"2.0","method":"$/cancelRequest"}',
    [],
  ],
  ["an empty batch", "[]", [[null, -32600]]],
  [
    "a batch",
    `[${render("a")},1,{"jsonrpc":"2.0","method":"session.get"},${render("b", 2)}]`,
    [
      [
        [1, "a"],
        [null, -32600],
        [2, "b"],
      ],
    ],
  ],
  [
    "a BOM, CRLF and blank lines",
    `\uFEFF${render("a\u2028")}\r\n\r\n\n${render("b", 2)}`,
    [
      [1, "a\u2028"],
      [2, "b"],
    ],
  ],
  [
    "a bad line between good ones",
    `${render("a")}\n}\n${render("b", 2)}\n`,
    [
      [1, "a"],
      [null, -32700],
      [2, "b"],
    ],
  ],
])("%s", async (_name, bytes, expected) => {
  expect((await replies(bytes)).map(brief)).toEqual(expected);
});

test("headers are answered with headers, counted in bytes", async () => {
  const body = render("漢");
  const reply = '{"jsonrpc":"2.0","id":1,"result":{"output":"漢","width":2,"height":1}}';
  const framed = (text) => `Content-Length: ${Buffer.byteLength(text)}\r\n\r\n${text}`;
  expect(await exchange(daemon.socket, framed(body) + framed(body))).toBe(framed(reply) + framed(reply));
  expect(await exchange(daemon.socket, "Content-Length: many\r\n\r\n{}")).toContain("-32700");
});

test("requests take effect and are answered in order, past workers, the disk and a half-close", async () => {
  const calls = [
    request("render", { content: LARGE }, 1),
    request("theme.save", { name: "order", theme: { colors: { mine: 9 } } }, 2),
    request("theme.set", { theme: "order" }, 3),
    request("render", { content: "a", style: "mine" }, 4),
  ];
  const lines = await replies(calls.map((call) => JSON.stringify(call)).join("\n"));
  const [batch] = await replies(JSON.stringify(calls));
  for (const each of [lines, batch])
    expect([each.map(({ id }) => id), each[3].result.output]).toEqual([[1, 2, 3, 4], "\x1b[91ma\x1b[0m"]);
});

test("a worker gives what the main thread does", async () => {
  const params = { content: "<primary>漢</primary>", markup: "tags", theme: "nord", profile: { color: "ansi256" } };
  const jobs = async () => (await daemon.call("server.info")).counters.workerJobs;
  const [small, before] = [await daemon.call("render", params), await jobs()];
  expect(await daemon.call("render", { ...params, vars: { unused: "x".repeat(300_000) } })).toEqual(small);
  expect(await jobs()).toBeGreaterThan(before);
});

test("a request that comes a byte at a time is answered", async () => {
  const socket = connect(daemon.socket).setEncoding("utf8");
  for (const byte of Buffer.from(`${render("😀")}\n`))
    await new Promise((done) => socket.write(Buffer.of(byte), () => setImmediate(done)));
  expect(brief(JSON.parse((await once(socket, "data"))[0]))).toEqual([1, "😀"]);
  socket.destroy();
});

test("--stdio serves one client, and ends with it", async () => {
  const { stdout, status } = await run(process.execPath, [GESSOD, "--stdio"], {
    input: `${render("a")}\n${JSON.stringify(request("measure", { content: LARGE }, 2))}`,
    env: daemon.env,
  });
  expect([
    status,
    stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line).result.height),
  ]).toEqual([0, [1, 40_002]]);
});

test("an id comes back unchanged, however many digits it has", async () => {
  const call = (id, method = "measure", content = '\\"id\\":9007199254740993') =>
    `{"jsonrpc":"2.0","id":${id},"method":"${method}","params":{"content":"${content}"}}`;
  const lines = [
    call("9007199254740993"),
    call("-18446744073709551615", "nope"),
    `[${call("9007199254740995")},${call('"9007199254740997"')},${call(7)}]`,
    call("9007199254740999", "measure", "x".repeat(300_000)),
  ];
  const idsIn = (text) => text.match(/(?<="id":)[^,]+/g);
  expect(idsIn(await exchange(daemon.socket, lines.join("\n")))).toEqual(idsIn(lines.join("\n")));
});

test("a cancellation tells long ids apart", async () => {
  const large = (id) =>
    `{"jsonrpc":"2.0","id":${id},"method":"text.wrap","params":{"width":4,"text":"${"word ".repeat(30_000)}"}}\n`;
  const cancel = '{"jsonrpc":"2.0","method":"$/cancelRequest","params":{"id":9007199254740993}}\n';
  const replies = await exchange(daemon.socket, large("9007199254740992") + large("9007199254740993") + cancel);
  expect(replies.match(/\d{16},"\w+/g)).toEqual(['9007199254740992,"result', '9007199254740993,"error']);
});
