import type { Readable } from "node:stream";
import type { Params } from "../../protocol/methods/index.js";
import type { Profile, ThemeChoice } from "../../protocol/schemas/context.js";
import { CallOrder } from "../connection/call-order.js";
import type { DialOptions } from "../connection/dial.js";
import { ReconnectingConnection } from "../connection/reconnecting.js";
import { SessionState } from "../connection/session-state.js";
import { queryBackground } from "../terminal/background.js";
import { type Output, sizeOf, terminalProfile } from "../terminal/output.js";
import { Session } from "./session.js";

export interface ConnectOptions extends DialOptions {
  /** The stream whose terminal is detected and printed to. Default stdout. */
  output?: "stdout" | "stderr" | Output;
  /** false leaves the daemon's default profile, and asks the terminal nothing: for servers. */
  detect?: boolean;
  /** Wins over what is detected. */
  profile?: Profile;
  /** Default: $GESSO_THEME, unless `detect` is false. */
  theme?: ThemeChoice;
}

/** A connection to the daemon, and its own session. */
export class Client extends Session {
  private readonly followSize = (): void => {
    const { columns, rows } = { ...sizeOf(this.output), ...this.options.profile };
    // If the daemon has gone, the next call says so.
    this.update({ columns, rows }).catch(() => undefined);
  };

  /** @internal */
  constructor(private readonly options: ConnectOptions) {
    const { output = "stdout" } = options;
    super(
      new ReconnectingConnection(options),
      new SessionState(),
      typeof output === "string" ? process[output] : output,
    );
    if (options.detect !== false && this.output.isTTY) this.output.on?.("resize", this.followSize);
  }

  /**
   * Opens another session on this connection. `output` is where it prints, and `input` where its keys come from. The
   * large calls of one that `isIndependent` hold up no other session's.
   */
  async openSession({
    output = this.output,
    input,
    isIndependent,
    ...params
  }: Params<"session.open"> & { output?: Output; input?: Readable; isIndependent?: boolean } = {}): Promise<Session> {
    const state = new SessionState(params.name);
    state.record("session.open", params, await this.call("session.open", params));
    return new Session(
      this.connection,
      state,
      output,
      input,
      isIndependent ? new CallOrder(this.connection) : undefined,
    );
  }

  override profileFor(output: Output): Profile | undefined {
    const { detect, profile } = this.options;
    return output === this.output || detect === false ? undefined : { ...terminalProfile(output), ...profile };
  }

  /** Waits for pending calls, then disconnects. Named sessions stay in the daemon. */
  override close(): Promise<void> {
    this.output.off?.("resize", this.followSize);
    for (const listener of this.closeListeners) listener();
    return this.connection.close();
  }
}

/** Connects to the daemon, starting it if none answers. */
export async function connect(options: ConnectOptions = {}): Promise<Client> {
  const client = new Client(options);
  const { output } = client;
  const detects = options.detect !== false;
  const asksTerminal =
    detects && output.isTTY && (output === process.stdout || output === process.stderr) && !options.profile?.background;
  const background = asksTerminal ? await queryBackground() : undefined;
  const profile = { ...(detects && terminalProfile(output)), background, ...options.profile };
  try {
    await client.call("session.update", {
      profile,
      theme: options.theme ?? ((detects && process.env.GESSO_THEME) || undefined),
    });
  } catch (error) {
    await client.close();
    throw error;
  }
  return client;
}
