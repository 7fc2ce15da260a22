package org.resolvent.io.ome;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.resolvent.core.Words;
import org.resolvent.io.ColourTable;
import org.resolvent.io.FileFaults;
import org.resolvent.io.Metadata;
import org.resolvent.io.Scale;
import org.resolvent.io.StatedChannel;
import org.resolvent.io.StatedOptics;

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

  private final XmlElement root;
  private final XmlElement image;
  private final XmlElement pixels;

  private OmeImage(XmlElement root, XmlElement image) {
    this.root = root;
    this.image = image;
    pixels = image.child("Pixels");
  }

  /** Whether a text is meant as OME-XML. */
  public static boolean isDescribedBy(String text) {
    return text.stripLeading().startsWith("<") && (text.contains("<OME") || text.contains(":OME "));
  }

  /** The images of a description that came from a file. */
  public static List<OmeImage> all(String xml, Path file) {
    XmlElement root = XmlElement.parse(xml, file);
    return root.all("Image")
        .map(image -> new OmeImage(root, image))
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

  /** Other metadata, overruled by what this states. */
  public Metadata over(Metadata other) {
    double width = pixels.length("PhysicalSizeX", "µm");
    double step = pixels.length("PhysicalSizeZ", "µm");
    String timeUnit = pixels.text("TimeIncrementUnit");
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
        .withScale(
            space.withInterval(
                pixels.number("TimeIncrement", 0),
                timeUnit.isEmpty() || timeUnit.equals("s") ? "sec" : timeUnit))
        .withColours(colours.isEmpty() ? other.colours() : colours)
        .withOptics(optics());
  }

  public StatedOptics optics() {
    XmlElement settings = image.child("ObjectiveSettings");
    String instrument = image.child("InstrumentRef").text("ID");
    List<XmlElement> objectives =
        root.all("Instrument")
            .filter(
                each ->
                    !settings.isAbsent()
                        || instrument.isEmpty()
                        || each.text("ID").equals(instrument))
            .flatMap(each -> each.all("Objective"))
            .toList();
    // With no reference, only a lone objective can be the one that was used.
    XmlElement objective =
        XmlElement.firstOf(
            objectives.stream()
                .filter(
                    each ->
                        settings.isAbsent()
                            ? objectives.size() == 1
                            : each.text("ID").equals(settings.text("ID"))));
    double na = objective.number("LensNA", 0);
    return new StatedOptics(
        na > 0 ? na : Double.NaN,
        settings.number("RefractiveIndex", Double.NaN),
        objective.text("Immersion"),
        objective.number(
            "CalibratedMagnification", objective.number("NominalMagnification", Double.NaN)),
        pixels.all("Channel").map(OmeImage::channel).toList(),
        "OME metadata");
  }

  private static StatedChannel channel(XmlElement channel) {
    String mode = channel.text("AcquisitionMode");
    return new StatedChannel(
        channel.text("Name"),
        mode.equals("Other") ? "" : mode,
        channel.length("EmissionWavelength", "nm"),
        channel.length("ExcitationWavelength", "nm"),
        channel.length("PinholeSize", "µm"),
        Double.NaN);
  }
}
