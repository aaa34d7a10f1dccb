package org.obliq.ui.launch;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.model.IProcess;
import org.eclipse.debug.ui.IDebugUIConstants;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.ui.console.IHyperlink;
import org.eclipse.ui.console.IPatternMatchListenerDelegate;
import org.eclipse.ui.console.PatternMatchEvent;
import org.eclipse.ui.console.TextConsole;
import org.jspecify.annotations.Nullable;
import org.obliq.ui.workspace.Editors;
import org.obliq.ui.workspace.WorkspaceFiles;

/** Makes a link of each {@code FILE:LINE:COLUMN} in a site's console. */
public final class ConsoleLinks implements IPatternMatchListenerDelegate {
  private static final Pattern POSITION = Pattern.compile("(.*):(\\d{1,9}):(\\d{1,9})");

  private record Link(Path file, int line, int column) implements IHyperlink {
    @Override
    public void linkActivated() {
      Editors.openAt(WorkspaceFiles.input(file), line, column);
    }

    @Override
    public void linkEntered() {}

    @Override
    public void linkExited() {}
  }

  @Override
  public void matchFound(PatternMatchEvent event) {
    TextConsole console = (TextConsole) event.getSource();
    IProcess process = (IProcess) console.getAttribute(IDebugUIConstants.ATTR_CONSOLE_PROCESS);
    Path folder = Path.of(process.getAttribute(DebugPlugin.ATTR_WORKING_DIRECTORY));
    try {
      Matcher position =
          POSITION.matcher(console.getDocument().get(event.getOffset(), event.getLength()));
      String before = position.matches() ? position.group(1) : "";
      // A path may have spaces and parentheses in it, so only the disk can tell where it starts.
      for (int start = 0; start < before.length(); start++) {
        Path file =
            start == 0 || " (".indexOf(before.charAt(start - 1)) >= 0
                ? existing(folder, before.substring(start))
                : null;
        if (file != null) {
          Link link =
              new Link(
                  file, Integer.parseInt(position.group(2)), Integer.parseInt(position.group(3)));
          console.addHyperlink(link, event.getOffset() + start, event.getLength() - start);
          return;
        }
      }
    } catch (BadLocationException ignored) {
      // The console has been cleared meanwhile.
    }
  }

  private static @Nullable Path existing(Path folder, String name) {
    try {
      return Files.isRegularFile(folder.resolve(name)) ? folder.resolve(name).normalize() : null;
    } catch (InvalidPathException noPath) {
      return null;
    }
  }

  @Override
  public void connect(TextConsole console) {}

  @Override
  public void disconnect() {}
}
