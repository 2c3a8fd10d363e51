import { expect, test } from "vitest";
import { useDaemon } from "../../support/harness.js";
import { openPrompt } from "../../support/prompt.js";

const daemon = useDaemon();
const jobs = async () => (await daemon.call("server.info")).counters.workerJobs;
const swatch = (count) => ({
  type: "swatch",
  colors: Array.from({ length: count }, (_, index) => `oklch(0.6 0.1 ${index / 10})`),
});
const open = (count) =>
  openPrompt(daemon, {
    kind: "input",
    title: { type: "column", children: ["Which of these colours do you like best?", swatch(count)] },
    style: { border: "rounded", italic: true },
    profile: { color: "truecolor" },
  });

test("a heavy title is laid out by a worker, once for each size, and looks like a light one", async () => {
  const before = await jobs();
  const light = await open(20);
  expect(await jobs()).toBe(before);
  const heavy = await open(500);
  for (const prompt of [light, heavy]) await prompt.type("ab");
  expect(await jobs()).toBe(before + 1);
  for (const prompt of [light, heavy]) await prompt.type("c", { profile: { columns: 30 } });
  expect(await jobs()).toBe(before + 2);
  expect(heavy.outputs).toEqual(light.outputs);
});

test("a title that is too much for a prompt is refused", async () => {
  await expect(open(3000)).rejects.toThrow("title");
});
