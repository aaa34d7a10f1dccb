package org.obliq.forms;

import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.obliq.forms.color.ColorNames;
import org.obliq.forms.color.Rgb;
import org.obliq.runtime.code.Literals;
import org.obliq.runtime.library.Arguments;
import org.obliq.runtime.library.Library;
import org.obliq.runtime.value.Failure;

/** The library {@code color}. */
final class ColorLibrary {
  private ColorLibrary() {}

  static Library declare() {
    Library color =
        new Library(
            "color", "Colors. One travels and pickles as a copy, and equal ones are identical.");
    color
        .procedure("blank", "(): Color", "A color to restore a copy into.", a -> new Rgb(0, 0, 0))
        .asConstructor()
        .internal();
    color.procedure(
        "named",
        "(name: Text): Color",
        "The color of a name such as \"VeryPale SkyBlue\", whatever its case and spaces. An unknown name gives black.",
        a -> Objects.requireNonNullElse(ColorNames.find(a.string(0)), Rgb.BLACK));
    color.procedure(
        "rgb",
        "(r: Real, g: Real, b: Real): Color",
        "A color from red, green and blue, each from 0.0 to 1.0.",
        a -> new Rgb(component(a, 0), component(a, 1), component(a, 2)));
    color.procedure(
        "hsv",
        "(h: Real, s: Real, v: Real): Color",
        "A color from hue, saturation and value, each from 0.0 to 1.0.",
        a -> Rgb.fromHsv(component(a, 0), component(a, 1), component(a, 2)));
    measure(color, "r", "The red component.", Rgb::red);
    measure(color, "g", "The green component.", Rgb::green);
    measure(color, "b", "The blue component.", Rgb::blue);
    measure(color, "h", "The hue: 0.0 is red, a third green, two thirds blue.", Rgb::hue);
    measure(color, "s", "The saturation.", Rgb::saturation);
    measure(color, "v", "The value, which is the largest component.", Rgb::value);
    measure(color, "brightness", "How bright it looks, from 0.0 to 1.0.", Rgb::brightness);
    return color;
  }

  private static void measure(
      Library color, String name, String doc, ToDoubleFunction<Rgb> measure) {
    color.procedure(
        name, "(c: Color): Real", doc, a -> measure.applyAsDouble(a.get(0, Rgb.class, "a color")));
  }

  private static double component(Arguments a, int index) {
    double value = a.real(index);
    if (!Rgb.isComponent(value)) {
      throw Failure.error(
          a.role(index) + " must lie between 0.0 and 1.0, but is " + Literals.real(value));
    }
    return value;
  }
}
