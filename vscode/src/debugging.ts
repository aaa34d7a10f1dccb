import { dirname, resolve } from "node:path";
import * as vscode from "vscode";
import { chooseSites, currentFile } from "./files";
import type { Toolchain } from "./toolchain";

/** The folder in which a program runs: its workspace folder, or else its own. */
export function workingFolder(file: vscode.Uri): string {
  return vscode.workspace.getWorkspaceFolder(file)?.uri.fsPath ?? dirname(file.fsPath);
}

/** Debugs each file as a site. */
export async function debug(files: vscode.Uri[]): Promise<void> {
  const [first] = files;
  if (first) {
    await vscode.debug.startDebugging(vscode.workspace.getWorkspaceFolder(first), launch(first, files));
  }
}

let latest: vscode.DebugSession | undefined;

/** Explores the selected files; else the latest launch, if the current file is in it; else asks. */
export async function explore(selection: vscode.Uri[] = []): Promise<void> {
  const known = latest?.configuration as { cwd?: string; program?: string; programs?: string[] } | undefined;
  const paths = (known?.programs ?? [known?.program ?? ""]).map((path) => resolve(known?.cwd ?? "", path));
  if (latest && selection.length < 2 && paths.includes(vscode.window.activeTextEditor?.document.uri.fsPath ?? "")) {
    await startExploring(latest.workspaceFolder, latest.configuration);
    return;
  }
  const files = await chooseSites(selection);
  const [first] = files;
  if (first) {
    await startExploring(vscode.workspace.getWorkspaceFolder(first), launch(first, files));
  }
}

async function startExploring(folder: vscode.WorkspaceFolder | undefined, sites: vscode.DebugConfiguration): Promise<void> {
  // By itself VS Code opens this view at a breakpoint, but not at a failure.
  await vscode.commands.executeCommand("workbench.view.debug");
  await vscode.debug.startDebugging(folder, { ...sites, seed: undefined, noDebug: false, explore: true });
}

function launch(first: vscode.Uri, files: vscode.Uri[]): vscode.DebugConfiguration {
  const programs = files.length === 1 ? { program: first.fsPath } : { programs: files.map((file) => file.fsPath) };
  return { type: "obliq", request: "launch", name: "Obliq", cwd: workingFolder(first), ...programs };
}

export function registerDebugger(toolchain: Toolchain): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.debug.onDidStartDebugSession((session) => {
      latest = session.type === "obliq" && session.configuration.request === "launch" ? session : latest;
    }),
    vscode.debug.registerDebugConfigurationProvider("obliq", {
      async resolveDebugConfiguration(folder, configuration) {
        if (configuration.request) {
          return configuration.request === "launch" ? { cwd: folder?.uri.fsPath, ...configuration } : configuration;
        }
        // F5 with no launch.json.
        const file = await currentFile();
        return file && { ...configuration, ...launch(file, [file]) };
      },
    }),
    vscode.debug.registerDebugAdapterDescriptorFactory("obliq", {
      async createDebugAdapterDescriptor() {
        const { command, args, env } = await toolchain.obliq("dap");
        return new vscode.DebugAdapterExecutable(command, args, { env });
      },
    }),
  );
}
