package org.obliq.runtime.net;

import java.util.List;
import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.codec.ByteWriter;

/** What a message on a lane is: its first byte. The numbers are part of the protocol. */
enum Message {
  REQUEST(0),
  RESULT(1),
  FAILURE(2),
  REFUSED(3),
  PING(4),
  HOLD(5),
  SIGNAL(6),
  STATUS(7),
  ANSWER(8),
  DEBUGGER(9);

  private static final List<Message> BY_NUMBER = List.of(values());

  final int number;

  Message(int number) {
    this.number = number;
  }

  ByteWriter start() {
    return new ByteWriter().u8(number);
  }

  static Message read(ByteReader in) {
    return in.oneOf(BY_NUMBER);
  }
}
