package org.obliq.updatesite;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * Installs the zipped update site into a bare Eclipse, and runs the scenarios of the package {@code
 * workbench} in it. {@code -Dobliq.scenarios=EditorScenarios} picks some.
 */
class WorkbenchIT {
  private static final Path TARGET = Path.of("target").toAbsolutePath();
  private static final String SCENARIOS =
      "FirstSession,EditorScenarios,TypingScenarios,WorkspaceScenarios,RunScenarios,DebugScenarios,"
          + "RunnerScenarios,InspectionScenarios,DamageScenarios,BeforeRestart;AfterRestart";

  @TestFactory
  List<DynamicTest> inARealWorkbench() throws IOException, InterruptedException {
    Path zip = TARGET.resolve("obliq-updatesite-" + System.getProperty("obliq.version") + ".zip");
    Installation eclipse = new Installation(TARGET);
    eclipse.install("jar:" + zip.toUri() + "!/", "org.obliq.feature.feature.group");
    eclipse.addTests(TARGET.resolve("test-classes"));

    List<DynamicTest> tests = new ArrayList<>();
    for (String session : System.getProperty("obliq.scenarios", SCENARIOS).split(";", -1)) {
      Properties outcomes = eclipse.runTests(session);
      assertThat(outcomes).as("the outcomes of " + session).isNotEmpty();
      for (String name : new TreeSet<>(outcomes.stringPropertyNames())) {
        tests.add(
            DynamicTest.dynamicTest(
                name, () -> assertThat(outcomes.getProperty(name)).as(name).isEmpty()));
      }
    }
    tests.add(
        DynamicTest.dynamicTest(
            "the error log stays empty", () -> assertThat(eclipse.errorLog()).isEmpty()));
    return tests;
  }

  @Test
  void theFeatureIsInACategoryAndShutsOutNoNewerEclipse() throws IOException {
    String metadata = Files.readString(TARGET.resolve("repository/content.xml"));
    assertThat(metadata)
        .containsPattern(
            "(?s)type\\.category' value='true'.*?<required [^>]*name='org\\.obliq\\.feature\\.feature\\.group'");
    List<String> ranges =
        Pattern.compile("<required [^>]*name='org\\.(?:eclipse|osgi)[^>]*range='([^']*)'")
            .matcher(metadata)
            .results()
            .map(found -> found.group(1))
            .toList();
    assertThat(ranges)
        .isNotEmpty()
        .allMatch(range -> range.matches("[\\d.]+"), "has no upper bound");
  }
}
