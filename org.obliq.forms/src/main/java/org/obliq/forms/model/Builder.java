package org.obliq.forms.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.obliq.forms.color.Rgb;
import org.obliq.forms.description.Budget;
import org.obliq.forms.description.Macro;
import org.obliq.forms.description.Resources;
import org.obliq.forms.description.Sx;
import org.obliq.forms.description.SxReader;

/** Turns a description into parts. If it fails, the form that they were meant for is untouched. */
final class Builder {
  /** Bounds the number of parts, through the budget. */
  private static final int WORK_OF_A_PART = 100;

  private final Map<String, Part> existing;
  private final Resources resources;
  private final Budget budget = new Budget();
  private final List<Part> built = new ArrayList<>();
  private final List<Part> otherRadios = new ArrayList<>();
  private final Map<String, Part> named = new HashMap<>();

  Builder(Map<String, Part> existing, Resources resources) {
    this.existing = existing;
    this.resources = resources;
  }

  /** Builds a child for a parent, and adds its names to the existing ones. */
  Part build(Sx description, Part parent) {
    Deque<Sx> items = new ArrayDeque<>(List.of(description));
    Sx only = next(items, parent);
    if (only == null || !items.isEmpty()) {
      throw description.failure("this must stand for one component");
    }
    Part part = component(only, parent);
    PartChecker completion =
        new PartChecker(name -> named.getOrDefault(name, existing.get(name)), resources);
    built.forEach(completion::complete);
    existing.putAll(named);
    List<Part> foreign = takeForeignChoices();
    built.stream()
        .filter(choice -> choice.kind == PartKind.Choice && choice.flag("Value"))
        .filter(choice -> !choice.radio().has("Value") || !choice.radio().isWithin(part))
        .toList()
        .forEach(choice -> choice.radio().store("Value", choice.name));
    for (Part choice : foreign) {
      choice.radio().store("Value", choice.name);
      otherRadios.add(choice.radio());
    }
    return part;
  }

  /** The Value of a Radio may name the Choice of another, which it then turns on there. */
  private List<Part> takeForeignChoices() {
    List<Part> foreign = new ArrayList<>();
    for (Part radio : built) {
      if (radio.kind == PartKind.Radio && radio.has("Value")) {
        Part choice = requireNonNull(existing.get(radio.text("Value")));
        if (choice.radio() != radio) {
          foreign.add(choice);
          radio.clear("Value");
        }
      }
    }
    return foreign;
  }

  /** The Radios that such a Value has changed, which may have been there before. */
  List<Part> otherRadios() {
    return otherRadios;
  }

  /** Takes the next item, once macros and Inserts have been replaced by what they stand for. */
  private @Nullable Sx next(Deque<Sx> items, Part scope) {
    while (!items.isEmpty()) {
      Sx item = items.pop();
      String head = item.head();
      Part owner = scope.nearest(part -> part.macros.containsKey(head));
      if (owner != null && PartKind.named(head) == null && scope.kind.property(head) == null) {
        items.push(requireNonNull(owner.macros.get(head)).expand(item, budget));
      } else if (head.equals("Insert")) {
        String file = item.argument().text();
        String text = resources.text(file, item::failure);
        budget.spend(1000L + text.length(), item);
        List<Sx> inserted = SxReader.readAll(file, text);
        for (int i = inserted.size() - 1; i >= 0; i--) {
          items.push(inserted.get(i));
        }
      } else {
        return item;
      }
    }
    return null;
  }

  private Part component(Sx item, Part parent) {
    Sx description = spelledOut(item);
    Part part = new Part(kindOf(description), parent, description.place());
    budget.spend(WORK_OF_A_PART, description);
    if (part.depth > Sx.MAX_DEPTH) {
      throw description.failure("components may nest only " + Sx.MAX_DEPTH + " deep");
    }
    Deque<Sx> items = new ArrayDeque<>(description.arguments());
    List<Sx> rest = new ArrayList<>();
    for (Sx next = next(items, part); next != null; next = next(items, part)) {
      budget.spend(next.isList() ? next.items().size() : 1, next);
      if (!setInherited(part, next) && !setOwn(part, next)) {
        rest.add(next);
      }
    }
    if (part.kind.childCount() == 0) {
      setMain(part, rest);
    } else {
      addChildren(part, rest);
    }
    built.add(part);
    return part;
  }

  private static Sx spelledOut(Sx item) {
    if (item.value() instanceof String) {
      return Sx.call("Text", item.place(), List.of(item));
    } else if (item.word().matches("Bar|Glue|Fill|Ridge|Chisel")) {
      return Sx.call(item.word(), item.place(), List.of());
    } else if (item.head().isEmpty()) {
      throw item.expected("a component");
    }
    return item;
  }

  private static PartKind kindOf(Sx description) {
    String head = description.head();
    PartKind kind = PartKind.named(head);
    if (PartKind.UNSUPPORTED.contains(head)) {
      throw description.failure("the component " + head + " is not supported");
    } else if (kind == null) {
      throw description
          .failure(head + " is not a component, a macro, or a property that applies here")
          .suggesting(head, PartKind.names());
    }
    return kind;
  }

  private void addChildren(Part part, List<Sx> descriptions) {
    descriptions.forEach(child -> part.children.add(component(child, part)));
    int wanted = part.kind.childCount();
    boolean bareAnchor = part.kind == PartKind.Menu && part.children.size() == 1;
    if (wanted != PartKind.ANY && wanted != part.children.size() && !bareAnchor) {
      throw part.place.failure(
          part
              + " takes "
              + (wanted == 1 ? "one child" : "two children")
              + ", but has "
              + part.children.size());
    } else if (part.kind == PartKind.ZChassis) {
      part.store("banner", component(banner(part), part));
    }
  }

  /** A ZChassis's title bar, made of ordinary components. */
  private static Sx banner(Part chassis) {
    Object title = chassis.get("Title", Object.class);
    List<Sx> items = new ArrayList<>();
    if (!chassis.flag("NoClose")) {
      items.addAll(
          SxReader.readAll(
              "", "(CloseButton (ShadowSize 0) (Rim (Pen 4) (Pixmap \"close.pbm\")))"));
    }
    items.add(
        Sx.call(
            "ZMove",
            chassis.place,
            List.of(title instanceof Sx sx ? sx : new Sx(title, chassis.place))));
    items.addAll(
        SxReader.readAll("", "(ZGrow (Shape (Width + 0) (Rim (Pen 4) (Pixmap \"grow.pbm\"))))"));
    return Sx.call(
        "VBox",
        chassis.place,
        List.of(Sx.call("HBox", chassis.place, items), Sx.symbol("Chisel", chassis.place)));
  }

  private static void setMain(Part part, List<Sx> values) {
    if (values.isEmpty()) {
      return;
    }
    Property main = part.kind.property("Main");
    for (Sx value : values) {
      if (main == null
          || !value.head().isEmpty()
          || (part.kind == PartKind.Text && !value.word().isEmpty())) {
        throw value.failure(part + " has no property " + value.brief());
      }
    }
    Sx clause = Sx.call(part.kind.name(), values.get(0).place(), values);
    part.store("Main", requireNonNull(main).parser().apply(clause));
  }

  private static boolean setOwn(Part part, Sx item) {
    String word = item.isList() ? item.head() : item.word();
    Property property = part.kind.property(word);
    if (property == null || (!item.isList() && !property.mayStandBare())) {
      return false;
    }
    Object value = property.parser().apply(item);
    if (property.options().isEmpty()) {
      part.store(word, value);
    } else if (value.equals(true)) {
      if (part.has(property.name()) && !part.text(property.name()).equals(word)) {
        throw item.failure(word + " contradicts " + part.text(property.name()));
      }
      part.store(property.name(), word);
    }
    return true;
  }

  /** Sets what every kind of component has. */
  private boolean setInherited(Part part, Sx item) {
    String key = item.head();
    switch (key) {
      case "Name" -> name(part, item);
      case "Color", "BgColor", "LightShadow", "DarkShadow" -> part.store(key, color(item));
      case "ShadowSize" ->
          part.store(key, Math.min(Math.abs(item.argument().number()), Size.INFINITE));
      case "Font", "LabelFont" ->
          part.store(
              key,
              part.inherited(key, Typeface.class)
                  .changedBy(item, key.equals("Font") ? Typeface.FONT : Typeface.LABEL_FONT));
      case "Macro" -> {
        Macro macro = Macro.define(item);
        part.macros.put(macro.name(), macro);
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  private void name(Part part, Sx item) {
    String name = item.argument().name();
    if (!part.name.isEmpty()) {
      throw item.failure(part + " already has a name");
    } else if (existing.containsKey(name) || named.putIfAbsent(name, part) != null) {
      throw item.failure("there is already a component named '" + name + "'");
    }
    part.name = name;
  }

  private static Rgb color(Sx property) {
    List<Sx> items = property.arguments();
    if (items.size() == 1) {
      return Tree.color(items.get(0).text(), items.get(0)::failure);
    }
    String model = items.size() == 4 ? items.get(0).word() : "RGB";
    double[] parts =
        items.stream().skip(items.size() == 4 ? 1 : 0).mapToDouble(Sx::number).toArray();
    if (parts.length != 3
        || !model.matches("RGB|HSV")
        || !Arrays.stream(parts).allMatch(Rgb::isComponent)) {
      throw property.failure("a color is a name, or three numbers from 0 to 1 after RGB or HSV");
    }
    return model.equals("HSV")
        ? Rgb.fromHsv(parts[0], parts[1], parts[2])
        : new Rgb(parts[0], parts[1], parts[2]);
  }
}
