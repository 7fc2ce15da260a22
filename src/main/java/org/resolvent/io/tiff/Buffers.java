package org.resolvent.io.tiff;

import java.nio.ByteBuffer;

/** Takes bytes out of a buffer, whatever backs it. */
final class Buffers {
  private Buffers() {}

  /** So many bytes from an index on. The buffer's position stays. */
  static byte[] copy(ByteBuffer buffer, int from, int count) {
    byte[] bytes = new byte[count];
    buffer.get(from, bytes);
    return bytes;
  }
}
