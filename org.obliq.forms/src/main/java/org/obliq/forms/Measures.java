package org.obliq.forms;

import org.obliq.forms.drawing.Area;
import org.obliq.forms.drawing.Spot;
import org.obliq.runtime.code.Literals;
import org.obliq.runtime.library.Arguments;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.LocalArray;
import org.obliq.runtime.value.Values;

/** Reads coordinates and sizes from the arguments of a call, and refuses what cannot be drawn. */
final class Measures {
  static final String EDGES = "w: Real, e: Real, n: Real, s: Real";

  private Measures() {}

  static double finite(Object value, String role) {
    double real = Values.as(Double.class, "a real", value, role);
    if (!Double.isFinite(real)) {
      throw Failure.error(role + " must be finite, but is " + Literals.real(real));
    }
    return real;
  }

  private static double coordinate(Arguments a, int index) {
    double real = a.real(index);
    return Double.isFinite(real) ? real : finite(real, a.role(index));
  }

  static double length(Arguments a, int index) {
    double length = coordinate(a, index);
    if (length < 0) {
      throw Failure.error(a.role(index) + " cannot be negative, but is " + Literals.real(length));
    }
    return length;
  }

  static Spot point(Arguments a, int first) {
    return new Spot(coordinate(a, first), coordinate(a, first + 1));
  }

  static Spot size(Arguments a, int first) {
    return new Spot(length(a, first), length(a, first + 1));
  }

  static Area area(Arguments a, int first) {
    return new Area(
        coordinate(a, first),
        coordinate(a, first + 1),
        coordinate(a, first + 2),
        coordinate(a, first + 3));
  }

  static Area world(Arguments a, int first) {
    Area world = area(a, first);
    if (world.width() == 0 || world.height() == 0) {
      throw Failure.error("a world's west and east must differ, and so must its north and south");
    } else if (Double.isInfinite(world.width()) || Double.isInfinite(world.height())) {
      throw Failure.error("a world's width and height must be finite");
    }
    return world;
  }

  static LocalArray reals(double... reals) {
    return new LocalArray(reals);
  }
}
