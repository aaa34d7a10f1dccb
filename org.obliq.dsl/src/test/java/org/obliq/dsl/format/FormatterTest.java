package org.obliq.dsl.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.obliq.dsl.Cases;
import org.obliq.dsl.Programs;
import org.obliq.dsl.Trees;
import org.obliq.dsl.ide.LanguageService;
import org.obliq.dsl.syntax.Edit;
import org.obliq.dsl.syntax.Token;

class FormatterTest {
  private static final String SAMPLE = Cases.read("format/formatted.obl");

  private static String format(String text) {
    return Edit.apply(text, LanguageService.format(text));
  }

  private static List<String> spellings(String text) {
    return LanguageService.tokens(text).stream()
        .map(t -> t.kind() == Token.Kind.COMMENT ? t.text().replaceAll("(?m)^ +", "") : t.text())
        .toList();
  }

  @Test
  void restoresIndentationAndSpacing() {
    assertThat(format(SAMPLE)).isEqualTo(SAMPLE);
    String squashed =
        SAMPLE
            .replaceAll("(?m)^ +(?! |It does|\\(\\* A)", "")
            .replace(", ", " ,")
            .replace("(s", " ( s");
    assertThat(format(squashed)).isEqualTo(SAMPLE);
  }

  @Test
  void keepsLineEndsAndEndsTheLastLine() {
    assertThat(format("\r\nf( 1,\r\n2 ) ;  \r\n\r\n\r\n\r\n3;"))
        .isEqualTo("f(1,\r\n  2);\r\n\r\n3;\r\n");
    assertThat(format(" \n")).isEmpty();
  }

  @Test
  void keepsApartWhatWouldMerge() {
    assertThat(format("# ! ; ( * (1,2)); - - 1 . x; { + : Int => 1};"))
        .isEqualTo("# !; ( *(1, 2)); - -1 .x; {+ : Int => 1};\n");
  }

  @Test
  void keepsCommentsWithWhatTheyDescribe() {
    assertThat(
            format(
                "let f=1;   (* one *)\nlet long=22+1; (* other *)\nlet g=2;     (* two *)\nlet hh=3+4+5;(* three *)\n"))
        .isEqualTo(
            "let f = 1;   (* one *)\nlet long = 22 + 1; (* other *)\nlet g = 2;          (* two *)\nlet hh = 3 + 4 + 5; (* three *)\n");
    String hanging = "module M\nexport\n  f,\n    (* f *)\n  g;\n    (* g *)\n1;\n";
    assertThat(format(hanging)).isEqualTo(hanging);
    assertThat(format("proc()\n      (* a\n         b *)\n      1\nend;\n"))
        .isEqualTo("proc()\n  (* a\n     b *)\n  1\nend;\n");
  }

  @Test
  void leavesTheExamplesOfTheDocsAsTheyAre() throws IOException {
    List<String> examples = new ArrayList<>();
    try (Stream<Path> pages = Files.list(Path.of("../docs"))) {
      for (Path page : pages.filter(Files::isRegularFile).toList()) {
        Pattern.compile("(?s)```obliq\n(.*?)```")
            .matcher(Files.readString(page))
            .results()
            .forEach(block -> examples.add(block.group(1)));
      }
    }
    assertThat(examples)
        .hasSizeGreaterThan(20)
        .allSatisfy(text -> assertThat(format(text)).isEqualTo(text));
  }

  @Test
  void leavesBrokenTextAlone() {
    assertThat(LanguageService.format("let   x = (1 ;")).isEmpty();
  }

  @Provide
  Arbitrary<String> programs() {
    return Programs.any();
  }

  @Property(tries = 1000, seed = "1995")
  void keepsTheTreeAndTheCommentsAndIsIdempotent(@ForAll("programs") String program) {
    String formatted = format(program);
    assertThat(Trees.of(formatted)).isEqualTo(Trees.of(program));
    assertThat(spellings(formatted)).isEqualTo(spellings(program));
    assertThat(format(formatted)).isEqualTo(formatted);
  }
}
