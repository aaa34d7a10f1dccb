package org.obliq.forms.model;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.obliq.forms.description.FormFailure;
import org.obliq.forms.description.Resources;
import org.obliq.runtime.value.Failure;

/** What the user's acts do to a form, whatever they were made with. */
public final class Gestures {
  private final Tree tree;

  public Gestures(Tree tree) {
    this.tree = tree;
  }

  /** Raises the part's event. */
  public void fire(Part part) {
    if (part.attached != null && part.isActive()) {
      part.attached.run();
    }
  }

  /** A button of any kind was clicked. One whose target has been deleted only raises its event. */
  public void press(Part button) {
    if (!button.isActive()) {
      tree.changed(button);
      return;
    }
    Part target = button.has("For") ? tree.lookUp(button.text("For")) : button;
    Part also = target == null ? null : act(button, target);
    fire(button);
    if (also != null) {
      fire(also);
    }
  }

  /** Gives the part that has an event too, if there is one. */
  private @Nullable Part act(Part button, Part target) {
    switch (button.kind) {
      case Boolean -> tree.set(button, "Value", !button.isOn());
      case Choice -> {
        tree.set(button.radio(), "Value", button.name);
        return button.radio();
      }
      case PopButton, PopMButton, CloseButton -> {
        Part window = Tree.subwindow(target);
        boolean closes = button.kind == PartKind.CloseButton;
        if (window != null) {
          tree.pop(window, !closes);
        }
        return closes ? window : null;
      }
      case PageButton, PageMButton ->
          turnPage(target.nearest(PartKind.TSplit), button.flag("Back") ? -1 : 1);
      case LinkButton, LinkMButton -> {
        Part page = target.branchOf(PartKind.TSplit);
        if (page != null) {
          Part split = requireNonNull(page.parent);
          tree.turnTo(split, Tree.indexOf(split, page));
        }
      }
      default -> {}
    }
    return null;
  }

  private void turnPage(@Nullable Part split, int step) {
    if (split != null && !split.children.isEmpty()) {
      long next = split.integer("Value") + step;
      long wrapped = Math.floorMod(next, split.children.size());
      if (next == wrapped || split.flag("Circular")) {
        tree.turnTo(split, wrapped);
      }
    }
  }

  /**
   * A name was chosen in a FileBrowser: it enters a folder, or raises its event. False if it
   * cannot.
   */
  public boolean open(Part browser, String name) {
    try {
      Path path = new Resources(FileBrowsing.folder(browser)).resolve(name, FormFailure::because);
      FileBrowsing.go(browser, path, FormFailure::because);
    } catch (Failure unreadable) {
      return false;
    }
    tree.changed(browser);
    if (!browser.text("file").isEmpty()) {
      fire(browser);
    }
    return true;
  }
}
