package org.resolvent.cli;

import ij.IJ;
import ij.ImageJ;
import java.awt.GraphicsEnvironment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.resolvent.core.BadInputException;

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
    (files.isEmpty() ? samples() : files).forEach(IJ::open);
    if (files.isEmpty() && ij.WindowManager.getImageCount() > 0) {
      IJ.run("Set... ", "zoom=300");
    }
  }

  private static List<String> samples() {
    Path folder = Path.of(System.getProperty("resolvent.samples", "sample-images"));
    return SAMPLES.stream().map(folder::resolve).filter(Files::exists).map(Path::toString).toList();
  }
}
