package org.obliq.runtime.toplevel;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.Site;
import org.obliq.runtime.code.Literals;
import org.obliq.runtime.code.Parser;
import org.obliq.runtime.code.Phrase;
import org.obliq.runtime.code.PhraseVisitor;
import org.obliq.runtime.code.Source;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.files.FileProblems;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Cell;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.Ok;
import org.obliq.runtime.value.ValuePrinter;

/** Runs phrases, one after another, in the scope that they build. One thread uses it at a time. */
public final class TopLevel {
  private static final int DEEPEST_LOAD = 100;

  private final Site site;
  private final Environment environment;
  private final Flags flags = new Flags();

  /** The modules whose imports are being loaded. */
  private final Set<String> importing = new LinkedHashSet<>();

  /** The module that the file being loaded, or else the typed input, has begun and not ended. */
  private Environment.@Nullable Module open;

  private int loadDepth;

  /** How many phrases are running, each within the one before. */
  private int phraseDepth;

  private boolean quit;

  private Object lastResult = Ok.OK;

  /** What becomes of results and failures. */
  public enum Mode {
    /** Results are printed; a failure is reported, and the next phrase runs. */
    INTERACTIVE,
    /** Like that, but results are not printed. */
    QUIET,
    /** Results are not printed; a failure is thrown. */
    PROGRAM
  }

  public TopLevel(Site site) {
    this(site, new Environment());
    site.enablers().forEach(environment::define);
  }

  TopLevel(Site site, Environment environment) {
    this.site = site;
    this.environment = environment;
  }

  public Site site() {
    return site;
  }

  /** What is defined: values, and cells for variables. */
  public Map<String, Object> bindings() {
    return environment.bindings();
  }

  public void define(String name, Object value) {
    environment.define(name, value);
    settle();
  }

  private void settle() {
    if (open == null && (phraseDepth == 0 || (loadDepth == 0 && importing.isEmpty()))) {
      environment.settle();
    }
  }

  /** Whether a phrase said {@code quit}. */
  public boolean hasQuit() {
    return quit;
  }

  /** Runs a file. */
  public void load(ObliqThread thread, Path file, Mode mode) {
    if (loadDepth == DEEPEST_LOAD) {
      throw Failure.error("files load one another more than " + DEEPEST_LOAD + " deep");
    }
    Source source;
    try {
      source = site.platform().disk().readSource(file);
    } catch (IOException e) {
      throw Failure.error("cannot read " + Literals.text(file.toString()))
          .withNote(FileProblems.describe(e));
    }
    site.loaded(source);
    Environment.Module outer = open;
    open = null;
    loadDepth++;
    try {
      run(thread, source, mode);
    } finally {
      loadDepth--;
      open = outer;
    }
  }

  /** Runs a whole source, and gives the result of its last phrase. */
  public Object run(ObliqThread thread, Source source, Mode mode) {
    lastResult = Ok.OK;
    run(thread, source, 0, mode, false);
    return takeResult();
  }

  /** Runs a program up to its first failure, and gives the result of its last phrase. */
  public Object run(ObliqThread thread, ParsedProgram program) {
    lastResult = Ok.OK;
    attempt(thread, program.phrases(), Mode.PROGRAM);
    if (!quit) {
      program.check();
    }
    return takeResult();
  }

  private Object takeResult() {
    Object result = lastResult;
    lastResult = Ok.OK;
    return result;
  }

  /**
   * Runs a source from an offset. With {@code moreToCome}, a last phrase may be unfinished.
   *
   * @return where that phrase starts, or -1 when all of the text has been dealt with
   */
  int run(ObliqThread thread, Source source, int offset, Mode mode, boolean moreToCome) {
    int next = offset;
    while (next < source.text().length() && !quit) {
      Parser.Result parsed = site.parser().parse(source, next);
      attempt(thread, parsed.phrases(), mode);
      Parser.SyntaxError error = parsed.error();
      if (error == null || quit) {
        break;
      } else if (error.incomplete() && moreToCome) {
        return error.phraseOffset();
      }
      fail(Failure.error(error.message()).at(error.position()), mode);
      next =
          error.incomplete()
              ? source.text().length()
              : Math.max(next + 1, source.offsetAfterLine(error.position().line()));
    }
    return -1;
  }

  private void attempt(ObliqThread thread, List<Phrase> phrases, Mode mode) {
    for (Phrase phrase : phrases) {
      if (!quit) {
        attempt(thread, phrase, mode);
      }
    }
  }

  private void attempt(ObliqThread thread, Phrase phrase, Mode mode) {
    phraseDepth++;
    try {
      lastResult = Ok.OK;
      if (phrase.loads() && site.debugHook() != null) {
        site.interpreter()
            .enclose(thread, phrase.position(), () -> phrase.accept(new Execution(thread, mode)));
      } else {
        phrase.accept(new Execution(thread, mode));
      }
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError thrown) {
      Failure failure = Failure.from(thrown);
      fail(failure.position() == null ? failure.at(phrase.position()) : failure, mode);
    } finally {
      phraseDepth--;
      settle();
      thread.trapped = null;
      thread.stepOut();
      site.console().flush();
    }
  }

  /** An interrupt is thrown in any mode, so that it also stops the files being loaded. */
  private void fail(Failure failure, Mode mode) {
    if (mode == Mode.PROGRAM || failure.kind() == Failure.Kind.ABORT) {
      throw failure;
    }
    report(failure);
  }

  /** Prints a failure, unless it only stems from the end of the site. */
  public void report(Failure failure) {
    if (!site.isClosed()) {
      site.report(failure, "");
    }
  }

  /** Does what each kind of phrase says. */
  private final class Execution implements PhraseVisitor<Ok> {
    private final ObliqThread thread;
    private final Mode mode;

    Execution(ObliqThread thread, Mode mode) {
      this.thread = thread;
      this.mode = mode;
    }

    @Override
    public Ok evaluate(Phrase.Evaluate phrase) {
      TopLevel.this.evaluate(thread, phrase, mode);
      return Ok.OK;
    }

    @Override
    public Ok quit(Phrase.Quit phrase) {
      quit = true;
      return Ok.OK;
    }

    @Override
    public Ok help(Phrase.Help phrase) {
      site.console().print(Help.on(site.libraries(), phrase.topic(), phrase.detail()));
      return Ok.OK;
    }

    @Override
    public Ok flag(Phrase.Flag phrase) {
      site.console().print(flags.command(phrase.name(), phrase.value()));
      return Ok.OK;
    }

    @Override
    public Ok load(Phrase.Load phrase) {
      TopLevel.this.load(
          thread, SearchPath.find(site, phrase.file(), phrase.position().source()), mode);
      return Ok.OK;
    }

    @Override
    public Ok importModule(Phrase.Import phrase) {
      TopLevel.this.importModule(thread, phrase.module(), phrase, mode);
      return Ok.OK;
    }

    @Override
    public Ok beginModule(Phrase.BeginModule phrase) {
      begin(thread, phrase, mode);
      return Ok.OK;
    }

    @Override
    public Ok endModule(Phrase.EndModule phrase) {
      closeModule();
      return Ok.OK;
    }

    @Override
    public Ok establish(Phrase.Establish phrase) {
      return beginModule(
          new Phrase.BeginModule(phrase.position(), phrase.name(), phrase.library(), List.of()));
    }

    @Override
    public Ok delete(Phrase.Delete phrase) {
      environment.rollBack(phrase.module());
      return Ok.OK;
    }

    @Override
    public Ok save(Phrase.Save phrase) {
      if (environment.hasModule(phrase.name())) {
        throw Failure.error("there is a module '" + phrase.name() + "' already");
      }
      openModule(phrase.name(), phrase.name());
      return Ok.OK;
    }

    @Override
    public Ok qualify(Phrase.Qualify phrase) {
      closeModule();
      return Ok.OK;
    }
  }

  private void openModule(String name, String library) {
    open = new Environment.Module(name, library);
    environment.begin(open);
  }

  private void closeModule() {
    Environment.Module module = open != null ? open : environment.newestModule();
    if (module != null) {
      environment.close(module);
    }
    open = null;
  }

  private void evaluate(ObliqThread thread, Phrase.Evaluate phrase, Mode mode) {
    if (!(phrase.term() instanceof Term.Definition definition)) {
      lastResult = site.interpreter().evaluate(thread, phrase.term(), bindings());
      if (mode == Mode.INTERACTIVE) {
        site.console().print(flags.show(thread, lastResult, phrase.depth()) + "\n");
      }
      return;
    }
    Object[] bound = site.interpreter().define(thread, definition, bindings());
    for (int i = 0; i < bound.length; i++) {
      environment.define(definition.bindings().get(i).binder().name(), bound[i]);
    }
    if (mode == Mode.INTERACTIVE) {
      StringJoiner echo =
          new StringJoiner(
              ", ",
              (definition.mutable() ? "var " : "let ") + (definition.recursive() ? "rec " : ""),
              "\n");
      for (int i = 0; i < bound.length; i++) {
        Object value = Cell.read(thread, bound[i]);
        boolean usual = phrase.depth() == Phrase.Evaluate.USUAL_DEPTH;
        echo.add(
            definition.bindings().get(i).binder().name()
                + " = "
                + (usual
                    ? ValuePrinter.summary(thread, value)
                    : flags.show(thread, value, phrase.depth())));
      }
      site.console().print(echo.toString());
    }
  }

  private void begin(ObliqThread thread, Phrase.BeginModule module, Mode mode) {
    environment.rollBack(module.name());
    boolean outermost = importing.add(module.name());
    try {
      for (String imported : module.imports()) {
        try {
          importModule(thread, imported, module, mode);
        } catch (Failure failure) {
          fail(failure.position() == null ? failure.at(module.position()) : failure, mode);
        }
      }
    } finally {
      if (outermost) {
        importing.remove(module.name());
      }
    }
    openModule(module.name(), module.library());
  }

  private void importModule(ObliqThread thread, String name, Phrase importer, Mode mode) {
    if (importing.contains(name)) {
      throw Failure.error(
          "modules import one another: " + String.join(", ", importing) + ", " + name);
    } else if (!environment.hasModule(name)) {
      load(thread, SearchPath.find(site, name + ".obl", importer.position().source()), mode);
    }
  }
}
