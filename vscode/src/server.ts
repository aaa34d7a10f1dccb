import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import type { Toolchain } from "./toolchain";

/** The language server's process and its client. */
export class Server {
  private readonly log = vscode.window.createOutputChannel("Obliq", { log: true });
  private client: LanguageClient | undefined;
  private restarts: Promise<unknown> = Promise.resolve();

  constructor(private readonly toolchain: Toolchain) {}

  /** Starts the server, after stopping any earlier one. */
  restart(): Promise<void> {
    const restart = this.restarts.then(() => this.stop()).then(() => this.start());
    this.restarts = restart.catch(() => undefined);
    return restart;
  }

  async dispose(): Promise<void> {
    await this.restarts;
    await this.stop();
    this.log.dispose();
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
