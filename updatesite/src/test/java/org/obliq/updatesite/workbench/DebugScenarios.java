package org.obliq.updatesite.workbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.obliq.updatesite.workbench.Ui.eventually;
import static org.obliq.updatesite.workbench.Ui.get;
import static org.obliq.updatesite.workbench.Ui.press;
import static org.obliq.updatesite.workbench.Ui.ui;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.FileLocator;
import org.eclipse.core.runtime.Platform;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.IExpressionManager;
import org.eclipse.debug.core.ILaunch;
import org.eclipse.debug.core.model.IBreakpoint;
import org.eclipse.debug.core.model.IDebugTarget;
import org.eclipse.debug.core.model.IIndexedValue;
import org.eclipse.debug.core.model.ILineBreakpoint;
import org.eclipse.debug.core.model.IStackFrame;
import org.eclipse.debug.core.model.IVariable;
import org.eclipse.debug.core.model.IWatchExpression;
import org.eclipse.debug.ui.DebugUITools;
import org.eclipse.debug.ui.IDebugUIConstants;
import org.eclipse.jface.text.source.IVerticalRulerInfo;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.part.ViewPart;
import org.eclipse.ui.texteditor.ITextEditor;
import org.junit.jupiter.api.Test;

class DebugScenarios extends Projects {
  static IStackFrame selectedFrame() {
    return (IStackFrame) DebugUITools.getDebugContext();
  }

  static IBreakpoint[] breakpoints() {
    return DebugPlugin.getDefault().getBreakpointManager().getBreakpoints();
  }

  static IBreakpoint breakAt(IFile file, String at) {
    List<IBreakpoint> before = List.of(breakpoints());
    Editor.open(file).doubleClickRuler(at);

    eventually(() -> assertThat(breakpoints()).hasSize(before.size() + 1));
    return Arrays.stream(breakpoints())
        .filter(added -> !before.contains(added))
        .findFirst()
        .orElseThrow();
  }

  static void setCondition(IBreakpoint breakpoint, String condition) {
    ui(() -> Ui.page().showView(IDebugUIConstants.ID_BREAKPOINT_VIEW));
    Ui.onRow(breakpoint.getMarker().getResource().getName() + " [line", SWT.Selection);
    Ui.execute("org.obliq.ui.breakpointProperties");
    Shell dialog = Ui.dialog("Properties for");
    ui(() -> Ui.all(dialog, Text.class).get(0).setText(condition));
    Ui.finish(dialog, "OK");
    eventually(
        () ->
            assertThat(Ui.treeRows().keySet())
                .anyMatch(row -> row.endsWith("[if " + condition + "]")));
  }

  /** Waits until the Debug view has selected a frame at a place, and the editor has followed. */
  static void expectStop(String place, String... sites) {
    eventually(
        () -> {
          assertThat(selectedFrame().isSuspended()).isTrue();
          assertThat(Editor.place()).isEqualTo(place);
          assertThat(place).endsWith(":" + selectedFrame().getLineNumber());
          List<String> seen = new ArrayList<>();
          for (IStackFrame frame : selectedFrame().getThread().getStackFrames()) {
            seen.add(frame.getName().replaceFirst(".* @ ", ""));
          }
          assertThat(seen).containsExactly(sites);
        });
  }

  static void expectRows(String view, String... patterns) {
    ui(() -> Ui.page().showView(view, null, IWorkbenchPage.VIEW_VISIBLE));
    for (String pattern : patterns) {
      eventually(
          () -> assertThat(Ui.treeRows().keySet()).anyMatch(row -> row.matches(pattern), pattern));
    }
  }

  @Test
  void followsAThreadIntoAnotherSiteAndBack() throws CoreException {
    sample();
    IFile client = project.getFile("client.obl");
    IBreakpoint call = breakAt(client, "let total");
    eventually(
        () ->
            assertThat(
                    Ui.labels(
                        Ui.page()
                            .getActiveEditor()
                            .getAdapter(IVerticalRulerInfo.class)
                            .getControl()
                            .getMenu()))
                .contains("Disable Breakpoint", "Breakpoint Properties..."));
    setCondition(call, "amount is 2");
    ILaunch launch = launch("Obliq Sites", "debug", client);
    expectStop("client.obl:15", "client");
    expectRows(IDebugUIConstants.ID_VARIABLE_VIEW, "amount \\| 2", "counter \\| .* @ server");
    Ui.onRow("counter | ", SWT.Expand);
    expectRows(IDebugUIConstants.ID_VARIABLE_VIEW, "count \\| 1\\b.*");

    press("F5", "StepInto");
    expectStop("server.obl:6", "server", "client");
    expectRows(
        IDebugUIConstants.ID_DEBUG_VIEW,
        "add @ server +\\(server.obl:6\\)",
        ".* @ client +\\(client.obl:15\\)");
    press("F6");
    expectStop("server.obl:7", "server", "client");
    press("F5", "StepInto");
    expectStop("client.obl:10", "server", "server", "client");
    expectRows(
        IDebugUIConstants.ID_VARIABLE_VIEW, "count \\| 3", "reports \\| 1 \\(var @ client\\)");
    eventually(
        () ->
            assertThat(sitesView().getContentDescription())
                .matches("main \\(client\\): \\d+ hops"));
    Ui.screenshot("debug");

    IStackFrame frame = get(DebugScenarios::selectedFrame);
    for (IVariable variable : frame.getVariables()) {
      if (variable.getName().equals("reports")) {
        variable.setValue("40");
      }
    }
    expectRows(IDebugUIConstants.ID_VARIABLE_VIEW, "reports \\| 40 \\(var @ client\\)");
    Editor.open(client).expectHover("reports + 1", "reports = 40 (var @ client)");
    IExpressionManager expressions = DebugPlugin.getDefault().getExpressionManager();
    IWatchExpression watch = expressions.newWatchExpression("reports + count");
    expressions.addExpression(watch);
    expectRows(IDebugUIConstants.ID_EXPRESSION_VIEW, "\"reports \\+ count\" \\| 43");
    expressions.removeExpression(watch);

    Ui.onRow("add @ server", SWT.Selection);
    expectStop("server.obl:7", "server", "server", "client");
    ui(
        () -> {
          clickFirstHop();
        });
    eventually(() -> assertThat(Editor.place()).isEqualTo("client.obl:15"));

    Ui.onRow("report @ server", SWT.Selection);
    expectStop("client.obl:10", "server", "server", "client");
    press("F7");
    eventually(() -> assertThat(selectedFrame().getName()).isEqualTo("add @ server"));
    press("F7");
    eventually(() -> assertThat(selectedFrame().getThread().getStackFrames()).hasSize(1));
    breakAt(client, "reports := ");
    press("F8");
    expectStop("client.obl:10", "server", "server", "client");
    Ui.onRow("add @ server", SWT.Selection);
    expectStop("server.obl:7", "server", "server", "client");
    press("F7");
    eventually(() -> assertThat(selectedFrame().getThread().getStackFrames()).hasSize(1));
    eventually(() -> assertThat(Editor.place()).startsWith("client.obl"));
    Editor.open(client).caretAt("sys_printText(\"The server");
    Ui.execute("org.eclipse.debug.ui.commands.RunToLine");
    expectStop("client.obl:18", "client");
    press("F8");
    expectOutput("client", "The server reported 42 times.");
    expectEnd(launch);
  }

  @Test
  void aBreakpointMovesToCodeLogsAndCanBeRemovedWhileRunning() throws CoreException {
    IFile main =
        file(
            "main.obl",
            "for i = 1 to 3 do\n  (* no code *)\n  sys_printText(\"a\");\n  sys_printText(\"b\")\nend;\n");
    IBreakpoint moved = breakAt(main, "(* no code");
    breakAt(main, "sys_printText(\"b")
        .getMarker()
        .setAttribute("org.obliq.logMessage", "round {i}");
    ILaunch launch = launch("Obliq Sites", "debug", main);
    expectStop("main.obl:3", "main");
    eventually(() -> assertThat(((ILineBreakpoint) moved).getLineNumber()).isEqualTo(3));
    Editor.open(main).doubleClickRuler("sys_printText(\"a");
    eventually(() -> assertThat(breakpoints()).hasSize(1));
    press("F8");
    expectOutput("Obliq debugger", "[main] round 1", "[main] round 3");
    expectEnd(launch);
  }

  private static void clickFirstHop() {
    Canvas diagram =
        Ui.all(Ui.window(), Canvas.class).stream()
            .filter(canvas -> canvas.getClass() == Canvas.class && canvas.getVerticalBar() != null)
            .findFirst()
            .orElseThrow();
    diagram.getVerticalBar().setSelection(0);
    Event click = new Event();
    click.y = 2 * diagram.getFont().getFontData()[0].getHeight() + 15;
    diagram.notifyListeners(SWT.MouseDown, click);
  }

  private static void clickTool(String tip) {
    AtomicReference<ToolItem> found = new AtomicReference<>();
    Ui.when(
        () ->
            found.set(
                Ui.all(Ui.window(), ToolBar.class).stream()
                    .flatMap(bar -> Arrays.stream(bar.getItems()))
                    .filter(
                        item ->
                            item.isEnabled()
                                && String.valueOf(item.getToolTipText()).matches(tip + "( \\(.*)?"))
                    .findFirst()
                    .orElseThrow()),
        () -> found.get().notifyListeners(SWT.Selection, new Event()));
  }

  @Test
  void exploresARaceAndGoesBackwardsAcrossSites() throws CoreException {
    IFile bank =
        file(
            "bank.obl",
            """
      net_export("bank", "", {total => 0,
        add => meth(self, n)
          let seen = self.total;
          self.total := seen + n
        end});
      """);
    IFile teller =
        file(
            "teller.obl",
            """
      let bank = net_import("bank", "");
      let other = fork(proc() bank.add(1) end, 0);
      bank.add(2);
      join(other);
      if bank.total isnot 3 then raise(exception("lost")) end;
      """);
    launch("Obliq Sites, Explored for a Failure", "debug", bank, teller);
    expectStop("teller.obl:5", "teller");
    expectOutput("Obliq debugger", "has failed", "--seed");
    clickTool("Step Back Over");
    eventually(
        () ->
            assertThat(Ui.treeRows().keySet())
                .anyMatch(row -> row.endsWith("(Suspended at teller)")));
    clickTool("Step Back Over");
    expectStop("teller.obl:4", "teller");
    clickTool("Step Back Into");
    expectStop("bank.obl:4", "bank", "teller");
    Ui.screenshot("backwards");
    press("Shift+F7");
    expectStop("teller.obl:3", "teller");
    press("F8");
    expectStop("teller.obl:5", "teller");

    expectRows(IDebugUIConstants.ID_VARIABLE_VIEW, "bank \\| .*");
    ui(() -> Ui.page().showView(IDebugUIConstants.ID_VARIABLE_VIEW));
    Ui.onRow("bank | ", SWT.Expand);
    Ui.onRow("total | ", SWT.Selection);
    Ui.execute("org.obliq.ui.lastWrite");
    expectStop("bank.obl:4", "bank", "teller");
    expectRows(IDebugUIConstants.ID_DEBUG_VIEW, "Thread .*total := [12] \\(was [12]\\).*");
    eventually(() -> assertThat(sitesView().getContentDescription()).endsWith(": 1 hop"));
    ui(DebugScenarios::clickFirstHop);
    eventually(() -> assertThat(selectedFrame().getName()).endsWith("@ teller"));
    eventually(() -> assertThat(sitesView().getContentDescription()).endsWith(": 0 hops"));
  }

  private static ViewPart sitesView() {
    return (ViewPart) Ui.page().findView("org.obliq.ui.sitesView");
  }

  @Test
  void stopsAtAnUncaughtExceptionAndPagesABigArray() throws CoreException {
    Ui.execute("org.obliq.ui.addExceptionBreakpoint");
    Ui.finish(Ui.dialog("Add Obliq Exception Breakpoint"), "OK");
    eventually(() -> assertThat(breakpoints()).hasSize(1));
    IFile main =
        file(
            "main.obl",
            "let big = array_gen(50000, proc(i) i * 2 end);\ntry raise(exception(\"small\")) else ok end;\nlet f = proc()\n  raise(exception(\"trouble\"))\nend;\nf();\n");
    ILaunch launch = launch("Obliq Sites", "debug", main);
    expectStop("main.obl:4", "main", "main");
    expectRows(IDebugUIConstants.ID_DEBUG_VIEW, "Thread .*Suspended at main.*trouble.*");
    IIndexedValue big =
        (IIndexedValue) get(DebugScenarios::selectedFrame).getVariables()[0].getValue();
    assertThat(big.getSize()).isEqualTo(50000);
    assertThat(big.getVariables(49_990, 10)[9].getValue().getValueString()).isEqualTo("99998");
    press("F8");
    expectOutput("main", "uncaught exception: trouble");
    expectEnd(launch);
  }

  @Test
  void showsADeadlockAcrossSites() throws CoreException {
    String gate = "{serialized, pass => meth(s) ok end, hold => meth(s, then1) then1() end}";
    IFile server = file("server.obl", "net_export(\"gate\", \"\", " + gate + ");\n");
    IFile client =
        file(
            "client.obl",
            "let there = net_import(\"gate\", \"\");\nlet here = "
                + gate
                + ";\n"
                + "here.hold(proc() join(fork(proc() there.hold(proc() here.pass() end) end, 0)) end);\n");
    launch("Obliq Sites", "debug", client, server);
    expectRows(
        IDebugUIConstants.ID_DEBUG_VIEW,
        "Thread \\[main \\(client\\)].*deadlock; waits at client.*");
    eventually(
        () ->
            assertThat(Ui.all(Ui.window(), Label.class))
                .anyMatch(label -> label.getText().startsWith("Deadlock:")));
    Ui.screenshot("deadlock");
  }

  @Test
  void attachesToARunningSiteShowsItsSourceAndLeavesItRunning() throws Exception {
    Path folder = Files.createDirectories(Path.of(System.getProperty("user.home"), "elsewhere"));
    Path program =
        Files.writeString(
            folder.resolve("busy.obl"), "sys_printText(\"busy\\n\");\nloop pause(0.05) end;\n");
    Path bundle =
        FileLocator.getBundleFileLocation(Platform.getBundle("org.obliq.ui"))
            .orElseThrow()
            .toPath();
    Path output = folder.resolve("output");
    Process site =
        new ProcessBuilder(
                "sh",
                bundle.resolve("obliq/bin/obliq").toString(),
                "run",
                "--debug",
                program.toString())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      eventually(() -> assertThat(Files.readString(output)).contains("busy\n"));
      Files.delete(program);
      var configuration =
          launches().getLaunchConfigurationType("org.obliq.ui.attach").newInstance(null, "attach");
      configuration.setAttribute(
          "org.obliq.agents",
          Pattern.compile("127\\.0\\.0\\.1:\\d+")
              .matcher(Files.readString(output))
              .results()
              .findFirst()
              .orElseThrow()
              .group());
      IDebugTarget target = configuration.launch("debug", null).getDebugTarget();
      eventually(() -> assertThat(target.hasThreads()).isTrue());
      target.suspend();
      Ui.onRow("Thread [main (busy)] (Suspended", SWT.Expand);
      eventually(() -> assertThat(target.getThreads()[0].hasStackFrames()).isTrue());
      Ui.onRow(target.getThreads()[0].getTopStackFrame().getName(), SWT.Selection);
      expectStop("busy.obl:2", "busy");
      ui(() -> assertThat(((ITextEditor) Ui.page().getActiveEditor()).isEditable()).isFalse());
      eventually(
          () ->
              assertThat(new Editor((ITextEditor) Ui.page().getActiveEditor()).annotated("IP"))
                  .isNotEmpty());
      target.disconnect();
      eventually(() -> assertThat(target.getLaunch().isTerminated()).isTrue());
      assertThat(site.isAlive()).isTrue();
    } finally {
      site.destroyForcibly().waitFor();
    }
  }
}
