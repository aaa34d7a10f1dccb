import * as vscode from "vscode";

/** The given file, or else that of the active editor, once it has been saved. */
export async function currentFile(given?: vscode.Uri): Promise<vscode.Uri | undefined> {
  const active = vscode.window.activeTextEditor?.document;
  const file = given ?? (active?.languageId === "obliq" ? active.uri : undefined);
  if (!file) {
    throw new Error("Open an Obliq file first.");
  }
  const saved = file.scheme === "untitled" ? await vscode.workspace.save(file) : file;
  await vscode.workspace.saveAll(false);
  return saved;
}

/** Asks for the files to run as sites, in order; the result is empty if the user cancels. */
export async function chooseSites(selection: vscode.Uri[] = []): Promise<vscode.Uri[]> {
  const selected = selection.length > 1;
  const candidates = selected ? selection : await vscode.workspace.findFiles("**/*.obl", "**/node_modules/**");
  if (candidates.length === 0) {
    throw new Error("There are no Obliq files in the workspace.");
  }
  let left = candidates
    .map((file) => ({ label: vscode.workspace.asRelativePath(file), file }))
    .sort((a, b) => a.label.localeCompare(b.label));
  const sites: vscode.Uri[] = [];
  while (left.length > (selected ? 1 : 0)) {
    const start = sites.length > 0 && !selected ? [{ label: "$(play) Start these sites", file: undefined }] : [];
    const choice = await vscode.window.showQuickPick([...start, ...left], {
      title: `Site ${sites.length + 1}`,
      placeHolder: "Sites start in this order, so choose servers before their clients",
    });
    if (!choice) {
      return [];
    } else if (!choice.file) {
      break;
    }
    sites.push(choice.file);
    left = left.filter((item) => item !== choice);
  }
  await vscode.workspace.saveAll(false);
  return selected ? [...sites, ...left.map((item) => item.file)] : sites;
}
