package org.resolvent.io.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.resolvent.array.Window;
import org.resolvent.core.BadInputException;
import org.resolvent.io.Bands;
import org.resolvent.io.FileFaults;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Layout;
import org.resolvent.io.tiff.Codecs;
import org.resolvent.io.tiff.Tag;
import org.resolvent.io.tiff.TiffDirectory;
import org.resolvent.io.tiff.TiffInput;
import org.resolvent.io.tiff.TiffSource;
import org.resolvent.io.tiff.TiffWriter;

/** Opens and saves image files. Uncompressed and losslessly compressed TIFFs load no AWT. */
public final class ImageFiles {
  private static final List<String> TIFF = List.of(".tif", ".tiff", ".btf", ".tf8", ".tf2");
  private static final List<String> PICTURES = List.of(".png", ".jpg", ".jpeg", ".bmp", ".gif");

  private ImageFiles() {}

  /**
   * Opens a file by its content, whatever its name. Close it after use.
   *
   * @throws BadInputException if it is missing, cut off, damaged or no image
   */
  public static ImageSource open(Path path) {
    if (!Files.isRegularFile(path)) {
      throw new BadInputException(
          Files.exists(path)
              ? path + " is a folder or a device: give an image file, or use Batch for a folder."
              : "The file " + path + " does not exist: check its name and folder.");
    }
    try {
      byte[] signature;
      try (InputStream stream = Files.newInputStream(path)) {
        signature = stream.readNBytes(4);
      }
      return TiffInput.isTiff(signature)
          ? openTiff(new TiffInput(path, signature))
          : new PictureSource(path);
    } catch (IOException e) {
      throw FileFaults.unreadable(path, e);
    }
  }

  private static ImageSource openTiff(TiffInput input) throws IOException {
    try {
      long first = input.firstDirectory();
      if (first == 0
          || Codecs.knows(new TiffDirectory(input, first).number(Tag.COMPRESSION, Codecs.NONE))) {
        return new TiffSource(input);
      }
    } catch (RuntimeException e) {
      input.close();
      throw e;
    }
    input.close();
    return new PictureSource(input.path());
  }

  /** Saves an image as a 32-bit ImageJ TIFF, whole or not at all. */
  public static void save(ImageSource image, Path path, String info) {
    requireTiffName(path);
    Layout layout = image.layout();
    Window whole = Window.whole(layout.shape());
    float[] band = Bands.buffer(whole);
    try (TiffWriter writer = new TiffWriter(path, layout, image.metadata())) {
      for (int volume = 0; volume < layout.channels() * layout.frames(); volume++) {
        int channel = volume % layout.channels();
        int frame = volume / layout.channels();
        Bands.forEach(
            whole,
            area -> {
              image.read(channel, frame, area, band);
              writer.write(channel, frame, area, band);
            });
      }
      writer.commit(info);
    }
  }

  /** The Info property of an ImageJ TIFF; "" if it has none. */
  public static String info(Path path) {
    try (ImageSource image = open(path)) {
      return image instanceof TiffSource tiff ? tiff.info() : "";
    }
  }

  /** Whether a name ends like that of a file that {@link #open} reads. */
  public static boolean hasImageName(Path path) {
    return hasTiffName(path) || PICTURES.contains(extension(path));
  }

  /** Whether a name ends like a TIFF's. */
  public static boolean hasTiffName(Path path) {
    return TIFF.contains(extension(path));
  }

  /** Refuses to write a TIFF under the name of another format. */
  public static void requireTiffName(Path path) {
    if (PICTURES.contains(extension(path))) {
      throw new BadInputException(
          "The output " + path + " would be a 32-bit TIFF: let its name end in .tif.");
    }
  }

  private static String extension(Path path) {
    String name = String.valueOf(path.getFileName());
    int dot = name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot).toLowerCase(Locale.ROOT);
  }
}
