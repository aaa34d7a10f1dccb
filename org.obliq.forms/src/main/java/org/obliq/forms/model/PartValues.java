package org.obliq.forms.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.obliq.forms.color.Rgb;
import org.obliq.forms.description.FormFailure;
import org.obliq.forms.description.Resources;
import org.obliq.runtime.code.Literals;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.Text;

/** What programs get from a part and put into it. The property "" is its value. */
public final class PartValues {
  private final Tree tree;
  private final Part part;
  private final String property;
  private final Resources resources;

  public PartValues(Tree tree, Part part, String property, Resources resources) {
    this.tree = tree;
    this.part = part;
    this.property = property.equals("Value") ? "" : property;
    this.resources = resources;
  }

  private Failure lacks(String type) {
    return FormFailure.because(
        part + " has no " + type + (property.isEmpty() ? " value" : " property " + property));
  }

  private boolean isList() {
    return part.kind == PartKind.Browser || part.kind == PartKind.MultiBrowser;
  }

  private boolean isToggle() {
    return property.isEmpty() && (part.kind == PartKind.Boolean || part.kind == PartKind.Choice);
  }

  private boolean isEditor() {
    return part.kind.takesKeys() && part.kind != PartKind.Numeric;
  }

  private boolean isNumberSetting() {
    return (part.kind == PartKind.Numeric || part.kind == PartKind.Scroller)
        && property.matches("Min|Max|Thumb|Step")
        && part.kind.property(property) != null;
  }

  private Property flagProperty() {
    Property flag = part.kind.property(property);
    if (flag == null || !flag.mayStandBare()) {
      throw lacks("boolean");
    }
    return flag;
  }

  public boolean getBool() {
    if (isToggle()) {
      return part.isOn();
    }
    Property flag = flagProperty();
    return flag.options().isEmpty() ? part.flag(property) : part.text(flag.name()).equals(property);
  }

  public void putBool(boolean on) {
    if (isToggle() && part.kind == PartKind.Choice) {
      if (on || part.isOn()) {
        tree.set(part.radio(), "Value", on ? part.name : "");
      }
    } else if (isToggle()) {
      tree.set(part, "Value", on);
    } else if (flagProperty().options().isEmpty()) {
      tree.set(part, property, on);
    } else if (on || getBool()) {
      tree.set(part, flagProperty().name(), on ? property : flagProperty().initial());
    }
  }

  public long getInt() {
    if (property.matches("(North|South|East|West)Edge")) {
      return tree.edge(part, property);
    } else if (isNumberSetting()) {
      return part.integer(property);
    } else if (isEditor() && property.matches("Length|Position")) {
      String text = part.text("Value");
      boolean caret = property.equals("Position") && part.has("caret");
      return text.codePointCount(
          0, caret ? Math.min(part.get("caret", Integer.class), text.length()) : text.length());
    } else if (!property.isEmpty()) {
      throw lacks("integer");
    }
    return switch (part.kind) {
      case Numeric, Scroller, TSplit -> part.integer("Value");
      case Browser ->
          selection().stream()
              .findFirst()
              .orElseThrow(() -> FormFailure.because("nothing is selected in " + part));
      default -> throw lacks("integer");
    };
  }

  public void putInt(long value) {
    if (isNumberSetting()) {
      Numbers.putSetting(
          part, property, property.matches("Min|Max") ? value : index(value, Long.MAX_VALUE));
    } else if (isEditor() && property.matches("Position|Normalize")) {
      String text = part.text("Value");
      long most = text.codePointCount(0, text.length());
      part.store("caret", text.offsetByCodePoints(0, (int) Math.max(0, Math.min(value, most))));
    } else if (!property.isEmpty()) {
      throw lacks("integer");
    } else {
      switch (part.kind) {
        case Numeric, Scroller -> Numbers.put(part, value);
        case TSplit -> tree.turnTo(part, index(value, part.children.size()));
        case Browser -> part.store("selection", List.of((int) index(value, items().size())));
        default -> throw lacks("integer");
      }
    }
    tree.changed(part);
  }

  private long index(long value, long count) {
    if (value < 0 || value >= count) {
      throw FormFailure.because(value + " is out of range for " + part);
    }
    return value;
  }

  public String getText() {
    if (property.matches("Font|LabelFont")) {
      return part.inherited(property, Typeface.class).name();
    } else if (part.kind == PartKind.Source && property.equals(Drag.ACTIVE_TARGET)) {
      if (!part.has(property) || part.text(property).isEmpty()) {
        throw FormFailure.because(part + " was not dropped on a target that has a name");
      }
      return part.text(property);
    } else if (isList() && property.equals("Items")) {
      return String.join("\n", items());
    } else if (isList() && property.matches("|Select")) {
      return selection().stream().map(items()::get).collect(Collectors.joining("\n"));
    } else if (!property.isEmpty()) {
      throw lacks("text");
    }
    return switch (part.kind) {
      case Text, Pixmap -> part.text("Main");
      case TypeIn, TextEdit, Typescript, Helper -> part.text("Value");
      case Numeric -> Numbers.text(part);
      case FileBrowser -> {
        // The name of a file is itself more than visiting code may learn.
        String file = FileBrowsing.file(part);
        resources.resolve(file, FormFailure::because);
        yield file;
      }
      default -> throw lacks("text");
    };
  }

  public void putText(String text, boolean append) {
    if (property.isEmpty()) {
      putValue(text, append);
    } else if (property.matches("Font|LabelFont")) {
      part.store(property, Typeface.named(text));
    } else if (isColor()) {
      part.store(property, Tree.color(text, FormFailure::because));
    } else if (isList()) {
      putListProperty(text, append);
    } else {
      throw lacks("text");
    }
    tree.changed(part);
  }

  private void putValue(String text, boolean append) {
    switch (part.kind) {
      case Text -> part.store("Main", append ? part.text("Main") + text : text);
      case TypeIn, TextEdit, Typescript, Helper -> {
        boolean adds = append || part.kind == PartKind.Typescript;
        String all = adds ? part.text("Value") + text : text;
        part.store("Value", all);
        part.store("caret", adds || part.kind != PartKind.TextEdit ? all.length() : 0);
      }
      case Numeric -> {
        if (!Numbers.putText(part, append ? Numbers.text(part) + text : text)) {
          throw FormFailure.because(part + " cannot hold " + Literals.text(text));
        }
      }
      case Pixmap, Texture -> {
        part.store("picture", resources.picture(text, FormFailure::because));
        part.store("Main", text);
      }
      case Browser -> {
        List<String> items = new ArrayList<>(items());
        selection().forEach(i -> items.set(i, append ? items.get(i) + text : text));
        part.store("Items", items);
      }
      case FileBrowser ->
          FileBrowsing.go(
              part, resources.resolve(text, FormFailure::because), FormFailure::because);
      default -> throw lacks("text");
    }
  }

  private void putListProperty(String text, boolean append) {
    int index = items().indexOf(text);
    List<Integer> found = index < 0 ? List.of() : List.of(index);
    if (property.equals("Items")) {
      part.store(
          "Items",
          Stream.concat(append ? items().stream() : Stream.empty(), text.lines()).toList());
      part.store("selection", append ? selection() : List.of());
    } else if (property.equals("Select")) {
      part.store("selection", found);
    } else if (property.equals("SelectAlso") && part.kind == PartKind.MultiBrowser) {
      part.store(
          "selection",
          Stream.concat(selection().stream(), found.stream()).distinct().sorted().toList());
    } else if (property.equals("ScrollToShow")) {
      part.store("reveal", index);
    } else {
      throw lacks("text");
    }
  }

  private List<String> items() {
    return part.list("Items", String.class);
  }

  private List<Integer> selection() {
    return part.list("selection", Integer.class);
  }

  private boolean isColor() {
    return property.matches("Color|BgColor|LightShadow|DarkShadow");
  }

  public void putColor(Rgb color) {
    if (!isColor()) {
      throw lacks("color");
    }
    tree.set(part, property, color);
  }

  public String getChoice() {
    return radio().text("Value");
  }

  /** The empty name turns all choices off. The Choice of another Radio is turned on there. */
  public void putChoice(String name) {
    Part radio = radio();
    if (!name.isEmpty()) {
      Part choice = tree.find(name);
      if (choice.kind != PartKind.Choice) {
        throw FormFailure.because(choice + " is not a Choice of " + part);
      }
      radio = choice.radio();
    }
    tree.set(radio, "Value", name);
  }

  private Part radio() {
    if (part.kind != PartKind.Radio) {
      throw FormFailure.because(part + " is not a Radio");
    }
    return part;
  }
}
