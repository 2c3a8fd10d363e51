import type { Readable } from "node:stream";
import type { Profile } from "../../protocol/schemas/context.js";
import { INTERRUPT_MS } from "../terminal/interrupts.js";
import { Keyboard, terminalInput } from "../terminal/keyboard.js";
import type { Output } from "../terminal/output.js";
import { deliverSignals, onEarlyExit, raise } from "../terminal/restore.js";
import { type Area, areaOf } from "./area.js";
import type { Session } from "./session.js";

export interface Streams {
  /** Where keys come from. Default: the session's input, or else the terminal, even if stdin is a pipe. */
  input?: Readable;
  /** Default: the session's output, or stderr if only that is a terminal. */
  output?: Output;
  /** Cancels the prompt. */
  signal?: AbortSignal;
}

function outputFor(session: Session, advice: string): Output {
  const output = [session.output, process.stderr].find(({ isTTY }) => isTTY);
  if (!output) throw new Error(`a prompt needs a terminal to draw on, and neither stdout nor stderr is one${advice}`);
  return output;
}

/** The terminal that a prompt or a view has taken over, until it is released. */
export class PromptTerminal {
  readonly output: Output;
  readonly area: Area;
  readonly keyboard: Keyboard;
  private readonly input: Readable;
  /** It is this process's own, and no stream that was given. */
  private readonly isOwn: boolean;
  private readonly wasUnread: boolean;
  private readonly withdraw: () => void;
  private readonly unanswered = new Set<(error: Error) => void>();
  private deadline: NodeJS.Timeout | undefined;
  /** The daemon has left a Ctrl-C unanswered. */
  hasGivenUp = false;

  constructor(
    private readonly session: Session,
    { input: given = session.input, output }: Streams,
    private readonly givenProfile: Profile | undefined,
    /** Ends the error, if there is no terminal. */
    advice = "",
  ) {
    this.output = output ?? (given ? session.output : outputFor(session, advice));
    const input = given ?? terminalInput();
    if (!input) throw new Error(`a prompt needs a terminal to read keys from${advice}`);
    this.input = input;
    this.isOwn = !given;
    this.wasUnread = input.readableFlowing === null;
    this.area = areaOf(this.output);
    this.keyboard = new Keyboard(input, this.output, () => {
      this.deadline ??= setInterval(() => this.giveUpIfWaiting(), INTERRUPT_MS).unref();
    });
    this.withdraw = onEarlyExit(() => this.keyboard.close());
    this.area.prompts++;
  }

  /** What differs from the session's profile, at present. */
  get profile(): Profile | undefined {
    const detected = this.session.profileFor(this.output);
    return detected ? { ...detected, ...this.givenProfile } : this.givenProfile;
  }

  /** A call to the daemon, which rejects if a Ctrl-C has waited too long for it. */
  answerTo<T>(call: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.unanswered.add(reject);
      call.then(resolve, reject).finally(() => {
        this.unanswered.delete(reject);
        this.deadline?.refresh();
      });
      if (this.hasGivenUp) this.giveUpIfWaiting();
    });
  }

  private giveUpIfWaiting(): void {
    if (this.unanswered.size === 0) return;
    this.hasGivenUp = true;
    this.keyboard.end();
    for (const reject of this.unanswered) reject(new Error("the daemon did not answer Ctrl-C"));
  }

  async release(isInterrupted = false): Promise<void> {
    const { input, isOwn } = this;
    clearInterval(this.deadline);
    this.deadline = undefined;
    this.withdraw();
    this.keyboard.close();
    this.area.prompts--;
    // A stream that has been paused would not start for the program's own "data" listener.
    if (this.wasUnread && input.listenerCount("data") === 0) Object.assign(input, { readableFlowing: null });
    if (isOwn && input !== process.stdin) input.destroy();
    // In raw mode Ctrl-C is only a key. On this process's own terminal, it means what it always does.
    if ((isInterrupted || this.hasGivenUp) && isOwn) {
      raise("SIGINT");
      await deliverSignals();
    }
  }
}
