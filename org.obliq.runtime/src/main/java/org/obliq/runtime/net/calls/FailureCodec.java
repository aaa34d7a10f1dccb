package org.obliq.runtime.net.calls;

import java.util.ArrayList;
import java.util.List;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.codec.ByteWriter;
import org.obliq.runtime.codec.CodeReader;
import org.obliq.runtime.codec.CodeWriter;
import org.obliq.runtime.value.Failure;

/** A failure as it travels: with its trace, and the source line if this site has it. */
public final class FailureCodec {
  private static final List<Failure.Kind> KINDS =
      List.of(Failure.Kind.ERROR, Failure.Kind.EXCEPTION, Failure.Kind.ABORT);

  private static final List<Failure.Fate> FATES =
      List.of(Failure.Fate.MAY_HAVE_RUN, Failure.Fate.NEVER_RAN, Failure.Fate.OVERLOAD);

  /** More than a report ever shows. */
  private static final int LONGEST_LINE = 4096;

  private FailureCodec() {}

  static ByteWriter write(ByteWriter out, Failure failure) {
    String line = failure.sourceLine();
    out.u8(KINDS.indexOf(failure.kind()))
        .string(failure.text())
        .string(failure.note())
        .string(failure.hint())
        .string(line.length() > LONGEST_LINE ? "" : line)
        .count(failure.omitted())
        .count(failure.trace().size());
    for (Failure.TraceEntry entry : failure.trace()) {
      CodeWriter.source(out, entry.position().source());
      out.count(entry.position().line())
          .count(entry.position().column())
          .string(entry.routine())
          .string(entry.site());
    }
    return out;
  }

  /** Follows the failure, where a site of the first release does not look. */
  static ByteWriter writeFate(ByteWriter out, Failure.Fate fate) {
    return out.u8(FATES.indexOf(fate));
  }

  static Failure.Fate readFate(ByteReader in) {
    return in.remaining() > 0 ? in.oneOf(FATES) : Failure.Fate.MAY_HAVE_RUN;
  }

  /** These follow the fate. */
  static ByteWriter writeBroaderNames(ByteWriter out, Failure failure) {
    out.count(failure.broaderNames().size());
    failure.broaderNames().forEach(out::string);
    return out;
  }

  static List<String> readBroaderNames(ByteReader in) {
    List<String> names = new ArrayList<>();
    for (int left = in.remaining() > 0 ? in.size() : 0; left > 0; left--) {
      names.add(in.string());
    }
    return names;
  }

  /** What aborted a call at another site is, for its caller, an error like any other. */
  public static Failure read(ByteReader in, CodeStore code) {
    Failure.Kind kind =
        in.oneOf(KINDS) == Failure.Kind.EXCEPTION ? Failure.Kind.EXCEPTION : Failure.Kind.ERROR;
    Failure failure =
        new Failure(kind, in.string())
            .withNote(in.string())
            .withHint(in.string())
            .arrivedWith(in.string(), in.count());
    for (int left = in.size(); left > 0; left--) {
      Position position =
          new Position(
              code.withText(CodeReader.source(in)),
              in.below(Integer.MAX_VALUE),
              in.below(Integer.MAX_VALUE));
      failure.at(position).leaving(in.string(), in.string());
    }
    return failure;
  }
}
