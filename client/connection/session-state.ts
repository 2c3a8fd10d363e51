import type { Params } from "../../protocol/methods/index.js";
import type { Profile, ResolvedProfile, ThemeChoice } from "../../protocol/schemas/context.js";
import { ErrorCode } from "./errors.js";
import type { Send } from "./reconnecting.js";

/** What the daemon has been told about a session, so that a new daemon can be told again. */
export class SessionState {
  /** Undefined for the connection's own session. */
  id: string | undefined;
  profile: ResolvedProfile | undefined;
  private theme: ThemeChoice | null | undefined;
  private defined: Params<"theme.define"> | undefined;
  private watching = false;

  constructor(private readonly name?: string) {}

  /** Takes note of a call that succeeded. */
  record(method: string, params: object, result: unknown): void {
    if (method === "session.open" || method === "session.update") {
      const { profile, session } = result as { profile: ResolvedProfile; session?: string };
      this.profile = profile;
      this.id = session;
    }
    if (method === "session.close") {
      this.profile = undefined;
      this.theme = undefined;
      this.defined = undefined;
    }
    if (method === "theme.watch") this.watching = (params as Params<"theme.watch">).watch !== false;
    const { theme, colors, styles } = params as Params<"session.update"> & Params<"theme.define">;
    if (theme !== undefined && /^(session\.(open|update)|theme\.set)$/.test(method)) {
      this.theme = JSON.parse(JSON.stringify(theme));
      this.defined = undefined;
    }
    if (method !== "theme.define") return;
    const merged = { colors: { ...this.defined?.colors, ...colors }, styles: { ...this.defined?.styles, ...styles } };
    this.defined = JSON.parse(JSON.stringify(merged));
  }

  readonly restore = async (send: Send): Promise<void> => {
    const profile: Profile | undefined = this.profile;
    if (this.id !== undefined)
      this.id = ((await send("session.open", { name: this.name, profile })) as { session: string }).session;
    else if (profile) await send("session.update", { profile });
    const session = this.id;
    try {
      if (this.theme !== undefined) await send("theme.set", { session, theme: this.theme });
      if (this.defined) await send("theme.define", { session, ...this.defined });
    } catch (error) {
      // A saved theme may have been deleted meanwhile. That must not make every later call fail.
      const { code, message } = error as { code: number; message: string };
      if (code === ErrorCode.Disconnected) throw error;
      process.emitWarning(`a session's theme could not be restored: ${message}`, "GessoWarning");
    }
    if (this.watching) await send("theme.watch", { session });
  };
}
