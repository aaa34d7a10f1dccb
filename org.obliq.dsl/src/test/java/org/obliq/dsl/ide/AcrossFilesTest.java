package org.obliq.dsl.ide;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.obliq.dsl.Cases;
import org.obliq.dsl.MemorySources;
import org.obliq.dsl.program.SourceFiles;
import org.obliq.dsl.program.SourceProvider;
import org.obliq.dsl.syntax.Edit;

/** In these programs, {@code ‸} marks the caret. */
class AcrossFilesTest {
  private static final String SHOP =
      " ║ server.obl let log = proc() end; net_export(\"shop\", \"\", {stock => [1], buy => meth(s) log() end});"
          + " net_exportEngine(\"jobs\", \"\", 1);";

  private MemorySources sources;
  private LanguageService service;
  private int caret;

  private Document open(String program) {
    caret = program.indexOf('‸');
    sources = MemorySources.of(program.replace("‸", ""));
    service = new LanguageService(sources);
    return service.read(MemorySources.path("main.obl"));
  }

  private List<String> complete(String program) {
    return open(program).completions(caret).stream().map(Completion::label).toList();
  }

  private String rename(String program) {
    try {
      Renaming renaming = open(program).rename(caret, "z");
      return Stream.concat(
              sources.files(null).stream()
                  .map(
                      f ->
                          Edit.apply(sources.read(f), renaming.edits().getOrDefault(f, List.of()))),
              renaming.moves().values().stream().map(to -> to.getFileName().toString()))
          .collect(Collectors.joining(" ║ "));
    } catch (RenameRefused e) {
      return e.getMessage();
    }
  }

  @TestFactory
  Stream<DynamicTest> renames() {
    return Cases.table("ide/renames.txt", this::rename);
  }

  @Test
  void renamesBehindASymbolicLink(@TempDir Path folder) throws Exception {
    Path lib = Files.createDirectory(folder.resolve("lib"));
    Path defs = Files.writeString(lib.resolve("defs.obl"), "let rate = 1;");
    Files.createSymbolicLink(folder.resolve("link"), lib);
    Path main = Files.writeString(folder.resolve("main.obl"), "load \"link/defs.obl\"; rate;");
    SourceProvider workspace =
        new SourceProvider() {
          @Override
          public Collection<Path> files(Path near) {
            return SourceFiles.under(folder, 3);
          }
        };
    assertThat(new LanguageService(workspace).read(defs).rename(5, "z").edits())
        .containsOnlyKeys(defs, main);
  }

  @Test
  void completesWhatOtherFilesOffer() {
    assertThat(complete("let shop = net_import(\"shop\", \"\");\nshop.‸" + SHOP))
        .containsExactly("stock", "buy");
    assertThat(complete("net_import(\"s‸\", \"\");" + SHOP)).contains("shop");
    assertThat(complete("load \"‸\"; ║ a.obl 1; ║ sub/b.obl 2;"))
        .containsExactly("a.obl", "sub/b.obl");
    assertThat(complete("zeb‸ ║ all.obl let zebra = 1; load main;")).containsExactly("zebra");
    assertThat(complete("let p: {x: Int, y: Int} = {x => 1, ‸};"))
        .startsWith("y")
        .doesNotContain("x");
    assertThat(complete("let f = proc(o) o.width end; f({wi‸});")).containsExactly("width");
  }

  @Test
  void completesAModuleAndImportsIt() {
    String module = " ║ Stack.obl module Stack; let new = 1; end module;";
    assertThat(complete("1;\nSta‸" + module)).startsWith("Stack_");
    Completion member = open("1;\nStack_‸" + module).completions(caret).get(0);
    assertThat(member.label()).isEqualTo("Stack_new");
    assertThat(member.more()).containsExactly(Edit.insert(0, "import Stack;\n"));
  }

  @Test
  void showsWhatCrossesTheNetwork() {
    Document document =
        open(
            "let shop = net_import(\"shop\", \"\"), k = 2, a = [1]; var n = 0; shop.‸buy; shop.stock[0]; a[0];\n"
                + "let run = net_importEngine(\"jobs\", \"\"); run(proc(x) n := k + a[0] end);"
                + SHOP);
    assertThat(document.hover(caret).doc()).isEqualTo("Runs at server: one round trip.");
    assertThat(document.hover(document.text().indexOf("proc")).doc())
        .isEqualTo("Runs at server. It takes along: a copy of k; a network reference to a, n.");
    assertThat(document.highlights())
        .filteredOn(Document.Highlight::remote)
        .map(mark -> document.text().substring(mark.span().start(), mark.span().end()))
        .containsExactly("buy", "stock", "run", "n");
    assertThat(document.inlayHints())
        .filteredOn(InlayHint::isCrossing)
        .map(InlayHint::label)
        .containsExactly("⇢server", "⇢server", "⇢server", "⇢server", "⇢sender", "⇢sender");
  }

  @Test
  void followsCallsAcrossSites() {
    Document main = open("let order = proc() net_import(\"shop\", \"\").‸buy end; order();" + SHOP);
    CallHierarchy.Routine buy = main.routineAt(caret).orElseThrow();
    Document server = service.read(buy.whole().file());
    Span name = new Span(buy.nameAt().start(), buy.nameAt().end());
    assertThat(server.file()).hasFileName("server.obl");
    assertThat(server.callers(name)).map(calls -> calls.routine().name()).containsExactly("order");
    assertThat(server.callees(name)).map(calls -> calls.routine().name()).containsExactly("log");
    assertThat(main.callees(new Span(0, 0)))
        .map(calls -> calls.routine().name())
        .containsExactly("order");
  }
}
