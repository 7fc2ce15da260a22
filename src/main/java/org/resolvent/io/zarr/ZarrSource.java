package org.resolvent.io.zarr;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.util.Precision;
import org.jspecify.annotations.Nullable;
import org.resolvent.array.Window;
import org.resolvent.core.BadInputException;
import org.resolvent.core.Words;
import org.resolvent.io.ColourTable;
import org.resolvent.io.FileFaults;
import org.resolvent.io.ImageSource;
import org.resolvent.io.JsonTree;
import org.resolvent.io.Layout;
import org.resolvent.io.Metadata;
import org.resolvent.io.Scale;
import org.resolvent.io.StatedChannel;
import org.resolvent.io.StatedOptics;
import org.resolvent.io.ome.OmeImage;
import org.resolvent.psf.VoxelSize;

/** The finest level of an OME-Zarr image of version 0.4 or 0.5. */
public final class ZarrSource implements ImageSource {
  private final Path path;
  private final ZarrArray array;
  private final Metadata metadata;
  private final int images;
  private final List<Path> files;

  /** Counting the chunks takes a walk through all folders, so it waits until it is asked for. */
  private @Nullable List<String> warnings;

  /** Opens an image's folder, or the first image of those that bioformats2raw wrote. */
  public ZarrSource(Path path) {
    this.path = path;
    ZarrGroup whole = new ZarrGroup(path);
    if (whole.isPlateOrWell()) {
      throw new BadInputException(
          "The file "
              + path
              + " is a plate or a well of many images: give it to Batch, or give the folder of one image.");
    }
    List<Path> wanted = whole.wanted();
    images = wanted.size();
    Path folder = wanted.isEmpty() ? path : wanted.get(0);
    ZarrGroup group = new ZarrGroup(folder);
    JsonTree attributes = group.attributes();
    JsonTree image = attributes.get("multiscales").first();
    Path level = group.inside(finest(image));
    ZarrFormat format = ZarrFormat.read(level);
    String names = names(image, format);
    array = new ZarrArray(level, format, names, attributes.get(ZarrWriter.OWN_KEY).isPresent());
    String own = attributes.get(ZarrWriter.OWN_KEY).get("ome_xml").text();
    Optional<SharedDescription> shared =
        own.isEmpty() ? SharedDescription.of(folder) : Optional.empty();
    Optional<OmeImage> described =
        own.isEmpty()
            ? shared.map(SharedDescription::image)
            : OmeImage.all(own, path).stream().findFirst();
    described.ifPresent(found -> found.requireNoModulo(path));
    files =
        Stream.concat(
                Stream.of(path),
                shared.filter(found -> folder.equals(path)).map(SharedDescription::file).stream())
            .toList();
    metadata =
        described(attributes, described).withScale(scale(image, names)).fittedTo(array.layout());
  }

  /** Whether a folder is a group or an array of Zarr. */
  public static boolean isZarr(Path folder) {
    return Stream.of("zarr.json", ".zattrs", ".zgroup", ".zarray")
        .anyMatch(name -> Files.isRegularFile(folder.resolve(name)));
  }

  private String finest(JsonTree image) {
    String name = image.get("datasets").first().get("path").text();
    if (name.isEmpty()) {
      throw new BadInputException(
          "The file "
              + path
              + " is a Zarr with no OME image, so its axes are unknown: give the folder whose attributes have multiscales.");
    }
    return name;
  }

  /**
   * A letter of {@link ZarrArray#NAMES} for each axis; a dash for one of length 1 that has none.
   */
  private String names(JsonTree image, ZarrFormat format) {
    List<JsonTree> axes = image.get("axes").items();
    if (axes.size() != format.shape().size()) {
      throw FileFaults.unsupported(path, "does not list its axes as OME-Zarr 0.4 and 0.5 do");
    }
    StringBuilder names = new StringBuilder();
    for (JsonTree axis : axes) {
      String name = axis.get("name").or(axis).text().toLowerCase(Locale.ROOT);
      String type = axis.get("type").text();
      String letter = type.equals("time") ? "t" : type.equals("channel") ? "c" : name;
      boolean known = letter.matches("[xyzct]") && names.indexOf(letter) < 0;
      if (!known && format.shape().get(names.length()) > 1) {
        throw FileFaults.unsupported(path, "has the axis " + Words.quoted(name));
      }
      names.append(known ? letter : "-");
    }
    if (names.indexOf("x") < 0 || names.indexOf("y") < 0) {
      throw FileFaults.unsupported(path, "has no axes x and y");
    }
    return names.toString();
  }

  private static Scale scale(JsonTree image, String names) {
    double[] sizes = new double[ZarrArray.NAMES.length()];
    double[] starts = new double[sizes.length];
    String timeUnit = "";
    for (int name = 0; name < sizes.length; name++) {
      int axis = names.indexOf(ZarrArray.NAMES.charAt(name));
      if (axis >= 0) {
        String unit = image.get("axes").items().get(axis).get("unit").text();
        boolean time = ZarrArray.NAMES.charAt(name) == 't';
        double factor = time ? 1 : VoxelSize.micrometresPer(unit).orElse(0);
        double[] line = line(image, axis);
        sizes[name] = Precision.round(factor * line[0], 12);
        starts[name] = factor * line[1];
        timeUnit = time ? unit : timeUnit;
      }
    }
    double seconds = Scale.NONE.withInterval(sizes[4], timeUnit).seconds();
    return Scale.ofMicrometres(sizes[0], sizes[1], sizes[2], seconds)
        .startingAt(starts[0], starts[1], starts[2]);
  }

  /** The step and the start along an axis: the level's transformations, and then the image's. */
  private static double[] line(JsonTree image, int axis) {
    double step = 1;
    double start = 0;
    boolean scaled = false;
    for (JsonTree owner : List.of(image.get("datasets").first(), image)) {
      for (JsonTree transformation : owner.get("coordinateTransformations").items()) {
        double[] scale = transformation.get("scale").numbers();
        double[] shift = transformation.get("translation").numbers();
        scaled |= axis < scale.length;
        step *= axis < scale.length ? scale[axis] : 1;
        start =
            start * (axis < scale.length ? scale[axis] : 1)
                + (axis < shift.length ? shift[axis] : 0);
      }
    }
    return new double[] {
      scaled && Double.isFinite(step) ? step : 0, Double.isFinite(start) ? start : 0
    };
  }

  /** Colours and names from the omero block, and optics from any OME-XML. */
  private Metadata described(JsonTree attributes, Optional<OmeImage> image) {
    List<JsonTree> channels = attributes.get("omero").get("channels").items();
    String lines = image.map(OmeImage::originalLines).orElse("");
    StatedOptics optics = image.map(found -> found.optics(lines)).orElse(StatedOptics.NONE);
    String info = attributes.get(ZarrWriter.OWN_KEY).get("info").text();
    List<StatedChannel> named =
        channels.stream().map(channel -> StatedChannel.named(channel.get("label").text())).toList();
    return Metadata.NONE
        .withOptics(optics.channels().isEmpty() ? optics.withChannels(named) : optics)
        .withInfo(info.isEmpty() ? lines : info)
        .withColours(
            channels.stream()
                .map(channel -> channel.get("color").text())
                .filter(colour -> colour.matches("\\p{XDigit}{6}"))
                .map(colour -> ColourTable.ramp(Integer.parseInt(colour, 16)))
                .toList());
  }

  @Override
  public String name() {
    return String.valueOf(path.getFileName());
  }

  @Override
  public Layout layout() {
    return array.layout();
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
  public synchronized List<String> warnings() {
    if (warnings == null) {
      Stream<String> several =
          images > 1
              ? Stream.of(
                  "holds "
                      + images
                      + " images, of which the first is used: Batch takes each in turn")
              : Stream.empty();
      warnings =
          Stream.concat(several, array.absence().stream())
              .map(fact -> "The file " + name() + " " + fact + ".")
              .toList();
    }
    return warnings;
  }

  @Override
  public void read(int channel, int frame, Window area, float[] target) {
    array.read(channel, frame, area, target);
  }
}
