package org.obliq.dsl.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.obliq.dsl.MemorySources;

class ModulesTest {
  private final MemorySources sources = new MemorySources();
  private final Analyzer analyzer = new Analyzer(sources);

  private String check(String name, String text) {
    sources.put(name, text);
    return CheckerTest.codes(analyzer.analyze(MemorySources.path(name), text).diagnostics());
  }

  @Test
  void seesOpenAndClosedModulesAndTheirTypes() {
    sources.put("lib/Open.obl", "module Open; let twice = proc(n: Int): Int, n * 2 end;");
    sources.put(
        "Point.obl",
        "module Point import Open; type T = {x: Int}; let origin: T = {x => twice(0)}; end module;");
    assertThat(check("a.obl", "import Point; let p: Point_T = Point_origin; twice(p.x);"))
        .isEmpty();
    assertThat(check("a.obl", "import Point; Point_origin.y; origin; twice(\"a\");"))
        .isEqualTo("error missing-field, error undefined-name, error type-mismatch");
  }

  @Test
  void reloadingRollsBackButImportingDoesNot() {
    sources.put("M.obl", "module M; end module;");
    assertThat(check("a.obl", "load M; let later = 1; import M; later;")).isEmpty();
    assertThat(check("a.obl", "load M; let later = 1; load \"M.obl\"; later;"))
        .isEqualTo("error undefined-name");
  }

  @Test
  void noticesThatAFileItLoadsHasChangedOrAppeared() {
    sources.put("Outer.obl", "load Inner;");
    assertThat(check("a.obl", "load Outer; x + 1;")).isEmpty();
    sources.put("Inner.obl", "let x = \"a\";");
    assertThat(check("a.obl", "load Outer; x + 1;")).isEqualTo("error type-mismatch");
    sources.put("Inner.obl", "let x = 1;");
    assertThat(check("a.obl", "load Outer; x + 1;")).isEmpty();
  }

  @Test
  void doesNotTrustWhatEitherFileUpdates() {
    sources.put(
        "M.obl",
        "module M; var v = 0; let o = {a => 0, b => 0}; let set = proc() o.a := \"t\" end; end module;");
    assertThat(
            check(
                "a.obl",
                "import M; M_o.a & \"u\"; M_o.b := \"t\"; M_o.b & \"u\"; M_v := \"t\"; M_v & \"u\";"))
        .isEmpty();
  }

  @Test
  void reportsCyclesFromEitherEnd() {
    sources.put("B.obl", "module B import A; end module;");
    assertThat(check("A.obl", "module A import B; end module;")).isEqualTo("error import-cycle");
    assertThat(check("B.obl", "module B import A; end module;")).isEqualTo("error import-cycle");
    assertThat(check("B.obl", "module B; end module;")).isEmpty();
    assertThat(check("A.obl", "module A import B; end module;")).isEmpty();
  }

  @Test
  void saysOnlyThatALoadedFileIsBroken() {
    sources.put("Broken.obl", "let = 1; let x = 2;");
    assertThat(check("a.obl", "load Broken; x; lost;")).isEqualTo("warning broken-module");
  }
}
