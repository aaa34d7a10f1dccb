package org.obliq.forms.drawing;

import java.util.function.Predicate;

/** A cubic Bézier curve. One that is straight has its control points at its thirds. */
public record Curve(Spot start, Spot first, Spot second, Spot end, boolean straight) {
  private static final int SAMPLES = 32;
  private static final int REFINEMENTS = 12;

  public static Curve line(Spot start, Spot end) {
    return new Curve(start, start.toward(end, 1.0 / 3), start.toward(end, 2.0 / 3), end, true);
  }

  public Curve reversed() {
    return new Curve(end, second, first, start, straight);
  }

  private Spot at(double t) {
    return straight ? start.toward(end, t) : from(t).start;
  }

  /** What is left of it from a parameter on, by de Casteljau's construction. */
  private Curve from(double t) {
    Spot middle = first.toward(second, t);
    Spot newSecond = second.toward(end, t);
    Spot newFirst = middle.toward(newSecond, t);
    Spot newStart = start.toward(first, t).toward(middle, t).toward(newFirst, t);
    return new Curve(newStart, newFirst, newSecond, end, straight);
  }

  /** What is left of it once it first comes out of a region. */
  public Curve after(Predicate<Spot> region) {
    if (!region.test(start)) {
      return this;
    }
    double step = 1.0 / SAMPLES;
    double outside = step;
    while (outside < 1 && region.test(at(outside))) {
      outside += step;
    }
    for (int i = 0; i < REFINEMENTS; i++) {
      step /= 2;
      if (!region.test(at(outside - step))) {
        outside -= step;
      }
    }
    return from(outside);
  }

  boolean meets(Area area) {
    int pieces = straight ? 1 : SAMPLES;
    Spot previous = start;
    for (int i = 1; i <= pieces; i++) {
      Spot next = at((double) i / pieces);
      if (area.meets(previous, next)) {
        return true;
      }
      previous = next;
    }
    return false;
  }
}
