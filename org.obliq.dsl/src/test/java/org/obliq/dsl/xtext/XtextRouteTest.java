package org.obliq.dsl.xtext;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.inject.Injector;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.formatting2.FormatterRequest;
import org.eclipse.xtext.formatting2.IFormatter2;
import org.eclipse.xtext.formatting2.regionaccess.TextRegionAccessBuilder;
import org.eclipse.xtext.resource.SaveOptions;
import org.eclipse.xtext.resource.XtextResource;
import org.eclipse.xtext.resource.XtextResourceSet;
import org.eclipse.xtext.validation.CheckMode;
import org.eclipse.xtext.validation.IResourceValidator;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.obliq.dsl.Cases;
import org.obliq.dsl.ObliqStandaloneSetup;
import org.obliq.dsl.Programs;
import org.obliq.dsl.Trees;
import org.obliq.dsl.analysis.Analyzer;
import org.obliq.dsl.analysis.Diagnostic;
import org.obliq.dsl.model.ArrayTerm;
import org.obliq.dsl.model.Identifier;
import org.obliq.dsl.model.Literal;
import org.obliq.dsl.model.ModelFactory;
import org.obliq.dsl.model.Program;
import org.obliq.dsl.model.Reference;
import org.obliq.dsl.model.TermStatement;
import org.obliq.dsl.model.Use;
import org.obliq.dsl.model.Variable;
import org.obliq.dsl.program.SourceFiles;
import org.obliq.dsl.program.SourceProvider;

/** Uses the language only through Xtext and EMF, as a user's tool does. */
class XtextRouteTest {
  private static final Injector INJECTOR =
      new ObliqStandaloneSetup().createInjectorAndDoEMFRegistration();

  private final XtextResourceSet set = INJECTOR.getInstance(XtextResourceSet.class);
  @TempDir Path folder;

  private XtextResource load(Path file) {
    return (XtextResource) set.getResource(URI.createFileURI(file.toString()), true);
  }

  private XtextResource load(String name, String text) throws IOException {
    return load(Files.writeString(folder.resolve(name), text));
  }

  private static byte[] saved(XtextResource resource) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    resource.save(out, Map.of());
    return out.toByteArray();
  }

  private static <T extends EObject> List<T> all(XtextResource resource, Class<T> type) {
    return EcoreUtil2.getAllContentsOfType(resource.getContents().get(0), type);
  }

  private void assertAgrees(Path file) throws IOException {
    XtextResource resource = load(file);
    String text = SourceProvider.DISK.read(file);
    List<Diagnostic> checked = new Analyzer(SourceProvider.DISK).analyze(file, text).diagnostics();
    assertThat(
            INJECTOR.getInstance(IResourceValidator.class).validate(resource, CheckMode.ALL, null))
        .as(text)
        .map(
            i ->
                i.getSeverity()
                    + " "
                    + i.getCode()
                    + " "
                    + i.getOffset()
                    + "+"
                    + i.getLength()
                    + " "
                    + i.getMessage())
        .containsExactlyInAnyOrderElementsOf(
            checked.stream()
                .map(
                    d ->
                        d.severity()
                            + " "
                            + d.code().id()
                            + " "
                            + d.start()
                            + "+"
                            + (d.end() - d.start())
                            + " "
                            + d.message())
                .toList());
    assertThat(resource.getParseResult().getRootNode().getText()).isEqualTo(text);
    assertThat(saved(resource)).as(text).isEqualTo(Files.readAllBytes(file));
    if (checked.isEmpty() && !text.contains("load")) {
      assertThat(all(resource, Use.class)).as(text).noneMatch(use -> use.getTarget().eIsProxy());
    }
  }

  @TestFactory
  Stream<DynamicTest> agreesWithTheCheckerOnEveryFileOfTheProject() {
    List<Path> files =
        SourceFiles.under(Path.of("..").toAbsolutePath().normalize(), 12).stream()
            .filter(file -> !file.toString().contains("/target/"))
            .toList();
    assertThat(files).hasSizeGreaterThan(60);
    return files.stream()
        .map(
            file ->
                DynamicTest.dynamicTest(
                    file.toString(), () -> new XtextRouteTest().assertAgrees(file)));
  }

  @Test
  void agreesWithTheCheckerOnItsTables() throws IOException {
    int count = 0;
    for (String table :
        List.of(
            "check/accepted",
            "check/rejected",
            "check/fixes",
            "check/programs",
            "syntax/errors",
            "syntax/trees")) {
      for (String line :
          Cases.read(table + ".txt").lines().filter(l -> l.contains(" ==>")).toList()) {
        Path own = Files.createDirectory(folder.resolve("case" + count++));
        String[] files =
            ("main.obl " + line.replaceFirst(" +==>.*", "")).replace('¶', '\n').split(" ║ ", -1);
        for (String file : files) {
          String name = file.substring(0, file.indexOf(' '));
          if (!name.contains("/")) {
            Files.writeString(own.resolve(name), file.substring(name.length() + 1));
          }
        }
        new XtextRouteTest().assertAgrees(own.resolve("main.obl"));
      }
    }
    assertThat(count).isGreaterThan(250);
  }

  @Test
  void renamesADeclarationInAllThatReferToIt() throws IOException {
    Files.write(
        folder.resolve("M.obl"),
        "(* é *)\nmodule M export size;\nlet size  = 1; (* one *)\nend module;\n"
            .getBytes(StandardCharsets.ISO_8859_1));
    XtextResource main = load("main.obl", "import M;\nM_size  +  1;\n");
    Identifier size = all(main, Use.class).get(1).getTarget();
    size.setText("count");
    main.save(Map.of());
    size.eResource().save(Map.of());
    assertThat(folder.resolve("main.obl")).hasContent("import M;\nM_count  +  1;\n");
    assertThat(Files.readString(folder.resolve("M.obl"), StandardCharsets.ISO_8859_1))
        .isEqualTo("(* é *)\nmodule M export count;\nlet count  = 1; (* one *)\nend module;\n");
  }

  @Test
  void laysOutWhatAToolHasAdded() throws IOException {
    XtextResource resource = load("main.obl", "let x = [1]; (* kept *)\n");
    Use use = ModelFactory.eINSTANCE.createUse();
    use.setTarget(all(resource, Variable.class).get(0).getName());
    Reference reference = ModelFactory.eINSTANCE.createReference();
    reference.setName(use);
    TermStatement statement = ModelFactory.eINSTANCE.createTermStatement();
    statement.setTerm(reference);
    ((Program) resource.getContents().get(0)).getStatements().add(statement);
    all(resource, ArrayTerm.class)
        .get(0)
        .getElements()
        .add(EcoreUtil.copy(all(resource, Literal.class).get(0)));
    assertThat(new String(saved(resource), StandardCharsets.UTF_8))
        .isEqualTo("let x = [1, 1]; (* kept *)\nx;\n");
  }

  @Test
  void keepsTheFileIfItsModelHasNoText() throws IOException {
    XtextResource resource = load("main.obl", "let x = 1;");
    all(resource, Variable.class).get(0).getName().setText("end");
    assertThatThrownBy(() -> resource.save(Map.of()))
        .hasMessageContaining("no Obliq text has this model");
    assertThat(folder.resolve("main.obl")).hasContent("let x = 1;");
  }

  @Test
  void formatsAsTheCommandDoes() throws IOException {
    XtextResource resource = load("main.obl", "let f=proc()\n1 end ;");
    String formatted = "let f = proc()\n  1 end;\n";
    var regions =
        INJECTOR.getInstance(TextRegionAccessBuilder.class).forNodeModel(resource).create();
    var edits =
        INJECTOR
            .getInstance(IFormatter2.class)
            .format(new FormatterRequest().setTextRegionAccess(regions));
    assertThat(regions.getRewriter().renderToString(edits)).isEqualTo(formatted);
    assertThat(
            resource
                .getSerializer()
                .serialize(
                    resource.getContents().get(0), SaveOptions.newBuilder().format().getOptions()))
        .isEqualTo(formatted);
  }

  @Provide
  Arbitrary<String> programs() {
    return Programs.any();
  }

  /** A copy has no nodes, so all of it is written from the grammar. */
  @Property(tries = 150, seed = "1995")
  void writesAnyChangedModelWithItsMeaning(@ForAll("programs") String text) throws IOException {
    XtextResource resource =
        (XtextResource)
            INJECTOR
                .getInstance(XtextResourceSet.class)
                .createResource(URI.createURI("memory:/a.obl"));
    resource.load(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), Map.of());
    Program program = (Program) resource.getContents().get(0);
    program.getStatements().add(ModelFactory.eINSTANCE.createEmptyStatement());
    assertThat(Trees.of(resource.getSerializer().serialize(program))).isEqualTo(Trees.of(text));
    assertThat(Trees.of(resource.getSerializer().serialize(EcoreUtil.copy(program))))
        .isEqualTo(Trees.of(text));
  }
}
