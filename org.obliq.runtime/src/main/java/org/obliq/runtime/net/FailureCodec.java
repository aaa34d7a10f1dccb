package org.obliq.runtime.net;

import java.util.List;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.codec.ByteWriter;
import org.obliq.runtime.codec.CodeReader;
import org.obliq.runtime.codec.CodeWriter;
import org.obliq.runtime.value.Failure;

/** A failure as it travels: with its trace, and the source line if this site has it. */
final class FailureCodec {
  private static final List<Failure.Kind> KINDS =
      List.of(Failure.Kind.ERROR, Failure.Kind.EXCEPTION, Failure.Kind.ABORT);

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

  /** What aborted a call at another site is, for its caller, an error like any other. */
  static Failure read(ByteReader in, CodeStore code) {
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
