import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import { type Arrow, diagram, type Hops, page } from "./diagram";

const REFRESH_MS = 1000;

/** The sequence diagram of the thread that is selected in the Call Stack view. */
export class HopsPanel implements vscode.Disposable {
  private panel?: vscode.WebviewPanel;
  private thread?: { session: vscode.DebugSession; id: number };
  private arrows: Arrow[] = [];
  private shown = "";
  private asking = false;
  private readonly listener = vscode.debug.onDidChangeActiveStackItem(() => void this.refresh());

  show(): void {
    if (this.panel) {
      this.panel.reveal(undefined, true);
      return;
    }
    const where = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    const panel = (this.panel = vscode.window.createWebviewPanel("obliq.hops", "Hops", where, { enableScripts: true }));
    panel.webview.html = page(randomUUID());
    // A running thread sends no events of its hops.
    const timer = setInterval(() => void this.refresh(), REFRESH_MS);
    panel.webview.onDidReceiveMessage((row: number | "ready") => {
      if (row === "ready") {
        void panel.webview.postMessage(this.shown);
        void this.refresh();
      } else {
        this.open(this.arrows[row]).catch((error: unknown) => vscode.window.showErrorMessage(String(error)));
      }
    });
    panel.onDidDispose(() => {
      clearInterval(timer);
      this.panel = undefined;
    });
  }

  /** The last picture of a thread stays after it has ended. */
  private async refresh(): Promise<void> {
    const item = vscode.debug.activeStackItem;
    if (item?.session.type === "obliq") {
      this.thread = { session: item.session, id: item.threadId };
    }
    const session = vscode.debug.activeDebugSession;
    if (!this.panel?.visible || this.asking || session?.type !== "obliq") {
      return;
    }
    this.asking = true;
    try {
      const { threads } = (await session.customRequest("threads")) as { threads: { id: number; name: string }[] };
      const chosen = this.thread?.session === session ? this.thread.id : undefined;
      const thread = threads.find(({ id }) => id === chosen) ?? threads.filter(({ name }) => name.startsWith("main (")).pop();
      if (thread) {
        const hops = (await session.customRequest("obliq/hops", { threadId: thread.id })) as Hops;
        this.draw(diagram(thread.name, hops), hops.arrows);
      }
    } catch {
      // The session has just ended.
    } finally {
      this.asking = false;
    }
  }

  private draw(html: string, arrows: Arrow[]): void {
    this.arrows = arrows;
    if (html !== this.shown) {
      this.shown = html;
      void this.panel?.webview.postMessage(html);
    }
  }

  private async open(arrow: Arrow | undefined): Promise<void> {
    const session = vscode.debug.activeDebugSession;
    if (arrow?.moment && session) {
      await session.customRequest("obliq/goTo", { moment: arrow.moment });
    } else if (arrow?.source) {
      const selection = new vscode.Range(arrow.line - 1, 0, arrow.line - 1, 0);
      const file = vscode.debug.asDebugSourceUri(arrow.source, session);
      await vscode.window.showTextDocument(file, { selection, viewColumn: vscode.ViewColumn.One });
    }
  }

  dispose(): void {
    this.listener.dispose();
    this.panel?.dispose();
  }
}
