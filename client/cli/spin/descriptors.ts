/**
 * The descriptors above 2 that the caller opened for this program, such as `3>log` or `<(ls)`. Node marks them
 * close-on-exec as it starts, and opens its own among them, so a child gets them only if they are told apart.
 */
import { constants, fstatSync, readdirSync, type Stats, statSync } from "node:fs";

function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

const numbersIn = (folder: string): number[] => (attempt(() => readdirSync(folder)) ?? []).map(Number);

/** An event queue has no file type on Linux, and no permissions on macOS. */
const isEventQueue = ({ mode }: Stats): boolean => (mode & constants.S_IFMT) === 0 || (mode & 0o777) === 0;

function parentHolds({ ino }: Stats): boolean {
  const folder = `/proc/${process.ppid}/fd`;
  return numbersIn(folder).some((descriptor) => attempt(() => statSync(`${folder}/${descriptor}`))?.ino === ino);
}

function find(): number[] {
  const open = numbersIn("/dev/fd").flatMap((descriptor) => {
    const stats = attempt(() => fstatSync(descriptor));
    return stats ? [{ descriptor, stats }] : [];
  });
  // Node holds both ends of its own pipes. So does a job of `make -j`, but then its parent has that pipe too.
  const isNodesPipe = (stats: Stats): boolean => {
    const ends = open.filter((other) => other.stats.ino === stats.ino && other.stats.dev === stats.dev);
    const isPair = stats.isFIFO() && ends.length === 2 && ends.every(({ descriptor }) => descriptor > 2);
    return isPair && !parentHolds(stats);
  };
  return open
    .filter(({ descriptor, stats }) => descriptor > 2 && !isEventQueue(stats) && !isNodesPipe(stats))
    .map(({ descriptor }) => descriptor)
    .filter((descriptor) => descriptor !== (process.channel as { fd?: number } | undefined)?.fd);
}

let found: number[] | undefined;

/** The first call must come before this program opens anything. */
export function callersDescriptors(): number[] {
  found ??= process.platform === "win32" ? [] : find();
  return found;
}

/** For spawn's stdio, from descriptor 3 up. */
export function callersStdio(): (number | "ignore")[] {
  const descriptors = callersDescriptors();
  const stdio: (number | "ignore")[] = [];
  for (let descriptor = 3; descriptor <= Math.max(...descriptors); descriptor++)
    stdio.push(descriptors.includes(descriptor) ? descriptor : "ignore");
  return stdio;
}
