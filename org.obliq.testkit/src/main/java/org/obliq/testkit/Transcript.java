package org.obliq.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.obliq.runtime.SiteOptions;

/**
 * A dialogue with top levels. Its lines are:
 *
 * <pre>
 * # text            a comment
 * &#64; name            what follows goes to this site
 * % kill name       that site ends
 * - phrase;         lines indented by two spaces continue it
 * = text            what it prints, white space aside
 * ! error text      it fails with an error whose message contains this
 * ! exception name  it ends in that exception
 * ~ text            what it prints contains this
 * </pre>
 *
 * A phrase with no answer may print anything, but must not fail.
 */
public final class Transcript {
  public static final Path FOLDER = Sandbox.CHECKOUT.resolve("org.obliq.runtime/tests/transcripts");

  private static final String ERROR = "! error ";

  private final Path file;
  private final List<String> mismatches = new ArrayList<>();
  private int answers;

  private Transcript(Path file) {
    this.file = file;
  }

  public static List<Transcript> all() throws IOException {
    try (Stream<Path> files = Files.list(FOLDER)) {
      return files
          .filter(file -> file.toString().endsWith(".transcript"))
          .sorted()
          .map(Transcript::new)
          .toList();
    }
  }

  public String name() {
    return file.getFileName().toString();
  }

  /** Plays it in a scratch folder, and fails with every answer that differs. */
  public void play(Path scratch, Consumer<SiteOptions> configure) throws IOException {
    Path folder = Files.createTempDirectory(scratch, "play");
    try (Stream<Path> modules = Files.list(FOLDER.resolve("modules"))) {
      for (Path module : modules.toList()) {
        Files.copy(module, folder.resolve(module.getFileName()));
      }
    }
    try (Cluster cluster = new Cluster(folder, configure)) {
      cluster.environment.put("CONFORMANCE", "yes");
      play(cluster, Files.readAllLines(file));
    }
    assertThat(mismatches).withFailMessage(() -> String.join("\n", mismatches)).isEmpty();
    assertThat(answers).as("answers checked in %s", file).isPositive();
  }

  private void play(Cluster cluster, List<String> lines) {
    String site = "main";
    int next = 0;
    while (next < lines.size()) {
      String line = lines.get(next++);
      if (line.startsWith("@ ")) {
        site = line.substring(2);
      } else if (line.startsWith("% kill ")) {
        cluster.site(line.substring("% kill ".length())).close();
      } else if (line.startsWith("- ")) {
        String where = name() + ":" + next + ": " + line;
        StringBuilder phrase = new StringBuilder(line.substring(2));
        while (next < lines.size() && lines.get(next).startsWith("  ")) {
          phrase.append('\n').append(lines.get(next++));
        }
        List<String> expected = new ArrayList<>();
        while (next < lines.size() && lines.get(next).matches("[=!~]( .*)?")) {
          expected.add(squeeze(lines.get(next++)));
        }
        compare(where, cluster.site(site).ask(phrase.toString()), expected);
      } else if (!line.isEmpty() && !line.startsWith("#")) {
        throw new AssertionError(name() + ":" + next + ": not a line of a transcript");
      }
    }
  }

  private void compare(String where, String printed, List<String> expected) {
    Matcher raised = Pattern.compile(":\\d+:\\d+: uncaught exception: (\\S+)").matcher(printed);
    Matcher error = Pattern.compile(":\\d+:\\d+: error: (.*)").matcher(printed);
    String outcome =
        raised.find()
            ? "! exception " + raised.group(1)
            : squeeze(error.find() ? ERROR + error.group(1) : "= " + printed);
    boolean mayFail = expected.stream().anyMatch(answer -> answer.startsWith("!"));
    boolean holds = (mayFail || outcome.startsWith("=")) && !printed.contains("internal fault");
    for (String answer : expected) {
      answers++;
      holds &=
          answer.startsWith("~")
              ? squeeze(printed).contains(answer.substring(2))
              : answer.startsWith(ERROR)
                  ? outcome.startsWith(ERROR)
                      && outcome.indexOf(answer.substring(ERROR.length()), ERROR.length()) >= 0
                  : answer.equals(outcome);
    }
    if (!holds) {
      mismatches.add(
          where
              + "\n    expected "
              + expected
              + "\n    got "
              + printed.substring(0, Math.min(printed.length(), 600)));
    }
  }

  private static String squeeze(String text) {
    return text.strip().replaceAll("\\s+", " ");
  }
}
