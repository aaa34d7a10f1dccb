package org.obliq.runtime.codec;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.ExceptionValue;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.Identity;
import org.obliq.runtime.value.Routine;

/** Values as bytes that stand alone. docs/formats.md describes them. */
public final class Pickles {
  public static final ExceptionValue FAILURE = new ExceptionValue("pickle_failure");
  public static final Envelope ENVELOPE = new Envelope(0x894F4250, 1, "pickle");

  private Pickles() {}

  public static byte[] write(ObliqThread thread, Object value) {
    return ENVELOPE.seal(out -> new Copying(thread, out).write(value));
  }

  /** The size of a pickle, from its header. */
  public static int size(byte[] header) {
    try {
      return ENVELOPE.size(header);
    } catch (MalformedException e) {
      throw damaged(e.problem());
    }
  }

  /** With {@code visiting}, the code in it gets no ambient authority. */
  public static Object read(ObliqThread thread, byte[] pickle, boolean visiting) {
    try {
      ByteReader in = ENVELOPE.open(pickle);
      Object[] values = new Restoring(thread, in, visiting).read(GraphReader.Place.VALUE);
      in.expectEnd();
      if (values.length != 1) {
        throw new MalformedException("it does not hold one value");
      }
      return values[0];
    } catch (MalformedException e) {
      throw damaged(e.problem());
    } catch (Failure failure) {
      throw failure.kind() == Failure.Kind.ERROR ? damaged(failure.text()) : failure;
    }
  }

  private static Failure damaged(String problem) {
    return FAILURE.because("cannot read the pickle: " + problem);
  }

  /** Copies all state, and spells each piece of code out once. */
  public static class Copying extends GraphWriter {
    private final Map<Identity, Integer> codes = new HashMap<>();

    public Copying(ObliqThread thread, ByteWriter out) {
      super(thread, out, "stored");
    }

    @Override
    protected int reference(Object value) {
      thread.poll();
      return -1;
    }

    @Override
    protected final void code(Routine routine) {
      EncodedCode code = EncodedCode.of(routine);
      // The same code may be here both as the site's own and as a visitor's.
      Identity key =
          routine.isVisiting() ? new Identity(~code.hash().high(), code.hash().low()) : code.hash();
      Integer known = codes.putIfAbsent(key, codes.size() + 1);
      out.count(known == null ? 0 : known);
      if (known == null) {
        out.bool(routine.isVisiting()).bytes(code.bytes());
      }
    }
  }

  /** Reads what {@link Copying} wrote. A visitor's code stays a visitor's, whoever stored it. */
  public static class Restoring extends GraphReader {
    private final boolean visiting;
    private final List<Routine> routines = new ArrayList<>();

    public Restoring(ObliqThread thread, ByteReader in, boolean visiting) {
      super(thread, in, visiting);
      this.visiting = visiting;
    }

    @Override
    protected Object reference() {
      throw new MalformedException("it refers to another site");
    }

    @Override
    protected final Routine code() {
      int index = in.below(routines.size() + 1);
      if (index > 0) {
        return routines.get(index - 1);
      }
      boolean wasVisiting = in.bool();
      Routine routine =
          thread
              .site()
              .link(CodeReader.read(in.bytes(), source -> source), visiting || wasVisiting);
      routines.add(routine);
      return routine;
    }
  }
}
