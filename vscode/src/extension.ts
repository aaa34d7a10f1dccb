import * as vscode from "vscode";
import { lastWrite, request } from "./backwards";
import { debug, explore, registerDebugger } from "./debugging";
import { chooseSites, currentFile } from "./files";
import { HopsPanel } from "./hops";
import { openTopLevel, run } from "./running";
import { Server } from "./server";
import { registerTests } from "./testing/controller";
import { Toolchain } from "./toolchain";

type Command = (file?: vscode.Uri, selection?: vscode.Uri[]) => Promise<void>;

let server: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const toolchain = new Toolchain(context.asAbsolutePath("obliq"));
  const started = (server = new Server(toolchain));
  const restart = () => started.restart().catch(report);
  const only = async (file?: vscode.Uri) => [await currentFile(file)].filter((saved) => saved !== undefined);
  const hops = new HopsPanel();
  const commands: Record<string, Command> = {
    "obliq.run": async (file) => run(toolchain, await only(file)),
    "obliq.debug": async (file) => debug(await only(file)),
    "obliq.runSites": async (_, selection) => run(toolchain, await chooseSites(selection)),
    "obliq.debugSites": async (_, selection) => debug(await chooseSites(selection)),
    "obliq.explore": (_, selection) => explore(selection),
    "obliq.stepBackIn": () => request("obliq/stepBackIn"),
    "obliq.stepBackOut": () => request("obliq/stepBackOut"),
    "obliq.pauseAll": () => request("obliq/pauseAll"),
    "obliq.topLevel": () => openTopLevel(toolchain),
    "obliq.restartServer": restart,
  };
  context.subscriptions.push(
    registerDebugger(toolchain),
    registerTests(toolchain, started, report),
    hops,
    vscode.commands.registerCommand("obliq.showHops", () => {
      hops.show();
    }),
    vscode.commands.registerCommand("obliq.lastWrite", (chosen: Parameters<typeof lastWrite>[0]) => lastWrite(chosen).catch(report)),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("obliq.javaHome") && restart()),
    ...Object.entries(commands).map(([name, command]) =>
      vscode.commands.registerCommand(name, (...args: Parameters<Command>) => command(...args).catch(report)),
    ),
  );
  void restart();
}

export async function deactivate(): Promise<void> {
  await server?.dispose();
}

async function report(error: unknown): Promise<void> {
  const message = error instanceof Error ? error.message : String(error);
  const actions = message.includes("obliq.javaHome") ? ["Open the Setting"] : [];
  if (await vscode.window.showErrorMessage(message, ...actions)) {
    await vscode.commands.executeCommand("workbench.action.openSettings", "obliq.javaHome");
  }
}
