package org.obliq.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import org.obliq.dsl.analysis.Analyzer;
import org.obliq.dsl.analysis.Diagnostic;
import org.obliq.dsl.format.Formatter;
import org.obliq.dsl.syntax.Edit;
import org.obliq.dsl.syntax.SyntaxTree;
import org.obliq.runtime.code.Source;
import org.obliq.runtime.code.SourceEncoding;
import org.obliq.runtime.files.FileProblems;
import org.obliq.runtime.files.FileReplacement;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code obliq fmt}. */
@Command(name = "fmt", description = "Formats files in place.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class FmtCommand implements Callable<Integer> {
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private final CheckReport report = new CheckReport();
  private boolean unformatted;

  @Spec CommandSpec spec;

  @Option(
      names = "--check",
      description = "Change nothing; name the files that would change, and fail if there are any.")
  boolean check;

  @Parameters(
      arity = "1..*",
      paramLabel = "PATH",
      description = "Files, and folders of .obl files; or - for standard input and output.")
  List<Path> paths;

  @Override
  public Integer call() throws IOException {
    if (paths.equals(List.of(Path.of("-")))) {
      byte[] formatted = format(Path.of("<stdin>"), System.in.readAllBytes());
      if (!check) {
        System.out.writeBytes(formatted);
        System.out.flush();
      }
    } else {
      report.expand(spec, paths).forEach(this::formatInPlace);
    }
    report.writeText(spec.commandLine().getErr());
    return unformatted || report.count(Diagnostic.Severity.ERROR) > 0 ? Main.FAILED : Main.SUCCESS;
  }

  private void formatInPlace(Path file) {
    try {
      byte[] original = Files.readAllBytes(file);
      byte[] formatted = format(file, original);
      if (!check && !Arrays.equals(original, formatted)) {
        replace(file.toRealPath(), formatted);
      }
    } catch (IOException e) {
      report.fileProblem(file, "cannot format this: " + FileProblems.describe(e));
    }
  }

  /** The bytes come back unchanged if they cannot be formatted. */
  private byte[] format(Path file, byte[] bytes) {
    Charset detected = SourceEncoding.detect(bytes);
    // Windows-1252 would lose the five bytes that it leaves undefined.
    Charset charset = detected.name().equals("windows-1252") ? ISO_8859_1 : detected;
    String whole = new String(bytes, charset);
    // The decoders of UTF-32 drop the mark by themselves.
    boolean marked = whole.startsWith(BYTE_ORDER_MARK) || charset.name().startsWith("UTF-32");
    String mark = marked ? BYTE_ORDER_MARK : "";
    SyntaxTree tree =
        SyntaxTree.parse(whole.startsWith(BYTE_ORDER_MARK) ? whole.substring(1) : whole);
    if (!tree.problems().isEmpty()) {
      Source source = Source.of(file.toString(), SourceEncoding.decode(bytes));
      report.add(source, Analyzer.syntaxErrors(source.text()));
      return bytes;
    } else if (!Arrays.equals((mark + tree.text()).getBytes(charset), bytes)) {
      report.fileProblem(file, "cannot format this: it is not valid " + charset.name());
      return bytes;
    }
    List<Edit> edits = Formatter.edits(tree);
    if (check && !edits.isEmpty()) {
      spec.commandLine().getOut().println(file);
      unformatted = true;
    }
    return (mark + Edit.apply(tree.text(), edits)).getBytes(charset);
  }

  private static void replace(Path file, byte[] bytes) throws IOException {
    if (!Files.isWritable(file)) {
      throw new AccessDeniedException(file.toString());
    }
    FileReplacement.replace(file, bytes);
  }
}
