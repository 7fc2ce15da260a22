package org.resolvent.io;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;

/** Writes TIFFs that neither ImageJ nor ImageIO can, straight from the specification. */
final class TiffFixture {
  static final int WIDTH = 37;
  static final int HEIGHT = 21;

  boolean big;
  ByteOrder order = ByteOrder.LITTLE_ENDIAN;
  int bits = 16;
  int format = 1;
  int samples = 1;
  boolean planar;
  boolean tiled;
  int predictor;
  int pages = 3;
  String description = "";
  final Map<Integer, long[]> overrides = new TreeMap<>();

  /** What is stored; it fits every type but for its sign. */
  double value(int x, int y, int page, int sample) {
    return (7 * x + 13 * y + 29 * page + 41 * sample) % 120
        - (format == 1 ? 0 : 60)
        + (format == 3 ? 0.25 : 0);
  }

  Path write(Path path) throws IOException {
    ByteBuffer out = ByteBuffer.allocate(1 << 18).order(order);
    out.putShort((short) (order == ByteOrder.BIG_ENDIAN ? 0x4d4d : 0x4949))
        .putShort((short) (big ? 43 : 42));
    if (big) {
      out.putShort((short) 8).putShort((short) 0);
    }
    int link = out.position();
    word(out, 0);
    for (int page = 0; page < pages; page++) {
      link = directory(out, fields(out, page), link, page == 0 ? description : "");
    }
    return Files.write(path, Arrays.copyOf(out.array(), out.position()));
  }

  private Map<Integer, long[]> fields(ByteBuffer out, int page) throws IOException {
    List<Long> offsets = new ArrayList<>();
    List<Long> sizes = new ArrayList<>();
    for (int layer = 0; layer < (planar ? samples : 1); layer++) {
      for (int top = 0; top < HEIGHT; top += 16) {
        for (int left = 0; left < WIDTH; left += tiled ? 16 : WIDTH) {
          byte[] chunk = chunk(page, layer, left, top);
          offsets.add((long) out.position());
          sizes.add((long) chunk.length);
          out.put(chunk);
        }
      }
    }
    Map<Integer, long[]> fields = new TreeMap<>();
    int[][] plain = {
      {256, WIDTH},
      {257, HEIGHT},
      {258, bits},
      {259, predictor > 0 ? 8 : 1},
      {262, samples == 3 ? 2 : 1},
      {277, samples},
      {284, planar ? 2 : 1},
      {317, Math.max(1, predictor)},
      {339, format},
      {tiled ? 322 : 278, 16},
      {tiled ? 323 : 278, 16}
    };
    Stream.of(plain).forEach(field -> fields.put(field[0], new long[] {field[1]}));
    fields.put(tiled ? 324 : 273, offsets.stream().mapToLong(v -> v).toArray());
    fields.put(tiled ? 325 : 279, sizes.stream().mapToLong(v -> v).toArray());
    fields.putAll(overrides);
    return fields;
  }

  private byte[] chunk(int page, int layer, int left, int top) throws IOException {
    int step = planar ? 1 : samples;
    int count = (tiled ? 16 : WIDTH) * step;
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream stream = predictor > 0 ? new DeflaterOutputStream(bytes) : bytes) {
      for (int y = top; y < (tiled ? top + 16 : Math.min(HEIGHT, top + 16)); y++) {
        long[] row = new long[count];
        for (int i = 0; i < count; i++) {
          double value = value(left + i / step, y, page, layer + i % step);
          row[i] =
              format != 3
                  ? (long) value
                  : bits == 32
                      ? Float.floatToIntBits((float) value)
                      : Double.doubleToLongBits(value);
        }
        stream.write(encode(row, step));
      }
    }
    return bytes.toByteArray();
  }

  private byte[] encode(long[] row, int step) {
    int size = bits / 8;
    byte[] bytes = new byte[row.length * size];
    for (int i = 0; i < row.length; i++) {
      long value = predictor == 2 && i >= step ? row[i] - row[i - step] : row[i];
      for (int b = 0; b < size; b++) {
        int at =
            predictor == 3
                ? b * row.length + i
                : i * size + (order == ByteOrder.BIG_ENDIAN ? b : size - 1 - b);
        bytes[at] = (byte) (value >> (8 * (size - 1 - b)));
      }
    }
    for (int i = bytes.length - 1; predictor == 3 && i >= step; i--) {
      bytes[i] -= bytes[i - step];
    }
    return bytes;
  }

  private int directory(ByteBuffer out, Map<Integer, long[]> fields, int link, String text) {
    Map<Integer, long[]> entries = new TreeMap<>();
    fields.forEach(
        (tag, values) -> {
          entries.put(
              tag,
              new long[] {
                big ? 16 : 4, values.length, values.length == 1 ? values[0] : out.position()
              });
          Arrays.stream(values).forEach(value -> word(out, value));
        });
    if (!text.isEmpty()) {
      byte[] bytes = (text + '\0').getBytes(StandardCharsets.UTF_8);
      entries.put(270, new long[] {2, bytes.length, out.position()});
      out.put(bytes);
    }
    word(out.duplicate().order(order).position(link), out.position());
    if (big) {
      out.putLong(entries.size());
    } else {
      out.putShort((short) entries.size());
    }
    entries.forEach(
        (tag, entry) -> {
          out.putShort(tag.shortValue()).putShort((short) entry[0]);
          word(out, entry[1]);
          word(out, entry[2]);
        });
    int next = out.position();
    word(out, 0);
    return next;
  }

  private void word(ByteBuffer out, long value) {
    if (big) {
      out.putLong(value);
    } else {
      out.putInt((int) value);
    }
  }
}
