package org.obliq.runtime.library.standard;

import java.time.Instant;
import java.util.List;
import org.obliq.runtime.Site;
import org.obliq.runtime.code.Literals;
import org.obliq.runtime.library.Arguments;
import org.obliq.runtime.library.Authority;
import org.obliq.runtime.library.Library;
import org.obliq.runtime.value.Copier;
import org.obliq.runtime.value.Difference;
import org.obliq.runtime.value.ExceptionValue;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.FailureReport;
import org.obliq.runtime.value.LocalArray;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.Shape;
import org.obliq.runtime.value.Text;
import org.obliq.runtime.value.ValuePrinter;
import org.obliq.runtime.value.Values;

final class SysLibrary {
  static final String FAILURE_TYPE = "{name: Text, message: Text, stack: [Text], cause: Text}";
  private static final int HIGHEST_STATUS = 255;
  private static final ExceptionValue CALL_FAILURE = new ExceptionValue("sys_callFailure");

  private SysLibrary() {}

  static Library declare() {
    Library sys = new Library("sys", "The site, its top level and its surroundings.");
    sys.procedure(
        "copy",
        "All(T) (x: T): T ! net_failure",
        "A local copy of all that x reaches, at any site, with the same sharing and cycles.",
        a -> Copier.copy(a.thread(), a.get(0)));
    sys.procedure(
        "equal",
        "All(T) All(U) (x: T, y: U): Bool ! net_failure",
        "Whether both have the same structure, at any site and through cycles. The order of fields and of keys does not count, and NaN equals NaN.",
        a -> Difference.between(a.thread(), a.get(0), a.get(1)) == null);
    sys.procedure(
        "kind",
        "All(T) (x: T): Text",
        "What x is, as in \"ok\", \"boolean\", \"integer\", \"real\", \"text\", \"array\", \"table\", \"list\", \"object\" or \"procedure\".",
        a -> withoutArticle(Values.kind(a.get(0))));
    sys.action(
        "print",
        "All(T) (x: T, depth: Int): Ok",
        "Prints a value as the top level would, down to a depth.",
        a -> a.site().console().print(ValuePrinter.print(a.thread(), a.get(0), a.integer(1))));
    sys.action(
        "printText",
        "(t: Text): Ok",
        "Prints a text as it is.",
        a -> a.site().console().print(a.string(0)));
    sys.action(
        "printLine",
        "All(T) (x: T): Ok",
        "Prints a text as it is, or another value as fmt_value gives it, and ends the line.",
        a -> {
          String line = a.get(0) instanceof Text text ? text.toString() : FmtLibrary.value(a);
          a.site().console().print(line + "\n");
        });
    sys.action(
        "printFlush",
        "(): Ok",
        "Sends on what has been printed, even within a line.",
        a -> a.site().console().flush());
    sys.action(
            "pushSilence",
            "(): Ok",
            "Silences sys_print and its like, and the top level's results until the matching pop.",
            a -> a.site().console().pushSilence())
        .needs(Authority.TOP_LEVEL);
    sys.action(
            "popSilence",
            "(): Ok",
            "Undoes one sys_pushSilence, if there is one.",
            a -> a.site().console().popSilence())
        .needs(Authority.TOP_LEVEL);
    sys.action(
            "setPrompt",
            "(first: Text, next: Text): Ok",
            "Sets the prompts for a phrase's first line and for its further lines.",
            a -> a.site().console().setPrompts(a.string(0), a.string(1)))
        .needs(Authority.TOP_LEVEL);
    sys.constant(
        "address",
        "Text",
        "The host under which other sites reach this one.",
        a -> a.site().options().network().advertisedHost());
    sys.procedure(
            "getSearchPath",
            "(): Text",
            "The folders in which load looks, written as in OBLIQPATH.",
            a -> a.site().searchPath())
        .needs(Authority.SEARCH_PATH);
    sys.action(
            "setSearchPath",
            "(t: Text): Ok",
            "Sets the folders in which load looks.",
            a -> a.site().setSearchPath(a.string(0)))
        .needs(Authority.SEARCH_PATH);
    sys.procedure(
            "getEnvVar",
            "(t: Text): Text",
            "An environment variable, or the empty text if it is not set.",
            a -> a.site().options().environment().getOrDefault(a.string(0), ""))
        .needs(Authority.ENVIRONMENT);
    sys.constant(
            "paramCount",
            "Int",
            "The number of parameters, the program's own name included.",
            a -> a.site().options().parameters().size())
        .needs(Authority.PARAMETERS);
    sys.procedure(
            "getParam",
            "(n: Int): Text",
            "A parameter of the program; number 0 is its name.",
            SysLibrary::parameter)
        .needs(Authority.PARAMETERS);
    sys.constant(
        "timeNow",
        "Real",
        "The seconds since 1970 began, in UTC.",
        a -> {
          Instant now = a.site().platform().now();
          return now.getEpochSecond() + now.getNano() / 1e9;
        });
    sys.procedure(
        "failure",
        "(): " + FAILURE_TYPE,
        "In a handler, what it has trapped. An error has the name \"\". The cause of a net_failure is \"never ran\", \"overload\" (which never ran either) or \"may have run\".",
        SysLibrary::failure);
    sys.procedure(
        "exit",
        "All(T) (status: Int): T",
        "Ends the site from any thread, with a status from 0 to 255. Writers are flushed; finally clauses are not waited for. Visiting code cannot.",
        SysLibrary::exit);
    sys.exception(CALL_FAILURE, "A sys_call is not registered, or its Java code failed.");
    sys.procedure(
            "call",
            "Some(T) Some(U) (name: Text, args: [T]): U ! sys_callFailure",
            "Calls Java code that the host registered under a name.",
            SysLibrary::call)
        .needs(Authority.SYS_CALL);
    return sys;
  }

  private static String withoutArticle(String kind) {
    return kind.startsWith("a ") || kind.startsWith("an ")
        ? kind.substring(kind.indexOf(' ') + 1)
        : kind;
  }

  private static Object exit(Arguments a) {
    a.refuseVisitors();
    long status = a.integer(0);
    if (status < 0 || status > HIGHEST_STATUS) {
      throw Failure.error(
          "a status is from 0 to " + HIGHEST_STATUS + ", not " + Literals.integer(status));
    }
    throw a.site().exit(a.thread(), (int) status);
  }

  private static LocalObject failure(Arguments a) {
    Failure failure = a.thread().trapped;
    if (failure == null) {
      throw Failure.error("no handler is running, so there is no failure to tell of")
          .withHint("call sys_failure after the 'except' or 'else' of a 'try'");
    }
    return describe(a, failure);
  }

  /** As programs see a failure. */
  static LocalObject describe(Arguments a, Failure failure) {
    boolean raised = failure.kind() == Failure.Kind.EXCEPTION;
    String note = failure.note();
    Failure.Fate fate = failure.fate();
    return new LocalObject(
        Shape.of(List.of("name", "message", "stack", "cause"), false, false),
        new Object[] {
          Text.of(raised ? failure.text() : ""),
          Text.of(note.isEmpty() ? failure.text() : failure.text() + ": " + note),
          LocalArray.of(
              FailureReport.places(failure, a.site().name()).stream().map(Text::of).toList()),
          Text.of(fate == null ? "" : fate.word)
        });
  }

  private static String parameter(Arguments a) {
    List<String> parameters = a.site().options().parameters();
    if (a.natural(0) >= parameters.size()) {
      throw Failure.error(
          "there is no parameter " + a.integer(0) + "; sys_paramCount is " + parameters.size());
    }
    return parameters.get((int) a.integer(0));
  }

  private static Object call(Arguments a) {
    String name = a.string(0);
    Object[] arguments = a.array(1).elements(a.thread());
    Site.SysCall call = a.site().sysCall(name);
    if (call == null) {
      throw CALL_FAILURE.because("nothing is registered as " + Literals.text(name));
    }
    try {
      return call.run(a.thread(), arguments);
    } catch (Failure failure) {
      throw failure;
    } catch (Exception e) {
      throw CALL_FAILURE.because(e.toString());
    }
  }
}
