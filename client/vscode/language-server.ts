import { EventEmitter, workspace } from "vscode";
import { CloseAction, type ErrorHandler, LanguageClient } from "vscode-languageclient/node";
import { messageOf } from "../../protocol/errors.js";
import { commandFor } from "../connection/windows-command.js";

/** The files that the language server checks. */
export const FILES = [
  { language: "gesso-markup" },
  { pattern: "**/*.{gesso,gesso-theme,gesso-form}.json" },
  { pattern: "**/gesso/themes/*.json" },
];

/** Until it has started, it neither shows errors nor tries again: the extension gives one message of its own. */
class QuietClient extends LanguageClient {
  hasStarted = false;

  override error(message: string, data?: unknown, showNotification?: boolean | "force"): void {
    super.error(message, data, this.hasStarted && showNotification);
  }

  override createDefaultErrorHandler(maxRestartCount?: number): ErrorHandler {
    const usual = super.createDefaultErrorHandler(maxRestartCount);
    return {
      error: (...details) => usual.error(...details),
      closed: () => (this.hasStarted ? usual.closed() : { action: CloseAction.DoNotRestart }),
    };
  }
}

/** Runs `gesso lsp` from its first use on. */
export class LanguageServer {
  private started: Promise<LanguageClient> | undefined;
  private hasFailed = false;
  private readonly resets = new EventEmitter<void>();
  /** Fires when the next request will start the program again. */
  readonly onDidReset = this.resets.event;

  constructor(private readonly folder: string) {}

  /** After a failure it fails in the same way, until `reset` or `retry`. */
  start(): Promise<LanguageClient> {
    this.started ??= this.launch();
    return this.started;
  }

  async request<Result>(method: string, params: object = {}): Promise<Result> {
    return (await this.start()).sendRequest(method, params);
  }

  async reset(): Promise<void> {
    await this.stop();
    this.resets.fire();
  }

  async retry(): Promise<void> {
    if (this.hasFailed) await this.reset();
  }

  async stop(): Promise<void> {
    const { started } = this;
    this.started = undefined;
    this.hasFailed = false;
    // One that never started, or has died, has nothing to stop.
    await started?.then((client) => client.dispose()).catch(() => {});
  }

  private async launch(): Promise<LanguageClient> {
    // Only the user's own setting, and not from the workspace's folder, where a relative path would find its programs.
    const command = workspace.getConfiguration("gesso").inspect<string>("path")?.globalValue || "gesso";
    const options = { documentSelector: FILES, initializationFailedHandler: () => false };
    let client: QuietClient | undefined;
    try {
      // On Windows, npm installs gesso.cmd, which only cmd.exe can run.
      const { program, args, ...spelling } = commandFor([command, "lsp"], this.folder);
      const server = { command: program, args, options: { ...spelling, cwd: this.folder } };
      client = new QuietClient("gesso", "Gesso", server, options);
      await client.start();
      client.hasStarted = true;
      return client;
    } catch (error) {
      this.hasFailed = true;
      client?.outputChannel.dispose();
      const reason = /ENOENT/.test(messageOf(error)) ? "it was not found" : messageOf(error);
      throw new Error(`Cannot run "${command}": ${reason}. Put gesso on the PATH, or set gesso.path.`);
    }
  }
}
