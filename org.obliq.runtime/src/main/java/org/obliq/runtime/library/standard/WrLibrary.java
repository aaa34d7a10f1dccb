package org.obliq.runtime.library.standard;

import org.obliq.runtime.library.Arguments;
import org.obliq.runtime.library.Authority;
import org.obliq.runtime.library.Library;
import org.obliq.runtime.stream.FileSystem;
import org.obliq.runtime.stream.TextWriter;
import org.obliq.runtime.stream.Writer;
import org.obliq.runtime.value.Utf8;

final class WrLibrary {
  private static final String FAILS = " ! wr_failure thread_alerted";

  private WrLibrary() {}

  static Library declare() {
    Library wr =
        new Library(
            "wr",
            "Writers. They encode UTF-8; positions and lengths count bytes. All are flushed when their site ends.");
    wr.exception(Writer.FAILURE, "A file cannot be opened or written.");
    wr.procedure("new", "(): Wr", "A writer that collects a text.", a -> new TextWriter());
    wr.procedure(
            "toText",
            "(w: Wr): Text",
            "What a writer from wr_new has collected. It starts afresh.",
            a -> Utf8.decode(a.get(0, TextWriter.class, "a writer made by wr_new").take()))
        .atOwner();
    wr.constant(
        "stdout",
        "Wr",
        "The standard output of the site where this is evaluated.",
        a -> a.site().console().out());
    wr.constant(
        "stderr",
        "Wr",
        "The standard error of the site where this is evaluated.",
        a -> a.site().console().err());
    wr.procedure(
            "open",
            "(fs: FileSystem, t: Text): Wr ! wr_failure",
            "A writer that replaces a file. Pass the fileSys of any site.",
            a -> open(a, false))
        .atOwner();
    wr.procedure(
            "openAppend",
            "(fs: FileSystem, t: Text): Wr ! wr_failure",
            "A writer that adds to a file's end.",
            a -> open(a, true))
        .atOwner();
    wr.action(
            "putChar",
            "(w: Wr, c: Char): Ok" + FAILS,
            "Writes a character.",
            a -> writer(a).write(a.thread(), Utf8.encode(Character.toString(a.character(1)))))
        .atOwner();
    wr.action(
            "putText",
            "(w: Wr, t: Text): Ok" + FAILS,
            "Writes a text.",
            a -> writer(a).write(a.thread(), Utf8.encode(a.string(1))))
        .atOwner();
    wr.action(
            "flush",
            "(w: Wr): Ok" + FAILS,
            "Sends on what is buffered.",
            a -> writer(a).perform(a.thread(), Writer.EVERYTHING, writer(a)::flush))
        .atOwner();
    wr.procedure("index", "(w: Wr): Int", "Where the next byte goes.", a -> writer(a).index())
        .atOwner();
    wr.procedure(
            "length", "(w: Wr): Int" + FAILS, "How much has been written.", a -> writer(a).length())
        .atOwner();
    wr.action(
            "seek",
            "(w: Wr, n: Int): Ok" + FAILS,
            "Goes on writing at position n, or at the end if that comes first.",
            a -> writer(a).seek(a.natural(1)))
        .atOwner();
    wr.action(
            "close",
            "(w: Wr): Ok" + FAILS,
            "Flushes and closes a writer. Closing it again does nothing.",
            WrLibrary::close)
        .atOwner();
    wr.procedure(
            "buffered",
            "(w: Wr): Bool",
            "Whether what is written may wait for a flush.",
            a -> writer(a).isBuffered())
        .atOwner();
    wr.procedure("seekable", "(w: Wr): Bool", "Whether wr_seek works.", a -> writer(a).isSeekable())
        .atOwner();
    wr.procedure(
            "closed",
            "(w: Wr): Bool",
            "Whether the writer has been closed.",
            a -> writer(a).isClosed())
        .atOwner();
    return wr;
  }

  private static void close(Arguments a) {
    if (a.get(0) == a.site().console().out() || a.get(0) == a.site().console().err()) {
      a.require(Authority.TOP_LEVEL);
    }
    writer(a).perform(a.thread(), Writer.EVERYTHING, writer(a)::close);
  }

  private static Writer open(Arguments a, boolean append) {
    return a.get(0, FileSystem.class, "a file system").write(a.thread(), a.string(1), append);
  }

  private static Writer writer(Arguments a) {
    return a.get(0, Writer.class, "a writer");
  }
}
