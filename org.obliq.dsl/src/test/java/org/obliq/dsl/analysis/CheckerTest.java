package org.obliq.dsl.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.obliq.dsl.Cases;
import org.obliq.dsl.MemorySources;
import org.obliq.dsl.syntax.Edit;
import org.obliq.runtime.Site;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.code.Term;

class CheckerTest {
  private static List<Diagnostic> check(String text) {
    return new Analyzer(new MemorySources())
        .analyze(MemorySources.path("test.obl"), text)
        .diagnostics();
  }

  static String codes(List<Diagnostic> diagnostics) {
    return diagnostics.stream()
        .map(d -> (d.isError() ? "error " : "warning ") + d.code().id())
        .collect(Collectors.joining(", "));
  }

  private static String messages(String text) {
    return check(text).stream()
        .map(d -> (d.start() + 1) + ": " + d.message())
        .collect(Collectors.joining("\n"));
  }

  @TestFactory
  Stream<DynamicTest> accepts() {
    return Cases.table("check/accepted.txt", CheckerTest::messages);
  }

  @TestFactory
  Stream<DynamicTest> rejects() {
    return Cases.table("check/rejected.txt", text -> codes(check(text)));
  }

  @TestFactory
  Stream<DynamicTest> explains() {
    return Cases.table("check/messages.txt", CheckerTest::messages);
  }

  @TestFactory
  Stream<DynamicTest> fixes() {
    return Cases.table(
        "check/fixes.txt", text -> Edit.apply(text, check(text).get(0).fixes().get(0).edits()));
  }

  @Test
  void readsEveryLibrarySignature() {
    assertThat(Builtins.flaws()).isEmpty();
    assertThat(Builtins.find("array_gen", false).headings())
        .containsExactly("All(T) array_gen(size: Int, p: (Int)->T): [T]");
    assertThat(Builtins.all(true).keySet())
        .as("a type variable that no quantifier binds")
        .noneMatch(name -> name.length() == 1);
  }

  @Test
  void knowsEveryEnabler() {
    try (Site site = new Site(new SiteOptions())) {
      assertThat(messages(String.join(";", site.enablers().keySet()) + ";")).isEmpty();
    }
  }

  @Test
  void takesLongAndDeepPrograms() {
    StringBuilder text = new StringBuilder("let a = {v => 1};\n");
    text.append("let a = {l => a, r => a, me => meth(s) s end};\n".repeat(5_000));
    text.append("type T = {l: T, r: T}; let t: T = a.l.me;\n");
    text.append("\"a\" & ".repeat(5_000)).append("\"b\";\n");
    text.append('[').append("{n => 1},".repeat(20_000)).append("];\n");
    text.append("proc() ".repeat(1_990)).append("1 + 2.0").append(" end".repeat(1_990)).append(';');
    List<Diagnostic> found = check(text.toString());
    assertThat(found.get(found.size() - 1).message()).contains("(Int, Real)");
  }

  @Test
  void refusesWhatIsTooDeepToRun() {
    assertThat(codes(check("1 + ".repeat(Term.MAX_DEPTH) + "1;"))).isEqualTo("error syntax");
  }

  @Test
  void documentsEveryCode() throws IOException {
    String page = Files.readString(Path.of("../docs/checker.md"));
    assertThat(DiagnosticCode.values())
        .allSatisfy(code -> assertThat(page).contains("`" + code.id() + "`"));
  }
}
