package org.obliq.dsl.ide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.obliq.dsl.MemorySources;
import org.obliq.dsl.syntax.Edit;
import org.obliq.dsl.syntax.Location;
import org.obliq.dsl.syntax.SyntaxTree;

/** In these texts, {@code ‸} marks the caret. */
class DocumentTest {
  private static final String STACK =
      "module Stack export new(): {push: (Int)=>Ok};\n(* Makes a stack. *)\nlet new = proc() {push => meth(s, n) end} end;\nend module;";

  private final MemorySources sources = new MemorySources();
  private final LanguageService service = new LanguageService(sources);
  private int caret;

  private Document open(String marked) {
    caret = marked.indexOf('‸');
    sources.put("Stack.obl", STACK);
    sources.put("main.obl", marked.replace("‸", ""));
    return service.read(MemorySources.path("main.obl"));
  }

  private List<String> complete(String marked) {
    return open(marked).completions(caret).stream().map(Completion::label).toList();
  }

  private String show(Location at) {
    return at.file().getFileName()
        + ":"
        + at.start()
        + ":"
        + sources.read(at.file()).substring(at.start(), at.end());
  }

  private static String cut(Document document, Span span) {
    return document.text().substring(span.start(), span.end());
  }

  @Test
  void completesWhatIsInScopeInnermostFirst() {
    assertThat(
            complete(
                "let zOuter = 1; (let zGone = 1); proc(zParam) let zLocal = 1; z‸ end; let zLater = 1;"))
        .startsWith("zLocal", "zParam", "zOuter")
        .doesNotContain("zGone", "zLater");
    assertThat(complete("let f = proc(param)\n  if param then\n    ‸"))
        .contains("param", "foreach map", "text_length");
    assertThat(complete("let format = 1; for‸")).contains("format", "for", "foreach");
    assertThat(complete("(* a‸ *) 1;")).isEmpty();
    assertThat(complete("\"a‸\";")).isEmpty();
  }

  @Test
  void completesMembersOfLibrariesModulesObjectsAndOptions() {
    assertThat(complete("ascii_‸")).containsExactly("ascii_char", "ascii_val");
    assertThat(complete("import Stack; Stack_‸")).containsExactly("Stack_new");
    assertThat(complete("import Stack; Stack_new().‸\nlet x = 1;")).containsExactly("push");
    assertThat(complete("{a => 1, m => meth(s) s.‸ end, z => 2};")).containsExactly("a", "m", "z");
    assertThat(complete("var o = {a => 1}; o := {a => 2}; o.‸")).containsExactly("a");
    assertThat(complete("{seen => 1}; proc(o) o.‸ end;")).containsExactly("seen");
    assertThat(complete("proc(c: Option hot: Ok, cold: Ok end) case c of ‸ end end;"))
        .containsExactly("hot", "cold");
    assertThat(complete("type Tree = Int; let x: Tr‸")).startsWith("Tree").doesNotContain("true");
    assertThat(complete("import ‸")).containsExactly("Stack");
  }

  @Test
  void snippetsAreSoundCode() {
    for (Completion snippet : open("‸").completions(0)) {
      if (snippet.category() == Category.SNIPPET) {
        String plain = snippet.plainText();
        int last = snippet.stops().get(snippet.stops().size() - 1).start();
        assertThat(
                SyntaxTree.parse(
                        plain.substring(0, last)
                            + "ok"
                            + (plain.startsWith("module") ? ";" : "")
                            + plain.substring(last)
                            + ";")
                    .problems())
            .as(plain)
            .isEmpty();
      }
    }
  }

  @Test
  void hoversShowTypesAndDocs() {
    assertThat(open("let p‸ = {x => 1.5};").hover(caret).code()).isEqualTo("let p: {x: Real}");
    assertThat(open("text_len‸gth;").hover(caret).code()).isEqualTo("text_length(t: Text): Int");
    assertThat(open("text_len‸gth;").hover(caret).doc()).isNotEmpty();
    assertThat(open("import Stack; Stack_‸new;").hover(caret).doc()).isEqualTo("Makes a stack.");
    assertThat(open("type P(A) = [A]; let x: ‸P(Int) = [];").hover(caret).code())
        .isEqualTo("type P(A) = [A]");
    assertThat(open("1 ‸;").hover(caret)).isNull();
  }

  @Test
  void helpsWithTheInnermostCall() {
    SignatureHelp help = open("text_sub(fmt_int(1), ‸").signatureHelp(caret);
    SignatureHelp.Signature signature = help.signatures().get(0);
    Span active = signature.parameters().get(help.argument());
    assertThat(signature.label().substring(active.start(), active.end())).isEqualTo("start: Int");
    assertThat(
            open("{m => meth(s, a) 1 end}.m(‸);").signatureHelp(caret).signatures().get(0).label())
        .isEqualTo("m(a): Int");
    assertThat(open("text_sub(fmt_int(1)‸, 2);").signatureHelp(caret).argument()).isZero();
    assertThat(open("round(1‸);").signatureHelp(caret).signatures()).hasSize(2);
    assertThat(open("round(1)‸;").signatureHelp(caret)).isNull();
  }

  @Test
  void navigatesAcrossModules() {
    Document document = open("import Stack; Stack_‸new().push(1);");
    assertThat(document.definitions(caret)).map(this::show).containsExactly("Stack.obl:71:new");
    assertThat(document.definitions(8)).map(this::show).containsExactly("Stack.obl:7:Stack");
    assertThat(document.definitions(27)).map(this::show).containsExactly("Stack.obl:28:push");
    assertThat(document.references(caret, false))
        .map(this::show)
        .containsExactly("main.obl:20:new", "Stack.obl:20:new");
  }

  @Test
  void marksOnlyTheSameVariable() {
    assertThat(open("var ‸x = 1; proc(x) x end; x := x;").occurrences(caret))
        .map(Document.Mention::write)
        .containsExactly(true, true, false);
  }

  @Test
  void renamesAcrossModules() throws RenameRefused {
    Map<Path, List<Edit>> edits =
        open("import Stack; let new = Stack_‸new;").rename(caret, "make").edits();
    assertThat(edits.keySet().stream().map(file -> Edit.apply(sources.read(file), edits.get(file))))
        .containsExactly("import Stack; let new = Stack_make;", STACK.replace("new", "make"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "let ‸a = 1; proc(b) a end;|b|change the meaning",
        "let b = 1; proc(‸a) b end;|b|change the meaning",
        "let ‸a = 1; a;|help|change the meaning",
        "let ‸a = 1;|end|reserved",
        "let ‸a = 1;|join|reserved",
        "let ‸a = 1;|a_b|not a name",
        "text_‸length;|b|built-in"
      })
  void refusesUnsafeRenames(String text, String name, String reason) {
    assertThatThrownBy(() -> open(text).rename(caret, name))
        .isInstanceOf(RenameRefused.class)
        .hasMessageContaining(reason);
  }

  @Test
  void setsCapturedVariablesApart() {
    Document document = open("var shared = 1, own = 2; let c = 3; proc() shared + c end; own;");
    assertThat(document.highlights())
        .filteredOn(Document.Highlight::captured)
        .map(h -> cut(document, h.span()))
        .containsExactly("shared", "shared");
  }

  @Test
  void outlinesAndSearches() {
    Outline.Item module = open(STACK).outline().get(0);
    assertThat(module.name()).isEqualTo("Stack");
    assertThat(module.children()).map(Outline.Item::category).containsExactly(Category.PROCEDURE);
    assertThat(module.children().get(0).children())
        .map(Outline.Item::category)
        .containsExactly(Category.METHOD);
    assertThat(service.search("PSH", List.of(MemorySources.path("Stack.obl"))))
        .map(m -> m.container() + "." + m.name())
        .containsExactly("new.push");
  }

  @Test
  void findsFoldsPairsHintsAndTypeComments() {
    Document document = open("(* a\nb *) let f = proc(n: [Int])\n let half = #(n) / 2; half ‸end;");
    assertThat(document.folds()).map(Document.Fold::comment).containsExactly(true, false);
    assertThat(cut(document, document.pairAt(caret).open())).isEqualTo("proc");
    assertThat(document.inlayHints())
        .containsExactly(new InlayHint(32, ": Int"), new InlayHint(42, ": Int"));
    assertThat(document.typeComments()).map(span -> cut(document, span)).containsExactly("[Int]");
  }

  @Test
  void indentsALineBeingTyped() {
    String text = "let f = proc()\n  if true then\n\nelse";
    assertThat(LanguageService.indentation(text, text.indexOf("\nelse"))).isEqualTo(4);
    assertThat(LanguageService.indentation(text, text.length())).isEqualTo(2);
  }
}
