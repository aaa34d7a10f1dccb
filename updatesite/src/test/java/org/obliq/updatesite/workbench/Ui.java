package org.obliq.updatesite.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.core.runtime.SafeRunner;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.bindings.Binding;
import org.eclipse.jface.bindings.keys.KeySequence;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.ImageLoader;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.keys.IBindingService;

/** Does to the workbench what a user would. Scenarios run off the UI thread, and enter it here. */
final class Ui {
  private static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("obliq.patience", 90));

  private static final int MENU_BAR_HEIGHT = 25;

  interface Step {
    void run() throws Exception;
  }

  private Ui() {}

  static <T> T get(Callable<T> question) {
    return get(question, () -> {});
  }

  /**
   * After an answer, does something in the same turn of the UI thread, and does not wait for it.
   */
  private static <T> T get(Callable<T> question, Runnable then) {
    AtomicBoolean answered = new AtomicBoolean();
    FutureTask<T> task =
        new FutureTask<>(
            () -> {
              T answer = question.call();
              answered.set(true);
              return answer;
            });
    Display.getDefault()
        .asyncExec(
            () -> {
              task.run();
              if (answered.get()) {
                then.run();
              }
            });
    try {
      return task.get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
    } catch (ExecutionException e) {
      throw new AssertionError(e.getCause().getMessage(), e.getCause());
    } catch (InterruptedException | TimeoutException e) {
      throw new IllegalStateException(e);
    }
  }

  static void ui(Step step) {
    get(
        () -> {
          step.run();
          return true;
        });
  }

  /** Repeats a step on the UI thread until it passes. */
  static void eventually(Step step) {
    when(step, () -> {});
  }

  /** Acts as soon as a step passes, before any event can make it untrue again. */
  static void when(Step step, Runnable action) {
    long giveUp = System.nanoTime() + PATIENCE.toNanos();
    while (true) {
      try {
        get(
            () -> {
              step.run();
              return true;
            },
            action);
        return;
      } catch (AssertionError notYet) {
        if (System.nanoTime() > giveUp) {
          screenshot("failure-" + System.currentTimeMillis());
          throw new AssertionError(notYet.getMessage(), notYet);
        }
        sleep(50);
      }
    }
  }

  private static void sleep(long millis) {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** None of those that show their progress, such as a build. */
  static void expectNoJobs() {
    assertThat(Job.getJobManager().find(null))
        .noneMatch(job -> !job.isSystem() && job.getState() != Job.SLEEPING);
  }

  static IWorkbenchPage page() {
    return PlatformUI.getWorkbench().getWorkbenchWindows()[0].getActivePage();
  }

  static Shell window() {
    return page().getWorkbenchWindow().getShell();
  }

  /** Runs the command that some keys are bound to just now, once it is enabled. */
  static void press(String keys) {
    press(keys, "");
  }

  /** For keys that mean something else until a context is active, as F5 does. */
  static void press(String keys, String commandEnding) {
    AtomicReference<String> command = new AtomicReference<>();
    when(
        () -> {
          window().forceActive();
          Binding binding =
              PlatformUI.getWorkbench()
                  .getService(IBindingService.class)
                  .getPerfectMatch(KeySequence.getInstance(keys));
          assertThat(binding).as(keys).isNotNull();
          assertThat(binding.getParameterizedCommand().getCommand().isEnabled())
              .as(keys + " is enabled")
              .isTrue();
          assertThat(binding.getParameterizedCommand().getId()).as(keys).endsWith(commandEnding);
          command.set(binding.getParameterizedCommand().getId());
        },
        () -> executeNow(command.get()));
  }

  /** Does not wait, since the command may open a dialog. */
  static void execute(String command) {
    Display.getDefault().asyncExec(() -> executeNow(command));
  }

  private static void executeNow(String command) {
    SafeRunner.run(
        () ->
            PlatformUI.getWorkbench()
                .getService(IHandlerService.class)
                .executeCommand(command, null));
  }

  static <T> List<T> all(Control root, Class<T> type) {
    List<T> found = new ArrayList<>();
    if (type.isInstance(root) && root.isVisible()) {
      found.add(type.cast(root));
    }
    if (root instanceof Composite parent) {
      Arrays.stream(parent.getChildren()).forEach(child -> found.addAll(all(child, type)));
    }
    return found;
  }

  static Shell dialog(String title) {
    AtomicReference<Shell> found = new AtomicReference<>();
    eventually(
        () ->
            found.set(
                Arrays.stream(Display.getDefault().getShells())
                    .filter(shell -> shell.isVisible() && shell.getText().startsWith(title))
                    .findFirst()
                    .orElseThrow()));
    return found.get();
  }

  static void click(Shell dialog, String label) {
    eventually(
        () -> {
          Button button =
              all(dialog, Button.class).stream()
                  .filter(it -> it.isEnabled() && it.getText().replace("&", "").equals(label))
                  .findFirst()
                  .orElseThrow();
          button.setSelection((button.getStyle() & SWT.RADIO) != 0 || !button.getSelection());
          Display.getDefault().asyncExec(() -> button.notifyListeners(SWT.Selection, new Event()));
        });
  }

  /** Clicks a button, and waits for the dialog to close. */
  static void finish(Shell dialog, String label) {
    click(dialog, label);
    eventually(() -> assertThat(dialog.isDisposed()).as("the dialog has closed").isTrue());
  }

  /** The tables and texts of hovers and proposal lists. */
  static <T> List<T> inPopups(Class<T> type) {
    return Arrays.stream(Display.getDefault().getShells())
        .filter(shell -> !shell.equals(window()))
        .flatMap(shell -> all(shell, type).stream())
        .toList();
  }

  static void chooseProposal(String start) {
    eventually(
        () -> {
          Table table = inPopups(Table.class).get(0);
          List<String> labels = Arrays.stream(table.getItems()).map(TableItem::getText).toList();
          assertThat(labels).anyMatch(label -> label.startsWith(start));
          table.select(
              labels.indexOf(
                  labels.stream()
                      .filter(label -> label.startsWith(start))
                      .findFirst()
                      .orElseThrow()));
          table.notifyListeners(SWT.DefaultSelection, new Event());
        });
  }

  /** Every row of the trees on the screen, with its columns joined by {@code " | "}. */
  static Map<String, TreeItem> treeRows() {
    Map<String, TreeItem> rows = new LinkedHashMap<>();
    all(window(), Tree.class).forEach(tree -> collect(tree.getItems(), rows));
    return rows;
  }

  private static void collect(TreeItem[] items, Map<String, TreeItem> rows) {
    for (TreeItem item : items) {
      rows.put(
          IntStream.range(0, Math.max(1, Math.min(2, item.getParent().getColumnCount())))
              .mapToObj(item::getText)
              .collect(Collectors.joining(" | ")),
          item);
      collect(item.getExpanded() ? item.getItems() : new TreeItem[0], rows);
    }
  }

  /** Sends an event, such as a selection, to the first row that starts so. */
  static void onRow(String start, int type) {
    eventually(
        () -> {
          Map<String, TreeItem> rows = treeRows();
          assertThat(rows.keySet()).anyMatch(row -> row.startsWith(start));
          TreeItem item =
              rows.get(
                  rows.keySet().stream()
                      .filter(row -> row.startsWith(start))
                      .findFirst()
                      .orElseThrow());
          Event event = new Event();
          event.item = item;
          item.getParent().setSelection(item);
          item.getParent().notifyListeners(type, event);
          if (type == SWT.Expand) {
            item.setExpanded(true);
          }
        });
  }

  /** The labels of a menu, and of its submenus for launching, without mnemonics and keys. */
  static List<String> labels(Menu menu) {
    List<String> labels = new ArrayList<>();
    menu.notifyListeners(SWT.Show, new Event());
    for (MenuItem item : menu.getItems()) {
      String label = item.getText().replaceAll("&|\t.*", "").replaceFirst("^\\d ", "");
      labels.add(label);
      if (label.endsWith(" As") || label.equals("Configure")) {
        labels(item.getMenu()).forEach(inner -> labels.add(label + " > " + inner));
      }
    }
    menu.notifyListeners(SWT.Hide, new Event());
    return labels;
  }

  /** Saves the screen, for people to look at, once two pictures in a row are the same. */
  static void screenshot(String name) {
    ImageData before = null;
    ImageData now = get(Ui::screen);
    for (int tries = 0;
        tries < 8 && (before == null || !Arrays.equals(before.data, now.data));
        tries++) {
      sleep(300);
      before = now;
      now = get(Ui::screen);
    }
    ImageLoader png = new ImageLoader();
    png.data = new ImageData[] {now};
    ui(
        () ->
            png.save(
                Path.of(System.getProperty("obliq.screenshots"), name + ".png").toString(),
                SWT.IMAGE_PNG));
  }

  private static ImageData screen() {
    Display display = Display.getDefault();
    Image image =
        new Image(
            display,
            window().getClientArea().width,
            window().getClientArea().height + MENU_BAR_HEIGHT);
    GC gc = new GC(display);
    gc.copyArea(image, 0, 0);
    gc.dispose();
    ImageData data = image.getImageData();
    image.dispose();
    return data;
  }

  /** Real keys, through the X server, as in {@code key F5} or {@code type abc}. */
  static void xdotool(String... arguments) {
    // There is no window manager to do this.
    eventually(
        () -> {
          window().forceActive();
          assertThat(Display.getDefault().getActiveShell()).isEqualTo(window());
        });
    try {
      List<String> command = Stream.concat(Stream.of("xdotool"), Stream.of(arguments)).toList();
      assertThat(new ProcessBuilder(command).inheritIO().start().waitFor()).isZero();
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
