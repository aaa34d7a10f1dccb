package org.obliq.updatesite.workbench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.obliq.updatesite.workbench.Ui.eventually;
import static org.obliq.updatesite.workbench.Ui.ui;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IProjectDescription;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.SafeRunner;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.IBreakpointManager;
import org.eclipse.debug.core.ILaunch;
import org.eclipse.debug.core.ILaunchManager;
import org.eclipse.debug.ui.ILaunchShortcut;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IWorkbenchWizard;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.console.ConsolePlugin;
import org.eclipse.ui.console.TextConsole;
import org.junit.jupiter.api.AfterEach;

/** Makes projects and files in the workspace, and clears up after a scenario. */
abstract class Projects {
  private static final AtomicInteger MADE = new AtomicInteger();

  IProject project =
      ResourcesPlugin.getWorkspace().getRoot().getProject("project " + MADE.incrementAndGet());

  IFile file(String name, String text) throws CoreException {
    if (!project.exists()) {
      project.create(null);
      project.open(null);
      IProjectDescription description = project.getDescription();
      description.setNatureIds(new String[] {"org.obliq.ui.nature"});
      project.setDescription(description, null);
    }
    IFile file = project.getFile(name);
    InputStream contents = new ByteArrayInputStream(text.getBytes(UTF_8));
    if (file.exists()) {
      file.setContents(contents, true, false, null);
    } else {
      file.create(contents, true, null);
    }
    return file;
  }

  static Shell wizard(String id) {
    Display.getDefault()
        .asyncExec(
            () ->
                SafeRunner.run(
                    () -> {
                      IWorkbenchWizard wizard =
                          PlatformUI.getWorkbench()
                              .getNewWizardRegistry()
                              .findWizard(id)
                              .createWizard();
                      wizard.init(PlatformUI.getWorkbench(), StructuredSelection.EMPTY);
                      new WizardDialog(Ui.window(), wizard).open();
                    }));
    return Ui.dialog("New Obliq");
  }

  /** Makes this scenario's project with the wizard. */
  void sample() {
    project = project.getWorkspace().getRoot().getProject("counter");
    Shell wizard = wizard("org.obliq.ui.newProject");
    ui(() -> Ui.all(wizard, Text.class).get(0).setText(project.getName()));
    Ui.finish(wizard, "Finish");
  }

  static ILaunchManager launches() {
    return DebugPlugin.getDefault().getLaunchManager();
  }

  /** Run As or Debug As, on a selection. */
  static void choose(String shortcut, String mode, Object... selection) throws CoreException {
    ILaunchShortcut launcher = shortcut(shortcut);
    ui(() -> launcher.launch(new StructuredSelection(selection), mode));
  }

  static ILaunchShortcut shortcut(String label) throws CoreException {
    for (IConfigurationElement element :
        Platform.getExtensionRegistry()
            .getConfigurationElementsFor("org.eclipse.debug.ui.launchShortcuts")) {
      if (label.equals(element.getAttribute("label"))) {
        return (ILaunchShortcut) element.createExecutableExtension("class");
      }
    }
    throw new AssertionError("there is no shortcut " + label);
  }

  static ILaunch launch(String shortcut, String mode, Object... selection) throws CoreException {
    choose(shortcut, mode, selection);
    return theLaunch();
  }

  static ILaunch theLaunch() {
    // While Eclipse waits for a build, it lists a launch that stands in for the real one.
    eventually(
        () -> assertThat(launches().getLaunches()).singleElement().matches(ILaunch::hasChildren));
    return launches().getLaunches()[0];
  }

  static TextConsole console(String start) {
    return (TextConsole)
        Arrays.stream(ConsolePlugin.getDefault().getConsoleManager().getConsoles())
            .filter(console -> console.getName().replaceFirst("^<.*> ", "").startsWith(start))
            .findFirst()
            .orElseThrow();
  }

  static void expectOutput(String console, String... parts) {
    eventually(() -> assertThat(console(console).getDocument().get()).containsSubsequence(parts));
  }

  static void expectEnd(ILaunch launch) {
    eventually(() -> assertThat(launch.isTerminated()).as("the launch has ended").isTrue());
    // By their program, since Java cuts a long command line short.
    eventually(
        () ->
            assertThat(
                    ProcessHandle.current()
                        .descendants()
                        .map(process -> process.info().command().orElse("")))
                .noneMatch(command -> command.endsWith("/java")));
  }

  @AfterEach
  void clearUp() throws CoreException {
    for (ILaunch launch : launches().getLaunches()) {
      launch.terminate();
      expectEnd(launch);
      launches().removeLaunch(launch);
    }

    IBreakpointManager breakpoints = DebugPlugin.getDefault().getBreakpointManager();
    breakpoints.removeBreakpoints(breakpoints.getBreakpoints(), true);
    ui(
        () -> {
          Arrays.stream(Ui.window().getShells())
              .filter(shell -> !shell.isDisposed() && shell.isVisible())
              .forEach(Shell::close);
          Ui.page().closeAllEditors(false);
        });
    project.delete(true, null);
  }
}
