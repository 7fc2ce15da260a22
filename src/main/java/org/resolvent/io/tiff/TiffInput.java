package org.resolvent.io.tiff;

import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.resolvent.core.BadInputException;
import org.resolvent.io.FileFaults;

/** The bytes of a classic or Big TIFF. Nothing is allocated that the file does not hold. */
public final class TiffInput implements AutoCloseable {
  private final Path path;
  private final RandomAccessFile file;
  private final long length;
  private final ByteOrder order;
  private final boolean big;

  private TiffInput(Path path, byte[] signature) throws IOException {
    this.path = path;
    order = signature[0] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    big = signature[2] + signature[3] == 43;
    length = Files.size(path);
    file = new RandomAccessFile(path.toFile(), "r");
  }

  /** Opens a file; empty if it is no TIFF. */
  public static Optional<TiffInput> open(Path path) {
    try (InputStream stream = Files.newInputStream(path)) {
      byte[] signature = stream.readNBytes(4);
      return isTiff(signature) ? Optional.of(new TiffInput(path, signature)) : Optional.empty();
    } catch (IOException e) {
      throw FileFaults.unreadable(path, e);
    }
  }

  private static boolean isTiff(byte[] start) {
    return start.length == 4
        && start[0] == start[1]
        && ((start[0] == 'I' && start[3] == 0) || (start[0] == 'M' && start[2] == 0))
        && (start[2] + start[3] == 42 || start[2] + start[3] == 43);
  }

  public Path path() {
    return path;
  }

  long length() {
    return length;
  }

  public ByteOrder order() {
    return order;
  }

  /** The bytes of an offset or a count of values. */
  int wordBytes() {
    return big ? 8 : 4;
  }

  long word(ByteBuffer bytes, int at) {
    return big ? bytes.getLong(at) : Integer.toUnsignedLong(bytes.getInt(at));
  }

  public long firstDirectory() {
    return word(read(wordBytes(), wordBytes()), 0);
  }

  public void requireInside(long position, long count) {
    if (position < 0 || count < 0 || count > length - position) {
      throw refusal("is cut off, or its header claims more data than its " + length + " bytes");
    }
  }

  public ByteBuffer read(long position, long count) {
    requireInside(position, count);
    byte[] bytes = allocate(count);
    read(position, bytes, 0, bytes.length);
    return ByteBuffer.wrap(bytes).order(order);
  }

  public byte[] allocate(long count) {
    if (count > Math.min(Integer.MAX_VALUE - 16, Runtime.getRuntime().maxMemory() / 3)) {
      throw new BadInputException(
          "The file "
              + path
              + " has a block of "
              + (count >> 20)
              + " MB, too large for Java's memory: save it without compression, or in tiles.");
    }
    return new byte[(int) count];
  }

  public void read(long position, byte[] target, int offset, int count) {
    try {
      file.seek(position);
      file.readFully(target, offset, count);
    } catch (IOException e) {
      throw FileFaults.unreadable(path, e);
    }
  }

  /** A sentence that goes on from "The file …". */
  BadInputException refusal(String fault) {
    return FileFaults.damaged(path, fault);
  }

  BadInputException unsupported(String feature) {
    return FileFaults.unsupported(path, feature);
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw FileFaults.unreadable(path, e);
    }
  }
}
