package org.obliq.forms;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.obliq.runtime.code.Literals;
import org.obliq.runtime.library.Authority;
import org.obliq.testkit.Cluster;
import org.obliq.testkit.TestSite;

/** Colors, and forms that are never shown. */
final class FormsTest {
  @TempDir Path folder;
  private Cluster cluster;
  private TestSite main;

  @BeforeEach
  void start() {
    cluster = new Cluster(folder);
    main = cluster.site("main");
  }

  @AfterEach
  void stop() {
    cluster.close();
  }

  /** In these tests a ' stands for a " inside a description. */
  static String quoted(String description) {
    return Literals.text(description.replace('\'', '"'));
  }

  private void build(String description) {
    main.value("let f = form_new(" + quoted(description) + ");");
  }

  private void gives(String terms, String printed) {
    assertThat(main.ask("(" + terms + ");")).isEqualToIgnoringWhitespace(printed);
  }

  private void fails(String term, String cause) {
    assertThat(main.ask(term + ";")).contains("uncaught exception: form_failure", cause);
  }

  @Test
  void colorsAreValuesThatTravelAndPickle() {
    gives(
        "let c = color_hsv(0.5, 1.0, 0.5); [color_r(c), color_g(c), color_b(c), color_h(c), color_s(c), color_v(c)]",
        "[0.0, 0.5, 0.5, 0.5, 1.0, 0.5]");
    gives(
        "[color_brightness(color_named(\"white\")), color_brightness(color_named(\"Green\"))]",
        "[1.0, 0.686]");
    gives("color_named(\"no such\") is color_rgb(0.0, 0.0, 0.0)", "true");
    assertThat(main.ask("color_rgb(0.0, 1.5, 0.0);"))
        .contains("argument 2 of 'color_rgb' must lie between");
    main.value("let gold = color_named(\"gold\"); net_export(\"paint\", \"\", {c => gold});");
    gives(
        "let w = wr_open(fileSys, \"p\"); pickle_write(w, gold); wr_close(w); [pickle_read(rd_open(fileSys, \"p\")) is gold, copy(gold) is gold]",
        "[true, true]");
    assertThat(cluster.site("other").ask("color_g(net_import(\"paint\", \"\").c);"))
        .isEqualTo("0.843");
    build("'a'");
    assertThat(main.ask("copy(f);")).contains("a form belongs to its site");
  }

  @Test
  void textsAndNumbers() {
    build(
        "(VBox (Text (Name t) 'a\\tb') ; a comment\n #| and #| another |# |# (TypeIn %in ='x') (TextEdit %ed ReadOnly (Value 'é'))"
            + " (Typescript %log) (Numeric %n (Min 3) (Max 9)) (Numeric %e AllowEmpty) (Scroller %s (Thumb 10)))");
    gives("form_putText(f, \"t\", \"\", \"c\", true); form_getText(f, \"t\", \"\")", "\"a\\tbc\"");
    gives("form_putText(f, \"in\", \"\", \"y\", false); form_getText(f, \"in\", \"\")", "\"y\"");
    gives(
        "for i = 1 to 2 do form_putText(f, \"log\", \"\", \"z\", false) end; form_getText(f, \"log\", \"\")",
        "\"zz\"");
    gives(
        "[form_getBool(f, \"ed\", \"ReadOnly\"), form_getInt(f, \"ed\", \"Length\"), form_getInt(f, \"n\", \"\")]",
        "[true, 1, 3]");
    gives("form_putInt(f, \"n\", \"\", 50); form_getText(f, \"n\", \"\")", "\"9\"");
    gives("form_putInt(f, \"n\", \"Max\", 5); form_getInt(f, \"n\", \"\")", "5");
    gives("form_putText(f, \"e\", \"\", \"\", false); form_getText(f, \"e\", \"\")", "\"\"");
    gives("form_putInt(f, \"s\", \"\", 100); form_getInt(f, \"s\", \"\")", "90");
    fails("form_getInt(f, \"t\", \"\")", "the Text 't' has no integer value");
    fails("form_getText(f, \"lag\", \"\")", "no component named 'lag'");
    fails("form_putText(f, \"t\", \"Color\", \"Octarine\", false)", "no color named");
    fails("form_attach(f, \"t\", proc(f) ok end)", "has no events");
    fails("form_takeFocus(f, \"t\", true)", "cannot take the keyboard focus");
    assertThat(main.ask("form_attach(f, \"in\", proc() ok end);"))
        .contains("must have one parameter");
  }

  @Test
  void choicesListsAndReactivity() {
    build(
        "(VBox (Filter Dormant (Boolean %b =TRUE 'b')) (Radio %r =y (HBox (Choice %x 'x') (Choice %y 'y')))"
            + " (Browser %one (Items 'p' 'q') (Select 'q')) (MultiBrowser %many (Items 'p' 'q' 'r') =(0 2)))");
    gives(
        "[form_getBoolean(f, \"b\"), form_getChoice(f, \"r\"), form_getInt(f, \"one\", \"\"), form_getText(f, \"many\", \"Select\")]",
        "[true, \"y\", 1, \"p\\nr\"]");
    gives(
        "form_putBoolean(f, \"x\", true); [form_getChoice(f, \"r\"), form_getBoolean(f, \"y\")]",
        "[\"x\", false]");
    gives("form_putChoice(f, \"r\", \"\"); form_getChoice(f, \"r\")", "\"\"");
    fails("form_putChoice(f, \"r\", \"b\")", "is not a Choice of the Radio 'r'");
    gives(
        "form_putText(f, \"one\", \"Items\", \"u\\nv\\n\", false); form_getText(f, \"one\", \"Items\")",
        "\"u\\nv\"");
    fails("form_getInt(f, \"one\", \"\")", "nothing is selected");
    gives(
        "[form_getReactivity(f, \"b\"), form_getReactivity(f, \"r\")]",
        "[\"dormant\", \"active\"]");
    gives(
        "form_putReactivity(f, \"b\", \"vanished\"); form_getReactivity(f, \"b\")", "\"vanished\"");
    fails("form_putReactivity(f, \"b\", \"asleep\")", "is not active, passive");
  }

  @Test
  void aRadioMayNameTheChoiceOfAnother() {
    build(
        "(VBox %all (Radio %one (VBox (Choice %a 'a') (Choice %c =TRUE 'c'))) (Radio %two (Value a) (Choice %b 'b')))");
    String both = "[form_getChoice(f, \"one\"), form_getChoice(f, \"two\")]";
    gives(both, "[\"a\", \"\"]");
    gives("form_putChoice(f, \"two\", \"c\"); " + both, "[\"c\", \"\"]");
    gives("form_insert(f, \"all\", \"(Radio =b (VBox))\", 0); " + both, "[\"c\", \"b\"]");
    fails("form_insert(f, \"all\", \"(Radio =one (VBox))\", 0)", "must be a Choice");
  }

  @Test
  void whatIsPutIntoAFormIsInOnePlaceAtATime() {
    build(
        "(ZSplit %z (ZBackground (VBox %v (Generic %g) (Source %s 's'))) (ZChild %c Open (Text %t 'c')))");
    main.value(
        "let graph = graph_new(), inner = form_new(" + quoted("(ZChassis %w (Generic %g))") + ");");
    gives("form_lift(f, \"t\"); vbt_domain(f)", "[0, 0, 0, 0]");
    fails("form_lift(f, \"v\")", "is not in a ZChild");
    fails("form_putGeneric(f, \"g\", f)", "cannot be put into itself");
    fails("form_putGeneric(f, \"t\", graph)", "is not a Generic");
    fails("form_insertVBT(f, \"t\", graph, 0)", "are fixed");
    gives("form_putGeneric(f, \"g\", graph); form_putGeneric(f, \"g\", graph)", "ok");
    fails("form_insertVBT(f, \"v\", graph, 0)", "is in a form already");
    gives(
        "form_putGeneric(f, \"g\", rects_new()); form_insertVBT(f, \"v\", graph, 0); form_childIndex(f, \"v\", \"g\")",
        "1");
    fails("form_deleteVBT(f, \"z\", graph)", "is not a child of the ZSplit 'z'");
    gives("form_deleteRange(f, \"v\", 0, 1); form_putGeneric(inner, \"g\", graph)", "ok");

    main.value("let part = form_detachGarnish(inner); form_insertVBT(f, \"z\", part, 9);");
    gives("zsplit_move(part, [0, 9, 0, 9]); form_getBool(inner, \"w\", \"Open\")", "true");
    fails("form_putGeneric(inner, \"g\", f)", "cannot be put into itself");
    fails("form_putGeneric(f, \"g\", inner)", "has been detached");
    gives("form_deleteVBT(f, \"z\", part); form_numOfChildren(f, \"z\")", "2");
    gives("form_deleteVBT(inner, \"g\", graph); form_putGeneric(f, \"g\", graph)", "ok");

    fails("form_beTarget(f, \"t\", \"blink\")", "is not invert or grid");
    fails("form_attachTargetHit(f, \"t\", proc(x) true end)", "is not a Source");
    fails("form_getText(f, \"s\", \"ActiveTarget\")", "was not dropped on a target");
  }

  @Test
  void childrenComeAndGo() {
    build("(TSplit %p (Macro T BOA (n) `(Text %,n 'x')) (Which b) (T a) (T b))");
    main.value(
        "let all = proc() var s = \"\"; for i = 0 to form_numOfChildren(f, \"p\") - 1 do s := s & form_child(f, \"p\", i) end; s end;");
    gives(
        "form_insert(f, \"p\", \"(T c)\", 0); form_insert(f, \"p\", \"(T d)\", 99); [all(), form_getInt(f, \"p\", \"\")]",
        "[\"cabd\", 2]");
    gives("form_move(f, \"p\", \"c\", \"b\", false); all()", "\"abcd\"");
    gives("form_move(f, \"p\", \"a\", \"\", true); all()", "\"bcda\"");
    gives("form_move(f, \"p\", \"d\", \"\", false); all()", "\"dbca\"");
    gives(
        "form_move(f, \"p\", \"a\", \"c\", true); [all(), form_childIndex(f, \"p\", \"a\")]",
        "[\"dbac\", 2]");
    fails("form_insert(f, \"p\", \"(VBox (T e) (T a))\", 0)", "already a component named 'a'");
    gives(
        "form_delete(f, \"p\", \"a\"); form_insert(f, \"p\", \"(VBox %v (T e) (T a))\", 0); all()",
        "\"vdbc\"");
    fails("form_childIndex(f, \"p\", \"e\")", "is not a child of");
    gives("form_deleteRange(f, \"p\", 1, 99); [all(), form_getInt(f, \"p\", \"\")]", "[\"v\", 0]");
    fails("form_child(f, \"p\", 1)", "has no child 1");
  }

  @Test
  void macrosAndInheritance() {
    build(
        """
        (VBox %all (LabelFont (Family 'times') (PointSize 140)) (Color HSV 0 1 .5)
          (Macro Big () `(LabelFont (PointSize 240)))
          (Macro Label (id (text 'none') (more ())) `(Text %,id ,@more ,text))
          (Macro Row BOA (n)
            (IF (= n 0) `Fill `(HBox (Label (id ,(Intern (Cat 'r' (Sub 'abc' n 1))))) (Row ,(- n 1)))))
          (Label (text 'given') (id a) (more (LeftAlign (Big))))
          (Row 2)
          (Glue 2 + Inf - 1.5))
        """);
    gives(
        "[form_getText(f, \"a\", \"\"), form_getText(f, \"rb\", \"\"), form_getBool(f, \"a\", \"LeftAlign\")]",
        "[\"given\", \"none\", true]");
    assertThat(main.ask("form_getText(f, \"a\", \"LabelFont\");"))
        .contains("times-bold-r", "-240-");
    assertThat(main.ask("form_getText(f, \"rc\", \"LabelFont\");")).contains("-140-");
  }

  @Test
  void aBadDescriptionSaysWhereAndWhy() {
    """
    (VBox\\n  (Buton 'a')) | line 2, column 3 of the description: Buton is not a component
    (VBox (Video 'host')) | column 7 of the description: the component Video is not supported
    (VBox (Text 'a') | column 1 of the description: this '(' is never closed
    (Text 'a) | column 7 of the description: this " is never closed
    'a' 'b' | column 5 of the description: expected nothing after
    (Button) | takes one child, but has 0
    (Text (Pen 1) 'a') | the Text has no property (Pen ...)
    (Text LeftAlign Center 'a') | Center contradicts LeftAlign
    (Text (Color 'Octarine') 'a') | column 14 of the description: there is no color named
    (Text (Color 0 0 2) 'a') | three numbers from 0 to 1
    (Shape (Width 1 +) 'a') | expected '+ stretch' or '- shrink'
    (Numeric (Max 3) =4) | does not lie between Min and Max
    (Choice %c 'a') | must be inside a Radio
    (PopButton (For x) 'a') | no component named 'x'
    (PageButton 'a') | must be inside a TSplit
    (Pixmap 'missing.pbm') | cannot read missing.pbm
    (VBox (Macro M (a) a) (M)) | needs a value for a
    (VBox (Macro M () `(M)) (M)) | grows too large
    (VBox (Macro M BOA (t) `(M ,(Cat t t))) (M 'a')) | grows too large
    (VBox (Macro M () `(VBox (M))) (M)) | may nest only
    """
        .lines()
        .map(line -> line.replace("\\n", "\n").split(" \\| ", 2))
        .forEach(row -> fails("form_new(" + quoted(row[0]) + ")", row[1]));
    fails("form_new(\"" + "(".repeat(5000) + "\")", "may nest only");
  }

  @Test
  void onlyTheSitesOwnCodeReadsFiles() throws IOException {
    Files.writeString(folder.resolve("words"), "\"one\"\n\"two\"\n");
    Files.writeString(folder.resolve("dot.pbm"), "P1 1 1 1");
    Files.writeString(
        folder.resolve("form.fv"),
        "(VBox %v (Insert \"words\") (Browser %b (From \"words\") =1) (FileBrowser %files) (Pixmap %p \"dot.pbm\"))");
    main.value("let f = form_fromFile(\"form.fv\");");
    gives("[form_numOfChildren(f, \"v\"), form_getText(f, \"b\", \"\")]", "[5, \"\\\"two\\\"\"]");
    gives(
        "form_putText(f, \"files\", \"\", \"words\", false); form_getText(f, \"files\", \"\")",
        "\"" + folder.resolve("words") + "\"");

    TestSite host = cluster.site("host", options -> options.allowVisitors(Authority.WINDOWS));
    host.value("net_exportEngine(\"host\", \"\", form_fromFile(\"form.fv\"));");
    main.value("let at = net_importEngine(\"host\", \"\");");
    Stream<String> descriptions =
        Stream.of(
            "(FileBrowser)",
            "(Pixmap 'dot.pbm')",
            "(Texture 'dot.pbm')",
            "(Rim (Pattern 'dot.pbm') 'a')",
            "(VBox (Insert 'words'))",
            "(Text (From 'words'))",
            "(TextEdit (From 'words'))",
            "(Browser (From 'words'))");
    Stream.concat(
            descriptions
                .map(FormsTest::quoted)
                .flatMap(
                    text ->
                        Stream.of(
                            "form_new(" + text + ")", "form_insert(lent, \"v\", " + text + ", 0)")),
            Stream.of(
                "form_fromFile(\"form.fv\")",
                "form_getText(lent, \"files\", \"\")",
                "form_putText(lent, \"files\", \"\", \".\", false)",
                "form_putText(lent, \"p\", \"\", \"dot.pbm\", false)"))
        .forEach(term -> fails("at(proc(lent) " + term + "; ok end)", "may not read files here"));
    gives(
        "at(proc(lent) form_getText(form_new("
            + quoted("(Pixmap %p 'close.pbm')")
            + "), \"p\", \"\") end)",
        "\"close.pbm\"");
  }

  @Test
  void visitorsShowNoWindowUnlessAllowed() {
    cluster.site("host").value("net_exportEngine(\"host\", \"\", ok);");
    for (String show : List.of("form_show(f)", "form_showAt(f, \"\", \"t\")")) {
      assertThat(
              main.ask(
                  "net_importEngine(\"host\", \"\")(proc(x) let f = form_new(\"(VBox)\"); "
                      + show
                      + " end);"))
          .contains("may not use 'form_show", "--allow windows");
    }
  }
}
