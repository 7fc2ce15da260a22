package org.resolvent.io.file;

import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.resolvent.array.Shape;
import org.resolvent.array.Window;
import org.resolvent.core.BadInputException;
import org.resolvent.io.ColourTable;
import org.resolvent.io.FileFaults;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Layout;
import org.resolvent.io.Metadata;

/** What ImageIO decodes as a whole: PNG, JPEG, BMP, GIF, and TIFF with JPEG or fax compression. */
final class PictureSource implements ImageSource {
  private static final int BYTES_PER_PIXEL = 8;

  /** No picture grows by more from its file: that takes one bit a pixel, deflated. */
  private static final int PIXELS_PER_BYTE = 10_000;

  private final Path path;
  private final List<Raster> planes = new ArrayList<>();
  private final Layout layout;
  private final Metadata metadata;

  PictureSource(Path path) throws IOException {
    this.path = path;
    BufferedImage first;
    try (ImageInputStream stream = new FileImageInputStream(path.toFile())) {
      Iterator<ImageReader> readers = ImageIO.getImageReaders(stream);
      if (!readers.hasNext()) {
        throw new BadInputException(
            "The file "
                + path
                + " is not an image that Resolvent reads: save it as TIFF or PNG, or open it in Fiji first.");
      }
      ImageReader reader = readers.next();
      try {
        reader.setInput(stream);
        first = decode(reader);
      } catch (BadInputException refusal) {
        throw refusal;
      } catch (IOException | RuntimeException e) {
        throw FileFaults.damaged(
            path, "is cut off, damaged, or compressed in a way that Resolvent cannot read");
      } finally {
        reader.dispose();
      }
    }
    int channels =
        Math.min(first.getRaster().getNumBands(), first.getColorModel().getNumColorComponents());
    layout = new Layout(new Shape(first.getWidth(), first.getHeight(), planes.size()), channels, 1);
    metadata =
        Metadata.NONE.withColours(
            first.getColorModel() instanceof IndexColorModel palette
                ? List.of(table(palette))
                : channels == 3 ? ColourTable.rgb() : List.of());
  }

  private BufferedImage decode(ImageReader reader) throws IOException {
    int count = reader.getFormatName().startsWith("tif") ? reader.getNumImages(true) : 1;
    Shape shape = Shape.of(reader.getWidth(0), reader.getHeight(0));
    if (shape.voxels() > Math.min(Layout.MAX_PLANE, PIXELS_PER_BYTE * Files.size(path))) {
      throw FileFaults.damaged(
          path, "holds less data than the " + shape + " pixels that it claims");
    }
    long bytes = shape.voxels() * count * BYTES_PER_PIXEL;
    if (bytes > Runtime.getRuntime().maxMemory()) {
      throw new BadInputException(
          "The file "
              + path
              + " needs "
              + (bytes >> 20)
              + " MB to open: give Java more memory, or save it as TIFF, which is read in parts.");
    }
    // The JPEG reader makes up the rest of a cut-off file, and only warns.
    List<String> complaints = new ArrayList<>();
    reader.addIIOReadWarningListener((source, warning) -> complaints.add(warning));
    BufferedImage first = reader.read(0);
    for (int page = 0; page < count; page++) {
      Raster plane = (page == 0 ? first : reader.read(page)).getRaster();
      if (!plane.getBounds().equals(first.getRaster().getBounds())
          || plane.getNumBands() != first.getRaster().getNumBands()) {
        throw FileFaults.damaged(path, "mixes planes of different sizes");
      }
      planes.add(plane);
    }
    if (complaints.stream()
        .anyMatch(text -> text.contains("Truncated") || text.contains("premature"))) {
      throw FileFaults.damaged(path, "is cut off");
    }
    return first;
  }

  private static ColourTable table(IndexColorModel palette) {
    byte[] values = new byte[768];
    for (int i = 0; i < Math.min(256, palette.getMapSize()); i++) {
      values[i] = (byte) palette.getRed(i);
      values[256 + i] = (byte) palette.getGreen(i);
      values[512 + i] = (byte) palette.getBlue(i);
    }
    return new ColourTable(values);
  }

  @Override
  public String name() {
    return String.valueOf(path.getFileName());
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
  public List<String> warnings() {
    return planes.size() > 1
        ? List.of(
            "The file "
                + name()
                + " has a compression with which no axes are read, so its "
                + planes.size()
                + " pages are all taken as z.")
        : List.of();
  }

  @Override
  public Optional<Path> file() {
    return Optional.of(path);
  }

  @Override
  public void read(int channel, int frame, Window area, float[] target) {
    planes
        .get(area.z())
        .getSamples(
            area.x(), area.y(), area.shape().width(), area.shape().height(), channel, target);
  }
}
