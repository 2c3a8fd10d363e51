import type { ContextFlags } from "../../../protocol/commands/flags.js";
import type { ResolvedProfile } from "../../../protocol/schemas/context.js";
import type { Node } from "../../../protocol/schemas/nodes.js";
import { profileOf } from "./drawing.js";
import type { Stream } from "./host.js";
import type { Invocation } from "./invocation.js";

const frame = "live";

/** The part of a terminal, under what has been printed, that is drawn again and again. A pipe has none. */
export class LiveArea {
  private constructor(
    private readonly cli: Invocation<ContextFlags>,
    private readonly stream: Stream,
    readonly isLive: boolean,
    public profile: ResolvedProfile,
  ) {}

  /** Gives the command's own session its terminal and theme. */
  static async open(cli: Invocation<ContextFlags>, stream: Stream = "stdout"): Promise<LiveArea> {
    const { profile } = await cli.call("session.update", { profile: await profileOf(cli, stream), theme: cli.theme });
    const isTerminal = Boolean(stream === "stdout" ? cli.request.tty : cli.request.stderrTty);
    return new LiveArea(cli, stream, isTerminal && profile.color !== "none", profile);
  }

  async rendered(content: Node, name?: string): Promise<string> {
    return (await this.cli.call("render", { content, frame: name })).output ?? "";
  }

  /** Follows a resize. */
  async refresh(): Promise<void> {
    if (this.isLive)
      ({ profile: this.profile } = await this.cli.call("session.update", {
        profile: await profileOf(this.cli, this.stream),
      }));
  }

  /** Prints whole lines above the area, and shows `content` in it. With no content, the area is erased. */
  async update(above: string, content: Node | undefined): Promise<void> {
    await this.cli.write(await this.changes(above, content), this.stream);
  }

  /** The same, as output that is not yet written. */
  async changes(above: string, content: Node | undefined): Promise<string> {
    const erased = above !== "" || content === undefined ? await this.close(true) : "";
    const update = this.isLive && content !== undefined ? await this.rendered(content, frame) : "";
    // At the start of its line, the cursor stays put when a terminal wraps that line anew.
    return erased + above + (update === "" || update.endsWith("\r") ? update : `${update}\r`);
  }

  async close(clear: boolean): Promise<string> {
    return this.isLive ? (await this.cli.call("frame.close", { frame, clear })).output : "";
  }
}
