package org.resolvent.io.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.resolvent.core.BadInputException;
import org.resolvent.io.Bands;
import org.resolvent.io.FileFaults;
import org.resolvent.io.ImageSource;
import org.resolvent.io.StagedFile;
import org.resolvent.io.tiff.Codecs;
import org.resolvent.io.tiff.Tag;
import org.resolvent.io.tiff.TiffDirectory;
import org.resolvent.io.tiff.TiffInput;
import org.resolvent.io.tiff.TiffSource;
import org.resolvent.io.tiff.TiffWriter;
import org.resolvent.io.zarr.ZarrGroup;
import org.resolvent.io.zarr.ZarrSource;
import org.resolvent.io.zarr.ZarrWriter;

/** Opens and saves image files. Uncompressed and losslessly compressed TIFFs load no AWT. */
public final class ImageFiles {
  private static final Pattern PICTURES = Pattern.compile("png|jpe?g|bmp|gif");
  private static final Pattern OWN = Pattern.compile("tiff?|btf|tf[28]|stk|lsm|zarr|" + PICTURES);
  private static final Pattern VENDORS =
      Pattern.compile(
          "czi|nd2|lif|lof|xlef|lei|oi[bfr]|vsi|ims|dv|r3d|ics|zvi|nd|sld|mvd2|obf|msr|pic|flex|ndpi|scn|svs|mrc|dm[34]|dcm|fake");

  private ImageFiles() {}

  /**
   * Opens a file by its content, and a vendor's by its name. Close it after use.
   *
   * @throws BadInputException if it is missing, cut off, damaged or no image
   */
  public static ImageSource open(Path path) {
    return open(path, -1);
  }

  /** Opens one series of a file, counted from 0. */
  public static ImageSource open(Path path, int series) {
    if (ZarrSource.isZarr(path)) {
      return new ZarrSource(path);
    }
    if (!Files.isRegularFile(path)) {
      throw new BadInputException(
          Files.exists(path)
              ? path + " is a folder or a device: give an image file, or use Batch for a folder."
              : "The file " + path + " does not exist: check its name and folder.");
    }
    // An LSM needs Bio-Formats only for its optics, so one that this refuses is still read.
    Optional<ClassLoader> library =
        hasVendorsName(path) || extension(path).equals("lsm")
            ? BioFormats.loader()
            : Optional.empty();
    if (library.isPresent()) {
      try {
        return new BioFormatsSource(new BioFormatsFile(library.get(), path), series);
      } catch (BadInputException refusal) {
        if (hasVendorsName(path)) {
          throw refusal;
        }
      }
    }
    try {
      Optional<TiffInput> tiff = TiffInput.open(path);
      if (tiff.isEmpty() && hasVendorsName(path)) {
        throw new BadInputException(
            "The file " + path + " needs Bio-Formats: " + BioFormats.ADVICE);
      }
      ImageSource image = tiff.isPresent() ? openTiff(tiff.get()) : new PictureSource(path);
      if (image instanceof TiffSource pages && pages.foreignDialect().isPresent()) {
        pages.close();
        return openForeign(path, series, pages.foreignDialect().get());
      }
      return image;
    } catch (IOException e) {
      throw FileFaults.unreadable(path, e);
    }
  }

  /** Only Bio-Formats may know what the pages of such a TIFF are. */
  private static ImageSource openForeign(Path path, int series, String dialect) {
    ClassLoader library =
        BioFormats.loader()
            .orElseThrow(
                () ->
                    new BadInputException(
                        "The file "
                            + path
                            + " "
                            + dialect
                            + ", which needs Bio-Formats: "
                            + BioFormats.ADVICE));
    BadInputException refusal = FileFaults.unsupported(path, dialect);
    try {
      BioFormatsFile file = new BioFormatsFile(library, path);
      if (!file.isPlainTiff()) {
        return new BioFormatsSource(file, series);
      }
      file.close();
    } catch (BadInputException unread) {
      refusal.addSuppressed(unread);
    }
    throw refusal;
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

  /** Saves an image in the {@link FileFormat} of a name, whole or not at all. */
  public static void save(ImageSource image, Path path, String info) {
    save(image, path, info, draft -> {});
  }

  static void save(ImageSource image, Path path, String info, Consumer<Path> beforeNaming) {
    requireResultName(path);
    FileFormat format = FileFormat.of(path);
    if (format == FileFormat.OME_ZARR) {
      try (StagedFile staged = new StagedFile(path)) {
        try {
          ZarrWriter.write(image, staged.draft(), info);
        } catch (IOException e) {
          throw staged.failure(e);
        }
        beforeNaming.accept(staged.draft());
        staged.commit();
      }
      return;
    }
    TiffWriter.Flavour flavour =
        new TiffWriter.Flavour(format == FileFormat.OME_TIFF, image.isSixteenBit());
    try (TiffWriter writer = new TiffWriter(path, image.layout(), image.metadata(), flavour)) {
      Bands.readAll(image, writer::write);
      writer.commit(info, beforeNaming);
    }
  }

  /** A file's Info property; "" if it has none. */
  public static String info(Path path) {
    try (ImageSource image = open(path)) {
      return image.metadata().info();
    }
  }

  /** Whether a name ends like that of a file that {@link #open} reads here. */
  public static boolean hasImageName(Path path) {
    return OWN.matcher(extension(path)).matches() || (hasVendorsName(path) && readsVendors());
  }

  /** Whether a name ends like that of an image which needs Bio-Formats. */
  public static boolean hasVendorsName(Path path) {
    return VENDORS.matcher(extension(path)).matches();
  }

  private static boolean readsVendors() {
    return BioFormats.loader().isPresent();
  }

  /** Whether a folder is one image or array, and no folder of files. */
  public static boolean isImageFolder(Path path) {
    return ZarrSource.isZarr(path);
  }

  /**
   * The images that a path stands for: the fields of a Zarr plate or well, the series that
   * bioformats2raw wrote if they are several, or else itself.
   */
  public static List<Path> imagesIn(Path path, Consumer<String> warning) {
    try {
      return ZarrSource.isZarr(path) ? new ZarrGroup(path).parts(warning) : List.of(path);
    } catch (BadInputException unreadable) {
      return List.of(path); // It fails in its turn.
    }
  }

  /** Refuses to write a TIFF under the name of another format. */
  public static void requireResultName(Path path) {
    if (PICTURES.matcher(extension(path)).matches()) {
      throw new BadInputException(
          "The output "
              + path
              + " would be a TIFF: let its name end in .tif, .ome.tif or .ome.zarr.");
    }
  }

  private static String extension(Path path) {
    String name = String.valueOf(path.getFileName());
    int dot = name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }
}
