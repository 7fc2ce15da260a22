package org.resolvent.io.zarr;

import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.resolvent.core.BadInputException;
import org.resolvent.core.Words;
import org.resolvent.io.FileFaults;
import org.resolvent.io.JsonTree;
import org.resolvent.io.SampleType;
import org.resolvent.psf.sampling.Numbers;

/**
 * How an array of Zarr 2 or 3 is stored.
 *
 * @param chunk the size of what is decoded at once
 * @param perFile how many chunks a file holds along each axis: all 1 unless it is a shard
 * @param strides the steps within a chunk's plain numbers, by axis
 * @param prefix the start of a file's name, and {@code separator} what stands between its numbers
 */
record ZarrFormat(
    List<Integer> shape,
    List<Integer> chunk,
    List<Integer> perFile,
    List<Integer> strides,
    SampleType type,
    ByteOrder order,
    float fill,
    String prefix,
    String separator,
    List<ChunkCodec> codecs,
    Optional<Index> index) {
  /** A shard's table of an offset and a length for each chunk. */
  record Index(boolean first, ByteOrder order, List<ChunkCodec> codecs) {}

  private static final int MOST_AXES = 8;
  private static final int MOST_CHUNKS_IN_SHARD = 1 << 20;
  private static final Pattern SECOND_TYPE = Pattern.compile("[<>|]([uifb])([1248])");
  private static final Pattern THIRD_TYPE = Pattern.compile("(uint|int|float)(8|16|32|64)");

  static ZarrFormat read(Path folder) {
    return Files.exists(folder.resolve("zarr.json"))
        ? third(JsonTree.read(folder.resolve("zarr.json")), folder)
        : second(JsonTree.read(folder.resolve(".zarray")), folder);
  }

  private static ZarrFormat second(JsonTree json, Path folder) {
    List<Integer> shape = sizes(json.get("shape"), 0, folder);
    List<Integer> chunk = sizes(json.get("chunks"), shape.size(), folder);
    String name = json.get("dtype").text();
    Matcher type = SECOND_TYPE.matcher(name);
    if (!type.matches() || !json.get("filters").items().isEmpty()) {
      throw FileFaults.unsupported(
          folder,
          type.matches()
              ? "uses the filter " + Words.quoted(json.get("filters").first().get("id").text())
              : "has the type " + Words.quoted(name));
    }
    JsonTree compressor = json.get("compressor");
    boolean fortran = json.get("order").text().equals("F");
    return new ZarrFormat(
            shape,
            chunk,
            Collections.nCopies(shape.size(), 1),
            strides(
                chunk,
                IntStream.range(0, shape.size())
                    .map(i -> fortran ? shape.size() - 1 - i : i)
                    .boxed()
                    .toList()),
            sampleType(type.group(1), Byte.SIZE * Integer.parseInt(type.group(2))),
            name.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
            fill(json.get("fill_value")),
            "",
            json.get("dimension_separator").text().equals("/") ? "/" : ".",
            compressor.isPresent()
                ? List.of(ChunkCodec.named(compressor.get("id").text(), folder))
                : List.of(),
            Optional.empty())
        .checked(folder);
  }

  private static ZarrFormat third(JsonTree json, Path folder) {
    List<Integer> shape = sizes(json.get("shape"), 0, folder);
    List<Integer> outer =
        sizes(json.get("chunk_grid").get("configuration").get("chunk_shape"), shape.size(), folder);
    String name = json.get("data_type").text();
    Matcher type = THIRD_TYPE.matcher(name.equals("bool") ? "uint8" : name);
    if (!type.matches() || !json.get("storage_transformers").items().isEmpty()) {
      throw FileFaults.unsupported(
          folder,
          type.matches() ? "uses a storage transformer" : "has the type " + Words.quoted(name));
    }
    List<JsonTree> steps = json.get("codecs").items();
    List<Integer> chunk = outer;
    Optional<Index> index = Optional.empty();
    if (steps.size() == 1 && steps.get(0).get("name").text().equals("sharding_indexed")) {
      JsonTree shard = steps.get(0).get("configuration");
      List<JsonTree> ofIndex = shard.get("index_codecs").items();
      chunk = sizes(shard.get("chunk_shape"), shape.size(), folder);
      steps = shard.get("codecs").items();
      index =
          Optional.of(
              new Index(
                  shard.get("index_location").text().equals("start"),
                  endian(ofIndex),
                  codecs(ofIndex, folder)));
    }
    JsonTree keys = json.get("chunk_key_encoding");
    boolean older = keys.get("name").text().equals("v2");
    String stated = keys.get("configuration").get("separator").text();
    String separator = stated.equals("/") || (stated.isEmpty() && !older) ? "/" : ".";
    return new ZarrFormat(
            shape,
            chunk,
            quotients(outer, chunk, folder),
            strides(chunk, axisOrder(steps, shape.size(), folder)),
            sampleType(type.group(1), Integer.parseInt(type.group(2))),
            endian(steps),
            fill(json.get("fill_value")),
            older ? "" : "c" + separator,
            separator,
            codecs(steps, folder),
            index)
        .checked(folder);
  }

  private ZarrFormat checked(Path folder) {
    if (!type.isSupported() || product(perFile) > MOST_CHUNKS_IN_SHARD) {
      throw FileFaults.damaged(folder, "has an impossible type or shard");
    }
    // A chunk is held as it is stored, and expanded.
    double bytes = product(chunk) * type.bits() / Byte.SIZE;
    if (bytes > Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 6)) {
      throw new BadInputException(
          "The file "
              + folder
              + " has chunks of "
              + Numbers.brief(bytes / 1e6)
              + " MB, too large for Java's memory: give it more, or save smaller chunks.");
    }
    return this;
  }

  static double product(List<Integer> sizes) {
    return sizes.stream().mapToDouble(size -> size).reduce(1, (a, b) -> a * b);
  }

  /** With a count of 0, any number of axes will do. */
  private static List<Integer> sizes(JsonTree list, int count, Path folder) {
    double[] sizes = list.numbers();
    if (sizes.length < 2
        || sizes.length > MOST_AXES
        || (count > 0 && sizes.length != count)
        || !Arrays.stream(sizes).allMatch(size -> size >= 1 && size == (int) size)) {
      throw FileFaults.damaged(folder, "has a shape or chunks that no image can have");
    }
    return Arrays.stream(sizes).mapToObj(size -> (int) size).toList();
  }

  private static List<Integer> quotients(List<Integer> outer, List<Integer> inner, Path folder) {
    if (IntStream.range(0, outer.size()).anyMatch(axis -> outer.get(axis) % inner.get(axis) != 0)) {
      throw FileFaults.damaged(folder, "has shards that hold no whole number of chunks");
    }
    return IntStream.range(0, outer.size())
        .mapToObj(axis -> outer.get(axis) / inner.get(axis))
        .toList();
  }

  /** The array's axes as a chunk stores them, the slowest first. */
  private static List<Integer> axisOrder(List<JsonTree> steps, int axes, Path folder) {
    List<Integer> plain = IntStream.range(0, axes).boxed().toList();
    List<Integer> order = plain;
    for (JsonTree step : steps) {
      if (step.get("name").text().equals("transpose")) {
        List<Integer> turn =
            Arrays.stream(step.get("configuration").get("order").numbers())
                .mapToObj(axis -> (int) axis)
                .toList();
        if (!turn.stream().sorted().toList().equals(plain)) {
          throw FileFaults.damaged(folder, "has an impossible order of axes");
        }
        order = turn.stream().map(order::get).toList();
      }
    }
    return order;
  }

  private static List<Integer> strides(List<Integer> chunk, List<Integer> order) {
    Integer[] strides = new Integer[chunk.size()];
    int stride = 1;
    for (int i = order.size() - 1; i >= 0; i--) {
      strides[order.get(i)] = stride;
      stride *= chunk.get(order.get(i));
    }
    return List.of(strides);
  }

  private static ByteOrder endian(List<JsonTree> steps) {
    return steps.stream()
            .anyMatch(step -> step.get("configuration").get("endian").text().equals("big"))
        ? ByteOrder.BIG_ENDIAN
        : ByteOrder.LITTLE_ENDIAN;
  }

  private static List<ChunkCodec> codecs(List<JsonTree> steps, Path folder) {
    return steps.stream()
        .filter(step -> !step.get("name").or(step).text().matches("bytes|transpose"))
        .map(step -> ChunkCodec.named(step.get("name").or(step).text(), folder))
        .toList();
  }

  private static SampleType sampleType(String kind, int bits) {
    return new SampleType(
        bits,
        kind.startsWith("f")
            ? SampleType.FLOAT
            : kind.startsWith("i") ? SampleType.SIGNED : SampleType.UNSIGNED);
  }

  /** A pattern of bits, such as 0x7fc00000, is taken as the NaN that it is written for. */
  private static float fill(JsonTree value) {
    return value.text().equals("true")
        ? 1
        : !value.isPresent() || value.text().matches("false|0x0+") ? 0 : (float) value.number();
  }
}
