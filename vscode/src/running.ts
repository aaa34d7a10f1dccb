import { basename } from "node:path";
import * as vscode from "vscode";
import { workingFolder } from "./debugging";
import type { Toolchain } from "./toolchain";

/** Runs each file as a site, in a terminal that stays open afterwards. */
export async function run(toolchain: Toolchain, files: vscode.Uri[]): Promise<void> {
  const [first] = files;
  if (!first) {
    return;
  }
  const paths = files.map((file) => file.fsPath);
  const { command, args, env } = await toolchain.obliq(files.length === 1 ? "run" : "up", ...paths);
  const task = new vscode.Task(
    { type: "obliq", programs: paths },
    vscode.workspace.getWorkspaceFolder(first) ?? vscode.TaskScope.Workspace,
    paths.map((path) => basename(path)).join(" "),
    "obliq",
    new vscode.ProcessExecution(command, args, { cwd: workingFolder(first), env }),
  );
  task.presentationOptions = { clear: true, echo: false, focus: true };
  await vscode.tasks.executeTask(task);
}

export async function openTopLevel(toolchain: Toolchain): Promise<void> {
  const { command, args, env } = await toolchain.obliq();
  vscode.window.createTerminal({ name: "Obliq", shellPath: command, shellArgs: args, env }).show();
}
