import { dirname } from "node:path";
import * as vscode from "vscode";
import { currentFile } from "./files";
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

function launch(first: vscode.Uri, files: vscode.Uri[]): vscode.DebugConfiguration {
  const programs = files.length === 1 ? { program: first.fsPath } : { programs: files.map((file) => file.fsPath) };
  return { type: "obliq", request: "launch", name: "Obliq", cwd: workingFolder(first), ...programs };
}

export function registerDebugger(toolchain: Toolchain): vscode.Disposable {
  return vscode.Disposable.from(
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
