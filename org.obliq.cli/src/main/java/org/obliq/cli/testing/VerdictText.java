package org.obliq.cli.testing;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.testing.Expectation;

/** Verdicts as the command prints them. */
public final class VerdictText {
  private VerdictText() {}

  /** What a test has printed shows only if it has failed, or if that is asked for. */
  public static String of(Verdict verdict, boolean withOutput) {
    Verdict.Problem problem = verdict.problem();
    String heading =
        (problem == null ? "ok    " : "FAIL  ") + verdict.file() + ": " + verdict.title() + "\n";
    String output =
        verdict.output().isEmpty() || (problem == null && !withOutput)
            ? ""
            : "It printed:\n" + verdict.output().indent(2);
    return heading + (problem == null ? output : "\n" + problem.report() + output + "\n");
  }

  public static String summary(List<Verdict> verdicts) {
    long failed = verdicts.stream().filter(verdict -> verdict.problem() != null).count();
    return (verdicts.size() - failed) + " passed, " + failed + " failed\n";
  }

  /** One line, for an editor. */
  public static String json(Verdict verdict) {
    Verdict.Problem problem = verdict.problem();
    JsonObject item = new JsonObject();
    item.addProperty("file", verdict.file().toAbsolutePath().normalize().toString());
    item.addProperty("name", verdict.name());
    item.addProperty("line", verdict.line());
    item.addProperty("passed", problem == null);
    item.addProperty("seconds", verdict.seconds());
    item.addProperty("output", verdict.output());
    if (problem != null) {
      item.add("failure", json(problem));
    }
    return item + "\n";
  }

  private static JsonObject json(Verdict.Problem problem) {
    JsonObject item = new JsonObject();
    item.addProperty("message", problem.message());
    item.addProperty("report", problem.report());
    Position position = problem.position();
    if (position != null) {
      item.addProperty(
          "file", Path.of(position.source().name()).toAbsolutePath().normalize().toString());
      item.addProperty("line", position.line());
      item.addProperty("column", position.column());
    }
    Expectation expectation = problem.expectation();
    if (expectation != null) {
      item.addProperty("expected", expectation.expected());
      item.addProperty("actual", expectation.actual());
    }
    return item;
  }
}
