package org.obliq.forms.model;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.obliq.forms.description.FormFailure;
import org.obliq.forms.description.Sx;
import org.obliq.forms.drawing.Area;

/**
 * Puts one tree into another. The guest keeps its own names and properties, and hangs in a Generic
 * of its host, its slot. In a ZSplit the slot is in a ZChild, its carrier, which moves and closes
 * in place of the guest's own outermost subwindow.
 */
public final class Nesting {
  /** The state of a carrier that a program has placed: its pixels in the window. */
  public static final String AREA = "area";

  private static final String CARRIER = "carrier";

  private Nesting() {}

  /** Shows a guest in a Generic, in place of what was there. */
  public static void put(Part generic, Tree guest) {
    if (generic.kind != PartKind.Generic) {
      throw FormFailure.because(generic + " is not a Generic");
    } else if (generic.guest != guest) {
      checkFree(guest, generic);
      vacate(generic);
      hang(guest, generic);
      generic.tree.changed(generic);
    }
  }

  public static void insert(Part split, Tree guest, long index) {
    checkFree(guest, split);
    Tree.checkChangeable(split);
    Part carrier = split.kind == PartKind.ZSplit ? carrierFor(guest, split) : null;
    Part slot = new Part(PartKind.Generic, carrier == null ? split : carrier, split.place);
    hang(guest, slot);
    if (carrier != null) {
      carrier.children.add(slot);
    }
    split.tree.insert(split, carrier == null ? slot : carrier, index);
  }

  private static Part carrierFor(Tree guest, Part split) {
    Part carrier = new Part(PartKind.ZChild, split, split.place);
    carrier.store(CARRIER, true);
    carrier.store("Open", true);
    Part outermost = guest.root.children.get(0);
    if (outermost.kind.isSubwindow()) {
      outermost.store("Open", true);
      carrier.store("At", outermost.get("At", Placement.class));
    }
    split.tree.raise(carrier);
    return carrier;
  }

  /** Takes a guest out of the split that it was inserted in, or out of its Generic. */
  public static void delete(Part parent, Tree guest) {
    Part slot = guest.slot;
    Part carrier = carrier(guest);
    Part child = carrier == null ? slot : carrier;
    if (slot == parent) {
      vacate(parent);
      parent.tree.changed(parent);
    } else if (child != null && child.parent == parent) {
      parent.tree.delete(parent, Tree.indexOf(parent, child), 1);
    } else {
      throw FormFailure.because("that is not a child of " + parent);
    }
  }

  /** Gives a guest of a ZSplit an area of its window. False if it is no such guest. */
  public static boolean move(Tree guest, Area pixels) {
    Part carrier = carrier(guest);
    if (carrier != null) {
      carrier.tree.set(carrier, AREA, pixels);
    }
    return carrier != null;
  }

  private static void checkFree(Tree guest, Part parent) {
    if (guest.isNested()) {
      throw FormFailure.because("that is in a form already")
          .withHint("form_deleteVBT takes it out");
    } else if (parent.tree.outermost() == guest) {
      throw FormFailure.because("a form cannot be put into itself");
    } else if (depthOf(parent) + depthWithin(guest.root) > Sx.MAX_DEPTH) {
      throw FormFailure.because("components may nest only " + Sx.MAX_DEPTH + " deep");
    }
  }

  private static int depthOf(Part part) {
    return part.depth + (part.tree.slot == null ? 0 : 1 + depthOf(part.tree.slot));
  }

  private static int depthWithin(Part part) {
    List<Part> inner = part.guest == null ? part.children : List.of(part.guest.root);
    return 1 + inner.stream().mapToInt(Nesting::depthWithin).max().orElse(0);
  }

  private static void hang(Tree guest, Part slot) {
    slot.guest = guest;
    guest.slot = slot;
  }

  static void vacate(Part slot) {
    if (slot.guest != null) {
      slot.guest.slot = null;
      slot.guest = null;
    }
  }

  private static @Nullable Part carrier(Tree guest) {
    Part holder = guest.slot == null ? null : requireNonNull(guest.slot.parent);
    return holder != null && holder.flag(CARRIER) ? holder : null;
  }

  /** What moves, rises and closes for a part: the subwindow around it, or its tree's carrier. */
  public static @Nullable Part floating(Part part) {
    Part own = Tree.subwindow(part);
    Part carrier = carrier(part.tree);
    return carrier != null && (own == null || own.parent == part.tree.root) ? carrier : own;
  }
}
