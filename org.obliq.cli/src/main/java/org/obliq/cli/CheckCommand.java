package org.obliq.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.obliq.dsl.analysis.Analyzer;
import org.obliq.dsl.analysis.SourceProvider;
import org.obliq.runtime.code.Source;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code obliq check}. */
@Command(name = "check", description = "Checks syntax, scope and type comments, and runs nothing.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CheckCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Option(names = "--syntax-only", description = "Report syntax errors only.")
  boolean syntaxOnly;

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
    Analyzer analyzer = new Analyzer(SourceProvider.DISK);
    for (Path file : files) {
      try {
        Source source = Source.read(file);
        report.add(
            source,
            syntaxOnly
                ? Analyzer.syntaxErrors(source.text())
                : analyzer.analyze(file, source.text()).diagnostics());
      } catch (IOException e) {
        report.unreadable(file, e);
      }
    }
    PrintWriter err = spec.commandLine().getErr();
    if (format == OutputFormat.JSON) {
      report.writeJson(spec.commandLine().getOut(), files.size());
    } else if (!report.summary().isEmpty()) {
      report.writeText(err);
      err.println(report.summary());
    } else if (files.isEmpty()) {
      err.println("obliq: warning: there are no .obl files to check");
    }
    return report.count(true) > 0 ? Main.FAILED : Main.SUCCESS;
  }
}
