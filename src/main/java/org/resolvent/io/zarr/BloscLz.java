package org.resolvent.io.zarr;

import java.nio.ByteBuffer;

/**
 * Blosc's own codec. A command's upper three bits are 0 for a run of plain bytes, or else the
 * length of a copy from earlier output; the lower five are the run's length, or the top of the
 * distance.
 */
final class BloscLz {
  private static final int LOWER_BITS = 31;
  private static final int LONG_COPY = 7;

  /** This distance says that the true one is greater by the next two bytes. */
  private static final int FAR = 8191;

  private BloscLz() {}

  /** Damaged input throws a runtime exception. */
  static void expand(ByteBuffer source, ByteBuffer target) {
    ByteBuffer plain = target.slice();
    // The first command is a run, whose upper bits mark the format.
    int mask = LOWER_BITS;
    while (source.hasRemaining()) {
      int command = next(source) & mask;
      mask = 0xff;
      if (command <= LOWER_BITS) {
        for (int i = 0; i <= command; i++) {
          plain.put(source.get());
        }
      } else {
        copy(command, source, plain);
      }
    }
    target.position(target.position() + plain.position());
  }

  private static void copy(int command, ByteBuffer source, ByteBuffer plain) {
    long length = (command >> 5) + 2L;
    for (int more = command >> 5 == LONG_COPY ? 0xff : 0; more == 0xff; length += more) {
      more = next(source);
    }
    int distance = ((command & LOWER_BITS) << 8) + next(source);
    if (distance == FAR) {
      distance += (next(source) << 8) + next(source);
    }
    // Byte by byte, since a copy may overlap what it writes.
    for (long i = 0; i < length; i++) {
      plain.put(plain.get(plain.position() - distance - 1));
    }
  }

  private static int next(ByteBuffer source) {
    return source.get() & 0xff;
  }
}
