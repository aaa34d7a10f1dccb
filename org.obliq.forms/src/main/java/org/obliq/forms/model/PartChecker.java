package org.obliq.forms.model;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.obliq.forms.description.Resources;
import org.obliq.runtime.value.Text;

/**
 * Checks new parts once all names are known, reads their files and gives them their first state.
 */
final class PartChecker {
  private final Function<String, @Nullable Part> names;
  private final Resources resources;

  PartChecker(Function<String, @Nullable Part> names, Resources resources) {
    this.names = names;
    this.resources = resources;
  }

  void complete(Part part) {
    if (part.has("TabTo")) {
      checkLink(part, "TabTo", "a component that takes typing", target -> target.kind.takesKeys());
    }
    switch (part.kind) {
      case Glue, Fill, Bar -> checkInside(part, "an HBox or a VBox", outer -> outer.kind.isBox());
      case Text -> readText(part, "Main");
      case TypeIn, TextEdit, Typescript -> readText(part, "Value");
      case Pixmap, Texture -> readPicture(part, "Main");
      case Rim, Border -> readPicture(part, "Pattern");
      case PopButton, PopMButton ->
          checkLink(
              part, "For", "a ZChild or a ZChassis", target -> Tree.subwindow(target) != null);
      case CloseButton ->
          checkTarget(part, "a ZChild or a ZChassis", target -> Tree.subwindow(target) != null);
      case PageButton, PageMButton ->
          checkTarget(part, "a TSplit", target -> target.kind == PartKind.TSplit);
      case LinkButton, LinkMButton ->
          checkLink(
              part,
              "For",
              "a page of a TSplit",
              target -> target.branchOf(PartKind.TSplit) != null);
      case Helper, DirMenu ->
          checkLink(part, "For", "a FileBrowser", target -> target.kind == PartKind.FileBrowser);
      case Choice -> {
        checkInside(part, "a Radio", outer -> outer.kind == PartKind.Radio);
        check(!part.name.isEmpty(), part, "a Choice must have a name");
      }
      case Radio -> {
        if (part.has("Value")) {
          checkLink(part, "Value", "a Choice", target -> target.kind == PartKind.Choice);
        }
      }
      case TSplit -> choosePage(part);
      case Numeric, Scroller -> checkBounds(part);
      case Browser, MultiBrowser -> fillBrowser(part);
      case FileBrowser ->
          FileBrowsing.go(
              part,
              resources.resolve(part.text("Value"), part.place::failure),
              part.place::failure);
      default -> {}
    }
  }

  private static void check(boolean holds, Part part, String cause) {
    if (!holds) {
      throw part.place.failure(cause);
    }
  }

  private static void checkInside(Part part, String what, Predicate<Part> test) {
    check(part.nearest(test) != null, part, part + " must be inside " + what);
  }

  private void checkTarget(Part part, String what, Predicate<Part> test) {
    if (part.has("For")) {
      checkLink(part, "For", what, test);
    } else {
      checkInside(part, what + ", or name one with (For name)", test);
    }
  }

  private void checkLink(Part part, String key, String what, Predicate<Part> test) {
    check(part.has(key), part, part + " needs (" + key + " name), to name " + what);
    Part target = names.apply(part.text(key));
    if (target == null) {
      throw part.place.failure("there is no component named '" + part.text(key) + "'");
    }
    check(
        test.test(target),
        part,
        "the " + key + " of " + part + " must be " + what + ", but is " + target);
  }

  private void readText(Part part, String key) {
    if (part.has("From") && !part.has(key)) {
      part.store(key, resources.text(part.text("From"), part.place::failure));
    }
  }

  private void readPicture(Part part, String key) {
    check(part.has(key) || part.kind != PartKind.Pixmap, part, "a Pixmap needs the name of a file");
    if (part.has(key)) {
      part.store("picture", resources.picture(part.text(key), part.place::failure));
    }
  }

  private void choosePage(Part split) {
    if (split.has("Which")) {
      checkLink(split, "Which", "one of its children", split.children::contains);
      long index = split.children.indexOf(names.apply(split.text("Which")));
      check(
          !split.has("Value") || split.integer("Value") == index,
          split,
          "Which and Value name different children");
      split.store("Value", index);
    } else if (split.has("Value")) {
      long index = split.integer("Value");
      check(index >= 0 && index < split.children.size(), split, split + " has no child " + index);
    }
  }

  private static void checkBounds(Part part) {
    long value = part.integer("Value");
    check(part.integer("Min") <= part.integer("Max"), part, "Max is less than Min");
    check(
        part.kind == PartKind.Scroller || !part.has("Value") || Numbers.clamp(part, value) == value,
        part,
        "the Value " + value + " does not lie between Min and Max");
    Numbers.put(part, value);
  }

  private void fillBrowser(Part browser) {
    if (browser.has("From") && !browser.has("Items")) {
      browser.store(
          "Items", resources.text(browser.text("From"), browser.place::failure).lines().toList());
    }
    List<String> items = browser.list("Items", String.class);
    Stream<Long> chosen;
    if (!browser.has("Value")) {
      chosen =
          browser.list("Select", String.class).stream().map(item -> (long) items.indexOf(item));
    } else if (browser.kind == PartKind.Browser) {
      chosen = Stream.of(browser.integer("Value"));
    } else {
      chosen = browser.list("Value", Long.class).stream();
    }
    browser.store(
        "selection",
        chosen
            .filter(i -> i >= 0 && i < items.size())
            .map(Long::intValue)
            .distinct()
            .sorted()
            .toList());
  }
}
