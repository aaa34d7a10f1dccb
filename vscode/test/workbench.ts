import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import type { Readable } from "node:stream";
import { setTimeout } from "node:timers/promises";
import { type Browser, chromium, type Locator, type Page } from "playwright-core";

const CODE_SERVER = resolve("workbench/node_modules/code-server/out/node/entry.js");
const FOLDER = "two sites";
const PATIENCE_MS = Number(process.env.OBLIQ_PATIENCE ?? 120) * 1000;
const SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.colorTheme": "Default Light Modern",
  "workbench.tips.enabled": false,
  "editor.minimap.enabled": false,
  "files.autoSave": "off",
  "debug.toolBarLocation": "commandCenter",
  "git.enabled": false,
  // So that only cancelling ends a test that waits.
  "obliq.testFlags": ["--timeout=60m"],
  "remote.autoForwardPorts": false,
  "terminal.integrated.gpuAcceleration": "off",
};

/** A real VS Code in a browser, with the packaged extension installed and a scratch folder open. */
export class Workbench {
  private readonly sites: ChildProcess[] = [];

  private constructor(
    readonly page: Page,
    private readonly browser: Browser,
    private readonly server: ChildProcess,
    private readonly scratch: string,
  ) {}

  static async start(files: Record<string, string>): Promise<Workbench> {
    const scratch = mkdtempSync(join(tmpdir(), "obliq-vscode-"));
    const folder = join(scratch, FOLDER);
    for (const [name, text] of Object.entries(files)) {
      write(join(folder, name), text);
    }
    write(join(scratch, "code-server/User/settings.json"), JSON.stringify(SETTINGS));
    const env = environment(scratch);
    const { version } = JSON.parse(readFileSync("package.json", "utf8")) as { version: string };
    execFileSync(process.execPath, [CODE_SERVER, "--install-extension", resolve(`target/obliq-${version}.vsix`)], { env });

    const flags = "--bind-addr 127.0.0.1:0 --auth none --disable-telemetry --disable-update-check --disable-workspace-trust --disable-proxy";
    // In a process group of its own, so that all that it starts can be ended with it.
    const server = spawn(process.execPath, [CODE_SERVER, ...flags.split(" ")], { env, detached: true, stdio: ["ignore", "pipe", "ignore"] });
    try {
      const address = await printed(server, server.stdout, /listening on (http:\S+)/);
      const executablePath = execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
      // Only the server above can be reached.
      const args = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];
      const browser = await chromium.launch({ executablePath, args });
      const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
      page.setDefaultTimeout(PATIENCE_MS);
      await page.goto(`${address}?folder=${encodeURIComponent(folder)}`);
      return new Workbench(page, browser, server, scratch);
    } catch (error) {
      await end(server);
      throw error;
    }
  }

  /** Waits for an element that has some text. */
  async see(selector: string, text: string | RegExp): Promise<Locator> {
    const element = this.page.locator(selector).filter({ hasText: text }).first();
    await element.waitFor();
    return element;
  }

  async open(file: string): Promise<void> {
    await this.page.locator('.activitybar [aria-label^="Explorer"]').first().waitFor();
    if (!(await this.page.locator(".explorer-folders-view").isVisible())) {
      await this.page.locator('.activitybar [aria-label^="Explorer"]').first().click();
    }
    await (await this.see(".explorer-item", file)).dblclick();
    await this.see(".tab.active", file);
    await this.page.locator(`.monaco-editor.focused[data-uri$="${file}"]`).waitFor();
    // The Run button shows that VS Code has read the extension's contributions.
    await this.page.locator(".editor-actions .codicon-play, .editor-actions .codicon-debug-alt").first().waitFor();
  }

  async command(title: string): Promise<void> {
    await this.page.keyboard.press("F1");
    await this.page.locator(".quick-input-box input").fill(`>${title}`);
    await this.pick(title);
  }

  async pick(label: string): Promise<void> {
    await (await this.see(".quick-input-list .monaco-list-row", label)).click();
  }

  /** From a context menu, which takes no click for a moment after it opens. */
  async choose(label: string): Promise<void> {
    await (await this.see(".monaco-menu .action-item", label)).hover();
    await this.page.keyboard.press("Enter");
  }

  async screenshot(name: string): Promise<void> {
    await this.page.screenshot({ path: `target/${name}.png` });
  }

  /** Starts a site outside VS Code that waits for a debugger, and gives its agent's address. */
  async startSite(file: string): Promise<string> {
    const args = [resolve("target/extension/obliq/bin/obliq"), "run", "--debug", "--debug-wait", file];
    const site = spawn("sh", args, { cwd: join(this.scratch, FOLDER), env: environment(this.scratch), detached: true });
    this.sites.push(site);
    return printed(site, site.stderr, /(127\.0\.0\.1:\d+)\D/);
  }

  /** Waits until so many of the extension's processes have a command line that matches. */
  async processes(pattern: RegExp, count: number): Promise<void> {
    const giveUp = Date.now() + PATIENCE_MS;
    for (;;) {
      const lines = execFileSync("ps", ["-e", "-ww", "-o", "args="], { encoding: "utf8" }).split("\n");
      const found = lines.filter((line) => line.includes(this.scratch) && pattern.test(line));
      if (found.length === count) {
        return;
      } else if (Date.now() > giveUp) {
        throw new Error(`${found.length} processes match ${String(pattern)}, not ${count}`);
      }
      await setTimeout(100);
    }
  }

  write(file: string, text: string): void {
    write(join(this.scratch, FOLDER, file), text);
  }

  read(file: string): string {
    return readFileSync(join(this.scratch, FOLDER, file), "utf8");
  }

  rename(from: string, to: string): void {
    renameSync(join(this.scratch, FOLDER, from), join(this.scratch, FOLDER, to));
  }

  changeSettings(settings: object): void {
    write(join(this.scratch, "code-server/Machine/settings.json"), JSON.stringify(settings));
  }

  async close(): Promise<void> {
    await this.browser.close();
    await Promise.all([this.server, ...this.sites].map(end));
    rmSync(this.scratch, { recursive: true, force: true, maxRetries: 5 });
  }
}

function environment(home: string): NodeJS.ProcessEnv {
  return { ...process.env, HOME: home, XDG_DATA_HOME: home, XDG_CONFIG_HOME: home, EXTENSIONS_GALLERY: "{}" };
}

function write(file: string, text: string): void {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
}

/** Waits for a process to print an address. */
function printed(child: ChildProcess, stream: Readable, pattern: RegExp): Promise<string> {
  return new Promise((found, fail) => {
    let output = "";
    stream.on("data", (data: Buffer) => {
      output += data.toString();
      const address = pattern.exec(output)?.[1];
      if (address) {
        found(address);
      }
    });
    child.on("exit", () => {
      fail(new Error(`the process ended:\n${output}`));
    });
  });
}

async function end(child: ChildProcess): Promise<void> {
  if (child.pid !== undefined && child.exitCode === null && child.signalCode === null) {
    const ended = once(child, "exit");
    process.kill(-child.pid, "SIGKILL");
    await ended;
  }
}
