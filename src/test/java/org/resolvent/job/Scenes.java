package org.resolvent.job;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Images;
import org.resolvent.io.Layout;
import org.resolvent.io.MemoryImage;
import org.resolvent.io.Metadata;
import org.resolvent.io.Scale;
import org.resolvent.job.report.RunRecord;
import org.resolvent.job.request.Input;
import org.resolvent.job.request.Kind;
import org.resolvent.job.request.Request;
import org.resolvent.restore.Levels;
import org.resolvent.restore.Limit;
import org.resolvent.restore.Regularizer;
import org.resolvent.restore.Settings;

/** Seeded observations and quick settings for tests of jobs and batches. */
public final class Scenes {
  /** The level of an empty voxel. */
  public static final double BACKGROUND = 20;

  /** Nothing left to choose, for {@link #spots}. */
  public static final Settings GIVEN =
      Settings.automatic()
          .withLevels(
              Levels.poisson(1, 0).withBackground(Limit.of(BACKGROUND)).withSaturation(Limit.NONE))
          .withRegularizer(Regularizer.ROUGHNESS)
          .withWeight(0.02)
          .withAspect(1)
          .withIterations(12)
          .withThreads(1);

  private Scenes() {}

  /** Blurred spots at random places, with noise like that of photons. */
  public static MemoryImage spots(String name, Layout layout, Metadata metadata, long seed) {
    Random random = new Random(seed);
    return Images.of(
        name,
        layout,
        metadata,
        (x, y, z, channel, frame) -> {
          double mean = BACKGROUND + light(x, y, z, seed + 7L * channel + frame) / (1 + channel);
          return Math.max(0, Math.rint(mean + Math.sqrt(mean) * random.nextGaussian()));
        });
  }

  /** One volume of {@link #spots}. */
  public static MemoryImage spots(Shape shape, long seed) {
    return spots("spots", Layout.of(shape), Metadata.NONE, seed);
  }

  /** Each cell of 12³ voxels has one spot, of sigma 2, somewhere in it. */
  private static double light(int x, int y, int z, long seed) {
    double sum = 0;
    for (int near = 0; near < 8; near++) {
      int i = Math.floorDiv(x - 6, 12) + near % 2;
      int j = Math.floorDiv(y - 6, 12) + near / 2 % 2;
      int k = Math.floorDiv(z - 6, 12) + near / 4;
      SplittableRandom cell = new SplittableRandom(((seed * 1009 + k) * 1009 + j) * 1009 + i);
      double dx = x - 12 * (i + cell.nextDouble());
      double dy = y - 12 * (j + cell.nextDouble());
      double dz = z - 12 * (k + cell.nextDouble());
      sum += 600 * cell.nextDouble() * Math.exp(-(dx * dx + dy * dy + dz * dz) / 8);
    }
    return sum;
  }

  /** A Gaussian PSF whose peak of 1 is at index n / 2. */
  public static MemoryImage psf(Shape shape, double sigma) {
    return psf(shape, sigma, Scale.NONE);
  }

  /** A calibrated {@link #psf}; sigma is in voxels. */
  public static MemoryImage psf(Shape shape, double sigma, Scale scale) {
    return Images.of(
        "psf",
        Layout.of(shape),
        Metadata.of(scale),
        (x, y, z, c, t) ->
            Math.exp(
                -(Math.pow(x - shape.width() / 2, 2)
                        + Math.pow(y - shape.height() / 2, 2)
                        + Math.pow(z - shape.depth() / 2, 2))
                    / (2 * sigma * sigma)));
  }

  /** A deconvolution with {@link #GIVEN}. */
  public static Request deconvolve(ImageSource image, ImageSource... psfs) {
    return new Request(Kind.DECONVOLVE, List.of(Input.of(image).withPsfs(List.of(psfs))))
        .withSettings(GIVEN);
  }

  /** A denoising with {@link #GIVEN}. */
  public static Request denoise(ImageSource image) {
    return new Request(Kind.DENOISE, List.of(Input.of(image))).withSettings(GIVEN);
  }

  /** Runs a job into memory. */
  public static MemoryImage restore(Request request) {
    return Job.run(request, Listener.NONE).image().orElseThrow();
  }

  /** The first volume of a job's result. */
  public static Volume first(Request request) {
    return Images.volume(restore(request), 0, 0);
  }

  /** The record of a job's first volume. */
  public static RunRecord outcome(Request request) {
    return Job.run(request, Listener.NONE).report().volumes().get(0).outcome();
  }

  /** Asserts that a job warns with some words. */
  public static void assertWarns(Request request, String words) {
    List<String> warnings = outcome(request).warnings();
    assertTrue(
        warnings.stream().anyMatch(warning -> warning.contains(words)),
        warnings + " lacks " + words);
  }

  /** The first volume, with a function applied to each voxel. */
  static MemoryImage map(ImageSource image, DoubleUnaryOperator function) {
    Volume volume = Images.volume(image, 0, 0);
    return Images.of(
        image.name(), volume.shape(), (x, y, z) -> function.applyAsDouble(volume.get(x, y, z)));
  }

  /** Spots whose z step is three times the pixel size. */
  static MemoryImage calibrated(Shape shape, double size, String unit) {
    return spots("cells", Layout.of(shape), Metadata.of(Scale.of(size, size, 3 * size, unit)), 1);
  }
}
