import type { ContextFlags } from "../../../protocol/commands/flags.js";
import type { ResolvedProfile } from "../../../protocol/schemas/context.js";
import type { Node } from "../../../protocol/schemas/nodes.js";
import { profileOf } from "./drawing.js";
import type { Invocation } from "./invocation.js";

const frame = "live";

/** The end of a command's output, which is drawn again and again until it is complete. A pipe has none. */
export class LiveFrame {
  private constructor(
    private readonly cli: Invocation<ContextFlags>,
    readonly isLive: boolean,
    public profile: ResolvedProfile,
  ) {}

  /** Gives the command's own session its terminal and theme. */
  static async open(cli: Invocation<ContextFlags>): Promise<LiveFrame> {
    const { profile } = await cli.call("session.update", { profile: await profileOf(cli), theme: cli.theme });
    return new LiveFrame(cli, Boolean(cli.request.tty) && profile.color !== "none", profile);
  }

  /** Follows a resize. */
  async refresh(): Promise<void> {
    const { cli } = this;
    if (this.isLive) this.profile = (await cli.call("session.update", { profile: await profileOf(cli) })).profile;
  }

  /** Prints whole lines above the frame, and shows `content` in it. With no content, the frame is erased. */
  async update(above: string, content: Node | undefined): Promise<void> {
    const { cli, isLive } = this;
    const erases = isLive && (above !== "" || content === undefined);
    const erased = erases ? (await cli.call("frame.close", { frame, clear: true })).output : "";
    const draws = isLive && content !== undefined;
    const update = draws ? ((await cli.call("render", { content, frame })).output ?? "") : "";
    // At the start of its line, the cursor stays put when a terminal wraps that line anew.
    await cli.write(erased + above + (update === "" || update.endsWith("\r") ? update : `${update}\r`));
  }
}
