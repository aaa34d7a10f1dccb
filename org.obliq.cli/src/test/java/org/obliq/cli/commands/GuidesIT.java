package org.obliq.cli.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.obliq.testkit.ObliqProcess;
import org.obliq.testkit.Sandbox;

/**
 * Follows a page as its reader would. Its programs begin with their names, and in its sessions
 * "..." stands for any text.
 */
final class GuidesIT {
  private static final Pattern TYPED = Pattern.compile("(\\(obliq\\)|-) (.*)");

  private static final Pattern LINK = Pattern.compile("\\]\\(([^:#)]*)(?:#([^)]*))?\\)");

  @RegisterExtension final Sandbox sandbox = new Sandbox();

  @ParameterizedTest
  @CsvSource({"tutorial.md, 7", "testing.md, 3", "exploring.md, 6"})
  void isTrue(String page, int sessions) throws IOException {
    Matcher block =
        Pattern.compile("(?s)```(obliq|text)\n(.*?)```")
            .matcher(Files.readString(Sandbox.CHECKOUT.resolve("docs").resolve(page)));
    int played = 0;
    while (block.find()) {
      String text = block.group(2);
      if (block.group(1).equals("obliq")) {
        sandbox.write(text.split(" ", 3)[1], text);
        continue;
      }
      for (String session : text.substring("$ ".length()).split("(?m)^\\$ ", -1)) {
        play(session.lines().toList());
        played++;
      }
    }
    assertThat(played).isGreaterThanOrEqualTo(sessions);
  }

  @Test
  void theArchiveHasTheManualAndAllThatItLinksTo() throws IOException {
    Path archive = Sandbox.distribution();
    List<Path> pages;
    try (Stream<Path> docs = Files.list(archive.resolve("docs"))) {
      pages =
          Stream.concat(Stream.of(archive.resolve("README.md")), docs.filter(Files::isRegularFile))
              .toList();
    }
    assertThat(pages).contains(archive.resolve("docs/tutorial.md"));
    for (Path page : pages) {
      for (MatchResult link :
          LINK.matcher(Files.readString(page).replaceAll("(?s)```.*?```|`[^`]*`", ""))
              .results()
              .toList()) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        assertThat(target).as("a link in %s", page).exists();
        if (link.group(2) != null) {
          assertThat(anchors(target)).as("%s in %s", link.group(), page).contains(link.group(2));
        }
      }
    }
  }

  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(
            line ->
                line.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").strip().replace(' ', '-'))
        .toList();
  }

  private void play(List<String> lines) {
    ObliqProcess process =
        sandbox.command(
            List.of(
                "sh",
                "-c",
                "exec \"$0\"" + lines.get(0).substring("obliq".length()),
                Sandbox.launcher()));
    StringBuilder typed = new StringBuilder();
    StringBuilder expected = new StringBuilder();
    for (String line : lines.subList(1, lines.size())) {
      Matcher prompted = TYPED.matcher(line);
      if (prompted.matches()) {
        typed.append(prompted.group(2)).append('\n');
      } else {
        expected.append(line.equals("...") ? line : line + "\n");
      }
    }
    assertThat((typed.isEmpty() ? process : process.send(typed.toString())).finish().out())
        .as(lines.get(0))
        .matches(
            Stream.of(expected.toString().split("\\.\\.\\.", -1))
                .map(Pattern::quote)
                .collect(Collectors.joining(".*", "(?s)", "")));
  }
}
