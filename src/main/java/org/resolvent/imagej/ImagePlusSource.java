package org.resolvent.imagej;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.ImageStack;
import ij.io.FileInfo;
import ij.measure.Calibration;
import ij.process.LUT;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.resolvent.array.Shape;
import org.resolvent.array.Window;
import org.resolvent.core.BadInputException;
import org.resolvent.io.ColourTable;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Layout;
import org.resolvent.io.Metadata;
import org.resolvent.io.Scale;
import org.resolvent.io.StatedOptics;
import org.resolvent.io.ome.InfoOptics;
import org.resolvent.io.ome.Lineage;
import org.resolvent.io.ome.OmeAudit;
import org.resolvent.io.tiff.ScifioDescription;
import org.resolvent.job.request.Position;

/** An ImageJ image of any type, read plane by plane and never changed. RGB is three channels. */
public final class ImagePlusSource implements ImageSource {
  private final ImagePlus image;
  private final ImageStack stack;
  private final int components;
  private final Layout layout;
  private final float @Nullable [] calibrated;
  private @Nullable StatedOptics optics;

  // A virtual stack reads or converts a whole plane for each request.
  private int cachedIndex;
  private @Nullable Object cachedPixels;

  /** Wraps an image without a copy. */
  public ImagePlusSource(ImagePlus image) {
    if (image.getProcessor() == null) {
      throw new BadInputException(
          "The image " + image.getTitle() + " is closed or empty: open it again.");
    }
    this.image = image;
    stack = image.getStack();
    components = image.getBitDepth() == 24 ? 3 : 1;
    layout =
        new Layout(
            new Shape(image.getWidth(), image.getHeight(), image.getNSlices()),
            components * image.getNChannels(),
            image.getNFrames());
    calibrated = image.getCalibration().getCTable();
  }

  /** The image itself. */
  public ImagePlus image() {
    return image;
  }

  /** The selection on the image. */
  public Optional<Selection> selection() {
    return Optional.ofNullable(image.getRoi())
        .map(roi -> new Selection(roi, name(), layout.shape()));
  }

  /** The channel and the frame on view. */
  public Position position() {
    return new Position(components * (image.getC() - 1), image.getT() - 1);
  }

  /** The plane on view, from 0. */
  public int plane() {
    return image.getZ() - 1;
  }

  @Override
  public String name() {
    return image.getTitle();
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public Optional<Path> file() {
    FileInfo info = image.getOriginalFileInfo();
    return info == null || info.directory == null || info.fileName == null
        ? Optional.empty()
        : Optional.of(new File(info.directory, info.fileName))
            .filter(File::isFile)
            .map(File::toPath);
  }

  /** A virtual stack of a folder reads each plane from a file of its own. */
  @Override
  public List<Path> files() {
    Stream<Path> planes =
        stack instanceof ij.VirtualStack virtual && virtual.getDirectory() != null
            ? IntStream.rangeClosed(1, stack.size())
                .mapToObj(
                    n -> new File(virtual.getDirectory(), String.valueOf(virtual.getFileName(n))))
                .filter(File::isFile)
                .map(File::toPath)
            : Stream.empty();
    return Stream.concat(file().stream(), planes).distinct().toList();
  }

  @Override
  public Metadata metadata() {
    String mode =
        image instanceof CompositeImage composite ? composite.getModeAsString() : "composite";
    String info = Objects.requireNonNullElse(image.getInfoProperty(), "");
    if (optics == null) {
      optics =
          InfoOptics.of(
              description(), info, new Lineage(name(), layout, labels(), isEdited()), file());
    }
    return new Metadata(scale(image.getCalibration()), colours(), labels(), mode, optics, info);
  }

  @Override
  public List<String> warnings() {
    return OmeAudit.of(description(), name(), layout, scale(image.getCalibration()))
        .or(() -> ScifioDescription.audit(description(), name(), layout))
        .stream()
        .toList();
  }

  /**
   * Arrange Channels leaves no trace but the mark of unsaved changes. A copy loses that mark, and
   * its file's folder with it. RGB mixes channels.
   */
  private boolean isEdited() {
    FileInfo origin = image.getOriginalFileInfo();
    return image.changes || origin == null || origin.directory == null || components > 1;
  }

  /** Bio-Formats leaves its OME-XML here, as does ImageJ's reader of an OME-TIFF. */
  private String description() {
    FileInfo file = image.getOriginalFileInfo();
    return file == null || file.description == null ? "" : file.description;
  }

  /** ImageJ lets y and z have units of their own. */
  private static Scale scale(Calibration c) {
    return new Scale(
            c.pixelWidth,
            c.pixelHeight,
            c.pixelDepth,
            c.getXUnit(),
            c.xOrigin,
            c.yOrigin,
            c.zOrigin,
            c.frameInterval,
            c.getTimeUnit())
        .withUnits(c.getYUnit(), c.getZUnit());
  }

  private List<ColourTable> colours() {
    if (components == 3) {
      return IntStream.range(0, layout.channels())
          .mapToObj(c -> ColourTable.rgb().get(c % 3))
          .toList();
    }
    LUT[] tables = image.getLuts();
    return tables.length == 0 || tables[0] == null
        ? List.of()
        : IntStream.range(0, layout.channels())
            .mapToObj(c -> tables[Math.min(c, tables.length - 1)].getBytes())
            .filter(Objects::nonNull)
            .map(ColourTable::new)
            .toList();
  }

  private List<String> labels() {
    List<String> labels =
        IntStream.range(0, layout.planes())
            .mapToObj(i -> Objects.requireNonNullElse(stack.getSliceLabel(i / components + 1), ""))
            .toList();
    return labels.stream().allMatch(String::isEmpty) ? List.of() : labels;
  }

  @Override
  public void read(int channel, int frame, Window area, float[] target) {
    Object pixels = pixels(layout.index(channel, area.z(), frame) / components + 1);
    int width = area.shape().width();
    for (int row = 0; row < area.shape().height(); row++) {
      int from = (area.y() + row) * layout.shape().width() + area.x();
      int to = row * width;
      if (pixels instanceof float[] floats) {
        System.arraycopy(floats, from, target, to, width);
      } else if (pixels instanceof short[] shorts) {
        for (int x = 0; x < width; x++) {
          target[to + x] = value(shorts[from + x] & 0xffff);
        }
      } else if (pixels instanceof byte[] bytes) {
        for (int x = 0; x < width; x++) {
          target[to + x] = value(bytes[from + x] & 0xff);
        }
      } else {
        int[] packed = (int[]) pixels;
        for (int x = 0; x < width; x++) {
          target[to + x] = (packed[from + x] >> (16 - 8 * (channel % 3))) & 0xff;
        }
      }
    }
  }

  private float value(int raw) {
    return calibrated == null ? raw : calibrated[raw];
  }

  private synchronized Object pixels(int index) {
    if (cachedPixels == null || index != cachedIndex) {
      cachedPixels = stack.getPixels(index);
      cachedIndex = index;
    }
    if (cachedPixels == null) {
      throw new BadInputException(
          "The image " + name() + " was closed or cannot be read: keep it open during the run.");
    }
    return cachedPixels;
  }
}
