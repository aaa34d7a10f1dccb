package org.obliq.runtime.library.standard;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.library.Arguments;
import org.obliq.runtime.library.Library;
import org.obliq.runtime.testing.Expectation;
import org.obliq.runtime.testing.Suite;
import org.obliq.runtime.testing.TestCase;
import org.obliq.runtime.toplevel.SearchPath;
import org.obliq.runtime.value.Applicable;
import org.obliq.runtime.value.Difference;
import org.obliq.runtime.value.ExceptionValue;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.Procedure;
import org.obliq.runtime.value.ValuePrinter;
import org.obliq.runtime.value.Values;

final class TestLibrary {
  private static final String FAILS = " ! test_failure";
  private static final List<String> OPTIONS = List.of("runs", "crash", "restart", "cut");
  private static final int LONGEST_VALUE = 2000;

  private TestLibrary() {}

  static Library declare() {
    Library test =
        new Library(
            "test", "Tests for obliq test, and assertions. An assertion works at any site.");
    test.exception(Expectation.FAILURE, "An assertion does not hold.");
    test.action(
        "case",
        "All(T) (name: Text, p: ()->T): Ok",
        "Declares a test and runs it. It passes unless p fails, or a thread that p has forked.",
        a -> declareTest(a, List.of(), null));
    test.action(
        "withSites",
        "All(T) (name: Text, files: [Text], p: ()->T): Ok",
        "Like test_case, with each file running as a site, in a process of its own, while p does.",
        a -> declareTest(a, a.strings(1), null));
    test.action(
        "explore",
        "All(T) (name: Text, files: [Text], options: {}, p: ()->T): Ok",
        "Likewise, but simulated under many seeds. The options may have runs, and arrays of site names in crash, restart and cut.",
        a -> declareTest(a, a.strings(1), exploration(a)));
    test.action(
        "equal",
        "All(T) All(U) (expected: T, actual: U): Ok" + FAILS,
        "Asserts that sys_equal holds.",
        a -> equal(a, a.get(0), a.get(1)));
    test.action(
        "true", "(b: Bool): Ok" + FAILS, "Asserts that b is true.", a -> equal(a, true, a.bool(0)));
    test.action(
        "false",
        "(b: Bool): Ok" + FAILS,
        "Asserts that b is false.",
        a -> equal(a, false, a.bool(0)));
    test.action(
        "near",
        "(expected: Real, actual: Real, within: Real): Ok" + FAILS,
        "Asserts that two reals are at most so far apart.",
        a -> {
          double expected = a.real(0);
          if (!(Math.abs(expected - a.real(1)) <= a.real(2)) && expected != a.real(1)) {
            throw new Expectation(show(a, expected), show(a, a.get(1)))
                .unmet("they may differ by " + show(a, a.get(2)));
          }
        });
    test.procedure(
        "fails",
        "All(T) (p: ()->T): " + SysLibrary.FAILURE_TYPE + FAILS,
        "Asserts that p ends in an error or an exception, and describes that as sys_failure would.",
        a -> SysLibrary.describe(a, failureOf(a, a.procedure(0), "a failure")));
    test.procedure(
        "raises",
        "All(T) (e: Exception, p: ()->T): " + SysLibrary.FAILURE_TYPE + FAILS,
        "Likewise, for one exception. Any other failure goes on.",
        a -> {
          ExceptionValue wanted = a.get(0, ExceptionValue.class, "an exception");
          Failure failure = failureOf(a, a.procedure(1), "the exception " + wanted.name());
          if (!failure.is(wanted)) {
            throw failure.withHint("the test expected the exception " + wanted.name());
          }
          return SysLibrary.describe(a, failure);
        });
    test.procedure(
        "fail",
        "All(T) (message: Text): T" + FAILS,
        "Fails the test.",
        a -> {
          throw Expectation.FAILURE.because(a.string(0));
        });
    return test;
  }

  private static void declareTest(
      Arguments a, List<String> files, TestCase.@Nullable Exploration exploration) {
    a.refuseVisitors();
    String name = a.string(0);
    Procedure body = withoutParameters(a.get(a.count() - 1, Procedure.class, "a procedure"));
    Position position = body.routine.code().function().position();
    List<Path> sites =
        files.stream().map(file -> SearchPath.find(a.site(), file, position.source())).toList();
    Suite.of(a.site()).declare(a.thread(), new TestCase(name, position, body, sites, exploration));
  }

  /** Otherwise a wrong count of arguments would pass for the failure that a test expects. */
  private static <T extends Applicable> T withoutParameters(T body) {
    if (!(body instanceof Procedure procedure) || procedure.routine.arity != 0) {
      throw Failure.error("a test needs a procedure with no parameters, as in proc() ... end");
    }
    return body;
  }

  private static TestCase.Exploration exploration(Arguments a) {
    Map<String, Object> options = a.object(2).contentsByName(a.thread());
    for (String option : options.keySet()) {
      if (!OPTIONS.contains(option)) {
        throw Failure.error("'test_explore' has no option '" + option + "'")
            .withHint("there are " + String.join(", ", OPTIONS));
      }
    }
    long runs =
        Values.integer(
            options.getOrDefault("runs", TestCase.Exploration.USUAL.runs()), "the option 'runs'");
    if (runs < 1) {
      throw Failure.error("the option 'runs' must be more than 0");
    }
    return new TestCase.Exploration(
        runs, sites(a, options, "crash"), sites(a, options, "restart"), sites(a, options, "cut"));
  }

  private static List<String> sites(Arguments a, Map<String, Object> options, String option) {
    String role = "the option '" + option + "'";
    Object names = options.get(option);
    return names == null
        ? List.of()
        : Arrays.stream(Values.array(names, role).elements(a.thread()))
            .map(name -> Values.text(name, "each element of " + role).toString())
            .toList();
  }

  private static void equal(Arguments a, Object expected, Object actual) {
    Difference difference = Difference.between(a.thread(), expected, actual);
    if (difference != null) {
      throw new Expectation(show(a, expected), show(a, actual))
          .unmet(
              difference.path().isEmpty()
                  ? ""
                  : "at "
                      + difference.path()
                      + ", expected "
                      + show(a, difference.one())
                      + " but got "
                      + show(a, difference.other()));
    }
  }

  private static String show(Arguments a, @Nullable Object value) {
    return value == null
        ? "nothing"
        : new ValuePrinter(a.thread(), false).printUpTo(value, LONGEST_VALUE);
  }

  private static Failure failureOf(Arguments a, Applicable body, String expected) {
    withoutParameters(body);
    Object result;
    try {
      result = body.apply(a.thread());
    } catch (Failure | StackOverflowError | OutOfMemoryError thrown) {
      Failure failure = Failure.from(thrown);
      if (failure.kind() == Failure.Kind.ABORT) {
        throw failure;
      }
      return failure;
    }
    throw new Expectation(expected, show(a, result)).unmet("");
  }
}
