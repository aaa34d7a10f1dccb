package org.obliq.runtime.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.obliq.dsl.lowering.XtextParser;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.code.Parser;
import org.obliq.runtime.simulation.schedule.Seed;
import org.obliq.runtime.simulation.search.Explorer;
import org.obliq.testkit.Sandbox;

/**
 * The files of a simulated program, in a sandbox. A file whose name has a capital is only loaded.
 */
final class Program {
  private static final Parser PARSER = new XtextParser();

  final Scenario scenario;

  /** A run's status, and all that it printed, with each piece after its site's name. */
  record Ended(RunResult result, String output) {}

  Program(Sandbox sandbox, Map<String, String> files) {
    List<Path> sites = new ArrayList<>();
    files.forEach(
        (name, text) -> {
          Path file = sandbox.write(name, text);
          if (Character.isLowerCase(name.charAt(0))) {
            sites.add(file);
          }
        });
    this.scenario =
        new Scenario(sites, PARSER)
            .options(() -> new SiteOptions().folder(sandbox.folder))
            .mostSteps(5_000_000);
  }

  /** Names and texts in turn. */
  static Program of(Sandbox sandbox, String... namesAndTexts) {
    Map<String, String> files = new LinkedHashMap<>();
    for (int i = 0; i < namesAndTexts.length; i += 2) {
      files.put(namesAndTexts[i] + ".obl", namesAndTexts[i + 1]);
    }
    return new Program(sandbox, files);
  }

  Ended run(Seed seed) {
    StringBuilder output = new StringBuilder();
    RunListener listener =
        new RunListener() {
          @Override
          public void printed(String site, boolean error, byte[] bytes) {
            output.append(site).append(": ").append(new String(bytes, UTF_8));
          }

          @Override
          public void struck(String site, String what) {
            output.append(site).append(' ').append(what).append('\n');
          }
        };
    return new Ended(new Run(scenario, seed).listener(listener).execute(), output.toString());
  }

  Explorer.Search explore(int runs) {
    return new Explorer(scenario).search(runs, Long.MAX_VALUE, 2, sofar -> {});
  }

  /** What some run of so many finds, or the empty text. */
  String finding(int runs) {
    Explorer.Failed failed = explore(runs).failed();
    return failed == null ? "" : failed.result().finding().report();
  }
}
