package org.obliq.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.launch.Supervised;
import org.obliq.runtime.platform.real.Carriers;
import org.obliq.runtime.value.Failure;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code obliq run}. */
@Command(
    name = "run",
    description =
        "Runs a program, up to its first failure. One that has exported something then keeps serving.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class RunCommand implements Callable<Integer> {
  private static final long LOOK_EVERY_MILLIS = 100;

  @Spec CommandSpec spec;
  @Mixin SiteFlags flags;

  @Option(names = "--supervisor", hidden = true)
  int supervisorPort;

  @Option(names = "--tag-output", hidden = true)
  boolean tagOutput;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE [ARG...]",
      hideParamSyntax = true,
      description =
          "The program, or - for the standard input, and what it gets through sys_getParam.")
  List<String> program;

  @Override
  public Integer call() throws IOException {
    return run(spec, flags, existing(spec, program), supervisorPort, tagOutput);
  }

  static int run(
      CommandSpec spec, SiteFlags flags, MainProgram program, int supervisorPort, boolean tagOutput)
      throws IOException {
    SiteOptions options = flags.options(spec, program.siteName()).parameters(program.parameters());
    try (HostedSite host =
        new HostedSite(options, tagOutput ? options.name() : null, flags.debug.open(spec))) {
      Supervised supervised =
          supervisorPort == 0
              ? null
              : new Supervised(supervisorPort, () -> host.exitAtOnce(Main.SUCCESS));
      if (supervised != null) {
        supervised.watch(host.thread);
      }
      host.admitDebugger();
      return run(host, program, supervised);
    }
  }

  /** With no flags. */
  static int run(MainProgram program) {
    SiteOptions options =
        new SiteOptions().name(program.siteName()).parameters(program.parameters());
    try (HostedSite host = new HostedSite(options, null, null)) {
      return run(host, program, null);
    }
  }

  private static int run(HostedSite host, MainProgram program, @Nullable Supervised supervised) {
    try {
      program.run(host);
    } catch (Failure failure) {
      boolean stopped = host.site.isClosed();
      host.topLevel.report(failure);
      return stopped ? Main.SUCCESS : Main.FAILED;
    }
    host.site.threads().end(host.thread);
    if (supervised != null) {
      supervised.ready();
    }
    while (!host.topLevel.hasQuit() && host.site.isServing()) {
      Carriers.sleep(LOOK_EVERY_MILLIS);
    }
    return Main.SUCCESS;
  }

  static MainProgram existing(CommandSpec spec, List<String> words) throws IOException {
    if (!MainProgram.STANDARD_INPUT.contains(words.get(0))) {
      existingFile(spec, words.get(0));
    }
    return MainProgram.named(words);
  }

  static Path existingFile(CommandSpec spec, String name) {
    Path file = CredentialFlags.parsed(spec, name, () -> Path.of(name));
    if (Files.isDirectory(file) || !Files.exists(file)) {
      throw new CommandLine.ParameterException(
          spec.commandLine(), name + (Files.exists(file) ? " is a folder" : " does not exist"));
    }
    return file;
  }
}
