// Reads a JSON array of inputs, gives each to one of Bun's native functions, and prints the results and their time.
const WORK = {
  wrap: (text) => Bun.wrapAnsi(text, 80, { hard: true }),
  width: (texts) => texts.map((text) => Bun.stringWidth(text)),
  markdown: (document) => Bun.markdown.ansi(document, { columns: 100 }),
};

const work = WORK[process.argv[2]];
const inputs = await Bun.stdin.json();
// To warm up.
for (const input of inputs.slice(0, 10)) work(input.slice(0, input.length / 2));
const started = performance.now();
const outputs = inputs.map(work);
await Bun.write(Bun.stdout, JSON.stringify({ ms: performance.now() - started, outputs }));
