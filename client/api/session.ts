import type { Readable } from "node:stream";
import type { MethodName, Params, Result, ThemeChange } from "../../protocol/methods/index.js";
import type { Profile, ResolvedProfile } from "../../protocol/schemas/context.js";
import type { Markup, Token } from "../../protocol/schemas/markup.js";
import type { Node } from "../../protocol/schemas/nodes.js";
import type { CallOrder } from "../connection/call-order.js";
import type { ReconnectingConnection } from "../connection/reconnecting.js";
import type { SessionState } from "../connection/session-state.js";
import type { Output } from "../terminal/output.js";
import { printAbove, sharedTerminalOf } from "./area.js";
import { warnOfIgnored, warnOnce } from "./ignored.js";
import { evaluateTokens, stringsIn, type TokenCallbacks } from "./tokens.js";
import { type Given, nodeOf } from "./values.js";

export interface CallOptions {
  /** Cancels the call, if it is still waiting or is a large job. */
  signal?: AbortSignal;
}

type Arguments<M extends MethodName> =
  Record<never, never> extends Params<M>
    ? [params?: Params<M>, options?: CallOptions]
    : [params: Params<M>, options?: CallOptions];

/** The methods `prefix.*`, by their last names. */
type Family<Prefix extends string> = {
  [M in MethodName as M extends `${Prefix}.${infer Name}` ? Name : never]: (
    ...args: Arguments<M>
  ) => Promise<Result<M>>;
};

export type FormatOptions = Given<Omit<Params<"render">, "content" | "format" | "frame">> & {
  /** Gives custom tokens their text. They are looked for in the outermost node's markup, or else the call's. */
  tokens?: TokenCallbacks;
};

type Printable = Given<Node> | bigint | boolean | Date | Error | null;

export type PrintOptions = FormatOptions & { to?: "stdout" | "stderr" | Output };

/** The methods that have no `session` param. */
const SESSIONLESS =
  /^(auth|frame\.broadcast|command\.|server\.|rpc\.|profile\.|session\.open|task\.(update|draw|count|end)|theme\.(list|import|save|delete)|palette\.(load|list|delete))/;

/** A profile and a theme in the daemon, and every method as it applies to them. */
export class Session {
  readonly text = this.family("text");
  readonly markup = this.family("markup");
  readonly palette = this.family("palette");
  readonly theme = this.family("theme");
  /** @internal Each is called as it closes. */
  readonly closeListeners = new Set<() => void>();
  /** Each stops one watch, which keeps the process alive until then. */
  private readonly watches = new Set<() => void>();

  /** @internal */
  constructor(
    /** @internal */
    readonly connection: ReconnectingConnection,
    private readonly state: SessionState,
    /** Where it prints, and where live output goes, unless told otherwise. */
    readonly output: Output,
    /** Where its prompts' keys come from, if not from this process's terminal. */
    readonly input?: Readable,
    private readonly callOrder?: CallOrder,
  ) {
    connection.restorers.add(state.restore);
  }

  /** An anonymous session gets a new id if the daemon restarts. */
  get id(): string | undefined {
    return this.state.id;
  }

  /** As it was last set; undefined if it never was. */
  get profile(): ResolvedProfile | undefined {
    return this.state.profile;
  }

  get isClosed(): boolean {
    return !this.connection.restorers.has(this.state.restore);
  }

  get newline(): string {
    return this.profile?.newline === "crlf" ? "\r\n" : "\n";
  }

  async call<M extends MethodName>(
    method: M,
    ...[params = {} as Params<M>, options]: Arguments<M>
  ): Promise<Result<M>> {
    const isOwn = !SESSIONLESS.test(method) && (params as { session?: string }).session === undefined;
    const request = (isSlow: boolean): Promise<unknown> =>
      this.connection.request(method, () => (isOwn ? { ...params, session: this.id } : params), {
        signal: options?.signal,
        isSlow,
      });
    const result = await (this.callOrder?.run(method, params, request) ?? request(false));
    if (isOwn) this.state.record(method, params, result);
    return result as Result<M>;
  }

  render(
    params: Params<"render"> & { format: "spans" },
    options?: CallOptions,
  ): Promise<Result<"render"> & Required<Pick<Result<"render">, "lines">>>;
  render(
    params: Params<"render"> & { format: "console" },
    options?: CallOptions,
  ): Promise<Result<"render"> & { args: string[] }>;
  render(params: Params<"render">, options?: CallOptions): Promise<Result<"render"> & { output: string }>;
  render(params: Params<"render">, options?: CallOptions): Promise<Result<"render">> {
    return this.call("render", params, options);
  }

  measure(params: Params<"measure">, options?: CallOptions): Promise<Result<"measure">> {
    return this.call("measure", params, options);
  }

  /** Changes the given profile fields. */
  async update(profile: Profile): Promise<void> {
    await this.call("session.update", { profile });
  }

  /** The content as ANSI text. */
  async format(content: Printable, { tokens, ...params }: FormatOptions = {}): Promise<string> {
    const { type, values } = Object(content);
    if (params.args && type === "text" && values)
      warnOnce("args has no effect on a styled template; put the values in it");
    if (!tokens) {
      const result = await this.render({ ...params, content: nodeOf(content) } as Params<"render">);
      warnOfIgnored(result);
      if (result.output === undefined)
        warnOnce("format returns only text; for spans or the console's arguments, use render");
      return result.output;
    }
    const node = nodeOf(content);
    const text = stringsIn([node, params.style]).join("\n");
    const markup = (typeof node === "object" && node.markup) || params.markup;
    const found = await this.markup.check({ text, markup });
    return this.format(content, { ...params, vars: { ...params.vars, ...evaluateTokens(found.tokens, tokens) } });
  }

  print(content: Printable, options: PrintOptions = {}): Promise<void> {
    return this.write(content, options, "");
  }

  println(content: Printable = "", options: PrintOptions = {}): Promise<void> {
    return this.write(content, options, options.profile?.newline === "crlf" ? "\r\n" : this.newline);
  }

  /** Checks a template once, rejecting with BadMarkup, and returns a function that fills it with arguments. */
  async prepare(
    template: string,
    { tokens = {}, ...options }: FormatOptions & { markup: Markup },
  ): Promise<(...args: unknown[]) => Promise<string>> {
    const { markup, vars, theme } = options;
    if (options.args) warnOnce("args has no effect on prepare; pass the arguments to the function that it returns");
    const found: Token[] = (await this.markup.check({ text: template, markup, args: [] })).tokens;
    const filled = (): FormatOptions["vars"] => ({ ...vars, ...evaluateTokens(found, tokens) });
    // Stand-ins that any verb, or any of tint's spans, accepts.
    const standIns = found.filter(({ kind }) => kind === "argument").map(({ name }) => (name === "@(" ? "" : 0));
    const trial = { text: template, markup, theme, vars: filled(), args: standIns, strict: true };
    await this.markup.check(trial as Params<"markup.check">);
    return (...args) => this.format(template, { ...options, args, vars: filled() });
  }

  /** Calls `listener` when this session's theme, or a saved one, changes. Returns a function that stops it. */
  async watchTheme(listener: (change: ThemeChange) => void): Promise<() => void> {
    const filtered = (change: ThemeChange): void => {
      if (change.name !== undefined || change.session === this.id) listener(change);
    };
    await this.theme.watch();
    this.connection.listeners.add(filtered);
    this.connection.holdProcess();
    const stop = (): void => {
      this.watches.delete(stop);
      this.connection.listeners.delete(filtered);
      this.connection.holdProcess();
    };
    this.watches.add(stop);
    return stop;
  }

  /** The profile fields that differ for another stream than the session's own. */
  profileFor(_output: Output): Profile | undefined {
    return undefined;
  }

  /**
   * @internal A call about a frame, and the generation of the connection that it went by. Each generation has frames of
   * its own, so that after a reconnection the first is always drawn whole.
   */
  async callForFrame<M extends "render" | "frame.close" | "frame.broadcast">(
    method: M,
    params: Params<M> & { frame: string },
    more: () => object = () => ({ session: this.id }),
  ): Promise<Result<M> & { generation: number }> {
    let generation = 0;
    const filled = (): object => {
      generation = this.connection.generation;
      return { ...params, ...more(), frame: `${params.frame}-${generation}` };
    };
    const request = (isSlow: boolean): Promise<unknown> =>
      this.connection.request(method, filled, { isSlow: isSlow || method === "frame.broadcast" });
    return { ...((await (this.callOrder?.run(method, params, request) ?? request(false))) as Result<M>), generation };
  }

  async close(): Promise<void> {
    for (const stop of this.watches) stop();
    for (const listener of this.closeListeners) listener();
    if (!this.connection.restorers.delete(this.state.restore) || !this.connection.isConnected) return;
    await this.call("session.close");
  }

  private async write(content: Printable, { to = this.output, ...options }: PrintOptions, end: string): Promise<void> {
    const output = typeof to === "string" ? process[to] : to;
    const detected = this.profileFor(output);
    const params = detected ? { ...options, profile: { ...detected, ...options.profile } } : options;
    const terminal = sharedTerminalOf(output);
    // Both calls are sent before either is answered.
    const [text, hasRows] = await Promise.all([
      this.format(content, params),
      terminal !== undefined && this.hasTasksOn(terminal),
    ]);
    printAbove(output, text + end, hasRows);
  }

  private async hasTasksOn(terminal: string): Promise<boolean> {
    try {
      return (await this.call("task.count", { terminal })).count > 0;
    } catch {
      // An older daemon has no tasks, and any other failure is the text's too.
      return false;
    }
  }

  private family<Prefix extends string>(prefix: Prefix): Family<Prefix> {
    const call = (name: string) => (params?: object, options?: CallOptions) =>
      this.call(`${prefix}.${name}` as "server.info", params as Params<"server.info">, options);
    // The names are not listed here because that would mean loading the schemas.
    const get = (_target: object, name: string | symbol): unknown =>
      typeof name === "string" && name !== "then" && name !== "toJSON" ? call(name) : undefined;
    return new Proxy({}, { get }) as Family<Prefix>;
  }
}
