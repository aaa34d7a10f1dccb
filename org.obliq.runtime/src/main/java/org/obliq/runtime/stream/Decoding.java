package org.obliq.runtime.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import org.obliq.runtime.thread.ObliqThread;

/** Another reader's bytes, turned from some encoding into UTF-8. */
final class Decoding implements Input {
  private static final int CHUNK = 4096;
  private static final char BYTE_ORDER_MARK = '\uFEFF';

  private final Reader source;
  private final CharsetDecoder decoder;
  private final ByteBuffer undecoded = ByteBuffer.allocate(CHUNK);
  private final CharBuffer characters = CharBuffer.allocate(4 * CHUNK);
  private ByteBuffer decoded = ByteBuffer.allocate(0);
  private long consumed;
  private boolean begun;
  private boolean ended;

  Decoding(Reader source, Charset encoding) {
    this.source = source;
    this.decoder = encoding.newDecoder();
  }

  @Override
  public int read(ObliqThread thread, byte[] into, int offset) throws IOException {
    while (!decoded.hasRemaining()) {
      if (ended) {
        return -1;
      }
      decodeMore(thread);
    }
    int count = Math.min(decoded.remaining(), into.length - offset);
    decoded.get(into, offset, count);
    return count;
  }

  /** What precedes a wrong byte is delivered before the failure. */
  private void decodeMore(ObliqThread thread) throws IOException {
    CoderResult result = decode();
    if (characters.position() == 0 && !result.isError()) {
      byte[] more =
          (byte[])
              source.exclusively(
                  thread,
                  () ->
                      source.getBytes(
                          thread,
                          (int) Math.max(1, Math.min(source.ready(), undecoded.remaining()))));
      result =
          more.length == 0 && undecoded.position() > 0
              ? CoderResult.malformedForLength(1)
              : CoderResult.UNDERFLOW;
      ended = more.length == 0 && !result.isError();
      undecoded.put(more);
    }
    if (characters.position() == 0 && result.isError()) {
      throw new IOException(
          "the bytes from number " + consumed + " on are not " + decoder.charset());
    }
    String text = characters.flip().toString();
    characters.clear();
    boolean marked = !begun && text.indexOf(BYTE_ORDER_MARK) == 0;
    begun |= !text.isEmpty();
    decoded = ByteBuffer.wrap(text.substring(marked ? 1 : 0).getBytes(UTF_8));
  }

  private CoderResult decode() {
    CoderResult result = decoder.decode(undecoded.flip(), characters, false);
    consumed += undecoded.position();
    undecoded.compact();
    return result;
  }

  @Override
  public long available() {
    return decoded.hasRemaining() ? decoded.remaining() : Math.min(1, source.ready());
  }

  @Override
  public boolean hasEnded(ObliqThread thread) {
    return ended || source.readyOrEnded(thread) > 0;
  }

  @Override
  public long length() {
    return -1;
  }

  @Override
  public void seek(long position) throws IOException {
    throw new IOException("a decoding reader cannot seek");
  }

  @Override
  public void close() {
    source.close();
  }
}
