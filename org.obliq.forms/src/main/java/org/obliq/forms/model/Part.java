package org.obliq.forms.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.obliq.forms.color.Rgb;
import org.obliq.forms.description.DescriptionPlace;
import org.obliq.forms.description.Macro;

/**
 * One component of a form. Its state is kept by name: a property under the name that descriptions
 * use, and what descriptions cannot set under one in lower case.
 */
public final class Part {
  private static final Map<String, Object> INHERITED_DEFAULTS =
      Map.of(
          "Color",
          Rgb.BLACK,
          "BgColor",
          new Rgb(0.93, 0.93, 0.93),
          "Font",
          Typeface.FONT,
          "LabelFont",
          Typeface.LABEL_FONT,
          "ShadowSize",
          1.5);

  public final Tree tree;
  public final PartKind kind;
  public final @Nullable Part parent;
  final DescriptionPlace place;
  final int depth;
  final List<Part> children = new ArrayList<>(0);
  final Map<String, Macro> macros = new HashMap<>();
  private final Map<String, Object> state = new HashMap<>();
  String name = "";
  @Nullable Runnable attached;
  @Nullable Tree guest;

  /** The root of a tree. */
  Part(Tree tree) {
    this(tree, PartKind.Filter, null, new DescriptionPlace("", 1, 1));
  }

  Part(PartKind kind, Part parent, DescriptionPlace place) {
    this(parent.tree, kind, parent, place);
  }

  private Part(Tree tree, PartKind kind, @Nullable Part parent, DescriptionPlace place) {
    this.tree = tree;
    this.kind = kind;
    this.parent = parent;
    this.place = place;
    this.depth = parent == null ? 0 : parent.depth + 1;
  }

  /** What a Generic shows. */
  public @Nullable Tree guest() {
    return guest;
  }

  public List<Part> children() {
    return Collections.unmodifiableList(children);
  }

  /** Whether this was set, and is not just a default. */
  public boolean has(String key) {
    return state.containsKey(key);
  }

  /** Sets state without telling the display, which is how the display itself does it. */
  public void store(String key, Object value) {
    state.put(key, value);
  }

  public void clear(String key) {
    state.remove(key);
  }

  public <T> T get(String key, Class<T> type) {
    Object value = state.get(key);
    if (value == null) {
      value =
          kind.properties().stream()
              .filter(property -> property.name().equals(key))
              .findFirst()
              .orElseThrow(() -> new IllegalStateException(kind + " has no " + key))
              .initial();
    }
    return type.cast(value);
  }

  /** False for a flag that this kind does not have. */
  public boolean flag(String key) {
    return state.get(key) instanceof Boolean set && set;
  }

  public long integer(String key) {
    return get(key, Long.class);
  }

  public double length(String key) {
    return get(key, Double.class);
  }

  public String text(String key) {
    return get(key, String.class);
  }

  public <T> List<T> list(String key, Class<T> type) {
    List<?> list = get(key, List.class);
    return list.stream().map(type::cast).toList();
  }

  public <T> T inherited(String key, Class<T> type) {
    Part owner = nearest(part -> part.has(key));
    return owner != null
        ? owner.get(key, type)
        : type.cast(requireNonNull(INHERITED_DEFAULTS.get(key)));
  }

  /** This part or its closest ancestor that passes a test. */
  public @Nullable Part nearest(Predicate<Part> test) {
    Part part = this;
    while (part != null && !test.test(part)) {
      part = part.parent;
    }
    return part;
  }

  @Nullable Part nearest(PartKind wanted) {
    return nearest(part -> part.kind == wanted);
  }

  /** The child of a split of this kind in which this part lies. */
  @Nullable Part branchOf(PartKind split) {
    return nearest(part -> part.parent != null && part.parent.kind == split);
  }

  boolean isWithin(Part ancestor) {
    return nearest(part -> part == ancestor) != null;
  }

  /** Whether every Filter around it, in its form and those around that, lets the user through. */
  public boolean isActive() {
    Part closed =
        nearest(part -> part.kind == PartKind.Filter && !part.text("Reactivity").equals("Active"));
    return closed == null && (tree.slot == null || tree.slot.isActive());
  }

  /** Whether a Boolean or a Choice is on. */
  public boolean isOn() {
    return kind == PartKind.Choice ? radio().text("Value").equals(name) : flag("Value");
  }

  Part radio() {
    return requireNonNull(nearest(PartKind.Radio));
  }

  /** Whether a TSplit around it shows it, and a ZSplit has it open. */
  public boolean isShownByParent() {
    if (parent != null && parent.kind == PartKind.TSplit) {
      return parent.children.indexOf(this) == parent.integer("Value");
    }
    return parent == null || parent.kind != PartKind.ZSplit || !kind.isSubwindow() || flag("Open");
  }

  /** For messages: "the Button 'go'". */
  @Override
  public String toString() {
    return "the " + kind + (name.isEmpty() ? "" : " '" + name + "'");
  }
}
