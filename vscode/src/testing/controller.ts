import * as vscode from "vscode";
import type { Server } from "../server";
import type { Toolchain } from "../toolchain";
import { runTests, type Undertaking } from "./batch";
import { debugTests } from "./debug";
import { type Choice, TestTree } from "./tree";

/** Shows the tests that the language server finds in the Test Explorer, to run and to debug. */
export function registerTests(toolchain: Toolchain, server: Server, report: (error: unknown) => unknown): vscode.Disposable {
  const controller = vscode.tests.createTestController("obliq", "Obliq");
  const tree = new TestTree(controller);
  const underway = new Set<AbortController>();
  const refresh = async () => {
    tree.replace(await server.tests());
  };

  const handler =
    (work: (undertaking: Undertaking, choices: Choice[]) => Promise<void>) =>
    async (request: vscode.TestRunRequest, token: vscode.CancellationToken) => {
      const run = controller.createTestRun(request);
      const stop = new AbortController();
      const cancellations = [token, run.token].map((source) =>
        source.onCancellationRequested(() => {
          stop.abort();
        }),
      );
      underway.add(stop);
      try {
        await vscode.workspace.saveAll(false);
        await refresh();
        await work({ toolchain, run, signal: stop.signal }, tree.chosenBy(request));
      } catch (error) {
        report(error);
      } finally {
        underway.delete(stop);
        vscode.Disposable.from(...cancellations).dispose();
        run.end();
      }
    };

  controller.resolveHandler = controller.refreshHandler = refresh;
  controller.createRunProfile("Run", vscode.TestRunProfileKind.Run, handler(runTests), true);
  controller.createRunProfile("Debug", vscode.TestRunProfileKind.Debug, handler(debugTests), true);
  return vscode.Disposable.from(
    server.onTestsChanged((file) => {
      tree.update(file);
    }),
    new vscode.Disposable(() => {
      for (const stop of underway) {
        stop.abort();
      }
    }),
    controller,
  );
}
