package org.resolvent.io.zarr;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Compressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.InflaterInputStream;

/**
 * Blosc's first format: a header of 16 bytes, the blocks' offsets, and blocks that are shuffled and
 * then compressed in one part, or in one for each byte of a number.
 */
final class Blosc {
  private static final int HEADER = 16;
  private static final int BYTE_SHUFFLE = 1;
  private static final int COPIED = 2;
  private static final int BIT_SHUFFLE = 4;
  private static final int UNSPLIT = 16;
  private static final int BLOSCLZ = 0;
  private static final int LZ4 = 1;
  private static final int SNAPPY = 2;
  private static final int ZLIB = 3;
  private static final int ZSTD = 4;
  private static final int MOST_PARTS = 16;
  private static final int LEAST_PART = 128;
  private static final int WRITTEN_BLOCK = 1 << 18;

  private Blosc() {}

  /**
   * Expands a frame of at most so many bytes. A damaged one throws a runtime exception or {@link
   * IOException}.
   */
  static byte[] expand(byte[] packed, int most) throws IOException {
    ByteBuffer frame = ByteBuffer.wrap(packed).order(ByteOrder.LITTLE_ENDIAN);
    int flags = packed[2] & 0xff;
    int size = packed[3] & 0xff;
    int length = frame.getInt(4);
    int blockBytes = frame.getInt(8);
    if (length < 0
        || length > most
        || blockBytes < 1
        || size < 1
        || frame.getInt(12) > packed.length) {
      throw new IOException("Blosc's header is wrong");
    }
    byte[] plain = new byte[length];
    if ((flags & COPIED) != 0) {
      frame.get(HEADER, plain);
      return plain;
    }
    byte[] block = new byte[Math.min(blockBytes, length)];
    Decompressor codec =
        flags >> 5 == ZSTD
            ? new ZstdDecompressor()
            : flags >> 5 == SNAPPY ? new SnappyDecompressor() : new Lz4Decompressor();
    for (int start = 0; start < length; start += block.length) {
      int bytes = Math.min(blockBytes, length - start);
      boolean split =
          (flags & UNSPLIT) == 0
              && size <= MOST_PARTS
              && bytes == blockBytes
              && bytes / size >= LEAST_PART;
      frame.position(frame.getInt(HEADER + Integer.BYTES * (start / blockBytes)));
      int parts = split ? size : 1;
      for (int part = 0; part < parts; part++) {
        expandPart(
            frame,
            flags >> 5,
            codec,
            ByteBuffer.wrap(block, part * (bytes / parts), bytes / parts));
      }
      unshuffle(
          flags, size, bytes == block.length ? block : Arrays.copyOf(block, bytes), plain, start);
    }
    return plain;
  }

  private static void expandPart(ByteBuffer frame, int kind, Decompressor codec, ByteBuffer target)
      throws IOException {
    int stored = frame.getInt();
    ByteBuffer source = frame.slice(frame.position(), stored);
    frame.position(frame.position() + stored);
    if (stored == target.remaining()) {
      target.put(source);
    } else if (kind == ZLIB) {
      try (InputStream stream =
          new InflaterInputStream(
              new ByteArrayInputStream(source.array(), source.arrayOffset(), stored))) {
        target.put(stream.readNBytes(target.remaining()));
      }
    } else if (kind == LZ4 || kind == SNAPPY || kind == ZSTD) {
      codec.decompress(source, target);
    } else if (kind == BLOSCLZ) {
      BloscLz.expand(source, target);
    } else {
      throw new IOException("Blosc has no such codec");
    }
    if (target.hasRemaining()) {
      throw new IOException("A block is too short");
    }
  }

  /**
   * What is left over after the last whole number, or after the last eight for bits, stays as it
   * is.
   */
  private static void unshuffle(int flags, int size, byte[] bytes, byte[] plain, int start) {
    int count = bytes.length / size;
    System.arraycopy(bytes, 0, plain, start, bytes.length);
    if ((flags & BYTE_SHUFFLE) != 0) {
      for (int b = 0; b < size; b++) {
        for (int i = 0; i < count; i++) {
          plain[start + i * size + b] = bytes[b * count + i];
        }
      }
    } else if ((flags & BIT_SHUFFLE) != 0 && count % Byte.SIZE == 0) {
      Arrays.fill(plain, start, start + count * size, (byte) 0);
      for (int bit = 0; bit < size * Byte.SIZE; bit++) {
        for (int i = 0; i < count; i++) {
          int value = (bytes[bit * (count / Byte.SIZE) + i / Byte.SIZE] >> (i % Byte.SIZE)) & 1;
          plain[start + i * size + bit / Byte.SIZE] |= (byte) (value << (bit % Byte.SIZE));
        }
      }
    }
  }

  /** With shuffled bytes and LZ4, for numbers of a size. */
  static byte[] compress(byte[] plain, int size) {
    int blockBytes = Math.min(WRITTEN_BLOCK, plain.length);
    int blocks = (plain.length - 1) / blockBytes + 1;
    Lz4Compressor codec = new Lz4Compressor();
    byte[] shuffled = new byte[blockBytes];
    byte[] packed = new byte[codec.maxCompressedLength(blockBytes)];
    ByteBuffer frame =
        ByteBuffer.allocate(HEADER + 2 * Integer.BYTES * blocks + plain.length)
            .order(ByteOrder.LITTLE_ENDIAN);
    frame
        .put((byte) 2)
        .put((byte) 1)
        .put((byte) (BYTE_SHUFFLE | UNSPLIT | (LZ4 << 5)))
        .put((byte) size);
    frame.putInt(plain.length).putInt(blockBytes).position(HEADER + Integer.BYTES * blocks);
    for (int block = 0; block < blocks; block++) {
      int bytes = Math.min(blockBytes, plain.length - block * blockBytes);
      for (int b = 0; b < size; b++) {
        for (int i = 0; i < bytes / size; i++) {
          shuffled[b * (bytes / size) + i] = plain[block * blockBytes + i * size + b];
        }
      }
      int stored = Math.min(bytes, codec.compress(shuffled, 0, bytes, packed, 0, packed.length));
      frame.putInt(HEADER + Integer.BYTES * block, frame.position());
      frame.putInt(stored).put(stored < bytes ? packed : shuffled, 0, stored);
    }
    byte[] whole = frame.putInt(12, frame.position()).array();
    return Arrays.copyOf(whole, frame.position());
  }
}
