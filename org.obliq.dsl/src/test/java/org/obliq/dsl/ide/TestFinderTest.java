package org.obliq.dsl.ide;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.obliq.dsl.MemorySources;
import org.obliq.dsl.ide.DeclaredTest.Setup;

class TestFinderTest {
  private final MemorySources sources = new MemorySources();

  private Document open(String text) {
    return new LanguageService(sources).analyze(MemorySources.path("a_test.obl"), text);
  }

  @Test
  void readsNamesAsTheRuntimeDoes() {
    Document document =
        open(
            """
            (* test_case("in a comment", proc() end); *)
            let quoted = "test_case(\\"in a text\\", proc() end)", named = "constant";
            var changing = "variable";
            test_case((* why *) "a \\"b\\"\\101", proc() end);
            test_case(named, proc() end);
            test_case(changing, proc() end);
            foreach n in ["x"] do test_case("for " & n, proc() end) end;
            """);
    assertThat(document.tests())
        .map(DeclaredTest::name)
        .containsExactly("a \"b\"A", "constant", null, null);
    Span last = document.tests().get(3).span();
    assertThat(document.text().substring(last.start(), last.end()))
        .isEqualTo("test_case(\"for \" & n, proc() end)");
  }

  @Test
  void knowsSitesAndFaultsUnlessTheyAreComputed() {
    sources.put("bank.obl", "");
    Document document =
        open(
            """
            let bank = "bank.obl";
            let both = [bank, "gone.obl"];
            let rec circular = circular;
            test_withSites("a", both, proc() end);
            test_explore("b", [bank], {runs => 1 + 1, cut => ["bank"]}, proc() end);
            test_withSites("c", [bank & ""], proc() end);
            test_explore("d", [], {crash => array_new(1, "bank")}, proc() end);
            test_withSites("e", circular, proc() end);
            """);
    assertThat(document.tests())
        .map(DeclaredTest::setup)
        .containsExactly(
            new Setup(List.of("bank.obl", "gone.obl"), Map.of()),
            new Setup(List.of("bank.obl"), Map.of("cut", List.of("bank"))),
            null,
            null,
            null);
    assertThat(document.tests())
        .map(DeclaredTest::explored)
        .containsExactly(false, true, false, true, false);
    assertThat(document.locate("bank.obl")).isEqualTo(MemorySources.path("bank.obl").toString());
    assertThat(document.locate("gone.obl")).isEqualTo("gone.obl");
  }

  @Test
  void outlinesTestsWithWhatTheyDefine() {
    List<Outline.Item> outline =
        open("""
            test_case("two\\nlines", proc() let helper = proc() end; helper() end);
            test_case("n" & "1", proc() end);
            test_case("", proc() end);
            """)
            .outline();
    assertThat(outline)
        .map(Outline.Item::name)
        .containsExactly("two lines", "\"n\" & \"1\"", "\"\"");
    assertThat(outline).map(Outline.Item::category).containsOnly(Category.TEST);
    assertThat(outline.get(0).children()).map(Outline.Item::name).containsExactly("helper");
  }

  @Test
  void answersAtEveryKeyOfTyping() {
    String first = "test_case(\"first\", proc() end);\n";
    String typed = "test_explore(\"second\", [\"a.obl\"], {cut => [\"a\"]}, proc() ok end);";
    for (int length = 0; length <= typed.length(); length++) {
      Document document = open(first + typed.substring(0, length));
      assertThat(document.tests()).map(DeclaredTest::name).startsWith("first");
      assertThat(document.outline())
          .allSatisfy(
              item -> {
                assertThat(item.name()).isNotBlank();
                assertThat(item.nameSpan().start()).isGreaterThanOrEqualTo(item.span().start());
                assertThat(item.nameSpan().end()).isLessThanOrEqualTo(item.span().end());
              });
    }
  }
}
