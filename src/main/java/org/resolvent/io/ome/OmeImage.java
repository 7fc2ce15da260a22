package org.resolvent.io.ome;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.Precision;
import org.resolvent.core.Words;
import org.resolvent.io.ColourTable;
import org.resolvent.io.FileFaults;
import org.resolvent.io.Metadata;
import org.resolvent.io.Scale;
import org.resolvent.io.StatedOptics;
import org.resolvent.io.vendor.SeriesLines;
import org.resolvent.io.vendor.Vendors;

/** One image of an OME-XML description. */
public final class OmeImage {
  /**
   * Planes that follow each other in one TIFF.
   *
   * @param count how many; 0 for all of the file's
   * @param file that file's name and {@code uuid} its identifier; both are empty for the
   *     description's own
   */
  public record TiffData(
      int channel, int z, int frame, int page, int count, String file, String uuid) {}

  private static final int MOST_COMPANION_BYTES = 1 << 26;

  /** A description that claims more is damaged. */
  static final int MOST_CHANNELS = 1 << 12;

  /** The names that Bio-Formats and the vendors give to series that are no images of their own. */
  private static final Pattern AUXILIARY =
      Pattern.compile(
          "(?i)(.*[ #_-])?((label|macro|thumbnail|preview|overview) image|thumbnail|(resolution|pyramid) ?level ?([2-9]|\\d\\d))|label|overview|macro");

  private final XmlElement root;
  private final XmlElement image;
  private final XmlElement pixels;
  private final int number;

  private OmeImage(XmlElement root, XmlElement image, int number) {
    this.number = number;
    this.root = root;
    this.image = image;
    pixels = image.child("Pixels");
  }

  /** Whether a text is meant as OME-XML. */
  public static boolean isDescribedBy(String text) {
    return XmlElement.trimmed(text).startsWith("<")
        && (text.contains("<OME") || text.contains(":OME "));
  }

  /** The images of a description that came from a file. */
  public static List<OmeImage> all(String xml, Path file) {
    XmlElement root = XmlElement.parse(xml, file);
    List<XmlElement> images = root.all("Image").toList();
    return IntStream.range(0, images.size())
        .mapToObj(number -> new OmeImage(root, images.get(number), number))
        .filter(image -> !image.pixels.isAbsent())
        .toList();
  }

  /** The images of a file of XML. */
  public static List<OmeImage> read(Path file) {
    return all(
        FileFaults.readText(
            file, (int) Math.min(MOST_COMPANION_BYTES, Runtime.getRuntime().maxMemory() / 16)),
        file);
  }

  /** The name of the file to which a description with no images refers; "" if there is none. */
  public static String companion(String xml, Path file) {
    return XmlElement.parse(xml, file).child("BinaryOnly").text("MetadataFile");
  }

  /** The identifier of the file that holds the description. */
  public String ownUuid() {
    return root.text("UUID");
  }

  public String name() {
    return image.text("Name");
  }

  /** The length of the axis X, Y, Z, C or T. */
  public long size(char axis) {
    return (long) pixels.number("Size" + axis, 1);
  }

  /** Whether it is named as a label, an overview or a coarser level. */
  public boolean isAuxiliary() {
    return AUXILIARY.matcher(name()).matches();
  }

  /** Whether it is another image at half the width and height, with no pixel size of its own. */
  public boolean isCoarserCopyOf(OmeImage other) {

    boolean renamed =
        !name().isEmpty()
            && !name().replaceAll("\\d", "").equals(other.name().replaceAll("\\d", ""));
    return "XY"
            .chars()
            .allMatch(axis -> Math.abs(2 * size((char) axis) - other.size((char) axis)) <= 1)
        && "CT".chars().allMatch(axis -> size((char) axis) == other.size((char) axis))
        && Double.isNaN(pixels.length("PhysicalSizeX", "µm"))
        && other.pixels.length("PhysicalSizeX", "µm") > 0
        && !renamed;
  }

  /** The axes, of which the first varies fastest. */
  public String dimensionOrder() {
    return pixels.text("DimensionOrder").isEmpty() ? "XYCZT" : pixels.text("DimensionOrder");
  }

  public List<TiffData> tiffData() {
    long runs = pixels.all("TiffData").count();
    return pixels
        .all("TiffData")
        .map(
            data ->
                new TiffData(
                    (int) data.number("FirstC", 0),
                    (int) data.number("FirstZ", 0),
                    (int) data.number("FirstT", 0),
                    (int) data.number("IFD", 0),
                    (int)
                        data.number("PlaneCount", runs == 1 || data.text("IFD").isEmpty() ? 0 : 1),
                    data.child("UUID").text("FileName"),
                    data.child("UUID").content().toString().strip()))
        .toList();
  }

  /** Refuses a further axis that is folded into Z, C or T. */
  public void requireNoModulo(Path file) {
    Optional<String> axis =
        root.child("StructuredAnnotations")
            .all("XMLAnnotation")
            .filter(note -> !note.child("Value").child("Modulo").isAbsent())
            .filter(
                note ->
                    refersTo(image, note)
                        || root.all("Image").noneMatch(other -> refersTo(other, note)))
            .flatMap(note -> note.child("Value").child("Modulo").children().stream())
            .filter(this::isFolded)
            .map(along -> along.text("Type") + " in " + along.name().replace("ModuloAlong", ""))
            .findFirst();
    if (axis.isPresent()) {
      throw FileFaults.unsupported(file, "has the further Modulo axis " + Words.quoted(axis.get()));
    }
  }

  /** Bio-Formats also describes plain channels so, as one axis of no type that spans them all. */
  private boolean isFolded(XmlElement along) {
    double steps = (along.number("End", 0) - along.number("Start", 0)) / along.number("Step", 1);
    double length = Math.max((double) along.all("Label").count(), Math.floor(steps) + 1);
    boolean plainChannels =
        along.name().equals("ModuloAlongC")
            && along.text("Type").equals("other")
            && length == (double) size('C');
    return length > 1 && !plainChannels;
  }

  private static boolean refersTo(XmlElement image, XmlElement note) {
    return Stream.of(image, image.child("Pixels"))
        .flatMap(element -> element.all("AnnotationRef"))
        .anyMatch(reference -> reference.text("ID").equals(note.text("ID")));
  }

  /** Other metadata, overruled by what this states. With no Info, it gets the original lines. */
  public Metadata over(Metadata other) {
    String lines = originalLines();
    double width = pixels.length("PhysicalSizeX", "µm");
    double step = pixels.length("PhysicalSizeZ", "µm");

    Scale space =
        width > 0
            ? Scale.ofMicrometres(width, pixels.length("PhysicalSizeY", "µm"), step, 0)
            : other.scale().withStep(step);
    List<ColourTable> colours =
        pixels
            .all("Channel")
            .map(channel -> channel.number("Color", Double.NaN))
            .filter(colour -> !colour.isNaN())
            .map(colour -> ColourTable.ramp((int) (colour.longValue() >> 8)))
            .toList();
    return other
        .withScale(timed(space))
        .withColours(colours.isEmpty() ? other.colours() : colours)
        .withOptics(optics(lines))
        .withInfo(other.info().isEmpty() ? lines : other.info());
  }

  /** With the stated interval, or else the median one between the first frames. */
  private Scale timed(Scale space) {
    double stated = pixels.number("TimeIncrement", 0);
    double[] times =
        pixels
            .all("Plane")
            .mapToDouble(plane -> plane.number("DeltaT", Double.NaN))
            .sorted()
            .toArray();
    if (stated > 0 || times.length < 2) {
      return space.withInterval(stated, timeUnit(pixels.text("TimeIncrementUnit")));
    }
    double[] steps =
        IntStream.range(1, times.length)
            .mapToDouble(t -> times[t] - times[t - 1])
            .sorted()
            .toArray();
    return space.withInterval(
        Precision.round(steps[steps.length / 2], 9),
        timeUnit(pixels.child("Plane").text("DeltaTUnit")));
  }

  private static String timeUnit(String stated) {
    return stated.isEmpty() || stated.equals("s") ? "sec" : stated;
  }

  /** The optics in the words of the OME model alone. */
  StatedOptics modelled() {
    return new OmeOptics(root, image).read();
  }

  /** The vendor's lines, which Bio-Formats' converter keeps; "" if there are none. */
  public String originalLines() {
    if (root.content().isEmpty()) {
      return "";
    }
    List<String> names = new ArrayList<>();
    root.all("Image")
        .forEach(
            each ->
                names.add(
                    each.text("Name").isBlank()
                        ? "Series " + names.size()
                        : each.text("Name").strip()));
    return new SeriesLines(root.content().toString()).of(names.get(number), names);
  }

  /** The optics of the OME model, completed and corrected by a vendor's lines. */
  public StatedOptics optics(String lines) {
    return lines.isEmpty()
        ? modelled()
        : Vendors.over(modelled().fittedTo(channels()), lines, channels());
  }

  int channels() {
    return (int) Math.max(1, Math.min(size('C'), MOST_CHANNELS));
  }
}
