package org.resolvent.cli;

import ij.IJ;
import ij.ImageJ;
import ij.ImagePlus;
import ij.io.FileInfo;
import java.awt.GraphicsEnvironment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.resolvent.core.BadInputException;
import org.resolvent.imagej.Hyperstacks;
import org.resolvent.io.ImageSource;
import org.resolvent.io.file.ImageFiles;
import org.resolvent.io.ome.OmeDescription;

/** Opens ImageJ with the plugin, for those who have no Fiji. */
final class Gui {
  /** The image comes last, so that it is the active one. */
  private static final List<String> SAMPLES = List.of("cell-psf.tif", "cell.tif");

  private Gui() {}

  static void open(List<String> files) {
    for (String file : files) {
      if (!Files.isRegularFile(Path.of(file))) {
        throw new BadInputException("There is no file " + file + ": check its path.");
      }
    }
    if (GraphicsEnvironment.isHeadless()) {
      throw new BadInputException(
          "gui needs a display and a Java with AWT: without them, use the other commands.");
    }
    // ImageJ's single-instance listener would hand the files to an ImageJ without the plugin.
    ImageJ window = new ImageJ(null, ImageJ.EMBEDDED);
    window.exitWhenQuitting(true);
    PluginMenu.install();
    (files.isEmpty() ? samples() : files).forEach(Gui::show);
    if (files.isEmpty() && ij.WindowManager.getImageCount() > 0) {
      IJ.run("Set... ", "zoom=300");
    }
  }

  /**
   * ImageJ's own reader would take an OME-TIFF's channels and frames for planes, and knows no
   * vendor's.
   */
  private static void show(String file) {
    if (!file.toLowerCase(Locale.ROOT).matches(".*\\.ome\\.tiff?")
        && !ImageFiles.hasVendorsName(Path.of(file))) {
      IJ.open(file);
      return;
    }
    try (ImageSource source = ImageFiles.open(Path.of(file))) {
      ImagePlus image = Hyperstacks.of(source, source.name(), source.metadata().info());
      // The optics go where Bio-Formats would leave them.
      FileInfo origin = new FileInfo();
      origin.description = OmeDescription.of(source.layout(), source.metadata(), false, "");
      image.setFileInfo(origin);
      image.show();
    }
  }

  private static List<String> samples() {
    Path folder = Path.of(System.getProperty("resolvent.samples", "sample-images"));
    return SAMPLES.stream().map(folder::resolve).filter(Files::exists).map(Path::toString).toList();
  }
}
