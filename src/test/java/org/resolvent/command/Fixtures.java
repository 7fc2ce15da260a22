package org.resolvent.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.command.option.Argument;
import org.resolvent.command.option.MacroText;
import org.resolvent.image.Volumes;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Scale;
import org.resolvent.io.file.ImageFiles;
import org.resolvent.restore.Levels;
import org.resolvent.restore.Limit;
import org.resolvent.restore.Regularizer;
import org.resolvent.restore.Resolvent;
import org.resolvent.restore.Settings;

/** Small seeded images for the tests of the faces. */
public final class Fixtures {
  /** Leaves nothing to choose, and is quick. */
  public static final String OPTIONS =
      "noise=poisson gain=2 offset=0 background=10 saturation=none regularizer=tv weight=0.02 aspect=0.5 iterations=6";

  /** What {@link #OPTIONS} says. */
  public static final Settings SETTINGS =
      Settings.automatic()
          .withLevels(Levels.poisson(2, 0).withBackground(Limit.of(10)).withSaturation(Limit.NONE))
          .withRegularizer(Regularizer.TV)
          .withWeight(0.02)
          .withAspect(0.5)
          .withIterations(6);

  /** The voxel size of the files. */
  public static final Scale SCALE = Scale.of(0.1, 0.1, 0.3, "um");

  private Fixtures() {}

  /** A noisy blob of whole numbers that fit a byte. */
  public static Volume scene(Shape shape, long seed) {
    Random random = new Random(seed);
    float[] values = new float[(int) shape.voxels()];
    for (int i = 0; i < values.length; i++) {
      double radius =
          Math.hypot(
              i % shape.width() - 0.4 * shape.width(),
              i / shape.width() % shape.height() - 0.6 * shape.height());
      double mean = 30 + 120 * Math.exp(-radius * radius / 20);
      values[i] =
          (float) Math.rint(Math.max(0, mean + Math.sqrt(2 * mean) * random.nextGaussian()));
    }
    return Volume.of(shape, values);
  }

  /** A centred 5×5×3 kernel that needs no cleaning. */
  public static Volume psf() {
    float[] line = {0, 1, 2, 1, 0};
    return Volume.of(new Shape(5, 5, 3), (x, y, z) -> line[x] * line[y] * line[z + 1]);
  }

  /** Saves a volume as a calibrated TIFF. */
  public static Path save(Volume volume, Path file) {
    ImageFiles.save(ImageSource.of("", Volumes.toImage(volume), SCALE), file, "");
    return file;
  }

  /** The voxels of a file's first volume. */
  public static float[] voxels(Path file) {
    try (ImageSource image = ImageFiles.open(file)) {
      return Volumes.read(image.volume(0, 0)).toArray();
    }
  }

  /** What the Java API makes of a volume with {@link #psf} and {@link #SETTINGS}. */
  public static float[] deconvolved(Volume volume) {
    return Volumes.read(
            Resolvent.deconvolve(Volumes.toImage(volume), Volumes.toImage(psf()), SETTINGS).image())
        .toArray();
  }

  /** The shell's words for a command with options in a macro's form. */
  public static List<String> words(String command, String options) {
    return Stream.concat(Stream.of(command), toShell(MacroText.parse(options)).stream()).toList();
  }

  /** The words from which the shell reads the same arguments. */
  public static List<String> toShell(List<Argument> arguments) {
    return arguments.stream().map(a -> "--" + a.key() + (a.bare() ? "" : "=" + a.value())).toList();
  }
}
