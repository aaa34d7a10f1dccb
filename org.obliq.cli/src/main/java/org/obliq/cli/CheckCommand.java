package org.obliq.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.obliq.dsl.analysis.Analysis;
import org.obliq.dsl.analysis.Analyzer;
import org.obliq.dsl.analysis.Diagnostic;
import org.obliq.dsl.analysis.Survey;
import org.obliq.dsl.program.SourceProvider;
import org.obliq.runtime.code.Source;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code obliq check}. */
@Command(
    name = "check",
    description = "Checks syntax, scope and types, across sites too, and runs nothing.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CheckCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Option(names = "--syntax-only", description = "Report syntax errors only.")
  boolean syntaxOnly;

  @Option(names = "--strict", description = "Fail on warnings too.")
  boolean strict;

  @Option(
      names = "--hints",
      description = "Also show unused names, and loops that cross the network.")
  boolean hints;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (default), on standard error, or json, on standard output.")
  OutputFormat format = OutputFormat.TEXT;

  @Parameters(
      arity = "1..*",
      paramLabel = "PATH",
      description = "Files, and folders of .obl files.")
  List<Path> paths;

  @Override
  public Integer call() throws IOException {

    CheckReport report = new CheckReport();
    List<Path> files = report.expand(spec, paths);
    new Analyzer(program(files)).survey(survey -> check(files, survey, report));
    PrintWriter err = spec.commandLine().getErr();
    if (format == OutputFormat.JSON) {
      report.writeJson(spec.commandLine().getOut(), files.size());
    } else if (!report.summary().isEmpty()) {
      report.writeText(err);
      err.println(report.summary());
    } else if (files.isEmpty()) {
      err.println("obliq: warning: there are no .obl files to check");
    }
    boolean failed =
        report.count(Diagnostic.Severity.ERROR) > 0
            || (strict && report.count(Diagnostic.Severity.WARNING) > 0);
    return failed ? Main.FAILED : Main.SUCCESS;
  }

  /** The files that are checked together are one program, with those beside each. */
  private static SourceProvider program(List<Path> files) {
    List<Path> all = files.stream().map(file -> file.toAbsolutePath().normalize()).toList();
    return new SourceProvider() {
      @Override
      public Collection<Path> files(Path near) {
        return Stream.concat(all.stream(), SourceProvider.super.files(near).stream()).toList();
      }
    };
  }

  private CheckReport check(List<Path> files, Survey survey, CheckReport report) {
    Map<Path, Source> sources = new LinkedHashMap<>();
    for (Path file : files) {
      try {
        Source source = Source.read(file);
        sources.put(file, source);
        survey.snapshot().assume(file.toAbsolutePath().normalize(), source.text());
      } catch (IOException e) {
        report.unreadable(file, e);
      }
    }
    sources.forEach(
        (file, source) -> {
          Analysis analysis = syntaxOnly ? null : survey.analyze(file.toAbsolutePath().normalize());
          report.add(
              source,
              analysis == null ? Analyzer.syntaxErrors(source.text()) : analysis.diagnostics());
          if (analysis != null && hints) {
            report.add(source, analysis.hints());
          }
        });
    return report;
  }
}
