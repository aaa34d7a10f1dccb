import type { Range } from "vscode-languageclient";

/** What the language server knows of a test file. There are no `tests` once the file is gone. */
export interface FileTests {
  readonly uri: string;
  readonly tests?: Declaration[];
}

/** A call that declares tests. What it computes is left out. */
export interface Declaration {
  readonly name?: string;
  readonly range: Range;
  readonly explored: boolean;
  readonly sites?: string[];
  readonly faults?: Partial<Record<"crash" | "restart" | "cut", string[]>>;
}

/** A line of `obliq test --format json`. Lines and columns count from 1. */
export interface Verdict {
  readonly file: string;
  /** Null for a file's failure outside its tests. */
  readonly name: string | null;
  /** Of the test's procedure, or 0. */
  readonly line: number;
  readonly seconds: number;
  readonly output: string;
  readonly failure?: Failure;
}

export interface Failure {
  readonly message: string;
  readonly report: string;
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  readonly expected?: string;
  readonly actual?: string;
}
