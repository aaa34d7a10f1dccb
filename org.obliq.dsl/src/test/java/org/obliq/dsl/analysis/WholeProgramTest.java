package org.obliq.dsl.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.obliq.dsl.Cases;
import org.obliq.dsl.MemorySources;
import org.obliq.dsl.syntax.Edit;

class WholeProgramTest {
  private final MemorySources sources = new MemorySources();
  private final Analyzer analyzer = new Analyzer(sources);

  private static String check(String program) {
    MemorySources files = MemorySources.of(program);
    Analyzer fresh = new Analyzer(files);
    List<String> found = new ArrayList<>();
    for (Path file : files.files(null)) {
      Analysis analysis = fresh.analyze(file, files.read(file));
      Stream.concat(analysis.diagnostics().stream(), analysis.hints().stream())
          .map(d -> d.severity().name().toLowerCase(Locale.ROOT) + " " + d.code().id())
          .forEach(text -> found.add(file.getFileName() + " " + text));
    }
    return String.join(", ", found);
  }

  @TestFactory
  Stream<DynamicTest> checks() {
    return Cases.table("check/programs.txt", WholeProgramTest::check);
  }

  private List<Diagnostic> diagnostics(String name) {
    Path file = MemorySources.path(name);
    return analyzer.analyze(file, sources.read(file)).diagnostics();
  }

  @Test
  void followsFilesThatComeAndChange() {
    sources.put("main.obl", "net_import(\"b\", \"\").x + base;");
    assertThat(CheckerTest.codes(diagnostics("main.obl"))).isEqualTo("error undefined-name");
    sources.put("defs.obl", "let base = 1;");
    assertThat(diagnostics("main.obl"))
        .map(Diagnostic::message)
        .containsExactly("'base' is defined in defs.obl, which this file does not load");
    sources.put("all.obl", "load defs; load main;");
    assertThat(diagnostics("main.obl")).isEmpty();
    sources.put("server.obl", "net_export(\"b\", \"\", {y => 1});");
    assertThat(CheckerTest.codes(diagnostics("main.obl"))).isEqualTo("warning missing-field");
    sources.put("server.obl", "net_export(\"b\", \"\", {x => 1});");
    assertThat(diagnostics("main.obl")).isEmpty();
  }

  @Test
  void addsAMissingImportBelowTheOthers() {
    sources.put("A.obl", "module A; end module;");
    sources.put("lib/M.obl", "module M; let x = 1; end module;");
    String text = "(* About. *)\nimport A;\n\nM_x;\n";
    sources.put("main.obl", text);
    assertThat(Edit.apply(text, diagnostics("main.obl").get(0).fixes().get(0).edits()))
        .isEqualTo("(* About. *)\nimport A;\nimport M;\n\nM_x;\n");
  }
}
