package org.obliq.updatesite.workbench;

import static org.obliq.updatesite.workbench.Ui.ui;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IStartup;
import org.eclipse.ui.PlatformUI;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/**
 * Runs scenarios once the workbench is up, off its thread; then writes the results and closes it.
 */
public final class Runner implements IStartup, TestExecutionListener {
  private final Properties results = new Properties();

  @Override
  public void earlyStartup() {
    Thread thread = new Thread(this::run, "scenarios");
    thread.setContextClassLoader(Runner.class.getClassLoader());
    thread.start();
  }

  private void run() {
    try (OutputStream out = Files.newOutputStream(Path.of(System.getProperty("obliq.results")))) {
      ui(() -> Ui.window().setBounds(0, 0, 1440, 810));
      ui(() -> Display.getDefault().setCursorLocation(0, 0));
      for (String name : System.getProperty("obliq.tests").split(",", -1)) {
        var scenarios = DiscoverySelectors.selectClass(Runner.class.getPackageName() + "." + name);
        LauncherFactory.create()
            .execute(LauncherDiscoveryRequestBuilder.request().selectors(scenarios).build(), this);
      }
      results.storeToXML(out, null);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      // The platform logs an error if it closes while it shows a job, and closing editors starts
      // some.
      ui(() -> Ui.page().closeAllEditors(false));
      Ui.when(Ui::expectNoJobs, PlatformUI.getWorkbench()::close);
    }
  }

  @Override
  public void executionFinished(TestIdentifier test, TestExecutionResult result) {
    StringWriter failure = new StringWriter();
    result.getThrowable().ifPresent(thrown -> thrown.printStackTrace(new PrintWriter(failure)));
    if (test.isTest() || result.getThrowable().isPresent()) {
      System.out.println(
          java.time.Instant.now() + " " + test.getDisplayName() + " " + result.getStatus());
      results.setProperty(
          test.getDisplayName(),
          failure.toString().replaceAll("\tat (org\\.junit|java\\.base).*\\R", ""));
    }
  }
}
