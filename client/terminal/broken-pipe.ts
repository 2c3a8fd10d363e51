import type { Output } from "./output.js";

const ignore = (): void => undefined;

/** For a write's callback: keeps its failure from becoming an uncaught "error" event on stdout or stderr. */
export function overlookFailure(output: Output): void {
  const stream = [process.stdout, process.stderr].find((each) => each === output);
  if (stream?.listenerCount("error") === 0) stream.once("error", ignore);
}

const failed = new WeakSet<Output>();

/** As with console.log, the first write to a closed pipe passes, and a program that goes on writing ends with EPIPE. */
export function writeLikeConsole(output: Output, text: string): void {
  if (output !== process.stdout && output !== process.stderr) {
    output.write(text);
    return;
  }
  (output as NodeJS.WriteStream).write(text, (error) => {
    if (!error || failed.has(output)) return;
    failed.add(output);
    overlookFailure(output);
  });
}
