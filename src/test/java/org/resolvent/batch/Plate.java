package org.resolvent.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.resolvent.array.Shape;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Images;
import org.resolvent.io.Layout;
import org.resolvent.io.MemoryImage;
import org.resolvent.io.Metadata;
import org.resolvent.io.Scale;
import org.resolvent.io.file.ImageFiles;
import org.resolvent.job.Scenes;
import org.resolvent.job.request.Request;
import org.resolvent.restore.Regularizer;
import org.resolvent.restore.Settings;

/** A folder of inputs for tests, and the batch that restores it in tiles. */
public final class Plate {
  /** The files. */
  public static final List<String> NAMES = List.of("a.tif", "b.tif", "c.tif");

  private Plate() {}

  /** Writes the inputs to the subfolder {@code in}, and their PSF beside it. */
  public static void write(Path root) throws IOException {
    Files.createDirectories(root.resolve("in"));
    Images.save(Scenes.psf(Shape.of(11, 11), 1.5), root.resolve("psf.tif"));
    for (String name : NAMES) {
      Images.save(image(name.charAt(0)), root.resolve("in").resolve(name));
    }
  }

  static MemoryImage image(long seed) {
    return Scenes.spots(
        "", new Layout(Shape.of(96, 40), 2, 1), Metadata.of(Scale.of(0.1, 0.1, 1, "µm")), seed);
  }

  /** The options. The weight is left to be chosen. */
  static Request template(ImageSource image, Path root) {
    return Scenes.deconvolve(image, ImageFiles.open(root.resolve("psf.tif")))
        .withSettings(
            Settings.automatic()
                .withLevels(Scenes.GIVEN.levels(0))
                .withRegularizer(Regularizer.ROUGHNESS)
                .withIterations(15))
        .withTile(new Shape(48, 48, 1));
  }

  /** The batch that writes to a subfolder. */
  public static Batch batch(Path root, String output) {
    return new Batch(
        template(image(0), root),
        List.of(root.resolve("in").toString()),
        root.resolve(output),
        false,
        Optional.empty());
  }

  /** Asserts that two subfolders hold the same results. */
  public static void assertSameResults(Path root, String expected, String actual) {
    for (String name : NAMES) {
      Images.assertSameVoxels(
          root.resolve(expected).resolve(name), root.resolve(actual).resolve(name));
    }
  }
}
