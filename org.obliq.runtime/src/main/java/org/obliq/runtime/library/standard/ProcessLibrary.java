package org.obliq.runtime.library.standard;

import org.obliq.runtime.library.Arguments;
import org.obliq.runtime.library.Library;
import org.obliq.runtime.stream.ChildProcess;
import org.obliq.runtime.stream.Processor;
import org.obliq.runtime.value.Utf8;

final class ProcessLibrary {
  private ProcessLibrary() {}

  static Library declare() {
    Library process =
        new Library(
            "process",
            "Other programs. Starting one takes the site's processor, which cannot travel.");
    process.procedure(
        "new",
        "(pr: Processor, nameAndArgs: [Text], mergeOut: Bool): Process",
        "Starts a program. With mergeOut, its errors come through process_out too.",
        a -> start(a, a.bool(2)));
    process.procedure("in", "(p: Process): Wr", "What the program reads.", a -> child(a).in());
    process.procedure("out", "(p: Process): Rd", "What the program prints.", a -> child(a).out());
    process.procedure(
        "err", "(p: Process): Rd", "What the program prints as errors.", a -> child(a).err());
    process.procedure(
        "complete",
        "(p: Process): Int",
        "Ends the program's input, waits for it, closes its pipes, and yields its exit code.",
        a -> child(a).complete(a.thread()));
    process.procedure(
        "filter",
        "(pr: Processor, nameAndArgs: [Text], input: Text): Text ! net_failure",
        "Runs a program on some input, and yields all that it prints, errors too.",
        a -> {
          byte[] input = Utf8.encode(a.string(2));
          return Utf8.decode(start(a, true).filter(a.thread(), input));
        });
    return process;
  }

  private static ChildProcess start(Arguments a, boolean merge) {
    return a.get(0, Processor.class, "a processor").start(a.strings(1), merge);
  }

  private static ChildProcess child(Arguments a) {
    return a.get(0, ChildProcess.class, "a process");
  }
}
