import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";

const OLDEST_JAVA = 17;

/** A Java runtime. One that was found on the PATH has no home. */
export interface Java {
  readonly home: string | undefined;
  readonly executable: string;
}

/** Finds a recent enough Java, or throws an error whose message is for the user. */
export async function findJava(setting: string, environment: NodeJS.ProcessEnv): Promise<Java> {
  // A setting that is wrong is reported, not passed over.
  const homes = setting ? [setting] : [...(environment.JAVA_HOME ? [environment.JAVA_HOME] : []), undefined];
  const findings: string[] = [];
  for (const home of homes) {
    const executable = home === undefined ? "java" : join(home, "bin", "java");
    const version = await versionOf(executable, environment);
    if (version !== undefined && version >= OLDEST_JAVA) {
      return { home, executable };
    }
    const place = home === undefined ? "on the PATH" : `in ${home}`;
    findings.push(version === undefined ? `there is none ${place}` : `the one ${place} is version ${version}`);
  }
  throw new Error(
    `Obliq needs Java ${OLDEST_JAVA} or later, but ${findings.join(", and ")}. ` +
      "Install it, or name its folder in the setting obliq.javaHome.",
  );
}

async function versionOf(executable: string, env: NodeJS.ProcessEnv): Promise<number | undefined> {
  try {
    const { stderr } = await promisify(execFile)(executable, ["-version"], { env });
    // Up to Java 8, versions began with "1.".
    const major = /version "(?:1\.)?(\d+)/.exec(stderr)?.[1];
    return major === undefined ? undefined : Number(major);
  } catch {
    return undefined;
  }
}
