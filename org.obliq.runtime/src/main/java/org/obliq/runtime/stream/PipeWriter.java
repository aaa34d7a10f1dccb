package org.obliq.runtime.stream;

import java.io.OutputStream;
import java.util.Set;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Ok;

/** A writer to a pipe, whose reader can hold it up for ever. */
final class PipeWriter extends StreamWriter {
  PipeWriter(OutputStream stream, Set<StreamWriter> unflushed) {
    super(stream, Flushing.LATE, unflushed);
  }

  /** What may block is left to another Java thread, so that an interrupt can end the wait. */
  @Override
  public void perform(ObliqThread thread, int bytes, Runnable operation) {
    if (lock.tryLock()) {
      try {
        if (hasRoomFor(bytes)) {
          operation.run();
          return;
        }
      } finally {
        lock.unlock();
      }
    }
    thread.awaitOutside(
        "output",
        () -> {
          operation.run();
          return Ok.OK;
        });
  }

  /** A write that was interrupted may still be stuck, and must not keep the site from ending. */
  @Override
  void drainAtEnd() {
    if (!lock.isLocked()) {
      drain();
    }
  }
}
