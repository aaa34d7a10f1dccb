package org.obliq.cli;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.obliq.dsl.analysis.Diagnostic;
import org.obliq.dsl.program.SourceFiles;
import org.obliq.dsl.types.TypePrinter;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.code.Source;
import org.obliq.runtime.files.FileProblems;
import org.obliq.runtime.value.FailureReport;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** What {@code check} and {@code fmt} have to say about the files that they were given. */
final class CheckReport {
  private static final int JSON_VERSION = 1;

  private final List<Finding> findings = new ArrayList<>();

  private record Finding(
      Diagnostic.Severity level, String code, Position start, Position end, String message) {
    String severity() {
      return level.name().toLowerCase(Locale.ROOT);
    }
  }

  /** The given files and the Obliq files under the given folders, each once. */
  List<Path> expand(CommandSpec spec, List<Path> paths) {
    Set<Path> files = new LinkedHashSet<>();
    for (Path path : paths) {
      if (Files.isDirectory(path)) {
        SourceFiles.under(path, Integer.MAX_VALUE, this::unreadable)
            .forEach(file -> files.add(file.normalize()));
      } else if (Files.exists(path)) {
        files.add(path);
      } else {
        throw new CommandLine.ParameterException(
            spec.commandLine(), "there is no file or folder '" + path + "'");
      }
    }
    return List.copyOf(files);
  }

  /** The diagnostics' offsets are into the source's own text. */
  void add(Source source, List<Diagnostic> diagnostics) {
    for (Diagnostic d : diagnostics) {
      findings.add(
          new Finding(
              d.severity(),
              d.code().id(),
              source.positionAt(d.start()),
              source.positionAt(d.end()),
              d.message()));
    }
  }

  void unreadable(Path file, IOException failure) {
    fileProblem(file, "cannot read this: " + FileProblems.describe(failure));
  }

  void fileProblem(Path file, String message) {
    Position start = Source.of(file.toString(), "").positionAt(0);
    findings.add(new Finding(Diagnostic.Severity.ERROR, "unreadable-file", start, start, message));
  }

  long count(Diagnostic.Severity level) {
    return findings.stream().filter(finding -> finding.level() == level).count();
  }

  void writeText(PrintWriter out) {
    for (Finding finding : findings) {
      Position at = finding.start();
      out.print(
          at
              + ": "
              + finding.severity()
              + ": "
              + finding.message()
              + " ["
              + finding.code()
              + "]\n");
      String line = at.source().line(at.line());
      if (line != null && !line.isEmpty()) {
        out.print(FailureReport.excerpt(line, at.line(), at.column()));
      }
    }
    out.flush();
  }

  /** As in "2 errors, 1 warning"; empty if there is nothing to report. */
  String summary() {
    List<String> parts = new ArrayList<>();
    for (Diagnostic.Severity level : Diagnostic.Severity.values()) {
      if (count(level) > 0) {
        parts.add(TypePrinter.count(count(level), level.name().toLowerCase(Locale.ROOT)));
      }
    }
    return String.join(", ", parts);
  }

  void writeJson(PrintWriter out, int files) throws IOException {
    JsonWriter json = new JsonWriter(out);
    json.setIndent("  ");
    json.beginObject().name("version").value(JSON_VERSION).name("files").value(files);
    json.name("errors").value(count(Diagnostic.Severity.ERROR));
    json.name("warnings").value(count(Diagnostic.Severity.WARNING));
    json.name("diagnostics").beginArray();
    for (Finding finding : findings) {
      json.beginObject().name("file").value(finding.start().source().name());
      json.name("line")
          .value(finding.start().line())
          .name("column")
          .value(finding.start().column());
      json.name("endLine")
          .value(finding.end().line())
          .name("endColumn")
          .value(finding.end().column());
      json.name("severity").value(finding.severity()).name("code").value(finding.code());
      json.name("message").value(finding.message()).endObject();
    }
    json.endArray().endObject();
    out.println();
  }
}
