/**
 * Does `tidy` when Ctrl-Z is pressed, and only then stops. A shell prints its notice as soon as its child has stopped,
 * so another process could tidy too late. Returns a function that withdraws it.
 */
export function beforeSuspending(tidy: () => void): () => void {
  if (process.platform === "win32") return () => undefined;
  let stopping: NodeJS.Immediate | undefined;
  const stop = (): void => {
    process.off("SIGTSTP", onSuspend);
    process.kill(process.pid, "SIGTSTP");
    process.on("SIGTSTP", onSuspend);
  };
  // The job may have been continued already, and nobody would continue it again.
  const onContinue = (): void => clearImmediate(stopping);
  const onSuspend = (): void => {
    tidy();
    stopping = setImmediate(stop);
  };
  process.on("SIGTSTP", onSuspend).on("SIGCONT", onContinue);
  return () => {
    clearImmediate(stopping);
    process.off("SIGTSTP", onSuspend).off("SIGCONT", onContinue);
  };
}
