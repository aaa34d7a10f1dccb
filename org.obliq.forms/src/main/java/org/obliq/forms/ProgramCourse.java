package org.obliq.forms;

import java.util.function.BiFunction;
import org.obliq.forms.color.Rgb;
import org.obliq.forms.drawing.Spot;
import org.obliq.forms.scene.Course;
import org.obliq.forms.scene.Spectrum;
import org.obliq.runtime.Site;
import org.obliq.runtime.library.Arguments;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Applicable;
import org.obliq.runtime.value.ExceptionValue;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.FailureReport;
import org.obliq.runtime.value.ObliqArray;
import org.obliq.runtime.value.Values;

/**
 * A path or a range that a program gives as a procedure. Where that fails, a fixed state is used.
 * Only the first failure is reported, as the next frames would repeat it.
 */
final class ProgramCourse<T> implements Course<T> {
  private final Applicable procedure;
  private final BiFunction<ObliqThread, Object, T> reading;
  private final T fallback;
  private boolean reported;

  private ProgramCourse(
      Arguments a, int index, BiFunction<ObliqThread, Object, T> reading, T fallback) {
    this.procedure = Callback.procedure(a, index, 1, "one parameter, which goes from 0.0 to 1.0");
    this.reading = reading;
    this.fallback = fallback;
  }

  static Course<Spot> path(Arguments a, int index) {
    return new ProgramCourse<>(a, index, ProgramCourse::point, Spot.ZERO);
  }

  static Course<Rgb> range(Arguments a, int index) {
    return new ProgramCourse<>(a, index, (thread, result) -> color(result), Rgb.BLACK);
  }

  private static Spot point(ObliqThread thread, Object result) {
    ObliqArray pair = Values.array(result, "the result of a path");
    if (pair.size() != 2) {
      throw Failure.error(
          "a path must give x and y, but gave " + Values.count(pair.size(), "value"));
    }
    Object[] both = pair.elements(thread);
    return new Spot(
        Measures.finite(both[0], "the x of a path"), Measures.finite(both[1], "the y of a path"));
  }

  private static Rgb color(Object result) {
    return result instanceof Spectrum spectrum
        ? spectrum.color()
        : Values.as(Rgb.class, "a color or a spectrum", result, "the result of a range");
  }

  @Override
  public T at(ObliqThread thread, double progress) {
    try {
      return reading.apply(thread, procedure.apply(thread, progress));
    } catch (Failure failure) {
      if (failure.kind() == Failure.Kind.ABORT || failure.is(ExceptionValue.ALERTED)) {
        throw failure;
      } else if (!reported) {
        reported = true;
        Site.of(thread).console().printError(FailureReport.of(failure));
      }
      return fallback;
    }
  }
}
