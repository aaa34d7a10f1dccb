package org.obliq.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.obliq.testkit.ObliqProcess;
import org.obliq.testkit.Sandbox;

/** Runs the tool of docs/xtext.md with nothing but the archive's jars. */
class ModelToolIT {
  @RegisterExtension final Sandbox sandbox = new Sandbox();

  @Test
  void renamesAcrossModulesAndReportsProblems() throws IOException {
    String page = Files.readString(Sandbox.CHECKOUT.resolve("docs/xtext.md"));
    sandbox.write("Respell.java", page.split("```java\n", -1)[1].split("```", -1)[0]);
    sandbox.write("M.obl", "module M;\nlet size = 1; (* one *)\nend module;\n");
    sandbox.write("main.obl", "import M;\nM_size & \"a\";\n");
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String jars = Sandbox.distribution().resolve("lib") + "/*";
    ObliqProcess.Result result =
        sandbox
            .command(List.of(java, "-cp", jars, "Respell.java", "main.obl", "size", "count"))
            .finish();

    assertThat(result.err()).isEmpty();
    assertThat(result.out()).isEqualTo("2: type-mismatch\n");
    assertThat(sandbox.folder.resolve("main.obl")).hasContent("import M;\nM_count & \"a\";\n");
    assertThat(sandbox.folder.resolve("M.obl"))
        .hasContent("module M;\nlet count = 1; (* one *)\nend module;\n");
  }
}
