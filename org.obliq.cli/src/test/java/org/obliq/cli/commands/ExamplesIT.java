package org.obliq.cli.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.obliq.testkit.ObliqProcess;
import org.obliq.testkit.Sandbox;

/** An example ends with a comment that gives its command and its output. This holds it to that. */
final class ExamplesIT {
  @RegisterExtension final Sandbox sandbox = new Sandbox();

  private static final Path EXAMPLES = Sandbox.CHECKOUT.resolve("examples");
  private static final Pattern PROMISE = Pattern.compile("\\(\\* obliq (.*)\\n((?s:.*))\\*\\)\\n$");

  private static List<Path> programs() throws IOException {
    try (Stream<Path> files = Files.walk(EXAMPLES)) {
      // Those with windows are clicked through by their own tests.
      return files
          .filter(
              file ->
                  file.toString().endsWith(".obl")
                      && !file.startsWith(EXAMPLES.resolve("windows"))
                      && !file.startsWith(EXAMPLES.resolve("embedding")))
          .sorted()
          .toList();
    }
  }

  @TestFactory
  Stream<DynamicTest> eachPrintsWhatItSays() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    Set<Path> run = new HashSet<>();
    for (Path program : programs()) {
      Matcher promise = PROMISE.matcher(Files.readString(program));
      if (promise.find()) {
        String[] words = promise.group(1).split(" ", -1);
        for (int i = 1; i < words.length; i++) {
          run.add(program.resolveSibling(words[i]));
          words[i] = program.resolveSibling(words[i]).toString();
        }
        tests.add(
            dynamicTest(
                EXAMPLES.relativize(program).toString(),
                () -> {
                  try (Sandbox own = new Sandbox()) {
                    assertThat(own.run(words))
                        .isEqualTo(new ObliqProcess.Result(0, promise.group(2), ""));
                  }
                  expectSameUnderASeed(words, promise.group(2));
                }));
      }
    }
    assertThat(run).as("the programs that some example runs").containsAll(programs());
    return tests.stream();
  }

  private static void expectSameUnderASeed(String[] words, String promised) {
    List<String> seeded = new ArrayList<>(List.of("up", "--seed", "1"));
    seeded.addAll(List.of(words).subList(1, words.length));
    if (words[1].endsWith("java.obl")) {
      seeded.add("--allow-outside");
    }
    try (Sandbox own = new Sandbox()) {
      ObliqProcess.Result result = own.run(seeded.toArray(String[]::new));
      assertThat(
              words[0].equals("run")
                  ? result.out().replaceAll("(?m)^\\[[\\w-]+] ", "")
                  : result.out())
          .isEqualTo(promised);
      assertThat(result.status()).isZero();
    }
  }

  @Test
  void theDatabaseKeepsItsGuests() {
    String[] command = {
      "up",
      EXAMPLES.resolve("database/server.obl").toString(),
      EXAMPLES.resolve("database/client.obl").toString()
    };
    sandbox.run(command);
    assertThat(sandbox.run(command).out()).endsWith("so far: north south north south\n");
  }
}
