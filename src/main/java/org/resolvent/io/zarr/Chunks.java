package org.resolvent.io.zarr;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.lang.ref.SoftReference;
import java.nio.ByteBuffer;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.resolvent.core.BadInputException;
import org.resolvent.io.FileFaults;

/** The chunks of one array. Recent ones are kept, for as long as memory allows. */
final class Chunks {
  /** A shard's entry for a chunk that was never written. */
  private static final long ABSENT = -1;

  private static final Pattern NAME = Pattern.compile("(c\\.)?[\\d.]+");

  private final Path folder;
  private final ZarrFormat format;
  private final boolean dense;
  private final int bytes;
  private final long mostKept;
  private final Map<List<Integer>, SoftReference<Optional<ByteBuffer>>> recent =
      new LinkedHashMap<>(16, 0.75f, true);

  Chunks(Path folder, ZarrFormat format, boolean dense) {
    this.dense = dense;
    requireAny(folder);
    this.folder = folder;
    this.format = format;
    bytes = (int) (ZarrFormat.product(format.chunk()) * format.type().bits() / Byte.SIZE);
    mostKept = 1 + Math.min(1 << 29, Runtime.getRuntime().maxMemory() / 8) / (bytes + 256);
  }

  /** An array with no chunk is valid Zarr, but far more likely a copy that left them behind. */
  private static void requireAny(Path folder) {
    if (countFiles(folder, 1) == 0) {
      throw new BadInputException(
          "The Zarr array "
              + folder
              + " has no chunk, so it holds no image: copy the whole folder again.");
    }
  }

  private static long countFiles(Path folder, long most) {
    try (Stream<Path> all =
        Files.find(
            folder,
            Integer.MAX_VALUE,
            (path, attributes) ->
                attributes.isRegularFile()
                    && NAME.matcher(String.valueOf(path.getFileName())).matches(),
            FileVisitOption.FOLLOW_LINKS)) {
      return all.limit(most).count();
    } catch (IOException e) {
      throw FileFaults.unreadable(folder, e);
    } catch (UncheckedIOException e) {
      throw FileFaults.unreadable(folder, Objects.requireNonNull(e.getCause()));
    }
  }

  /**
   * Says how many files of chunks are absent, going on from "The file NAME". Writers may leave out
   * those that hold only the fill value, which cannot be told from a copy that was cut short.
   */
  Optional<String> absence() {
    if (dense) {
      return Optional.empty();
    }
    double files = 1;
    for (int axis = 0; axis < format.shape().size(); axis++) {
      files *=
          Math.ceil(
              (double) format.shape().get(axis)
                  / format.chunk().get(axis)
                  / format.perFile().get(axis));
    }
    long all = (long) files;
    long absent = all - countFiles(folder, all);
    return absent == 0
        ? Optional.empty()
        : Optional.of(
            "lacks "
                + absent
                + " of its "
                + all
                + (format.index().isPresent() ? " shards of chunks" : " chunks")
                + ", which are read as "
                + format.fill()
                + ": unless the image is empty there, copy the whole Zarr again");
  }

  /** The plain bytes of the chunk at a place in the grid; empty if it has only the fill value. */
  Optional<ByteBuffer> at(List<Integer> place) {
    SoftReference<Optional<ByteBuffer>> known = recent.get(place);
    Optional<ByteBuffer> chunk =
        Objects.requireNonNullElseGet(known == null ? null : known.get(), () -> load(place));
    if (known == null || !known.refersTo(chunk)) {
      recent.put(place, new SoftReference<>(chunk));
    }
    if (recent.size() > mostKept) {
      recent.remove(recent.keySet().iterator().next());
    }
    return chunk;
  }

  private Optional<ByteBuffer> load(List<Integer> place) {
    List<String> numbers = new ArrayList<>();
    int entry = 0;
    for (int axis = 0; axis < place.size(); axis++) {
      int count = format.perFile().get(axis);
      numbers.add(Integer.toString(place.get(axis) / count));
      entry = entry * count + place.get(axis) % count;
    }
    Path path = folder.resolve(format.prefix() + String.join(format.separator(), numbers));
    // A file that cannot be looked up must not pass for one that is absent.
    if (Files.notExists(path)) {
      if (dense) {
        throw new BadInputException(
            "The chunk " + path + " is missing: copy the whole Zarr again.");
      }
      return Optional.empty();
    }
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
      long[] range =
          format.index().isPresent() ? inShard(file, path, entry) : new long[] {0, file.length()};
      if (range[0] == ABSENT && range[1] == ABSENT) {
        return Optional.empty();
      }
      byte[] stored = read(file, path, range[0], range[1], 2L * bytes + (1 << 16));
      return Optional.of(
          ByteBuffer.wrap(ChunkCodec.decode(format.codecs(), stored, bytes, path))
              .order(format.order()));
    } catch (IOException e) {
      throw FileFaults.unreadable(path, e);
    }
  }

  /** A chunk's offset and length. */
  private long[] inShard(RandomAccessFile file, Path path, int entry) throws IOException {
    ZarrFormat.Index index = format.index().orElseThrow();
    int plain = (int) (2 * Long.BYTES * ZarrFormat.product(format.perFile()));
    int stored = plain + Integer.BYTES * index.codecs().size();
    byte[] table = read(file, path, index.first() ? 0 : file.length() - stored, stored, stored);
    ByteBuffer entries =
        ByteBuffer.wrap(ChunkCodec.decode(index.codecs(), table, plain, path)).order(index.order());
    return new long[] {
      entries.getLong(2 * Long.BYTES * entry), entries.getLong((2 * entry + 1) * Long.BYTES)
    };
  }

  private static byte[] read(RandomAccessFile file, Path path, long start, long length, long most)
      throws IOException {
    if (start < 0
        || length < 0
        || length > Math.min(most, Integer.MAX_VALUE - 16)
        || length > file.length() - start) {
      throw FileFaults.damaged(path, "is cut off, or far too long for its chunks");
    }
    byte[] stored = new byte[(int) length];
    file.seek(start);
    file.readFully(stored);
    return stored;
  }
}
