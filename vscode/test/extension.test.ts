import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { Workbench } from "./workbench";

const FILES = {
  "server.obl": `(* A bank that other sites can call. *)
var deposits = 0;

net_export("bank", "", {
  balance => 100,
  deposit => meth(self, amount: Int): Int,
    deposits := deposits + 1;
    self.balance := self.balance + amount;
    self.balance
  end
});
`,
  "client.obl": `let bank = net_import("bank", "");
let balance = bank.deposit(25);
sys_printText("balance " & fmt_int(balance) & "\\n");
`,
  "draft.obl": `(* Comments (* nest *) in Obliq. *)
var visits = 0;
let greet = proc(name: Text)
  visits := visits + 1;
  "hello, " & name
end;
let greeting = greet(42);
`,
  "teller.obl": `let bank = net_import("bank", "");
let other = fork(proc() bank.deposit(1) end, 0);
bank.deposit(2);
join(other);
if bank.balance isnot 103 then raise(exception("lost")) end;
`,
  "shop.obl": "",
  "buyer.obl": "",
  "use.obl": `load "lib/Util.obl";\n`,
  "lib/Util.obl": "let twice = proc(n) 2 * n end;\n",
  "hello.obl": `sys_printText("six sevens are " & fmt_int(6 * 7) & "\\n");\n`,
};

const BANK_TEST = `test_case("adds", proc() test_equal(4, 2 + 2) end);
foreach n in [1, 2] do
  test_case("doubles " & fmt_int(n), proc() test_equal(n + n, 2 * n) end)
end;
test_case("greets", proc()
  sys_printLine("about to greet");
  test_equal("hello", "hullo")
end);
test_explore("loses no deposit", ["../server.obl"], {}, proc()
  let bank = net_import("bank", "");
  let other = fork(proc() bank.deposit(1) end, 0);
  bank.deposit(2);
  join(other);
  test_equal(103, bank.balance)
end);
`;

/** A fast typist's pace. */
const TYPING = { delay: 60 };

let code: Workbench;

before(async () => {
  code = await Workbench.start(FILES);
});

after(() => code.close());

/** A scenario that leaves a picture of its failure. */
function scenario(name: string, steps: () => Promise<void>): void {
  void test(name, async () => {
    try {
      await steps();
    } catch (error) {
      await code.screenshot(`failed ${name}`);
      throw error;
    }
  });
}

function diagram() {
  return code.page.frameLocator("iframe.webview").frameLocator("#active-frame");
}

function sessionEnds(): Promise<void> {
  return code.page.locator(".statusbar.debugging").waitFor({ state: "hidden" });
}

scenario("shows a type error, an inferred type, a captured variable and a completion", async () => {
  await code.open("draft.obl");
  await code.page.locator(".squiggly-error").waitFor({ state: "attached" });
  await code.see(".view-line", /greeting:\sText/);
  await code.see(".view-line .mtku", "visits");
  await code.command("View: Focus Problems");
  await code.see(".markers-panel .monaco-list-row", "argument 1 of 'greet' should be Text, but is Int");

  await code.open("draft.obl");
  await code.page.keyboard.press("Control+End");
  await code.page.keyboard.type("text_find");
  await code.see(".suggest-widget .monaco-list-row.focused", "text_find");
  await code.screenshot("vscode-editor");
  await (await code.see(".suggest-widget .monaco-list-row", "text_findLastChar")).click();
  await code.see(".view-line", /^text_findLastChar$/);
  await code.command("File: Revert File");
});

scenario("takes a two-site program key by key", async () => {
  const keys = code.page.keyboard;
  await code.open("shop.obl");
  await keys.type("(* A shop. *)\nlet ", TYPING);
  // Brackets close and lines indent only where VS Code knows that the comment has ended.
  await code.see(".view-line > span > span:not(:last-child)", /^let$/);
  await keys.type("shop = {serialized,\nstock => 3,\nbuy => meth(self, n)\nif n < 9 ", TYPING);
  await keys.press("Escape");
  await keys.type("t", TYPING);
  await code.see(".suggest-widget .monaco-list-row", "then");
  await keys.type("hen", TYPING);
  await code.see(".suggest-widget .monaco-list-row.focused", "then");
  await keys.type("\nself.stock := self.stock - n;\nend\nend", TYPING);
  await keys.press("Escape");
  await keys.press("Control+End");
  await keys.type(';\nnet_export("shop", "", shop);', TYPING);
  await keys.press("Control+S");
  await code.page.locator(".tab.active:not(.dirty)").waitFor();
  assert.equal(
    code.read("shop.obl"),
    `(* A shop. *)
let shop = {serialized,
  stock => 3,
  buy => meth(self, n)
    if n < 9 then
      self.stock := self.stock - n;
    end
  end
};
net_export("shop", "", shop);`,
  );

  await code.open("buyer.obl");
  await keys.type('let shop = net_import("shop", "");\nshop.', TYPING);
  await code.see(".suggest-widget .monaco-list-row", "stock");
  await keys.type('buy("two");', TYPING);
  await code.see(".view-line", "⇢shop");
  await code.command("View: Focus Problems");
  await code.see(".markers-panel .monaco-list-row", "argument 1 of the method 'buy' is used as Int, but is Text");
  await code.screenshot("vscode-sites");
  await code.open("buyer.obl");
  await code.command("File: Revert File");
});

scenario("notices a folder that is renamed outside the editor", async () => {
  await code.open("use.obl");
  await code.command("View: Focus Problems");
  code.rename("lib", "lib2");
  const warning = await code.see(".markers-panel .monaco-list-row", "cannot find lib/Util.obl");
  code.rename("lib2", "lib");
  await warning.waitFor({ state: "hidden" });
});

scenario("runs a file in a terminal", async () => {
  await code.open("hello.obl");
  await code.command("Obliq: Run File");
  await code.see(".xterm-rows", /six\ssevens\sare\s42/);
});

scenario("starts with F5 and no launch.json", async () => {
  await code.open("hello.obl");
  await code.page.keyboard.press("F5");
  await code.see(".repl .monaco-list-row", "six sevens are 42");
  await sessionEnds();
});

scenario("stops at a breakpoint and steps into a second site", async () => {
  await code.open("client.obl");
  await code.page.keyboard.press("Control+Home");
  await code.page.keyboard.press("ArrowDown");
  await code.page.keyboard.press("F9");
  await code.command("Obliq: Debug Files as Sites...");
  await code.pick("server.obl");
  await code.see(".quick-input-title", "Site 2");
  await code.pick("client.obl");
  await code.pick("Start these sites");
  await code.see(".debug-call-stack .stack-frame", "@ client");

  await code.page.keyboard.press("F11");
  await code.see(".debug-call-stack .stack-frame", "@ server");
  await code.see(".tab.active", "server.obl");
  await code.see(".debug-variables .monaco-list-row", /amount.*25/);
  const frames = await code.page.locator(".debug-call-stack .stack-frame .label").allInnerTexts();
  assert.deepEqual(frames.map((frame) => frame.replace(/.* @ /, "")), ["server", "client"]);
  await code.command("Obliq: Show Hops");
  await diagram().getByText("main (client): 1 hop").waitFor();
  await code.screenshot("vscode-debug");
  await diagram().locator(".hop").click();
  await code.see(".tab.active", "client.obl");

  await code.page.keyboard.press("F5");
  await code.see(".repl .monaco-list-row", "balance 125");
  await sessionEnds();
});

scenario("explores a race, and goes backwards across sites", async () => {
  // The editor shows which frame has the focus. The Call Stack view does not always select its row.
  const stopsAt = async (site: string, line: number) => {
    await code.see(".debug-call-stack .stack-frame", new RegExp(`@ ${site}.*obl\\s*${line}:`));
    await code.see(".statusbar-item", `Ln ${line},`);
  };
  await code.open("teller.obl");
  await code.command("Obliq: Explore Sites for a Failure...");
  await code.pick("server.obl");
  await code.see(".quick-input-title", "Site 2");
  await code.pick("teller.obl");
  await code.pick("Start these sites");
  await code.see(".exception-widget", "lost");
  await code.see(".repl .monaco-list-row", "To repeat it");

  await diagram().locator(".hop.call").first().click();
  await stopsAt("teller", 3);
  await diagram().locator(".hop.call.ahead").last().click();
  await stopsAt("teller", 5);
  await code.page.locator('[aria-label^="Step Back"].codicon-debug-step-back').click();
  await stopsAt("teller", 4);
  await code.command("Obliq: Step Back Into");
  await stopsAt("server", 9);
  await diagram().getByText(": 1 hop").waitFor();
  await code.see(".debug-variables .monaco-list-row", "amount");
  await code.page.locator('.panel [aria-label^="Clear Console"]:visible').first().click();
  await code.screenshot("vscode-backwards");

  await (await code.see(".debug-variables .monaco-list-row", "self")).click();
  await (await code.see(".debug-variables .monaco-list-row[aria-level='3']", "balance")).click({ button: "right" });
  await code.choose("Go Back to the Last Write");
  await stopsAt("server", 8);
  await code.page.keyboard.press("Shift+F5");
  await sessionEnds();
  await code.command("View: Close All Editors");
});

/** A test's row in the Test Explorer, once its icon shows a state. */
async function testRow(label: string, state?: "unset" | "passed" | "failed") {
  const icon = state ? `:has(.codicon-testing-${state}-icon)` : "";
  const row = code.page.locator(`.test-explorer .monaco-list-row[aria-label^="${label} ("]${icon}`);
  await row.waitFor();
  return row;
}

async function clickOnTest(label: string, action: string): Promise<void> {
  const row = await testRow(label);
  await row.hover();
  await row.locator(`[aria-label^="${action}"]`).click();
}

scenario("finds a new file's tests, runs them and shows a difference", async () => {
  code.write("tests/bank_test.obl", BANK_TEST);
  await code.page.locator(".activitybar .action-item:has(.codicon-test-view-icon)").click();
  await (await testRow("tests/bank_test.obl")).locator(".monaco-tl-twistie").click();
  await testRow("greets", "unset");
  await clickOnTest("tests/bank_test.obl", "Run Test");
  await testRow("doubles 2", "passed");
  await testRow("loses no deposit", "failed");
  await code.see(".xterm-rows", /obliq\sdebug\s--seed/);
  await (await testRow("greets", "failed")).dblclick();
  await code.see(".test-output-peek .editor.original", '"hello"');
  await code.see(".test-output-peek .editor.modified", '"hullo"');
  await code.see(".statusbar-item", "Ln 7,");
  await code.page.locator(".testing-run-glyph.codicon-testing-failed-icon").first().waitFor();
  await code.screenshot("vscode-tests");
  await code.page.locator('.test-output-peek [aria-label^="Close"]').click();
});

scenario("runs unsaved tests but no hidden one, and ends their sites when cancelled", async () => {
  await code.page.locator(".editor-instance .view-line").first().click();
  await code.page.keyboard.press("Control+Home");
  await code.page.keyboard.insertText(`test_case("hidden", proc() end);
test_case("typed", proc() end);
test_withSites("waits", ["../server.obl"], proc() pause(1000.0) end);
`);
  await (await testRow("hidden")).click({ button: "right" });
  await code.choose("Hide Test");
  await clickOnTest("tests/bank_test.obl", "Run Test");
  await testRow("typed", "passed");
  assert.doesNotMatch(await (await code.see(".xterm-rows", "typed")).innerText(), /hidden/);
  await code.processes(/--name=server /, 1);
  await code.page.locator('.sidebar [aria-label^="Cancel Test Run"]').first().click();
  await code.processes(/--name=server |Main test /, 0);
  await testRow("waits", "unset");
});

scenario("debugs an explored test under the seed that fails it", async () => {
  await clickOnTest("loses no deposit", "Debug Test");
  await code.see(".exception-widget", "expected 103");
  await code.see(".debug-variables .monaco-list-row", /bank.*@ server/);
  await code.page.keyboard.press("Shift+F5");
  await sessionEnds();
  await code.command("View: Close All Editors");
});

scenario("attaches to a running site", async () => {
  const sites = [await code.startSite("hello.obl")];
  code.write(".vscode/launch.json", JSON.stringify({ configurations: [{ type: "obliq", request: "attach", name: "Join", sites }] }));
  await code.see(".start-debug-action-item", "Join");
  await code.open("hello.obl");
  await code.page.keyboard.press("Control+Home");
  await code.page.keyboard.press("F9");
  await code.page.keyboard.press("F5");
  await code.see(".debug-call-stack .stack-frame", "@ hello");
  await code.page.keyboard.press("F5");
  await sessionEnds();
});

scenario("says what to do when there is no Java", async () => {
  code.changeSettings({ "obliq.javaHome": "/no/such/java" });
  await code.see(".notification-list-item", "Obliq needs Java 17 or later, but there is none in /no/such/java");
});
