package org.obliq.dsl.lowering;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.ServiceLoader;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.obliq.dsl.Cases;
import org.obliq.dsl.Trees;
import org.obliq.dsl.syntax.SyntaxTree;
import org.obliq.runtime.code.Parser;
import org.obliq.runtime.code.Phrase;
import org.obliq.runtime.code.Source;

class XtextParserTest {
  @TestFactory
  Stream<DynamicTest> lowers() {
    return Cases.table("syntax/trees.txt", Trees::of);
  }

  @TestFactory
  Stream<DynamicTest> explainsErrors() {
    return Cases.table("syntax/errors.txt", XtextParserTest::error);
  }

  private static String error(String text) {
    Parser.SyntaxError error = Trees.parse(text).error();
    String place = error.position().line() + ":" + error.position().column();
    return place + (error.incomplete() ? " (incomplete) " : " ") + error.message();
  }

  @Test
  void isFoundAsAService() {
    assertThat(ServiceLoader.load(Parser.class).findFirst()).containsInstanceOf(XtextParser.class);
  }

  @Test
  void keepsThePhrasesBeforeAnError() {
    Parser.Result result =
        new XtextParser().parse(Source.of("t", "0; 1; 2;; type T = Int; 3 4; 5;"), 2);
    assertThat(result.phrases()).hasSize(2);
    assertThat(result.error().phraseOffset()).isEqualTo(23);
    assertThat(Trees.parse("1; 2").phrases()).hasSize(1);
    assertThat(Trees.parse("1; (2;").phrases()).hasSize(1);
    assertThat(Trees.parse("1;(*").phrases()).hasSize(1);
    assertThat(Trees.parse("1;)").phrases()).hasSize(1);
  }

  @Test
  void everyProperPrefixOfAPhraseIsIncomplete() {
    String phrase =
        "let f : (Int) -> [ 2 * Int ] = proc ( a ) : Int ! e , (* c *) case { protected , x => 'a' } . x"
            + " of end ( y ) => \"t\\101\" else try a [ 1 for 2 ] finally end end end ;";
    assertThat(Trees.parse(phrase).error()).isNull();
    for (int end = phrase.indexOf(' '); end > 0; end = phrase.indexOf(' ', end + 1)) {
      String prefix = phrase.substring(0, end) + "\n";
      assertThat(Trees.parse(prefix).error().incomplete()).as(prefix).isTrue();
    }
  }

  @Test
  void pointsAtOperatorsFieldsAndBrackets() {
    List<String> places =
        Trees.parse("\"😀\" & b;\no.f(1);\na[0];\nx := 1;\no.f := 1;\n f(1);\n (1);")
            .phrases()
            .stream()
            .map(phrase -> ((Phrase.Evaluate) phrase).term().position())
            .map(at -> at.line() + ":" + at.column())
            .toList();
    assertThat(places).containsExactly("1:5", "2:3", "3:2", "4:3", "5:5", "6:2", "7:2");
  }

  @Test
  void takesLongInputsOnASmallStack() throws Exception {
    String text =
        "["
            + "1,".repeat(50_000)
            + "];"
            + "a & ".repeat(5_000)
            + "a;"
            + "x := 1;\n".repeat(100_000);
    FutureTask<Parser.Result> parse = new FutureTask<>(() -> Trees.parse(text));
    new Thread(null, parse, "small", 200_000).start();
    assertThat(parse.get().error()).isNull();
    assertThat(parse.get().phrases()).hasSize(100_002);
  }

  @ParameterizedTest
  @ValueSource(strings = {"(", "[", "- ", "x := ", "proc() ", "{a => ", "let x = ", "a & ", "f()."})
  void refusesDeepNesting(String level) {
    Parser.SyntaxError error = Trees.parse(level.repeat(30_000) + "a;").error();
    assertThat(error.message()).startsWith("this is nested too deeply");
    assertThat(error.incomplete()).isFalse();
  }

  @Test
  void takesNestingUpToTheLimit() {
    int levels = SyntaxTree.MAX_NESTING - 1;
    assertThat(Trees.parse("if a then ".repeat(levels) + "1" + " end".repeat(levels) + ";").error())
        .isNull();
    assertThat(Trees.parse("(*".repeat(100_000) + "*)".repeat(100_000)).error()).isNull();
    assertThat(error("type T = " + "[".repeat(30_000))).contains("nested too deeply");
  }

  @Test
  void parsesOnManyThreadsAndKeepsAnInterrupt() {
    assertThat(IntStream.range(0, 500).parallel().mapToObj(i -> Trees.of("f(" + i + ");")))
        .doesNotHaveDuplicates();
    Thread.currentThread().interrupt();
    String tree = Trees.of("1;");
    assertThat(Thread.interrupted()).isTrue();
    assertThat(tree).isEqualTo("1");
  }
}
