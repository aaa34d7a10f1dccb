package org.obliq.ui.debug;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.eclipse.ui.console.ConsolePlugin;
import org.eclipse.ui.console.IConsole;
import org.eclipse.ui.console.MessageConsole;
import org.eclipse.ui.console.MessageConsoleStream;
import org.jspecify.annotations.Nullable;
import org.obliq.ui.ObliqPlugin;

/** The console for what the debugger itself says, log points included. */
final class Notices {
  private static final String NAME = "Obliq debugger";
  private static final int MOST_CHARACTERS = 200_000;

  private static @Nullable MessageConsoleStream stream;

  private Notices() {}

  static synchronized void print(String message) {
    if (stream == null) {
      MessageConsole console =
          new MessageConsole(NAME, null, ObliqPlugin.iconDescriptor("obliq"), UTF_8.name(), true);
      console.setWaterMarks(MOST_CHARACTERS / 2, MOST_CHARACTERS);
      ConsolePlugin.getDefault().getConsoleManager().addConsoles(new IConsole[] {console});
      stream = console.newMessageStream();
      stream.setActivateOnWrite(true);
    }
    stream.println(message);
  }
}
