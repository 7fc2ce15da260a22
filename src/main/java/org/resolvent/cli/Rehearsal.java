package org.resolvent.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.image.Volumes;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Scale;
import org.resolvent.io.file.ImageFiles;

/** Small runs of the main job, from which the launcher learns what classes to archive. */
public final class Rehearsal {
  private Rehearsal() {}

  /** Takes a folder for its files. */
  public static void main(String[] args) {
    Path folder = Path.of(args[0]);
    Path image = folder.resolve("image.tif");
    Path psf = folder.resolve("psf.tif");
    Random random = new Random(1);
    save(
        image,
        new Shape(24, 20, 6),
        r -> 100 + 900 * Math.exp(-r / 30) + 10 * random.nextGaussian());
    save(psf, new Shape(9, 9, 5), r -> Math.exp(-r / 3));
    List<String> common =
        List.of(
            "deconvolve",
            "--image",
            "" + image,
            "--psf",
            "" + psf,
            "--iterations",
            "24",
            "--threads",
            "2",
            "--output",
            "" + folder.resolve("result.tif"));
    List<String> automatic = List.of("--report", "" + folder.resolve("report.json"));
    List<String> given =
        List.of(
            "--noise",
            "poisson",
            "--gain",
            "1",
            "--offset",
            "0",
            "--background",
            "90",
            "--regularizer",
            "roughness",
            "--weight",
            "1e-3",
            "--aspect",
            "1");
    int exitCode = 0;
    for (List<String> options : List.of(automatic, given)) {
      exitCode |=
          Main.run(
              Stream.concat(common.stream(), options.stream()).toList(), System.out, System.err);
    }
    System.exit(exitCode);
  }

  /** Saves a function of the squared distance from the centre. */
  private static void save(Path file, Shape shape, DoubleUnaryOperator profile) {
    Volume volume =
        Volume.of(
            shape,
            (x, y, z) ->
                profile.applyAsDouble(
                    square(x - shape.width() / 2)
                        + square(y - shape.height() / 2)
                        + square(z - shape.depth() / 2)));
    ImageFiles.save(
        ImageSource.of("", Volumes.toImage(volume), Scale.of(0.1, 0.1, 0.3, "um")), file, "");
  }

  private static int square(int value) {
    return value * value;
  }
}
