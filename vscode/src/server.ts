import * as vscode from "vscode";
import { LanguageClient, type StaticFeature } from "vscode-languageclient/node";
import type { FileTests } from "./testing/protocol";
import type { Toolchain } from "./toolchain";

const SHOWS_TESTS: StaticFeature = {
  fillClientCapabilities(capabilities) {
    capabilities.experimental = { obliqTests: true };
  },
  initialize: () => undefined,
  getState: () => ({ kind: "static" }),
  clear: () => undefined,
};

/** The language server's process and its client. */
export class Server {
  private readonly log = vscode.window.createOutputChannel("Obliq", { log: true });
  private client: LanguageClient | undefined;
  private restarts: Promise<unknown> = Promise.resolve();
  private readonly testChanges = new vscode.EventEmitter<FileTests>();
  readonly onTestsChanged = this.testChanges.event;

  constructor(private readonly toolchain: Toolchain) {}

  /** Starts the server, after stopping any earlier one. */
  restart(): Promise<void> {
    const restart = this.restarts.then(() => this.stop()).then(() => this.start());
    this.restarts = restart.catch(() => undefined);
    return restart;
  }

  /** The tests of every test file, as they are now. */
  async tests(): Promise<FileTests[]> {
    await this.restarts;
    if (!this.client?.isRunning()) {
      throw new Error("Obliq's language server is not running. Try Obliq: Restart the Language Server.");
    }
    return this.client.sendRequest("obliq/tests");
  }

  async dispose(): Promise<void> {
    await this.restarts;
    await this.stop();
    this.log.dispose();
    this.testChanges.dispose();
  }

  private async start(): Promise<void> {
    this.toolchain.forgetJava();
    const { command, args, env } = await this.toolchain.obliq("lsp");
    this.client = new LanguageClient(
      "obliq",
      "Obliq",
      { command, args, options: { env: { ...process.env, ...env } } },
      {
        documentSelector: [
          { language: "obliq", scheme: "file" },
          { language: "obliq", scheme: "untitled" },
        ],
        outputChannel: this.log,
      },
    );
    this.client.registerFeature(SHOWS_TESTS);
    this.client.onNotification("obliq/testsChanged", (file: FileTests) => {
      this.testChanges.fire(file);
    });
    await this.client.start();
  }

  private async stop(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    if (client?.isRunning()) {
      await client.stop();
    }
  }
}
