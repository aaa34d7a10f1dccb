import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import { workingFolder } from "../debugging";
import { Batch, type Undertaking } from "./batch";
import type { Choice, Test, TestFile } from "./tree";

/** Debugs each test in a session of its own, until the user stops one. */
export async function debugTests(undertaking: Undertaking, choices: Choice[]): Promise<void> {
  const chosen = choices.flatMap(({ file, tests }) => tests.map((test) => ({ file, test })));
  if (chosen.length === 0) {
    throw new Error("There is no test to debug. One whose name is computed shows after its file has run.");
  }
  for (const { file, test } of chosen) {
    if (test.declaration && !test.declaration.sites) {
      const reason = "This test cannot be debugged from here, since its sites or its faults are computed.";
      undertaking.run.errored(test.item, new vscode.TestMessage(reason));
      continue;
    }
    const simulation = test.declaration?.explored ? { seed: await seedOf(undertaking, file, test), ...test.declaration.faults } : {};
    const configuration = {
      type: "obliq",
      request: "launch",
      name: test.item.label,
      cwd: workingFolder(file.uri),
      programs: [...(test.declaration?.sites ?? []), file.uri.fsPath],
      args: [`--test=${test.name}`],
      internalConsoleOptions: "openOnSessionStart",
      ...simulation,
    };
    undertaking.run.appendOutput(`Debugging ${test.item.label}. Its output is in the Debug Console.\r\n`);
    if (undertaking.signal.aborted || !(await runsToItsEnd(undertaking, file, configuration))) {
      return;
    }
  }
}

/** Explores a test for the seed that fails it. If none does, any will do. */
async function seedOf(undertaking: Undertaking, file: TestFile, test: Test): Promise<string> {
  const [failure] = await new Batch(undertaking, [{ file, tests: [test], whole: false }]).execute([]);
  return /^ {2}obliq debug --seed (\S+)/m.exec(failure?.report ?? "")?.[1] ?? "1";
}

/** False if the session does not start, or is stopped. */
async function runsToItsEnd({ run, signal }: Undertaking, file: TestFile, configuration: vscode.DebugConfiguration): Promise<boolean> {
  const mark = randomUUID();
  const isOurs = (session: vscode.DebugSession) => session.configuration.testSession === mark;
  const listeners: vscode.Disposable[] = [];
  const ended = new Promise<boolean>((resolve) => {
    let stopped = false;
    let exited = false;
    signal.addEventListener("abort", () => {
      resolve(false);
    });
    listeners.push(
      vscode.debug.registerDebugAdapterTrackerFactory("obliq", {
        createDebugAdapterTracker: (session) =>
          isOurs(session)
            ? {
                onWillReceiveMessage({ command }: { command?: string }) {
                  stopped ||= !exited && (command === "terminate" || command === "disconnect");
                },
                onDidSendMessage({ event, body }: { event?: string; body?: { reason?: string } }) {
                  exited ||= event === "exited";
                  if (event === "stopped" && body?.reason === "exception") {
                    // By itself VS Code opens this view at a breakpoint, but not at a failure.
                    void vscode.commands.executeCommand("workbench.view.debug");
                  }
                },
              }
            : undefined,
      }),
      vscode.debug.onDidTerminateDebugSession((session) => {
        if (isOurs(session)) {
          resolve(exited && !stopped);
        }
      }),
    );
  });
  try {
    // Given the run, VS Code stops the session when that ends.
    const folder = vscode.workspace.getWorkspaceFolder(file.uri);
    const started = await vscode.debug.startDebugging(folder, { ...configuration, testSession: mark }, { testRun: run });
    return started && (await ended);
  } finally {
    vscode.Disposable.from(...listeners).dispose();
  }
}
