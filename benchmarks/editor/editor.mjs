// Times `obliq lsp` and `obliq check` against TypeScript's server and compiler, on programs that
// match line for line.
import { spawn, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const root = fileURLToPath(new URL("../..", import.meta.url));
const obliq = join(root, "obliq");
const typescript = join(root, "vscode/node_modules/typescript/lib");
const scratch = mkdtempSync(join(tmpdir(), "obliq-benchmark-"));
const EDITED_LINES = 2000;
const WORKSPACE_FILES = process.env.BENCHMARK_QUICK ? 20 : 500;
const EDITS = process.env.BENCHMARK_QUICK ? 20 : 100;
const CHECKED_LINES = process.env.BENCHMARK_QUICK ? [10] : [10, 25_000, 50_000, 100_000];

const units = {
  obl: (n, earlier) => `let make${n} = proc(start: Int, name: Text)
  var calls = 0;
  {total => start,
   add => meth(self, k: Int): Int,
     calls := calls + 1;
     if k > 0 then self.total := self.total + k end;
     self.total + text_length(name & fmt_int(calls))
   end}
end;
let sum${n} = make${n}(${n}, "a").add(2) + make${earlier}(1, "b").total;
`,
  ts: (n, earlier) => `const make${n} = (start: number, name: string) => {
  let calls = 0;
  return {total: start,
   add(k: number): number {
     calls = calls + 1;
     if (k > 0) { this.total = this.total + k; }
     return this.total + (name + String(calls)).length;
   }};
};
const sum${n} = make${n}(${n}, "a").add(2) + make${earlier}(1, "b").total;
`,
};

function program(extension, lines, folder = mkdtempSync(join(scratch, "alone-"))) {
  const text = Array.from({ length: lines / 10 }, (_, n) => units[extension](n, n >> 1)).join("");
  const file = join(folder, `lines${lines}.${extension}`);
  writeFileSync(file, text);
  return { file, text };
}

/** Files of 100 lines. Each uses a shared module, and what another file exports. */
function workspace(extension) {
  const folder = join(scratch, extension);
  const body = Array.from({ length: 10 }, (_, n) => units[extension](n, n >> 1)).join("");
  const texts = {
    obl: (n) => `import Shared;\n${body}net_export("site${n}", "", make0(Shared_one, "a"));\nnet_import("site${n >> 1}", "").add(1);\n`,
    ts: (n) => `import { one } from "./Shared";\n${n ? `import { site as other } from "./file${n >> 1}";\nother.add(1);\n` : ""}${body}export const site = make0(one, "a");\n`,
  };
  mkdirSync(folder);
  writeFileSync(join(folder, "tsconfig.json"), '{"compilerOptions": {"strict": true, "lib": ["es5"], "types": []}}');
  writeFileSync(join(folder, `Shared.${extension}`), extension === "ts" ? "export const one = 1;" : "module Shared; let one = 1; end module;");
  for (let n = 0; n < WORKSPACE_FILES - 2; n++) {
    writeFileSync(join(folder, `file${n}.${extension}`), texts[extension](n));
  }
  const { file, text } = program(extension, EDITED_LINES, folder);
  const uses = extension === "ts" ? 'import { site } from "./file7"; site.add(1);\n' : 'net_import("site7", "").add(1);\n';
  writeFileSync(file, text + uses);
  return { folder, file, text: text + uses };
}

/** Starts a server that frames its output with Content-Length; `next` waits for a matching message. */
function start(command, args) {
  const child = spawn(command, args, { stdio: ["pipe", "pipe", "inherit"] });
  let buffer = Buffer.alloc(0);
  let waiter;
  child.stdout.on("data", (data) => {
    buffer = Buffer.concat([buffer, data]);
    for (let head; (head = /Content-Length: (\d+)\r\n\r\n/.exec(buffer.toString("latin1", 0, 64))); ) {
      const from = head.index + head[0].length;
      if (buffer.length < from + Number(head[1])) {
        return;
      }
      const message = JSON.parse(buffer.toString("utf8", from, from + Number(head[1])));
      buffer = buffer.subarray(from + Number(head[1]));
      if (waiter?.wanted(message)) {
        waiter.resolve(message);
      }
    }
  });
  return { child, next: (wanted) => new Promise((resolve) => (waiter = { wanted, resolve })) };
}

// An editor opens a file, replaces its middle line, and gives the number of errors or proposals.
// That line is put before the program's own, so it starts out empty.
const middle = EDITED_LINES / 2;
const withBlankLine = (text) => text.split("\n").toSpliced(middle, 0, "").join("\n");

async function obliqEditor() {
  const { folder, file, text } = workspace("obl");
  const { child, next } = start(obliq, ["lsp"]);
  const uri = pathToFileURL(file).href;
  let counter = 0;
  const send = (message) => {
    const body = JSON.stringify({ jsonrpc: "2.0", ...message });
    child.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  };
  const request = (method, params, id = ++counter) => (send({ id, method, params }), next((m) => m.id === id && !m.method));
  const change = (method, params, version = ++counter) => {
    send({ method, params: { ...params, textDocument: { ...params.textDocument, uri, version } } });
    return next((m) => m.params?.version === version);
  };
  await request("initialize", { rootUri: pathToFileURL(folder).href, capabilities: { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } } });
  send({ method: "initialized", params: {} });
  await change("textDocument/didOpen", { textDocument: { languageId: "obliq", text: withBlankLine(text) } });
  const range = { start: { line: middle, character: 0 }, end: { line: middle, character: 999 } };
  const edit = (line) => change("textDocument/didChange", { contentChanges: [{ range, text: line }] });
  return {
    diagnose: async (line) => (await edit(line)).params.diagnostics.length,
    complete: async (line) => {
      edit(line);
      const position = { line: middle, character: line.length };
      return (await request("textDocument/completion", { textDocument: { uri }, position })).result.length;
    },
    close: () => child.stdin.end(),
  };
}

async function typescriptEditor() {
  const { file, text } = workspace("ts");
  const { child, next } = start(process.execPath, [join(typescript, "tsserver.js"), "--disableAutomaticTypingAcquisition"]);
  let counter = 0;
  let length = 0;
  const send = (command, args, seq = ++counter) => {
    child.stdin.write(`${JSON.stringify({ seq, type: "request", command, arguments: { file, ...args } })}\n`);
    return next((m) => m.request_seq === seq);
  };
  const edit = (line) => {
    send("change", { line: middle + 1, offset: 1, endLine: middle + 1, endOffset: length + 1, insertString: line });
    length = line.length;
  };
  send("open", { fileContent: withBlankLine(text) });
  await send("semanticDiagnosticsSync");
  return {
    diagnose: async (line) => (edit(line), (await send("semanticDiagnosticsSync")).body.length),
    complete: async (line) => (edit(line), (await send("completionInfo", { line: middle + 1, offset: length + 1 })).body.entries.length),
    close: () => child.stdin.end(),
  };
}

/** Milliseconds for each edit, from the first, in order of size. */
async function time(action) {
  const times = [];
  for (let n = 0; n < EDITS; n++) {
    const started = performance.now();
    if ((await action(n)) === 0) {
      throw new Error("the server's answer is empty");
    }
    times.push(performance.now() - started);
  }
  return times.sort((a, b) => a - b);
}

async function latencies(editor) {
  const result = {
    diagnostics: await time((n) => editor.diagnose(`make${n}("wrong", "a");`)),
    "field completion": await time((n) => editor.complete(`make${n}(1, "a").`)),
    "name completion": await time((n) => editor.complete(`${n}; ma`)),
  };
  editor.close();
  return result;
}

/** The best of three runs of a process, in seconds. */
function seconds(command, args) {
  const runs = [1, 2, 3].map(() => {
    const started = performance.now();
    if (spawnSync(command, args, { stdio: "inherit" }).status !== 0) {
      throw new Error(`${command} failed`);
    }
    return (performance.now() - started) / 1000;
  });
  return Math.min(...runs);
}

try {
  const ours = await latencies(await obliqEditor());
  const theirs = await latencies(await typescriptEditor());
  console.log("| after an edit | median | 95th percentile | tsserver's median | ratio |\n| --- | --- | --- | --- | --- |");
  for (const [what, times] of Object.entries(ours)) {
    const [median, slow, peer] = [times[EDITS / 2], times[EDITS * 0.95], theirs[what][EDITS / 2]];
    console.log(`| ${what} | ${median.toFixed(0)} ms | ${slow.toFixed(0)} ms | ${peer.toFixed(0)} ms | ${(median / peer).toFixed(2)} |`);
  }
  console.log("\n| lines | `obliq check` | `tsc --noEmit` | ratio |\n| --- | --- | --- | --- |");
  for (const lines of CHECKED_LINES) {
    const own = seconds(obliq, ["check", program("obl", lines).file]);
    const flags = ["--noEmit", "--strict", "--skipLibCheck", "--lib", "es5", "--typeRoots", mkdtempSync(join(scratch, "types-"))];
    const peer = seconds(process.execPath, [join(typescript, "tsc.js"), ...flags, program("ts", lines).file]);
    console.log(`| ${lines.toLocaleString("en")} | ${own.toFixed(1)} s | ${peer.toFixed(1)} s | ${(own / peer).toFixed(2)} |`);
  }
} finally {
  rmSync(scratch, { recursive: true });
}
