package org.obliq.runtime.library.standard;

import java.nio.charset.Charset;
import org.obliq.runtime.code.Literals;
import org.obliq.runtime.library.Arguments;
import org.obliq.runtime.library.Authority;
import org.obliq.runtime.library.Entry;
import org.obliq.runtime.library.Library;
import org.obliq.runtime.stream.FileSystem;
import org.obliq.runtime.stream.Reader;
import org.obliq.runtime.value.Char;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.Ok;
import org.obliq.runtime.value.Utf8;

final class RdLibrary {
  private static final String FAILS = " ! rd_failure thread_alerted";
  private static final String MAY_END = " ! rd_failure rd_eofFailure thread_alerted";

  private RdLibrary() {}

  /** An operation on a reader, which runs where the reader is and has it to itself. */
  interface Operation {
    Object run(Reader reader, Arguments a);
  }

  static Entry declare(
      Library library, String name, String signature, String doc, Operation operation) {
    return library
        .procedure(
            name,
            signature,
            doc,
            a -> {
              Reader reader = a.get(0, Reader.class, "a reader");
              return reader.exclusively(a.thread(), () -> operation.run(reader, a));
            })
        .atOwner();
  }

  static Library declare() {
    Library rd =
        new Library("rd", "Readers. They decode UTF-8; positions and lengths count bytes.");
    rd.exception(Reader.FAILURE, "A file cannot be opened or read.");
    rd.exception(Reader.END, "There is nothing more to read.");
    rd.procedure(
        "new", "(t: Text): Rd", "A reader of a text.", a -> Reader.of(Utf8.encode(a.string(0))));
    rd.constant(
            "stdin",
            "Rd",
            "The standard input of the site where this is evaluated.",
            a -> a.site().console().in())
        .needs(Authority.STDIN);
    rd.procedure(
            "open",
            "(fs: FileSystem, t: Text): Rd ! rd_failure",
            "A reader of a file. Pass fileSys or fileSysReader, of any site.",
            a -> a.get(0, FileSystem.class, "a file system").read(a.thread(), a.string(1)))
        .atOwner();
    declare(
        rd,
        "decode",
        "(r: Rd, encoding: Text): Rd",
        "A reader of the rest of r, which is in an encoding such as \"UTF-16\", \"ISO-8859-1\" or \"Shift_JIS\". It drops a byte-order mark, raises rd_failure at a wrong byte, cannot seek, and closes r with itself.",
        (r, a) -> r.decoded(encoding(a.string(1))));
    declare(
        rd,
        "getChar",
        "(r: Rd): Char" + MAY_END,
        "Reads one character.",
        (r, a) -> Char.of(r.getChar(a.thread())));
    declare(
        rd,
        "eof",
        "(r: Rd): Bool" + FAILS,
        "Whether the end has come. It may have to wait to know.",
        (r, a) -> r.peek(a.thread()) < 0);
    declare(
        rd,
        "unGetChar",
        "(r: Rd): Ok",
        "Takes back the last character read, once.",
        (r, a) -> {
          r.unGetChar();
          return Ok.OK;
        });
    declare(
        rd,
        "charsReady",
        "(r: Rd): Int ! rd_failure",
        "How many bytes can be read without waiting. The end counts as one, once it is known.",
        (r, a) -> r.readyOrEnded(a.thread()));
    declare(
        rd,
        "getText",
        "(r: Rd, n: Int): Text" + FAILS,
        "Reads n characters, or as many as are left.",
        (r, a) -> r.getText(a.thread(), a.natural(1)));
    declare(
        rd,
        "getLine",
        "(r: Rd): Text" + MAY_END,
        "Reads a line, and drops its LF or CRLF.",
        (r, a) -> r.getLine(a.thread()));
    declare(rd, "index", "(r: Rd): Int", "How far reading has come.", (r, a) -> r.index());
    declare(
        rd,
        "length",
        "(r: Rd): Int" + FAILS,
        "The whole length, or ~1 if the reader is a stream.",
        (r, a) -> r.length());
    declare(
        rd,
        "seek",
        "(r: Rd, n: Int): Ok" + FAILS,
        "Goes on reading at position n, or at the end if that comes first.",
        (r, a) -> {
          r.seek(a.natural(1));
          return Ok.OK;
        });
    declare(
        rd,
        "close",
        "(r: Rd): Ok" + FAILS,
        "Closes a reader. Closing it again does nothing.",
        (r, a) -> {
          r.close();
          return Ok.OK;
        });
    declare(
        rd,
        "intermittent",
        "(r: Rd): Bool",
        "Whether reading may have to wait, as on a pipe.",
        (r, a) -> !r.isSeekable());
    declare(rd, "seekable", "(r: Rd): Bool", "Whether rd_seek works.", (r, a) -> r.isSeekable());
    declare(
        rd,
        "closed",
        "(r: Rd): Bool",
        "Whether the reader has been closed.",
        (r, a) -> r.isClosed());
    return rd;
  }

  private static Charset encoding(String name) {
    try {
      return Charset.forName(name.equalsIgnoreCase("Latin-1") ? "latin1" : name);
    } catch (IllegalArgumentException e) {
      throw Failure.error("there is no encoding " + Literals.text(name))
          .suggesting(name, Charset.availableCharsets().keySet());
    }
  }
}
