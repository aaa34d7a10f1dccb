import { join } from "node:path";
import * as vscode from "vscode";
import { findJava, type Java } from "./java";

/** How to start a process. */
export interface Invocation {
  readonly command: string;
  readonly args: string[];
  /** What to add to the environment. */
  readonly env: Record<string, string>;
}

/** The distribution inside the extension. */
export class Toolchain {
  private java: Java | undefined;

  constructor(private readonly home: string) {}

  /** Makes the next invocation look for Java again. */
  forgetJava(): void {
    this.java = undefined;
  }

  /** How to run `obliq` with some arguments. It throws if there is no Java. */
  async obliq(...args: string[]): Promise<Invocation> {
    const setting = vscode.workspace.getConfiguration("obliq").get("javaHome", "");
    const java = (this.java ??= await findJava(setting, process.env));
    if (process.platform === "win32") {
      // A .cmd file needs a shell, which would reinterpret the arguments.
      const options = ["-Xss128m", "--enable-native-access=ALL-UNNAMED", "-cp", join(this.home, "lib", "*")];
      return { command: java.executable, args: [...options, "org.obliq.cli.Main", ...args], env: {} };
    }
    // Installing a .vsix need not keep the script executable.
    return { command: "/bin/sh", args: [join(this.home, "bin", "obliq"), ...args], env: { JAVA_HOME: java.home ?? "" } };
  }
}
