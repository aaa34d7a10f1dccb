package org.obliq.runtime.library.standard;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import org.obliq.runtime.codec.Envelope;
import org.obliq.runtime.codec.Pickles;
import org.obliq.runtime.library.Arguments;
import org.obliq.runtime.library.Library;
import org.obliq.runtime.stream.Reader;
import org.obliq.runtime.stream.Writer;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.Resource;
import org.obliq.runtime.value.Text;
import org.obliq.runtime.value.Utf8;
import org.obliq.runtime.value.Values;

final class PickleLibrary {
  private PickleLibrary() {}

  static Library declare() {
    Library pickle =
        new Library(
            "pickle",
            "Stores values, closures and objects included, in a format that later versions read.");
    pickle.exception(Pickles.FAILURE, "What was read is no pickle, or is cut short or damaged.");
    pickle.action(
        "write",
        "All(T) (w: Wr, v: T): Ok ! pickle_failure wr_failure thread_alerted",
        "Writes all that copy(v) would copy.",
        a -> {
          Resource writer = resource(a, Writer.KIND);
          byte[] bytes = Pickles.write(a.thread(), a.get(1));
          if (writer instanceof Writer local) {
            local.write(a.thread(), bytes);
          } else {
            a.site()
                .libraries()
                .call(a.thread(), "wr_putText", writer, Text.of(Utf8.decode(bytes)));
          }
        });
    pickle.procedure(
        "read",
        "Some(T) (r: Rd): T ! pickle_failure rd_failure rd_eofFailure thread_alerted",
        "Reads the next pickle. Its code has the authority of the code that reads it.",
        a -> {
          Object bytes =
              a.site().libraries().call(a.thread(), "pickle_next", resource(a, Reader.KIND));
          return Pickles.read(
              a.thread(),
              Values.text(bytes, "a pickle").toString().getBytes(ISO_8859_1),
              a.isVisiting());
        });
    RdLibrary.declare(
            pickle,
            "next",
            "(r: Rd): Text",
            "The bytes of the next pickle, one a character.",
            (r, a) -> new String(next(a.thread(), r), ISO_8859_1))
        .internal();
    return pickle;
  }

  private static byte[] next(ObliqThread thread, Reader reader) {
    byte[] header = reader.peekBytes(thread, Envelope.HEADER_SIZE);
    if (header.length == 0) {
      throw Failure.raised(Reader.END);
    }
    return reader.getBytes(thread, Pickles.size(header));
  }

  private static Resource resource(Arguments a, String kind) {
    if (a.get(0) instanceof Resource resource && resource.kind().equals(kind)) {
      return resource;
    }
    throw a.mismatch(0, kind);
  }
}
