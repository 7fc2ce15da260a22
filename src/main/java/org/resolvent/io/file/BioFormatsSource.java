package org.resolvent.io.file;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.resolvent.array.Shape;
import org.resolvent.array.Window;
import org.resolvent.core.BadInputException;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Layout;
import org.resolvent.io.Metadata;
import org.resolvent.io.SampleType;
import org.resolvent.io.Scale;
import org.resolvent.io.StatedOptics;
import org.resolvent.io.ome.OmeImage;
import org.resolvent.io.vendor.Ics;
import org.resolvent.io.vendor.LeicaHeader;
import org.resolvent.io.vendor.Vendors;

/** One series of a vendor's file, through {@link BioFormats}. */
final class BioFormatsSource implements ImageSource {
  /** By Bio-Formats' numbers of the pixel types. A bit takes a byte. */
  private static final List<SampleType> TYPES =
      List.of(
          new SampleType(8, SampleType.SIGNED),
          new SampleType(8, SampleType.UNSIGNED),
          new SampleType(16, SampleType.SIGNED),
          new SampleType(16, SampleType.UNSIGNED),
          new SampleType(32, SampleType.SIGNED),
          new SampleType(32, SampleType.UNSIGNED),
          new SampleType(32, SampleType.FLOAT),
          new SampleType(64, SampleType.FLOAT),
          new SampleType(8, SampleType.UNSIGNED));

  private final BioFormatsFile file;
  private final Path path;
  private final int series;
  private final Layout layout;
  private final Metadata metadata;
  private final SampleType type;
  private final ByteOrder order;

  // Many formats decode a whole plane for any part of it.
  private int heldPlane = -1;
  private ByteBuffer held = ByteBuffer.allocate(0);

  /**
   * It takes the file over. A negative {@code series} stands for the first, with a warning if there
   * are more.
   */
  BioFormatsSource(BioFormatsFile file, int series) {
    this.file = file;
    this.series = series;
    path = file.path();
    try {
      int chosen = series < 0 ? file.contents().wanted().get(0) : series;
      file.ask("setSeries", chosen);
      layout =
          new Layout(
              new Shape(file.number("getSizeX"), file.number("getSizeY"), file.number("getSizeZ")),
              file.number("getSizeC"),
              file.number("getSizeT"));
      type = TYPES.get(file.number("getPixelType"));
      order = (Boolean) file.ask("isLittleEndian") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
      metadata = describe(file.image(chosen), chosen);
    } catch (RuntimeException e) {
      file.close();
      throw e;
    }
  }

  private Metadata describe(OmeImage image, int number) {
    Map<String, String> lines = new TreeMap<>();
    for (String table : List.of("getGlobalMetadata", "getSeriesMetadata")) {
      ((Map<?, ?>) file.ask(table))
          .forEach((key, value) -> lines.put(String.valueOf(key), String.valueOf(value)));
    }
    String passedOn =
        lines.entrySet().stream()
            .map(line -> line.getKey() + " = " + line.getValue() + "\n")
            .collect(Collectors.joining());
    String info =
        LeicaHeader.over(passedOn, path, number, image.name())
            + file.imarisLines(layout.channels());
    if (Vendors.isRawAiryscan(info)) {
      throw new BadInputException("The file " + path + Vendors.RAW_AIRYSCAN);
    }
    image.requireNoModulo(path);
    Metadata stated = image.over(Metadata.NONE.withInfo(info));
    StatedOptics optics =
        Vendors.over(stated.optics().fittedTo(layout.channels()), info, layout.channels());
    optics.requireUsualAxes("The image " + name());
    Scale own = stated.scale();
    Scale scale =
        own.pixelSize().isPresent()
            ? own
            : Ics.scale(info)
                .map(space -> space.withInterval(own.frameInterval(), own.timeUnit()))
                .orElse(own);
    return stated.withScale(scale).withOptics(optics).fittedTo(layout);
  }

  Contents contents() {
    return file.contents();
  }

  @Override
  public String name() {
    return path.getFileName() + (series >= 0 && contents().series() > 1 ? " #" + (series + 1) : "");
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public Metadata metadata() {
    return metadata;
  }

  @Override
  public Optional<Path> file() {
    return Optional.of(path);
  }

  @Override
  public List<Path> files() {
    return contents().files();
  }

  @Override
  public List<String> warnings() {
    return series < 0 && contents().wanted().size() > 1
        ? List.of(
            "The file "
                + name()
                + " holds "
                + contents().wanted().size()
                + " series, of which the first is used: Batch takes each in turn.")
        : List.of();
  }

  @Override
  public synchronized void read(int channel, int frame, Window area, float[] target) {
    int plane = file.number("getIndex", area.z(), channel, frame);
    if (plane != heldPlane) {
      held = ByteBuffer.wrap((byte[]) file.ask("openBytes", plane)).order(order);
      heldPlane = plane;
    }
    int width = area.shape().width();
    for (int row = 0; row < area.shape().height(); row++) {
      type.convert(
          held,
          0,
          (area.y() + row) * layout.shape().width() + area.x(),
          1,
          target,
          row * width,
          width);
    }
  }

  @Override
  public synchronized void close() {
    file.close();
  }
}
