package org.obliq.forms.swing;

import java.awt.Dimension;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.obliq.forms.model.Part;

/** An HPackSplit or a VPackSplit: children at their natural sizes, wrapped like words. */
final class PackView extends View {
  private final Axis along;

  PackView(FormScreen screen, Part part) {
    super(screen, part);
    this.along = Axis.of(part);
  }

  private int gap(Axis axis) {
    return look.pixels(part.length(axis == Axis.HORIZONTAL ? "HGap" : "VGap"));
  }

  @Override
  Range range(Axis axis) {
    if (axis == along) {
      int[] sizes = children.stream().mapToInt(child -> child.range(axis).natural()).toArray();
      long line = Arrays.stream(sizes).mapToLong(size -> (long) size + gap(axis)).sum();
      return Range.of(Arrays.stream(sizes).max().orElse(0), line, line + Range.LOOSE);
    }
    int room = along.of(getSize());
    return Range.atLeast(
        places(room == 0 ? Integer.MAX_VALUE : room).stream()
            .mapToInt(place -> axis.of(place.getLocation()) + axis.of(place.getSize()))
            .max()
            .orElse(0));
  }

  private List<Rectangle> places(int room) {
    List<Rectangle> places = new ArrayList<>();
    int at = 0;
    int line = 0;
    int thickest = 0;
    for (View child : children) {
      Dimension size = child.getPreferredSize();
      if (at > 0 && at + along.of(size) > room) {
        line += thickest + gap(along.other());
        at = 0;
        thickest = 0;
      }
      places.add(along.rectangle(at, along.of(size), line, along.other().of(size)));
      at += along.of(size) + gap(along);
      thickest = Math.max(thickest, along.other().of(size));
    }
    return places;
  }

  @Override
  public void doLayout() {
    Iterator<Rectangle> places = places(along.of(getSize())).iterator();
    children.forEach(child -> child.setBounds(places.next()));
  }
}
