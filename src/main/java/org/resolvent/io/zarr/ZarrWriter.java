package org.resolvent.io.zarr;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Window;
import org.resolvent.io.DisplayRange;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Json;
import org.resolvent.io.Layout;
import org.resolvent.io.Metadata;
import org.resolvent.io.Scale;
import org.resolvent.io.Storage;
import org.resolvent.io.ome.OmeDescription;
import org.resolvent.psf.VoxelSize;

/** Writes OME-Zarr 0.4, which most programs read: axes TCZYX, and a pyramid that halves x and y. */
public final class ZarrWriter {
  /** The attribute that holds the Info and the optics. */
  static final String OWN_KEY = "resolvent";

  /** The side of a chunk, and the most that the last level has. */
  private static final int SIDE = 256;

  private static final int PLANES = 16;

  private final Path folder;
  private final Layout layout;
  private final Metadata metadata;
  private final boolean sixteenBit;
  private final DisplayRange[] ranges;

  private ZarrWriter(ImageSource image, Path folder) {
    this.folder = folder;
    layout = image.layout();
    metadata = image.metadata();
    sixteenBit = image.isSixteenBit();
    ranges = new DisplayRange[layout.channels()];
    Arrays.fill(ranges, DisplayRange.EMPTY);
  }

  /** Fills an empty folder. */
  public static void write(ImageSource image, Path folder, String info) throws IOException {
    new ZarrWriter(image, folder).write(image, info);
  }

  /** What a level is made from. */
  @FunctionalInterface
  private interface Rectangles {
    void read(int channel, int frame, Window area, float[] target);
  }

  private void write(ImageSource image, String info) throws IOException {
    Shape shape = layout.shape();
    writeLevel(0, shape, image::read);
    int levels = 1;
    for (; Math.max(shape.width(), shape.height()) > SIDE; levels++) {
      Path finer = folder.resolve(Integer.toString(levels - 1));
      ZarrArray array = new ZarrArray(finer, ZarrFormat.read(finer), "tczyx");
      shape = new Shape((shape.width() + 1) / 2, (shape.height() + 1) / 2, shape.depth());
      writeLevel(
          levels,
          shape,
          (channel, frame, area, target) -> halve(array, channel, frame, area, target));
    }
    Files.writeString(folder.resolve(".zgroup"), new Json().with("zarr_format", 2).toString());
    Files.writeString(folder.resolve(".zattrs"), attributes(levels, info).toString());
  }

  /** The means of 2×2 pixels; an odd side repeats its last. */
  private static void halve(ZarrArray finer, int channel, int frame, Window area, float[] target) {
    Shape all = finer.layout().shape();
    int width = Math.min(2 * area.shape().width(), all.width() - 2 * area.x());
    int height = Math.min(2 * area.shape().height(), all.height() - 2 * area.y());
    float[] fine = new float[width * height];
    finer.read(
        channel,
        frame,
        new Window(2 * area.x(), 2 * area.y(), area.z(), Shape.of(width, height)),
        fine);
    for (int y = 0; y < area.shape().height(); y++) {
      int upper = 2 * y * width;
      int lower = Math.min(2 * y + 1, height - 1) * width;
      for (int x = 0; x < area.shape().width(); x++) {
        int right = Math.min(2 * x + 1, width - 1);
        target[y * area.shape().width() + x] =
            (float)
                (((double) fine[upper + 2 * x]
                        + fine[upper + right]
                        + fine[lower + 2 * x]
                        + fine[lower + right])
                    / 4);
      }
    }
  }

  private void writeLevel(int level, Shape shape, Rectangles source) throws IOException {
    Shape chunk = Shape.of(axis -> Math.min(shape.size(axis), axis < 2 ? SIDE : PLANES));
    Path array = Files.createDirectory(folder.resolve(Integer.toString(level)));
    Files.writeString(array.resolve(".zarray"), header(shape, chunk).toString());
    for (int volume = 0; volume < layout.channels() * layout.frames(); volume++) {
      int channel = volume % layout.channels();
      int frame = volume / layout.channels();
      for (int z = 0; z < shape.depth(); z += chunk.depth()) {
        for (int y = 0; y < shape.height(); y += chunk.height()) {
          Path row =
              Files.createDirectories(
                  array.resolve(
                      frame + "/" + channel + "/" + z / chunk.depth() + "/" + y / chunk.height()));
          for (int x = 0; x < shape.width(); x += chunk.width()) {
            int[] corner = {x, y, z};
            Window part =
                new Window(
                    x,
                    y,
                    z,
                    Shape.of(axis -> Math.min(chunk.size(axis), shape.size(axis) - corner[axis])));
            Files.write(
                row.resolve(Integer.toString(x / chunk.width())),
                encode(source, channel, frame, part, chunk));
          }
        }
      }
    }
  }

  private byte[] encode(Rectangles source, int channel, int frame, Window part, Shape chunk) {
    Parallel.checkCancelled();
    int size = sixteenBit ? Short.BYTES : Float.BYTES;
    ByteBuffer bytes =
        ByteBuffer.allocate(size * (int) chunk.voxels()).order(ByteOrder.LITTLE_ENDIAN);
    Shape plane = Shape.of(part.shape().width(), part.shape().height());
    float[] values = new float[(int) plane.voxels()];
    for (int z = 0; z < part.shape().depth(); z++) {
      source.read(channel, frame, new Window(part.x(), part.y(), part.z() + z, plane), values);
      ranges[channel] = ranges[channel].including(values, values.length);
      for (int y = 0; y < plane.height(); y++) {
        bytes.position(size * (z * chunk.height() + y) * chunk.width());
        Storage.put(values, y * plane.width(), plane.width(), sixteenBit, bytes);
      }
    }
    return Blosc.compress(bytes.array(), size);
  }

  private Json header(Shape shape, Shape chunk) {
    return new Json()
        .with("zarr_format", 2)
        .with(
            "shape",
            List.of(
                layout.frames(), layout.channels(), shape.depth(), shape.height(), shape.width()))
        .with("chunks", List.of(1, 1, chunk.depth(), chunk.height(), chunk.width()))
        .with("dtype", sixteenBit ? "<u2" : "<f4")
        .with(
            "compressor",
            new Json()
                .with("id", "blosc")
                .with("cname", "lz4")
                .with("clevel", 5)
                .with("shuffle", 1)
                .with("blocksize", 0))
        .with("fill_value", 0)
        .with("order", "C")
        .with("filters", Optional.empty())
        .with("dimension_separator", "/");
  }

  private Json attributes(int levels, String info) {
    Scale scale = metadata.scale();
    boolean lateral = scale.pixelSize().isPresent();
    List<Json> axes =
        List.of(
            axis("t", "time", scale.seconds() > 0 ? "second" : ""),
            axis("c", "channel", ""),
            axis("z", "space", scale.step().isPresent() ? "micrometer" : ""),
            axis("y", "space", lateral ? "micrometer" : ""),
            axis("x", "space", lateral ? "micrometer" : ""));
    Json image =
        new Json()
            .with("version", "0.4")
            .with("axes", axes)
            .with("datasets", IntStream.range(0, levels).mapToObj(this::dataset).toList())
            .with("type", "mean");
    return new Json()
        .with("multiscales", List.of(image))
        .with(
            "omero",
            new Json()
                .with(
                    "channels",
                    IntStream.range(0, layout.channels()).mapToObj(this::channel).toList()))
        .with(
            OWN_KEY,
            new Json()
                .with("info", info)
                .with("ome_xml", OmeDescription.of(layout, metadata, sixteenBit, "")));
  }

  private static Json axis(String name, String type, String unit) {
    Json axis = new Json().with("name", name).with("type", type);
    return unit.isEmpty() ? axis : axis.with("unit", unit);
  }

  /** A coarse pixel's centre lies amid the fine ones that it covers. */
  private Json dataset(int level) {
    Scale scale = metadata.scale();
    double x = scale.pixelSize().map(VoxelSize::x).orElse(1.0);
    double y = scale.pixelSize().map(VoxelSize::y).orElse(1.0);
    double z = scale.step().orElse(1.0);
    double factor = 1 << level;
    double centre = (factor - 1) / 2;
    List<Double> steps =
        List.of(scale.seconds() > 0 ? scale.seconds() : 1, 1.0, z, factor * y, factor * x);
    List<Double> starts =
        List.of(
            0.0,
            0.0,
            z * (0 - scale.zOrigin()),
            y * (centre - scale.yOrigin()),
            x * (centre - scale.xOrigin()));
    return new Json()
        .with("path", Integer.toString(level))
        .with(
            "coordinateTransformations",
            List.of(
                new Json().with("type", "scale").with("scale", steps),
                new Json().with("type", "translation").with("translation", starts)));
  }

  private Json channel(int index) {
    DisplayRange range = ranges[index].usable();
    int colour =
        index < metadata.colours().size() ? metadata.colours().get(index).brightest() : 0xffffff;
    return new Json()
        .with("label", metadata.optics().channel(index).name())
        .with("color", HexFormat.of().withUpperCase().toHexDigits(colour).substring(2))
        .with("active", true)
        .with(
            "window",
            new Json()
                .with("min", range.low())
                .with("max", range.high())
                .with("start", range.low())
                .with("end", range.high()));
  }
}
