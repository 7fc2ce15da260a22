package org.resolvent.io.file;

import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.resolvent.array.Shape;
import org.resolvent.array.Window;
import org.resolvent.core.BadInputException;
import org.resolvent.core.Words;
import org.resolvent.io.FileFaults;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Layout;
import org.resolvent.io.Metadata;
import org.resolvent.io.SampleType;
import org.resolvent.io.ome.OmeImage;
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

  /** The names that Bio-Formats and the vendors give to series that are no images of their own. */
  private static final Pattern AUXILIARY =
      Pattern.compile(
          "(?i)(.*[ #_-])?((label|macro|thumbnail|preview|overview) image|thumbnail|(resolution|pyramid) ?level ?([2-9]|\\d\\d))|label|overview|macro");

  private final Path path;
  private final int series;
  private final Object reader;
  private final int seriesCount;
  private final List<Integer> wanted;
  private final List<Path> files;
  private final Layout layout;
  private final Metadata metadata;
  private final SampleType type;
  private final ByteOrder order;

  // Many formats decode a whole plane for any part of it.
  private int heldPlane = -1;
  private ByteBuffer held = ByteBuffer.allocate(0);

  /** A negative {@code series} stands for the first, with a warning if there are more. */
  BioFormatsSource(ClassLoader library, Path path, int series) {
    this.path = path;
    this.series = series;
    Object store;
    try {
      reader = library.loadClass("loci.formats.ChannelSeparator").getConstructor().newInstance();
      store =
          library
              .loadClass("loci.formats.MetadataTools")
              .getMethod("createOMEXMLMetadata")
              .invoke(null);
    } catch (ReflectiveOperationException | LinkageError e) {
      throw new BadInputException(
          "The file " + path + " needs Bio-Formats, which is incomplete here: update Fiji.", e);
    }
    try {
      call(reader, "setFlattenedResolutions", false);
      call(reader, "setMetadataStore", store);
      call(reader, "setId", path.toAbsolutePath().toString());
      seriesCount = number("getSeriesCount");
      List<OmeImage> images = OmeImage.all((String) call(store, "dumpXML"), path);
      if (images.size() < Math.max(1, seriesCount)) {
        throw FileFaults.damaged(path, "holds no image");
      }
      wanted = wanted(images);
      int chosen = series < 0 ? wanted.get(0) : series;
      call(reader, "setSeries", chosen);
      files = Stream.of((String[]) call(reader, "getUsedFiles")).map(Path::of).toList();
      layout =
          new Layout(
              new Shape(number("getSizeX"), number("getSizeY"), number("getSizeZ")),
              number("getSizeC"),
              number("getSizeT"));
      type = TYPES.get(number("getPixelType"));
      order =
          (Boolean) call(reader, "isLittleEndian") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
      metadata = describe(images.get(chosen));
    } catch (RuntimeException e) {
      call(reader, "close");
      throw e;
    } catch (OutOfMemoryError e) {
      call(reader, "close");
      throw new BadInputException(
          "Bio-Formats ran out of memory on the header of "
              + path
              + ": check that the file is whole, or give Java more (-Xmx).",
          e);
    }
  }

  private List<Integer> wanted(List<OmeImage> images) {
    List<Integer> own = new ArrayList<>();
    for (int number = 0; number < seriesCount; number++) {
      call(reader, "setSeries", number);
      OmeImage image = images.get(number);
      boolean auxiliary =
          (Boolean) call(reader, "isThumbnailSeries")
              || AUXILIARY.matcher(image.name()).matches()
              || (number > 0 && image.isCoarserCopyOf(images.get(number - 1)));
      if (!auxiliary) {
        own.add(number);
      }
    }
    return own.isEmpty() ? List.of(0) : own;
  }

  private Metadata describe(OmeImage image) {
    Map<String, String> lines = new TreeMap<>();
    for (String table : List.of("getGlobalMetadata", "getSeriesMetadata")) {
      ((Map<?, ?>) call(reader, table))
          .forEach((key, value) -> lines.put(String.valueOf(key), String.valueOf(value)));
    }
    String info =
        lines.entrySet().stream()
            .map(line -> line.getKey() + " = " + line.getValue() + "\n")
            .collect(Collectors.joining());
    if (Vendors.isRawAiryscan(info)) {
      throw new BadInputException("The file " + path + Vendors.RAW_AIRYSCAN);
    }
    image.requireNoModulo(path);
    Metadata stated = image.over(Metadata.NONE.withInfo(info));
    return stated
        .withOptics(Vendors.over(stated.optics().fittedTo(layout), info, layout.channels()))
        .fittedTo(layout);
  }

  private int number(String method, Object... arguments) {
    return (Integer) call(reader, method, arguments);
  }

  /**
   * Calls the public method that takes these arguments. One that returns nothing gives the target.
   */
  private Object call(Object target, String name, Object... arguments) {
    for (Method method : target.getClass().getMethods()) {
      if (method.getName().equals(name) && takes(method, arguments)) {
        try {
          return Objects.requireNonNullElse(method.invoke(target, arguments), target);
        } catch (InvocationTargetException e) {
          if (e.getCause() instanceof OutOfMemoryError shortage) {
            throw shortage;
          }
          throw new BadInputException(
              "Bio-Formats cannot read "
                  + path
                  + " ("
                  + Words.quoted(String.valueOf(e.getCause()))
                  + "): check that the file is whole.",
              e);
        } catch (IllegalAccessException e) {
          throw new IllegalStateException(e);
        }
      }
    }
    throw new BadInputException(
        "The file " + path + " needs a Bio-Formats that has " + name + ": update Fiji.");
  }

  private static boolean takes(Method method, Object[] arguments) {
    Class<?>[] types =
        MethodType.methodType(void.class, method.getParameterTypes()).wrap().parameterArray();
    return types.length == arguments.length
        && IntStream.range(0, types.length).allMatch(i -> types[i].isInstance(arguments[i]));
  }

  /** See {@link Contents#wanted}. */
  List<Integer> wanted() {
    return wanted;
  }

  int seriesCount() {
    return seriesCount;
  }

  @Override
  public String name() {
    return path.getFileName() + (series >= 0 && seriesCount > 1 ? " #" + (series + 1) : "");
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
    return files;
  }

  @Override
  public List<String> warnings() {
    return series < 0 && wanted.size() > 1
        ? List.of(
            "The file "
                + name()
                + " holds "
                + wanted.size()
                + " series, of which the first is used: Batch takes each in turn.")
        : List.of();
  }

  @Override
  public synchronized void read(int channel, int frame, Window area, float[] target) {
    int plane = number("getIndex", area.z(), channel, frame);
    if (plane != heldPlane) {
      held = ByteBuffer.wrap((byte[]) call(reader, "openBytes", plane)).order(order);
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
    call(reader, "close");
  }
}
