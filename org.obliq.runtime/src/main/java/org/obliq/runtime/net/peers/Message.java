package org.obliq.runtime.net.peers;

import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.codec.ByteWriter;
import org.obliq.runtime.codec.Tags;

/** What a message on a lane is: its first byte. */
public enum Message implements Tags.Numbered {
  REQUEST(0),
  RESULT(1),
  FAILURE(2),
  REFUSED(3),
  PING(4),
  HOLD(5),
  SIGNAL(6),
  STATUS(7),
  ANSWER(8),
  DEBUGGER(9),
  END_CALL(10),
  KEEP(11);

  private static final Tags<Message> TAGS = new Tags<>(values());

  private final int number;

  Message(int number) {
    this.number = number;
  }

  @Override
  public int number() {
    return number;
  }

  public ByteWriter start() {
    return new ByteWriter().u8(number);
  }

  public static Message read(ByteReader in) {
    return TAGS.read(in);
  }
}
