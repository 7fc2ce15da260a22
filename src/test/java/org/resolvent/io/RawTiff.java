package org.resolvent.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Builds a little-endian TIFF of 16-bit pages field by field, as the vendors' specifications lay
 * them out.
 */
final class RawTiff {
  static final int WIDTH = 6;
  static final int HEIGHT = 5;

  private final ByteBuffer out =
      ByteBuffer.allocate(1 << 17).order(ByteOrder.LITTLE_ENDIAN).putInt(0x002a4949).putInt(0);
  private final Map<Integer, int[]> fields = new TreeMap<>();
  private int link = 4;

  /** The value of a pixel in the plane with a number. */
  static int value(int plane, int x, int y) {
    return 100 * plane + 10 * y + x;
  }

  /** Appends bytes, and returns where they start. */
  int put(Consumer<ByteBuffer> content) {
    int start = out.position();
    content.accept(out);
    return start;
  }

  /** Appends planes with numbers from one on. */
  int planes(int first, int count) {
    return put(
        bytes ->
            IntStream.range(0, count * WIDTH * HEIGHT)
                .forEach(
                    i ->
                        bytes.putShort(
                            (short)
                                value(
                                    first + i / (WIDTH * HEIGHT), i % WIDTH, i / WIDTH % HEIGHT))));
  }

  RawTiff field(int tag, int type, int count, int valueOrOffset) {
    fields.put(tag, new int[] {type, count, valueOrOffset});
    return this;
  }

  RawTiff numbers(int tag, int... values) {
    return field(
        tag,
        4,
        values.length,
        values.length == 1 ? values[0] : put(bytes -> IntStream.of(values).forEach(bytes::putInt)));
  }

  RawTiff text(int tag, String text) {
    byte[] content = (text + '\0').getBytes(StandardCharsets.UTF_8);
    return field(tag, 2, content.length, put(bytes -> bytes.put(content)));
  }

  /** Ends a page of so many planar samples, whose planes lie at an offset. */
  RawTiff page(int offset, int samples) {
    Map<Integer, int[]> given = new TreeMap<>(fields);
    numbers(256, WIDTH).numbers(257, HEIGHT).numbers(258, 16).numbers(277, samples).numbers(284, 2);
    numbers(
        273,
        IntStream.range(0, samples).map(sample -> offset + 2 * WIDTH * HEIGHT * sample).toArray());
    fields.putAll(given);
    out.putInt(link, out.position()).putShort((short) fields.size());
    fields.forEach(
        (tag, field) ->
            out.putShort(tag.shortValue())
                .putShort((short) field[0])
                .putInt(field[1])
                .putInt(field[2]));
    link = put(bytes -> bytes.putInt(0));
    fields.clear();
    return this;
  }

  /** Adds pages with planes numbered from one on. The first takes the fields so far. */
  RawTiff pages(int first, int count, int samples) {
    for (int page = 0; page < count; page++) {
      page(planes(first + page * samples, samples), samples);
    }
    return this;
  }

  Path write(Path path) throws IOException {
    return Files.write(path, Arrays.copyOf(out.array(), out.position()));
  }
}
