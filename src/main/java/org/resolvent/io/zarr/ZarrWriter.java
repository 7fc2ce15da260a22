package org.resolvent.io.zarr;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Window;
import org.resolvent.io.DisplayRange;
import org.resolvent.io.EarlierZarr;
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

  private final ImageSource image;
  private final Layout layout;
  private final Metadata metadata;
  private final boolean sixteenBit;
  private final List<Shape> levels = new ArrayList<>();

  /** Planes of one volume, which share no chunk with other planes on any level. */
  public record Slab(int channel, int frame, Window window) {
    private String folder(int level) {
      return level + "/" + frame + "/" + channel + "/" + window.z() / PLANES;
    }
  }

  /** Reads nothing yet. */
  public ZarrWriter(ImageSource image) {
    this.image = image;
    layout = image.layout();
    metadata = image.metadata();
    sixteenBit = image.isSixteenBit();
    Shape shape = layout.shape();
    levels.add(shape);
    while (Math.max(shape.width(), shape.height()) > SIDE) {
      shape = new Shape((shape.width() + 1) / 2, (shape.height() + 1) / 2, shape.depth());
      levels.add(shape);
    }
  }

  /** Fills an empty folder. */
  public static void write(ImageSource image, Path folder, String info) throws IOException {
    ZarrWriter writer = new ZarrWriter(image);
    writer.start(folder);
    List<DisplayRange> ranges = new ArrayList<>();
    for (Slab slab : writer.slabs()) {
      ranges.add(writer.write(slab, folder));
    }
    writer.finish(folder, ranges, info);
  }

  /** The parts that can be written apart. */
  public List<Slab> slabs() {
    List<Slab> slabs = new ArrayList<>();
    Shape shape = layout.shape();
    for (int volume = 0; volume < layout.channels() * layout.frames(); volume++) {
      for (int z = 0; z < shape.depth(); z += PLANES) {
        Shape size = new Shape(shape.width(), shape.height(), Math.min(PLANES, shape.depth() - z));
        slabs.add(
            new Slab(
                volume % layout.channels(), volume / layout.channels(), new Window(0, 0, z, size)));
      }
    }
    return slabs;
  }

  /** Gives an empty folder its arrays, with no chunks. */
  public void start(Path folder) throws IOException {
    for (int level = 0; level < levels.size(); level++) {
      Path array = Files.createDirectory(folder.resolve(Integer.toString(level)));
      Files.writeString(
          array.resolve(".zarray"), header(levels.get(level), chunk(level)).toString());
    }
  }

  /** Writes a slab on all levels of a started folder, and returns the range of its values. */
  public DisplayRange write(Slab slab, Path folder) throws IOException {
    DisplayRange[] range = {DisplayRange.EMPTY};
    writeLevel(
        slab,
        folder,
        0,
        (channel, frame, area, target) -> {
          image.read(channel, frame, area, target);
          range[0] = range[0].including(target, target.length);
        });
    for (int level = 1; level < levels.size(); level++) {
      Path finer = folder.resolve(Integer.toString(level - 1));
      ZarrArray array = new ZarrArray(finer, ZarrFormat.read(finer), "tczyx", true);
      writeLevel(
          slab,
          folder,
          level,
          (channel, frame, area, target) -> halve(array, channel, frame, area, target));
    }
    return range[0];
  }

  /** Whether a folder has a slab on all levels. */
  public boolean isIn(Slab slab, Path folder) {
    return IntStream.range(0, levels.size())
        .allMatch(level -> Files.isDirectory(folder.resolve(slab.folder(level))));
  }

  /** Hands a slab from one folder to another, without copying. */
  public void move(Slab slab, Path from, Path to) throws IOException {
    for (int level = 0; level < levels.size(); level++) {
      Path target = to.resolve(slab.folder(level));
      Files.createDirectories(target.getParent());
      Files.move(from.resolve(slab.folder(level)), target, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  /** Describes a folder that has all slabs, given their ranges in order. */
  public void finish(Path folder, List<DisplayRange> ofSlabs, String info) throws IOException {
    List<DisplayRange> ranges =
        new ArrayList<>(Collections.nCopies(layout.channels(), DisplayRange.EMPTY));
    List<Slab> slabs = slabs();
    for (int i = 0; i < slabs.size(); i++) {
      int channel = slabs.get(i).channel();
      ranges.set(channel, ranges.get(channel).and(ofSlabs.get(i)));
    }
    Files.writeString(folder.resolve(".zgroup"), new Json().with("zarr_format", 2).toString());
    Json own =
        new Json()
            .with("info", info)
            .with("ome_xml", OmeDescription.of(layout, metadata, sixteenBit, ""));
    Json attributes = attributes(ranges).with(OWN_KEY, own);
    own.with("seal", EarlierZarr.seal(attributes.toString()));
    Files.writeString(folder.resolve(".zattrs"), attributes.toString());
  }

  /** What a level is made from. */
  @FunctionalInterface
  private interface Rectangles {
    void read(int channel, int frame, Window area, float[] target);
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

  private Shape chunk(int level) {
    return Shape.of(axis -> Math.min(levels.get(level).size(axis), axis < 2 ? SIDE : PLANES));
  }

  private void writeLevel(Slab slab, Path folder, int level, Rectangles source) throws IOException {
    Shape shape = levels.get(level);
    for (int y = 0; y < shape.height(); y += SIDE) {
      Path row = Files.createDirectories(folder.resolve(slab.folder(level) + "/" + y / SIDE));
      for (int x = 0; x < shape.width(); x += SIDE) {
        Shape size =
            new Shape(
                Math.min(SIDE, shape.width() - x),
                Math.min(SIDE, shape.height() - y),
                slab.window().shape().depth());
        Window part = new Window(x, y, slab.window().z(), size);
        Files.write(
            row.resolve(Integer.toString(x / SIDE)),
            encode(source, slab.channel(), slab.frame(), part, chunk(level)));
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

  private Json attributes(List<DisplayRange> ranges) {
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
            .with("datasets", IntStream.range(0, levels.size()).mapToObj(this::dataset).toList())
            .with("type", "mean");
    return new Json()
        .with("multiscales", List.of(image))
        .with(
            "omero",
            new Json()
                .with(
                    "channels",
                    IntStream.range(0, layout.channels())
                        .mapToObj(c -> channel(c, ranges.get(c).usable()))
                        .toList()));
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

  private Json channel(int index, DisplayRange range) {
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
