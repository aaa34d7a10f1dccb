import * as vscode from "vscode";
import type { Declaration, FileTests } from "./protocol";

export interface Test {
  readonly name: string;
  readonly item: vscode.TestItem;
  /** Whether only a run has told its name. */
  readonly computed: boolean;
  /** None if another procedure or file has declared it. */
  readonly declaration: Declaration | undefined;
}

/** A file's item, and under it the tests that its text declares or that its runs have shown. */
export class TestFile {
  readonly item: vscode.TestItem;
  private tests = new Map<string, Test>();
  private unnamed: Declaration[] = [];

  constructor(
    private readonly controller: vscode.TestController,
    readonly uri: vscode.Uri,
  ) {
    this.item = controller.createTestItem(uri.toString(), vscode.workspace.asRelativePath(uri), uri);
  }

  /** In the order of the text, which is the order in which they run. */
  all(): Test[] {
    const line = (test: Test) => test.item.range?.start.line ?? 0;
    return [...this.tests.values()].sort((a, b) => line(a) - line(b));
  }

  declare(declarations: Declaration[]): void {
    const unnamed = declarations.filter(({ name }) => name === undefined);
    const tests = new Map<string, Test>();
    for (const declaration of declarations) {
      if (declaration.name !== undefined && !tests.has(declaration.name)) {
        tests.set(declaration.name, this.place(declaration.name, false, declaration));
      }
    }
    for (const test of this.tests.values()) {
      if (!test.computed || tests.has(test.name)) {
        continue;
      } else if (!test.declaration) {
        tests.set(test.name, test);
      } else if (unnamed.length === this.unnamed.length) {
        // A computed test follows its call through edits, unless such calls have come or gone.
        tests.set(test.name, this.place(test.name, true, unnamed[this.unnamed.indexOf(test.declaration)]));
      }
    }
    this.unnamed = unnamed;
    this.show(tests);
  }

  /** The test that a run has reported, whose procedure is at a line that counts from 1. */
  reported(name: string, line: number): Test {
    const known = this.tests.get(name);
    if (known && !known.computed) {
      return known;
    }
    const call = this.unnamed.find(({ range }) => range.start.line < line && line <= range.end.line + 1);
    const test = this.place(name, true, call);
    if (!call && line > 0) {
      test.item.range = new vscode.Range(line - 1, 0, line - 1, 0);
    }
    this.tests.set(name, test);
    this.item.children.add(test.item);
    return test;
  }

  /** Drops the computed tests that a whole run of the file has not shown. */
  keepOnly(reported: ReadonlySet<vscode.TestItem>): void {
    this.show(new Map([...this.tests].filter(([, test]) => !test.computed || reported.has(test.item))));
  }

  private place(name: string, computed: boolean, declaration: Declaration | undefined): Test {
    // An id may hold no NUL, and a label must not be blank.
    const id = JSON.stringify(name);
    const item = this.tests.get(name)?.item ?? this.controller.createTestItem(id, name.trim() ? name : id, this.uri);
    const range = declaration?.range;
    item.range = range && new vscode.Range(range.start.line, range.start.character, range.end.line, range.end.character);
    return { name, item, computed, declaration };
  }

  private show(tests: Map<string, Test>): void {
    this.tests = tests;
    this.item.children.replace([...tests.values()].map((test) => test.item));
  }
}

/** Some tests of one file. With `whole`, those too that only running it will show. */
export interface Choice {
  readonly file: TestFile;
  readonly tests: Test[];
  readonly whole: boolean;
}

/** The test files of the workspace, as the language server has told of them. */
export class TestTree {
  private readonly files = new Map<string, TestFile>();

  constructor(private readonly controller: vscode.TestController) {}

  update({ uri: address, tests }: FileTests): void {
    const uri = vscode.Uri.parse(address);
    const id = uri.toString();
    if (tests) {
      const file = this.files.get(id) ?? new TestFile(this.controller, uri);
      this.files.set(id, file);
      // The label names its folder only in a workspace that has several.
      file.item.label = vscode.workspace.asRelativePath(uri);
      this.controller.items.add(file.item);
      file.declare(tests);
    } else {
      this.files.delete(id);
      this.controller.items.delete(id);
    }
  }

  replace(files: FileTests[]): void {
    const present = new Set(files.map(({ uri }) => vscode.Uri.parse(uri).toString()));
    const gone = [...this.files.keys()].filter((uri) => !present.has(uri)).map((uri) => ({ uri }));
    for (const file of [...gone, ...files]) {
      this.update(file);
    }
  }

  chosenBy({ include, exclude = [] }: vscode.TestRunRequest): Choice[] {
    const included = include && new Set(include);
    const excluded = new Set(exclude);
    return [...this.files.values()]
      .filter((file) => !excluded.has(file.item))
      .map((file) => {
        const asked = !included || included.has(file.item);
        const all = file.all();
        const tests = all.filter(({ item }) => (asked || included.has(item)) && !excluded.has(item));
        return { file, tests, whole: asked && tests.length === all.length };
      })
      .filter((choice) => choice.whole || choice.tests.length > 0)
      .sort((a, b) => a.file.item.label.localeCompare(b.file.item.label));
  }
}
