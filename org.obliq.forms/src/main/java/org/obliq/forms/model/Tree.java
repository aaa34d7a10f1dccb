package org.obliq.forms.model;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.obliq.forms.color.ColorNames;
import org.obliq.forms.color.Rgb;
import org.obliq.forms.description.FormFailure;
import org.obliq.forms.description.Resources;
import org.obliq.forms.description.Sx;
import org.obliq.forms.drawing.Area;
import org.obliq.forms.drawing.Surface;
import org.obliq.runtime.code.Literals;
import org.obliq.runtime.value.Failure;

/** A form's parts, their names, and the operations on its structure. It is not thread-safe. */
public final class Tree {
  private static final Map<String, String> REACTIVITIES =
      Map.of("active", "Active", "passive", "Passive", "dormant", "Dormant", "vanished", "Vanish");

  /** A Filter around the described component, so that every part has a reactivity. */
  public final Part root = new Part(this);

  /** The Generic of another tree that this one is in. */
  @Nullable Part slot;

  private final Map<String, Part> names = new HashMap<>();
  private @Nullable Observer observer;
  private @Nullable Consumer<Observer> pendingFocus;
  private long raisings;

  public Tree(Sx description, Resources resources) {
    root.children.add(new Builder(names, resources).build(description, root));
    focusFirst(root);
  }

  /** A tree whose one part shows a surface. */
  public Tree(Surface surface) {
    Part only = new Part(PartKind.Generic, root, root.place);
    only.store("surface", surface);
    root.children.add(only);
  }

  public boolean isNested() {
    return slot != null;
  }

  /** This tree, or the one around it that is in no other. */
  public Tree outermost() {
    return slot == null ? this : slot.tree.outermost();
  }

  public @Nullable Observer observer() {
    return observer;
  }

  public void observe(Observer shown) {
    observer = shown;
  }

  /** Passes on the focus that was asked for before there was an observer. */
  public void deliverFocus() {
    if (pendingFocus != null && observer != null) {
      pendingFocus.accept(observer);
      pendingFocus = null;
    }
  }

  public Part find(String name) {
    Part part = lookUp(name);
    if (part == null) {
      throw FormFailure.because("the form has no component named '" + name + "'")
          .suggesting(name, names.keySet());
    }
    return part;
  }

  public Set<String> names() {
    return Set.copyOf(names.keySet());
  }

  public @Nullable Part lookUp(String name) {
    return names.get(name);
  }

  /** Whether the For of a part names this target. */
  public static boolean serves(Part part, Part target) {
    return part.has("For") && part.text("For").equals(target.name);
  }

  static Rgb color(String name, Function<String, Failure> failure) {
    Rgb color = ColorNames.find(name);
    if (color == null) {
      throw failure.apply("there is no color named " + Literals.text(name));
    }
    return color;
  }

  void set(Part part, String key, Object value) {
    part.store(key, value);
    changed(part);
  }

  void changed(Part part) {
    if (observer != null) {
      observer.changed(part);
    }
    Part floating = part.kind.isSubwindow() ? requireNonNull(Nesting.floating(part)) : part;
    if (floating != part) {
      floating.tree.set(floating, "Open", part.flag("Open"));
    }
  }

  /** In pixels from the window's corner, and empty until it has been shown. */
  public Area bounds(Part part) {
    return observer == null || outermost().observer == null ? Area.EMPTY : observer.bounds(part);
  }

  /** In points. The side is "NorthEdge", "SouthEdge" and so on. */
  long edge(Part part, String side) {
    Area bounds = bounds(part);
    double pixels =
        switch (side) {
          case "NorthEdge" -> bounds.north();
          case "SouthEdge" -> bounds.south();
          case "WestEdge" -> bounds.west();
          default -> bounds.east();
        };
    return observer == null ? 0 : Math.round(pixels / observer.pixelsPerPoint());
  }

  /** The action runs where the user's gestures arrive, and must not block. */
  public void attach(Part part, Runnable action) {
    if (!part.kind.hasEvents()) {
      throw FormFailure.because(part + " has no events");
    }
    part.attached = action;
  }

  public void insert(Part split, Sx description, long index, Resources resources) {
    checkChangeable(split);
    Builder builder = new Builder(names, resources);
    insert(split, builder.build(description, split), index);
    builder.otherRadios().forEach(this::changed);
  }

  void insert(Part split, Part child, long index) {
    rearrange(split, () -> split.children.add((int) Math.min(index, split.children.size()), child));
  }

  /** With no neighbor, before means last and after means first. */
  public void move(Part split, Part child, @Nullable Part neighbor, boolean before) {
    List<Part> children = changeable(split);
    int from = indexOf(split, child);
    int to =
        neighbor == null
            ? (before ? children.size() : 0)
            : indexOf(split, neighbor) + (before ? 0 : 1);
    rearrange(split, () -> children.add(to > from ? to - 1 : to, children.remove(from)));
  }

  public void delete(Part split, long index, long count) {
    List<Part> children = changeable(split);
    int from = (int) Math.min(index, children.size());
    List<Part> doomed =
        children.subList(from, from + (int) Math.min(count, children.size() - from));
    doomed.forEach(this::forget);
    rearrange(split, doomed::clear);
  }

  private void forget(Part part) {
    names.remove(part.name);
    part.attached = null;
    Nesting.vacate(part);
    if (part.kind == PartKind.Choice && part.isOn()) {
      part.radio().clear("Value");
    } else if (part.has("banner")) {
      forget(part.get("banner", Part.class));
    }
    part.children.forEach(this::forget);
  }

  /** A TSplit goes on showing the same child, or else the one that takes its place. */
  private void rearrange(Part split, Runnable change) {
    boolean paged = split.kind == PartKind.TSplit && !split.children.isEmpty();
    Part page = paged ? split.children.get((int) split.integer("Value")) : null;
    change.run();
    if (page != null) {
      long index = split.children.indexOf(page);
      long last = Math.max(0, split.children.size() - 1);
      split.store("Value", index >= 0 ? index : Math.min(split.integer("Value"), last));
    }
    Part radio = split.nearest(PartKind.Radio);
    changed(radio == null ? split : radio);
  }

  static void checkChangeable(Part split) {
    if (split.kind.childCount() != PartKind.ANY) {
      throw FormFailure.because(
          "the children of " + split + " are fixed; those of a box, a tile or a split can change");
    }
  }

  private static List<Part> changeable(Part split) {
    checkChangeable(split);
    return split.children;
  }

  public static int indexOf(Part parent, Part child) {
    int index = parent.children.indexOf(child);
    if (index < 0) {
      throw FormFailure.because(child + " is not a child of " + parent);
    }
    return index;
  }

  public static String childName(Part parent, long index) {
    if (index >= parent.children.size()) {
      throw FormFailure.because(parent + " has no child " + index);
    }
    String name = parent.children.get((int) index).name;
    if (name.isEmpty()) {
      throw FormFailure.because("child " + index + " of " + parent + " has no name");
    }
    return name;
  }

  public static String reactivity(Part part) {
    String state = filter(part).text("Reactivity");
    return state.equals("Vanish") ? "vanished" : state.toLowerCase(Locale.ROOT);
  }

  public void putReactivity(Part part, String reactivity) {
    String state = REACTIVITIES.get(reactivity);
    if (state == null) {
      throw FormFailure.because(
          Literals.text(reactivity) + " is not active, passive, dormant or vanished");
    }
    set(filter(part), "Reactivity", state);
  }

  private static Part filter(Part part) {
    return requireNonNull(part.nearest(PartKind.Filter));
  }

  public static @Nullable Part subwindow(Part part) {
    return part.nearest(outer -> outer.kind.isSubwindow());
  }

  /** Opens or closes the subwindow in which a part lies. One that opens comes to the top. */
  public void pop(Part part, boolean up) {
    Part floating = floatingAround(part);
    Part own = subwindow(part);
    if (own != null) {
      own.store("Open", up);
    }
    floating.store("Open", up);
    raise(floating);
    if (up) {
      focusFirst(own == null ? root : own);
    }
  }

  /** Brings the subwindow in which a part lies to the top. */
  public void raise(Part part) {
    Part window = floatingAround(part);
    window.store("height", ++window.tree.raisings);
    window.tree.changed(requireNonNull(window.parent));
  }

  private static Part floatingAround(Part part) {
    Part window = Nesting.floating(part);
    if (window == null) {
      throw FormFailure.because(part + " is not in a ZChild or a ZChassis");
    }
    return window;
  }

  void turnTo(Part split, long index) {
    set(split, "Value", index);
    focusFirst(split);
  }

  public void takeFocus(Part part, boolean selectAll) {
    if (!part.kind.takesKeys()) {
      throw FormFailure.because(part + " cannot take the keyboard focus");
    } else if (observer == null) {
      pendingFocus = shown -> shown.focus(part, selectAll);
    } else {
      observer.focus(part, selectAll);
    }
  }

  private boolean focusFirst(Part part) {
    if (part.flag("FirstFocus")) {
      takeFocus(part, part.kind != PartKind.TextEdit && part.kind != PartKind.Typescript);
      return true;
    }
    return part.children.stream().filter(Part::isShownByParent).anyMatch(this::focusFirst);
  }
}
