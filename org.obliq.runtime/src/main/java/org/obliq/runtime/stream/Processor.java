package org.obliq.runtime.stream;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.obliq.runtime.code.Literals;
import org.obliq.runtime.files.FileProblems;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.Value;

/** The enabler for starting programs at a site. It cannot travel. */
public final class Processor implements Value {
  private final Path folder;
  private final Map<String, String> environment;
  private final Console console;

  public Processor(Path folder, Map<String, String> environment, Console console) {
    this.folder = folder;
    this.environment = environment;
    this.console = console;
  }

  public ChildProcess start(List<String> command, boolean mergeOutput) {
    if (command.isEmpty()) {
      throw Failure.error("a process needs the name of a program");
    }
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toAbsolutePath().toFile())
            .redirectErrorStream(mergeOutput);
    builder.environment().clear();
    builder.environment().putAll(environment);
    try {
      return new ChildProcess(builder.start(), mergeOutput, console);
    } catch (IOException e) {
      String reason = FileProblems.describe(e.getCause() instanceof IOException cause ? cause : e);
      throw Failure.error("cannot start " + Literals.text(command.get(0))).withNote(reason);
    }
  }

  @Override
  public String kind() {
    return "a processor";
  }
}
