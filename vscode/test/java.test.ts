import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { findJava } from "../src/java";

const scratch = mkdtempSync(join(tmpdir(), "obliq-java-"));
after(() => {
  rmSync(scratch, { recursive: true });
});

function pretendJava(version: string): string {
  const home = join(scratch, version);
  mkdirSync(join(home, "bin"), { recursive: true });
  writeFileSync(join(home, "bin", "java"), `#!/bin/sh\necho 'openjdk version "${version}"' >&2\n`, { mode: 0o755 });
  return home;
}

void test("passes over an old JAVA_HOME for a newer Java on the PATH", async () => {
  const java = await findJava("", { JAVA_HOME: pretendJava("1.8.0_392"), PATH: join(pretendJava("21.0.1"), "bin") });
  assert.equal(java.home, undefined);
});

void test("says what it found when no Java will do", async () => {
  const old = pretendJava("11.0.2");
  await assert.rejects(findJava("", { JAVA_HOME: old, PATH: scratch }), /is version 11, and there is none on the PATH/);
  await assert.rejects(findJava(old, process.env), /needs Java 17 or later.*version 11\. /);
});
