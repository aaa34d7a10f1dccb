package org.obliq.cli.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.obliq.testkit.ObliqProcess;
import org.obliq.testkit.Sandbox;

/** What the libraries do that only a whole process shows. */
final class LibrariesIT {
  @RegisterExtension final Sandbox sandbox = new Sandbox();

  @Test
  void anyThreadCanExitAndWritersAreFlushed() {
    sandbox.write(
        "exit.obl",
        """
        wr_putText(wr_open(fileSys, "log"), "kept"); sys_printText("no line end");
        fork(proc() try sys_exit(7) else sys_printText("trapped") end end, 0);
        loop end;
        """);
    assertThat(sandbox.run("exit.obl")).isEqualTo(new ObliqProcess.Result(7, "no line end", ""));
    assertThat(sandbox.folder.resolve("log")).hasContent("kept");
    assertThat(sandbox.run("up", "exit.obl").status()).isEqualTo(7);
    assertThat(sandbox.run("up", "--seed", "1", "exit.obl"))
        .isEqualTo(new ObliqProcess.Result(7, "[exit] no line end\n", ""));
  }

  @Test
  void aUsersLibraryGoesBeforeALaterOneOfOurs() {
    Path source =
        sandbox.write(
            "mine/Mine.java",
            """
        import java.util.List;
        import org.obliq.runtime.library.*;
        public class Mine implements LibraryProvider {
          public List<Library> libraries() {
            Library json = new Library("json", "Mine.");
            json.procedure("parse", "(t: Text): Text", "Mine.", a -> "mine");
            return List.of(json);
          }
        }
        """);
    sandbox.write("mine/META-INF/services/org.obliq.runtime.library.LibraryProvider", "Mine\n");
    String jars = Sandbox.distribution().resolve("lib") + "/*";
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-cp",
                    Sandbox.distribution().resolve("lib/org.obliq.runtime.jar").toString(),
                    source.toString()))
        .isZero();
    sandbox.write("use.obl", "sys_printLine([json_parse(\"1\"), csv_parse(\"1\")]);");
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    assertThat(
            sandbox
                .command(List.of(java, "-cp", jars + ":mine", "org.obliq.cli.Main", "use.obl"))
                .finish()
                .out())
        .isEqualTo("[\"mine\", [[\"1\"]]]\n");
  }

  @Test
  void aFormatsJavaLibraryIsLoadedOnlyWhenUsed() {
    sandbox.write("use.obl", "sys_printLine(json_parse(\"[1]\")); csv_failure;");
    sandbox.environment.put("OBLIQ_JAVA_OPTS", "-Xlog:class+load:file=loaded.txt");
    assertThat(sandbox.run("use.obl").out()).isEqualTo("[1]\n");
    assertThat(sandbox.folder.resolve("loaded.txt"))
        .content()
        .contains("com.fasterxml.jackson")
        .doesNotContain("org.apache.commons.csv", "org.obliq.forms.swing");
  }
}
