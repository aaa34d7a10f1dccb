package org.obliq.forms.model;

import java.util.ArrayList;
import java.util.List;
import org.obliq.forms.description.Sx;

/**
 * Where a subwindow goes. It has two numbers, a point for its anchor, or four, its west, east,
 * north and south edges. They are fractions of the ZSplit if relative, and else points.
 */
public record Placement(List<Double> numbers, String anchor, boolean relative) {
  static final Placement CENTER = new Placement(List.of(0.5, 0.5), "Center", true);

  static Placement parse(Sx property) {
    List<Double> numbers = new ArrayList<>();
    String anchor = "Center";
    String scale = "";
    for (Sx item : property.arguments()) {
      switch (item.word()) {
        case "NW", "NE", "SW", "SE", "Center" -> anchor = item.word();
        case "Absolute", "Relative", "Scaled" -> scale = item.word();
        default -> numbers.add(item.number());
      }
    }
    boolean fractions = numbers.stream().allMatch(n -> n >= 0 && n <= 1);
    boolean relative = scale.isEmpty() ? fractions : !scale.equals("Absolute");
    if (numbers.size() != 2 && numbers.size() != 4) {
      throw property.failure("At takes a point (h v) or edges (west east north south)");
    } else if (relative && !fractions) {
      throw property.failure("relative coordinates lie between 0 and 1");
    }
    return new Placement(numbers, anchor, relative);
  }

  public boolean hasEdges() {
    return numbers.size() == 4;
  }
}
