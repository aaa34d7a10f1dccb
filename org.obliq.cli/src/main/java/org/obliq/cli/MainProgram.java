package org.obliq.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.obliq.runtime.code.SourceEncoding;
import org.obliq.runtime.launch.SiteGroup;
import org.obliq.runtime.toplevel.ParsedProgram;
import org.obliq.runtime.toplevel.TopLevel;

/** What a site runs, with its parameters: a file, the standard input, or the code after -e. */
sealed interface MainProgram {
  String CODE_FLAG = "-e";

  /** The device is not opened by its name, which fails when it is a socket. */
  Set<String> STANDARD_INPUT = Set.of("-", "/dev/stdin");

  /** Its name, then its arguments. */
  List<String> parameters();

  String siteName();

  /** Runs the phrases, up to the first failure. */
  void run(HostedSite host);

  /** The first word is a file, or names the standard input. */
  static MainProgram named(List<String> words) throws IOException {
    return STANDARD_INPUT.contains(words.get(0))
        ? new OfText(TopLevelCommand.STDIN, SourceEncoding.decode(System.in.readAllBytes()), words)
        : new OfFile(Path.of(words.get(0)), words);
  }

  /** The first word is the code. */
  static MainProgram inline(List<String> words) {
    List<String> parameters = new ArrayList<>(words);
    parameters.set(0, CODE_FLAG);
    return new OfText("<-e>", words.get(0), parameters);
  }

  record OfFile(Path file, List<String> parameters) implements MainProgram {
    @Override
    public String siteName() {
      return SiteGroup.nameOf(file);
    }

    @Override
    public void run(HostedSite host) {
      host.topLevel.load(host.thread, file, TopLevel.Mode.PROGRAM);
    }
  }

  record OfText(String name, String text, List<String> parameters) implements MainProgram {
    @Override
    public String siteName() {
      return "main";
    }

    @Override
    public void run(HostedSite host) {
      host.topLevel.run(host.thread, ParsedProgram.of(host.site.parser(), name, text));
    }
  }
}
