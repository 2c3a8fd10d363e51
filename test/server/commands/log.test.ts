import fc from "fast-check";
import { expect, test } from "vitest";
import { joined } from "../../support/arbitraries.js";
import { useDaemon } from "../../support/harness.js";

const daemon = useDaemon();
const logged = async (argv, params = {}) => (await daemon.call("command.run", { argv, ...params })).stderr;

test.each([
  ["log|--formatter|json|-l|info|hi|level=debug|msg=x", '{"level":"info","msg":"hi","level_2":"debug","msg_2":"x"}\n'],
  ["log|--formatter|logfmt|hi|a=1|a_2=2|a=3|time=3s", "msg=hi a=1 a_2=2 a_3=3 time=3s\n"],
  ["log|--formatter|json|a\u2028b", '{"msg":"a\\u2028b"}\n'],
  ["log|-l|info|--prefix|a\nERROR b|hi", "INFO  a\n  ERROR b: hi\n"],
  ["log|--stamp|1\nERROR|hi", "1\n  ERROR hi\n"],
  ["log|-l|info|one\n\rERROR two", "INFO  one\n  \n  ERROR two\n"],
  ["log|-l|info|failed\rpassed\u2028ERROR", "INFO  failed\n  passed\n  ERROR\n"],
  ["log|-l|info|failed\x1b[2K\x1b[G\b, passed", "INFO  failed, passed\n"],
  ["log|-l|info|--columns|14|one two ERROR three", "INFO  one\n  two ERROR\n  three\n"],
  ["log|hi|a=b\u2028c", 'hi a="b\\u2028c"\n'],
  [
    "gum|log|-s|--formatter|json|-l|info|hi|level|error|my key|v",
    '{"level":"info","msg":"hi","level_2":"error","my key":"v"}\n',
  ],
  ["gum|log|-s|--formatter|logfmt|hi|level=error a|b|c", 'msg=hi level_error_a=b c="missing value"\n'],
  ["gum|log|-s|hi|a\nERROR|b", "hi a_ERROR=b\n"],
])("%j", async (line, expected) => {
  expect(await logged(line.split("|"))).toBe(expected);
});

test("each line of stdin is one entry", async () => {
  expect(await logged(["log", "-l", "info"], { stdin: "a\r\nb\rERROR c\nd\n" })).toBe(
    "INFO  a\nINFO  b\n  ERROR c\nINFO  d\n",
  );
});

test("whatever its parts hold, an entry is one entry, with its own level and every field", async () => {
  const breaks = ["\n", "\r", "\v", "\x85", "\u2028", "\u2029"];
  const text = joined([...breaks, "\b", "\x1b[", "G", "\x1b[2K", "level", "msg", "=", " ", '"', "\\", "a"], 4);
  const property = fc.asyncProperty(fc.array(text, { minLength: 7, maxLength: 7 }), async (parts) => {
    const [prefix, stamp, message, ...pairs] = parts;
    const flags = ["-l", "info", `--prefix=${prefix}`, `--stamp=${stamp}`, "--pairs", "--", message, ...pairs];
    const linesIn = async (formatter) =>
      (await logged(["log", "--formatter", formatter, ...flags])).split(/[\n\r\v\f\x85\u2028\u2029]/).slice(0, -1);
    const further = (await linesIn("text")).slice(1);
    expect(further.filter((line) => !line.startsWith("  "))).toEqual([]);
    const [json, ...others] = await linesIn("json");
    expect(others).toEqual([]);
    expect(JSON.parse(json)).toMatchObject({ level: "info", prefix, msg: message });
    expect(Object.values(JSON.parse(json)).slice(4)).toEqual([pairs[1], pairs[3]]);
    const logfmt = (await linesIn("logfmt")).join("\n").replace(/"(\\.|[^"\\])*"/g, "quoted");
    expect(logfmt).toMatch(/^time=\S+ level=info( [^\s=]+=[^\s=]+){4}$/);
    expect(new Set(logfmt.match(/\S+=/g)).size).toBe(6);
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
});
