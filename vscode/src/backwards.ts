import * as vscode from "vscode";

/** What the Variables view gives a command of its menu. */
export interface ChosenVariable {
  container: { variablesReference: number };
  variable: { name: string };
}

/** Sends a request of the adapter's own about the selected thread. */
export async function request(command: string, details: object = {}): Promise<void> {
  const session = vscode.debug.activeDebugSession;
  if (session?.type !== "obliq") {
    throw new Error("No Obliq program is being debugged.");
  }
  await session.customRequest(command, { threadId: vscode.debug.activeStackItem?.threadId, ...details });
}

export function lastWrite({ container, variable }: ChosenVariable): Promise<void> {
  return request("obliq/lastWrite", { variablesReference: container.variablesReference, name: variable.name });
}
