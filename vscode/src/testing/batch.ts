import { realpath } from "node:fs/promises";
import { isAbsolute, join, relative, resolve } from "node:path";
import * as vscode from "vscode";
import { workingFolder } from "../debugging";
import type { Toolchain } from "../toolchain";
import { runTestCommand } from "./command";
import type { Failure, Verdict } from "./protocol";
import type { Choice, TestFile } from "./tree";

/** What one click on Run or Debug has begun. */
export interface Undertaking {
  readonly toolchain: Toolchain;
  readonly run: vscode.TestRun;
  readonly signal: AbortSignal;
}

/** Runs whole files of a working folder together. `--test` holds for all files, so the others run alone. */
export async function runTests(undertaking: Undertaking, choices: Choice[]): Promise<void> {
  const batches = new Map<string | Choice, Choice[]>();
  for (const choice of choices) {
    const key = choice.whole ? workingFolder(choice.file.uri) : choice;
    batches.set(key, [...(batches.get(key) ?? []), choice]);
    for (const { item } of choice.tests) {
      undertaking.run.enqueued(item);
    }
  }
  for (const [first, ...others] of batches.values()) {
    if (first && !undertaking.signal.aborted) {
      const flags = vscode.workspace.getConfiguration("obliq", first.file.uri).get<string[]>("testFlags", []);
      await new Batch(undertaking, [first, ...others]).execute(flags);
    }
  }
}

/** One process of `obliq test`, whose verdicts go to the run as they come. */
export class Batch {
  private readonly run: vscode.TestRun;
  private readonly folder: string;
  /** The folder as the process knows it, without symbolic links. */
  private realFolder: string;
  private readonly waiting: Set<vscode.TestItem>;
  private readonly reported = new Set<vscode.TestItem>();
  private readonly settled = new Set<Choice>();
  private readonly failures: Failure[] = [];

  constructor(
    private readonly undertaking: Undertaking,
    private readonly choices: [Choice, ...Choice[]],
  ) {
    this.run = undertaking.run;
    this.realFolder = this.folder = workingFolder(choices[0].file.uri);
    this.waiting = new Set(choices.flatMap(({ tests }) => tests.map(({ item }) => item)));
  }

  async execute(flags: string[]): Promise<Failure[]> {
    const { toolchain, signal } = this.undertaking;
    const names = this.choices.flatMap(({ whole, tests }) => (whole ? [] : tests.map(({ name }) => `--test=${name}`)));
    const paths = this.choices.map(({ file }) => this.pathOf(file));
    const listener = {
      verdict: (verdict: Verdict) => {
        this.record(verdict);
      },
      stray: (line: string) => {
        this.print(`${line}\n`);
      },
    };
    let complaint: string;
    try {
      this.realFolder = await realpath(this.folder);
      const invocation = await toolchain.obliq("test", "--format=json", ...flags, ...names, "--", ...paths);
      this.startNext();
      complaint = await runTestCommand(invocation, this.realFolder, listener, signal);
    } catch (error) {
      complaint = `${error instanceof Error ? error.message : String(error)}\n`;
    }
    if (!signal.aborted) {
      this.conclude(complaint);
    }
    return this.failures;
  }

  private pathOf(file: TestFile): string {
    return relative(this.folder, file.uri.fsPath);
  }

  /** The command tells only of ends, but it takes the tests in order. */
  private startNext(): void {
    const [next] = this.waiting;
    if (next) {
      this.run.started(next);
    }
  }

  private record({ file: path, name, line, seconds, output, failure }: Verdict): void {
    const turn = this.choices.findIndex((choice) => relative(resolve(this.realFolder, this.pathOf(choice.file)), path) === "");
    const file = this.choices[turn]?.file;
    const item = name === null ? file?.item : file?.reported(name, line).item;
    this.print(`${failure ? "FAIL" : "ok  "}  ${relative(this.realFolder, path)}: ${name ?? "(outside its tests)"}\n`, item);
    this.print(output.replace(/[^\n]$/, "$&\n") + (failure ? `${failure.report}\n` : ""), item);
    if (!item) {
      return;
    } else if (!failure) {
      this.run.passed(item, seconds * 1000);
    } else if (name === null) {
      this.run.errored(item, this.message(failure));
    } else {
      this.failures.push(failure);
      this.run.failed(item, this.message(failure), seconds * 1000);
    }
    this.reported.add(item);
    this.waiting.delete(item);
    // The files before this one are over, and so is one that has failed outside its tests.
    for (const over of this.choices.slice(0, name === null ? turn + 1 : turn)) {
      this.settle(over, "");
    }
    this.startNext();
  }

  private message({ message, expected, actual, file, line = 1, column = 1 }: Failure): vscode.TestMessage {
    // Beside a difference, VS Code shows only a message's first line.
    const shown =
      expected === undefined || actual === undefined
        ? new vscode.TestMessage(message)
        : vscode.TestMessage.diff(message.replaceAll("\n", ", "), expected, actual);
    if (file !== undefined) {
      const inside = relative(this.realFolder, file);
      const path = inside.startsWith("..") || isAbsolute(inside) ? file : join(this.folder, inside);
      shown.location = new vscode.Location(vscode.Uri.file(path), new vscode.Position(Math.max(0, line - 1), Math.max(0, column - 1)));
    }
    return shown;
  }

  private conclude(complaint: string): void {
    this.print(complaint);
    for (const choice of this.choices) {
      this.settle(choice, complaint);
    }
  }

  /** Once a file is over, deals with the tests of which the command has said nothing. */
  private settle(choice: Choice, complaint: string): void {
    const { file, tests, whole } = choice;
    if (this.settled.has(choice)) {
      return;
    }
    this.settled.add(choice);
    for (const { item } of tests.filter((test) => this.waiting.delete(test.item))) {
      if (complaint) {
        this.run.errored(item, new vscode.TestMessage(complaint));
      } else {
        this.run.skipped(item);
      }
    }
    if (complaint && file.item.children.size === 0) {
      this.run.errored(file.item, new vscode.TestMessage(complaint));
    } else if (whole && !complaint && !this.reported.has(file.item)) {
      file.keepOnly(this.reported);
    }
  }

  /** The output goes to a terminal. */
  private print(text: string, item?: vscode.TestItem): void {
    if (text) {
      this.run.appendOutput(text.replace(/\r?\n/g, "\r\n"), undefined, item);
    }
  }
}
