package org.obliq.forms.rects;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.obliq.forms.color.Rgb;
import org.obliq.forms.drawing.Area;
import org.obliq.forms.drawing.Drawing;
import org.obliq.forms.drawing.Figure;
import org.obliq.forms.drawing.PixelSize;
import org.obliq.forms.drawing.Projection;
import org.obliq.forms.drawing.Spot;
import org.obliq.forms.drawing.Surface;
import org.obliq.runtime.code.Literals;
import org.obliq.runtime.value.Failure;

/**
 * Numbered rectangles. A program says when each is drawn or erased, so the picture is not the
 * rectangles as they are, but the patches that have been painted since the last full repaint.
 */
public final class RectList extends Surface {
  /** So many patches beyond one for each rectangle bring on a full repaint, to bound memory. */
  private static final int SPARE_PATCHES = 20_000;

  private final NavigableMap<Long, Rect> rects = new TreeMap<>();
  private final Map<Area, Rgb> patches = new LinkedHashMap<>();
  private long last = -1;
  private Area world = new Area(0, 1, 1, 0);
  private Area margins = new Area(2, 2, 2, 2);
  private Spot least = new Spot(4, 4);
  private Rgb ground = Rgb.WHITE;

  private record Rect(@Nullable Area position, Rgb color) {
    static final Rect NEW = new Rect(null, Rgb.BLACK);
  }

  /** Drops all rectangles, and allows the numbers from 0 to this one. */
  public synchronized void reset(long lastNumber, boolean redisplay) {
    last = lastNumber;
    rects.clear();
    if (redisplay) {
      repaintAll();
    }
  }

  public synchronized void setWorld(Area area) {
    world = area;
    repaintAll();
  }

  /** The width in points of the margin at each edge. */
  public synchronized void setMargins(Area points) {
    margins = points;
    repaintAll();
  }

  public synchronized void setLeastSize(Spot points) {
    least = points;
    repaintAll();
  }

  public synchronized void setGround(Rgb color) {
    ground = color;
    repaintAll();
  }

  public synchronized void setPosition(long number, Area position, boolean redisplay) {
    if (redisplay) {
      erase(number);
    }
    put(number, new Rect(position, get(number).color()), redisplay);
  }

  public synchronized void setColor(long number, Rgb color, boolean redisplay) {
    put(number, new Rect(get(number).position(), color), redisplay);
  }

  private void put(long number, Rect rect, boolean redisplay) {
    rects.put(number, rect);
    if (redisplay) {
      paint(number);
    }
  }

  /** With its edges on the nearest pixels. One that has no position gives zeros. */
  public synchronized Area position(long number) {
    Area position = get(number).position();
    if (position == null) {
      return Area.EMPTY;
    }
    Spot northWest = snapped(new Spot(position.west(), position.north()));
    Spot southEast = snapped(new Spot(position.east(), position.south()));
    return new Area(northWest.x(), southEast.x(), northWest.y(), southEast.y());
  }

  private Spot snapped(Spot corner) {
    Projection projection = projection();
    return projection.toWorld(Area.around(projection.toPixels(corner), 0, 0).rounded().center());
  }

  public synchronized boolean exists(long number) {
    checkNumber(number);
    return rects.containsKey(number);
  }

  public synchronized void delete(long number, boolean redisplay) {
    checkNumber(number);
    if (redisplay) {
      erase(number);
    }
    rects.remove(number);
  }

  public synchronized void paint(long number) {
    patchAndShow(get(number), get(number).color());
  }

  public synchronized void erase(long number) {
    patchAndShow(get(number), ground);
  }

  private Rect get(long number) {
    checkNumber(number);
    return rects.getOrDefault(number, Rect.NEW);
  }

  private void checkNumber(long number) {
    if (number < 0 || number > last) {
      throw Failure.error(
          "there is no rectangle "
              + Literals.integer(number)
              + (last < 0 ? " before rects_setN is called" : "; the numbers are 0 to " + last));
    }
  }

  private void patchAndShow(Rect rect, Rgb color) {
    if (patches.size() > rects.size() + SPARE_PATCHES) {
      repaintAll();
    }
    patch(rect, color);
    redisplaySoon();
  }

  private void patch(Rect rect, Rgb color) {
    Area position = rect.position();
    if (position != null) {
      Area pixels =
          projection()
              .toPixels(position)
              .rounded()
              .atLeast(pixels(least.x()), pixels(least.y()))
              .rounded();
      patches.remove(pixels);
      patches.put(pixels, color);
    }
  }

  private void repaintAll() {
    patches.clear();
    rects.tailMap(0L, false).values().forEach(rect -> patch(rect, rect.color()));
    Rect top = rects.getOrDefault(0L, Rect.NEW);
    patch(top, top.color());
    redisplaySoon();
  }

  private Projection projection() {
    PixelSize size = size();
    double west = pixels(margins.west());
    double north = pixels(margins.north());
    double east = Math.max(west + 1, size.width() - pixels(margins.east()));
    double south = Math.max(north + 1, size.height() - pixels(margins.south()));
    return new Projection(world, new Area(west, east, north, south));
  }

  private static double pixels(double points) {
    return Math.rint(Math.min(points * PixelSize.PER_POINT, Short.MAX_VALUE));
  }

  @Override
  public synchronized void shown(Viewer by, PixelSize size) {
    super.shown(by, size);
    repaintAll();
  }

  @Override
  public PixelSize preferredSize() {
    return PixelSize.DEFAULT;
  }

  @Override
  public synchronized Drawing draw(PixelSize size) {
    List<Figure> figures = new ArrayList<>(patches.size());
    patches.forEach((pixels, color) -> figures.add(new Figure.Block(pixels, false, color)));
    return new Drawing(size, ground, figures);
  }
}
