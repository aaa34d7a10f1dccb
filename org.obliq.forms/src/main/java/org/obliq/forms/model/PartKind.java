package org.obliq.forms.model;

import static java.util.Objects.requireNonNull;
import static org.obliq.forms.model.Property.component;
import static org.obliq.forms.model.Property.flag;
import static org.obliq.forms.model.Property.integer;
import static org.obliq.forms.model.Property.length;
import static org.obliq.forms.model.Property.link;
import static org.obliq.forms.model.Property.listOf;
import static org.obliq.forms.model.Property.oneOf;
import static org.obliq.forms.model.Property.placement;
import static org.obliq.forms.model.Property.size;
import static org.obliq.forms.model.Property.text;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.obliq.forms.description.Sx;
import org.obliq.runtime.interpreter.Frame;
import org.obliq.runtime.value.Shape;
import org.obliq.runtime.value.Text;

/** The components, spelled as descriptions spell them, with their children and properties. */
public enum PartKind {
  HBox,
  VBox,
  HTile,
  VTile,
  HPackSplit,
  VPackSplit,
  TSplit,
  ZSplit,
  Glue,
  Fill,
  Bar,
  Ridge,
  Chisel,
  Generic,
  Rim,
  Border,
  Frame,
  Shape,
  Scale,
  Stable,
  Filter,
  Viewport,
  ZBackground,
  ZChild,
  ZChassis,
  ZMove,
  ZGrow,
  Text,
  Pixmap,
  Texture,
  Button,
  TrillButton,
  MButton,
  PopButton,
  PopMButton,
  PageButton,
  PageMButton,
  LinkButton,
  LinkMButton,
  CloseButton,
  Guard,
  Source,
  Target,
  Boolean,
  Radio,
  Choice,
  Menu,
  Help,
  Numeric,
  Scroller,
  TypeIn,
  TextEdit,
  Typescript,
  Browser,
  MultiBrowser,
  FileBrowser,
  Helper,
  DirMenu;

  /** The number of children of a split, which may have any. */
  static final int ANY = -1;

  /** FormsVBT has these too. */
  static final Set<String> UNSUPPORTED =
      Set.of("Any", "AnyFilter", "AnySplit", "Audio", "Image", "IntApply", "Video");

  private static final Map<String, PartKind> BY_NAME =
      Arrays.stream(values()).collect(Collectors.toMap(PartKind::name, kind -> kind));

  private static final Map<PartKind, List<Property>> PROPERTIES =
      Arrays.stream(values()).collect(Collectors.toMap(kind -> kind, PartKind::declareProperties));

  static @Nullable PartKind named(String name) {
    return BY_NAME.get(name);
  }

  static Set<String> names() {
    return BY_NAME.keySet();
  }

  int childCount() {
    return switch (this) {
      case HBox, VBox, HTile, VTile, HPackSplit, VPackSplit, TSplit, ZSplit -> ANY;
      case Menu, Help -> 2;
      case Glue,
          Fill,
          Bar,
          Ridge,
          Chisel,
          Generic,
          Text,
          Pixmap,
          Texture,
          Numeric,
          Scroller,
          TypeIn,
          TextEdit,
          Typescript,
          Browser,
          MultiBrowser,
          FileBrowser,
          Helper,
          DirMenu ->
          0;
      default -> 1;
    };
  }

  boolean hasEvents() {
    return switch (this) {
      case Button,
          TrillButton,
          MButton,
          PopButton,
          PopMButton,
          PageButton,
          PageMButton,
          LinkButton,
          LinkMButton,
          CloseButton,
          Guard,
          Source,
          Boolean,
          Radio,
          Choice,
          Menu,
          Numeric,
          Scroller,
          TypeIn,
          TextEdit,
          Typescript,
          Browser,
          MultiBrowser,
          FileBrowser,
          ZChild,
          ZChassis ->
          true;
      default -> false;
    };
  }

  boolean takesKeys() {
    return switch (this) {
      case TypeIn, TextEdit, Typescript, Numeric, Helper -> true;
      default -> false;
    };
  }

  public boolean isSubwindow() {
    return this == ZChild || this == ZChassis;
  }

  public boolean isBox() {
    return this == HBox || this == VBox || this == HTile || this == VTile;
  }

  List<Property> properties() {
    return requireNonNull(PROPERTIES.get(this));
  }

  /** The property that a bare word, or the head of a list, sets. */
  @Nullable Property property(String word) {
    return properties().stream()
        .filter(property -> property.answersTo(word))
        .findFirst()
        .orElse(null);
  }

  /** What is neither a property nor a child is the value of Main. */
  private List<Property> declareProperties() {
    return switch (this) {
      case HPackSplit, VPackSplit ->
          List.of(length("HGap", 2), length("VGap", 2), text("Background"));
      case TSplit -> List.of(integer("Value", 0), link("Which"), flag("Circular"), flag("Flex"));
      case Glue, Bar -> List.of(size("Main", new Size(1.0, null, null)));
      case Ridge, Chisel -> List.of(length("Main", 1.5));
      case Rim, Border -> List.of(length("Pen", 1), text("Pattern"));
      case Frame -> List.of(oneOf("Style", "Raised", "Flat", "Lowered", "Ridged", "Chiseled"));
      case Shape -> List.of(size("Width", Size.UNSET), size("Height", Size.UNSET));
      case Scale ->
          List.of(length("HScale", 1), length("VScale", 1), flag("Auto"), flag("AutoFixed"));
      case Filter ->
          List.of(oneOf("Reactivity", "Active", "Passive", "Dormant", "Vanish"), text("Cursor"));
      case Viewport ->
          List.of(integer("Step", 10), oneOf("Bars", "HorAndVer", "HorOnly", "VerOnly"));
      case ZChild -> subwindow();
      case ZChassis -> subwindow(component("Title"), flag("NoClose"));
      case Text ->
          List.of(
              text("Main"),
              text("From"),
              length("Margin", 2),
              length("VMargin", 0),
              oneOf("Alignment", "Center", "LeftAlign", "RightAlign"));
      case Pixmap -> List.of(text("Main"), flag("Accurate"), flag("NeedsGamma"));
      case Texture -> List.of(text("Main"), flag("LocalAlign"));
      case PopButton, PopMButton, LinkButton, LinkMButton, CloseButton, DirMenu ->
          List.of(link("For"));
      case PageButton, PageMButton -> List.of(link("For"), flag("Back"));
      case Boolean, Choice ->
          List.of(
              flag("Value"),
              flag("MenuStyle"),
              oneOf("Feedback", "CheckBox", "CheckMark", "Inverting"));
      case Radio -> List.of(link("Value"));
      case Menu, Help -> List.of(flag("NotInTrestle"));
      case Numeric ->
          editor(
              integer("Value", 0),
              integer("Min", Long.MIN_VALUE),
              integer("Max", Long.MAX_VALUE),
              flag("AllowEmpty"),
              flag("HideButtons"));
      case Scroller ->
          List.of(
              integer("Value", 50),
              integer("Min", 0),
              integer("Max", 100),
              integer("Thumb", 0),
              integer("Step", 1),
              flag("Vertical"));
      case TypeIn -> editor(text("Value"), text("From"), flag("ExpandOnDemand"));
      case Helper -> editor(text("Value"), link("For"), flag("ExpandOnDemand"));
      case TextEdit, Typescript ->
          editor(
              text("Value"), text("From"), flag("Clip"), flag("NoScrollbar"), flag("ReportKeys"));
      case Browser -> browser(integer("Value", -1));
      case MultiBrowser -> browser(listOf("Value", Sx::integer));
      case FileBrowser -> List.of(text("Value"), listOf("Suffixes", Sx::text), flag("ReadOnly"));
      default -> List.of();
    };
  }

  private static List<Property> editor(Property... own) {
    return Stream.concat(
            Stream.of(own),
            Stream.of(flag("ReadOnly"), flag("FirstFocus"), link("TabTo"), length("TurnMargin", 2)))
        .toList();
  }

  private static List<Property> subwindow(Property... own) {
    return Stream.concat(
            Stream.of(own),
            Stream.of(
                flag("Open"),
                placement("At"),
                listOf("Chain", Sx::name),
                oneOf("Resizing", "FixedHV", "FixedH", "FixedV", "Scaled")))
        .toList();
  }

  private static List<Property> browser(Property value) {
    return List.of(
        value, listOf("Select", Sx::text), listOf("Items", Sx::text), text("From"), flag("Quick"));
  }
}
