package org.resolvent.io.zarr;

import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import org.resolvent.core.Words;
import org.resolvent.io.FileFaults;

/** A step from stored bytes towards a chunk's plain ones. */
enum ChunkCodec {
  BLOSC,
  ZSTD,
  GZIP,
  ZLIB,
  CRC32C;

  /** By its name in either version of Zarr. */
  static ChunkCodec named(String name, Path array) {
    String plain = name.replace("numcodecs.", "");
    return Stream.of(values())
        .filter(codec -> codec.name().toLowerCase(Locale.ROOT).equals(plain))
        .findFirst()
        .orElseThrow(() -> FileFaults.unsupported(array, "uses the codec " + Words.quoted(name)));
  }

  /** Undoes codecs, which are in the order of writing, and checks the length. */
  static byte[] decode(List<ChunkCodec> codecs, byte[] stored, int length, Path file) {
    byte[] bytes = stored;
    try {
      for (int i = codecs.size() - 1; i >= 0; i--) {
        // What an inner codec made may be a little longer than the chunk.
        bytes = codecs.get(i).decode(bytes, i == 0 ? length : length + length / 64 + 1024);
      }
    } catch (IOException | RuntimeException e) {
      throw FileFaults.damaged(file, "is a damaged chunk");
    }
    if (bytes.length != length) {
      throw FileFaults.damaged(
          file, "is a chunk of " + bytes.length + " bytes in place of " + length);
    }
    return bytes;
  }

  private byte[] decode(byte[] stored, int most) throws IOException {
    return switch (this) {
      case BLOSC -> Blosc.expand(stored, most);
      case ZSTD -> {
        byte[] plain = new byte[most];
        int length = new ZstdDecompressor().decompress(stored, 0, stored.length, plain, 0, most);
        yield length == most ? plain : Arrays.copyOf(plain, length);
      }
      case GZIP, ZLIB -> {
        InputStream source = new ByteArrayInputStream(stored);
        try (InputStream stream =
            this == GZIP ? new GZIPInputStream(source) : new InflaterInputStream(source)) {
          yield stream.readNBytes(most + 1);
        }
      }
      case CRC32C -> {
        int length = stored.length - Integer.BYTES;
        java.util.zip.Checksum sum = new java.util.zip.CRC32C();
        sum.update(stored, 0, length);
        if ((int) sum.getValue()
            != ByteBuffer.wrap(stored).order(ByteOrder.LITTLE_ENDIAN).getInt(length)) {
          throw new IOException("The checksum is wrong");
        }
        yield Arrays.copyOf(stored, length);
      }
    };
  }
}
