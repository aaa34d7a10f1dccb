import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import type { Invocation } from "../toolchain";
import type { Verdict } from "./protocol";

export interface Listener {
  verdict(verdict: Verdict): void;
  /** A line that is no verdict, such as one that Java code has printed. */
  stray(line: string): void;
}

/**
 * Runs `obliq test --format json` until it ends or the signal ends it; its sites end with it.
 * The result is what it has complained of, if anything.
 */
export async function runTestCommand(invocation: Invocation, cwd: string, listener: Listener, signal: AbortSignal): Promise<string> {
  const env = { ...process.env, ...invocation.env };
  const child = spawn(invocation.command, invocation.args, { cwd, env, signal, stdio: ["ignore", "pipe", "pipe"] });
  let complaint = "";
  child.stderr.setEncoding("utf8").on("data", (text: string) => (complaint += text));
  createInterface({ input: child.stdout, crlfDelay: Infinity }).on("line", (line) => {
    // What comes before a verdict was printed without a line's end.
    const start = line.indexOf('{"file":');
    const verdict = start < 0 ? undefined : parse(line.slice(start));
    if (signal.aborted) {
      return;
    } else if (!verdict || start > 0) {
      listener.stray(verdict ? line.slice(0, start) : line);
    }
    if (verdict) {
      listener.verdict(verdict);
    }
  });
  const [status, killer] = (await once(child, "close")) as [number | null, string | null];
  return status === 0 || status === 1 ? complaint : complaint || `obliq test has ended with ${killer ?? `status ${String(status)}`}\n`;
}

function parse(json: string): Verdict | undefined {
  try {
    const parsed = JSON.parse(json) as object;
    return "passed" in parsed && "output" in parsed ? (parsed as unknown as Verdict) : undefined;
  } catch {
    return undefined;
  }
}
