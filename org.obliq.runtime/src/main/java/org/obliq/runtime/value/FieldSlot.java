package org.obliq.runtime.value;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Where the objects of one {@link ObjectLayout} keep one field, and what it can hold there. */
public final class FieldSlot {
  /** The first three lie in an object's numbers, and the next two in its references. */
  public enum Holds {
    INTEGER,
    REAL,
    BOOLEAN,
    /** Anything but a method or an alias. */
    VALUE,
    /** A closure of one routine. */
    METHOD,
    /** A method that is the same for all the objects, and so takes no room in them. */
    SHARED_METHOD,
    /** Anything, in an array beside the object. */
    LOOSE;

    boolean isNumber() {
      return this == INTEGER || this == REAL || this == BOOLEAN;
    }

    boolean isReference() {
      return this == VALUE || this == METHOD;
    }
  }

  /** The bits that stand for {@code ok} in a slot that {@link #takesOk}. */
  public static final long OK_BITS = 0x7ff8_0b11_0b11_0b11L;

  public final Holds holds;

  /** Whether a slot for a number also takes {@code ok}, which prototypes use for "none yet". */
  public final boolean takesOk;

  /** Among the object's numbers, its references or its loose fields. */
  public final int index;

  private final @Nullable Routine routine;
  private final @Nullable Method shared;

  private FieldSlot(Holds holds, int index, boolean takesOk, @Nullable Method method) {
    this.holds = holds;
    this.index = index;
    this.takesOk = takesOk;
    this.shared = holds == Holds.SHARED_METHOD ? method : null;
    this.routine = method == null ? null : method.routine;
  }

  static FieldSlot number(Holds holds, int index, boolean takesOk) {
    return new FieldSlot(holds, index, takesOk, null);
  }

  /** The content is what the slot is first made for. */
  static FieldSlot reference(Holds holds, int index, Object content) {
    return new FieldSlot(holds, index, false, holds == Holds.METHOD ? (Method) content : null);
  }

  static FieldSlot shared(Object method) {
    return new FieldSlot(Holds.SHARED_METHOD, 0, false, (Method) usual(method));
  }

  static FieldSlot loose(int field) {
    return new FieldSlot(Holds.LOOSE, field, false, null);
  }

  static Holds narrowestFor(Object content) {
    if (content instanceof Long) {
      return Holds.INTEGER;
    } else if (content instanceof Double) {
      return Holds.REAL;
    } else if (content instanceof Boolean) {
      return Holds.BOOLEAN;
    } else if (content instanceof Method method) {
      return method.routine.hasOneClosure() ? Holds.SHARED_METHOD : Holds.METHOD;
    }
    return content instanceof Alias ? Holds.LOOSE : Holds.VALUE;
  }

  /**
   * One closure stands for all its equals in every slot. Otherwise what a pickle shares would
   * depend on the layouts, and so on what ran earlier in the JVM.
   */
  private static Object usual(Object content) {
    return content instanceof Method method && method.routine.hasOneClosure()
        ? method.routine.forFields(method)
        : content;
  }

  static boolean isValue(Object content) {
    return !(content instanceof Method || content instanceof Alias);
  }

  static boolean looksLikeOk(Object content) {
    return content instanceof Number && bits(content) == OK_BITS;
  }

  /** The narrowest slot for what this one takes, and for a content that it does not. */
  Holds widenedFor(Object content) {
    if (routine != null || !isValue(content)) {
      return Holds.LOOSE;
    }
    return content == Ok.OK ? holds : Holds.VALUE;
  }

  /** The routine of the method that it holds, if the slot decides that. */
  public @Nullable Routine routine() {
    return routine;
  }

  public Method sharedMethod() {
    return requireNonNull(shared);
  }

  public boolean isNumber() {
    return holds.isNumber();
  }

  public boolean isReference() {
    return holds.isReference();
  }

  @SuppressWarnings("ReferenceEquality")
  public boolean takes(Object content) {
    return switch (holds) {
      case INTEGER, REAL, BOOLEAN ->
          content == Ok.OK
              ? takesOk
              : narrowestFor(content) == holds && !(takesOk && looksLikeOk(content));
      case VALUE -> isValue(content);
      case METHOD, SHARED_METHOD -> content instanceof Method method && method.routine == routine;
      case LOOSE -> true;
    };
  }

  /** Null if the field has left this slot, or its coming here is not visible yet. */
  public @Nullable Object read(SlottedObject object) {
    return switch (holds) {
      case INTEGER, REAL, BOOLEAN -> boxed(object.number(index));
      case VALUE, METHOD -> object.reference(index);
      case SHARED_METHOD -> shared;
      case LOOSE -> object.loose(index);
    };
  }

  private Object boxed(long bits) {
    if (takesOk && bits == OK_BITS) {
      return Ok.OK;
    } else if (holds == Holds.INTEGER) {
      return bits;
    }
    return holds == Holds.REAL ? (Object) Double.longBitsToDouble(bits) : (Object) (bits != 0);
  }

  /** How a number, a boolean or {@code ok} lies among an object's numbers. */
  public static long bits(Object content) {
    if (content instanceof Long integer) {
      return integer;
    } else if (content instanceof Double real) {
      return Double.doubleToRawLongBits(real);
    }
    return content instanceof Boolean truth ? truth ? 1 : 0 : OK_BITS;
  }

  /** Writes what the slot {@link #takes}. */
  public void write(SlottedObject object, Object content) {
    switch (holds) {
      case INTEGER, REAL, BOOLEAN -> object.setNumber(index, bits(content));
      case VALUE, METHOD -> object.setReference(index, content);
      case SHARED_METHOD -> {}
      case LOOSE -> object.setLoose(index, usual(content));
    }
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public boolean equals(Object other) {
    return other instanceof FieldSlot that
        && holds == that.holds
        && takesOk == that.takesOk
        && index == that.index
        && routine == that.routine;
  }

  @Override
  public int hashCode() {
    return (holds.name().hashCode() + index) * 31 + Objects.hashCode(routine);
  }
}
