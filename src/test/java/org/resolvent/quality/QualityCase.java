package org.resolvent.quality;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.image.Volumes;
import org.resolvent.operator.Convolution;
import org.resolvent.psf.Kernels;
import org.resolvent.psf.Modality;
import org.resolvent.psf.Optics;
import org.resolvent.psf.Psfs;
import org.resolvent.psf.VoxelSize;
import org.resolvent.restore.Observation;

/**
 * A simulated acquisition. The whole scene is blurred and then cut, so light enters from outside.
 *
 * @param photons the mean count of the brightest hundredth of the blurred scene
 * @param camera whether counts are multiplied by a gain and get an offset and read noise
 * @param psfError the factor on the width of the PSF that made the image, but is not handed over
 */
record QualityCase(Scenes scene, Blur blur, double photons, boolean camera, double psfError) {
  /** The instrument. */
  enum Blur {
    NONE,
    FOCAL_PLANE,
    MOTION,
    CONFOCAL,
    WIDEFIELD
  }

  /** An image, what it shows, and the intensity where there is no specimen. */
  record Acquisition(Observation observation, Volume truth, double background) {
    double snr(Volume result) {
      Field above = Field.of(result.copy().replace(value -> Math.max(0, value - background)));
      return 20 * Math.log10(Field.of(truth).norm() / above.distance(Field.of(truth)));
    }
  }

  static final List<QualityCase> ALL =
      List.of(
          new QualityCase(Scenes.POINTS, Blur.FOCAL_PLANE, 100, true, 1),
          new QualityCase(Scenes.FIBRES, Blur.FOCAL_PLANE, 10, false, 1),
          new QualityCase(Scenes.FIBRES, Blur.FOCAL_PLANE, 1000, true, 1.07),
          new QualityCase(Scenes.TISSUE, Blur.FOCAL_PLANE, 100, true, 1),
          new QualityCase(Scenes.TISSUE, Blur.FOCAL_PLANE, 10_000, false, 0.95),
          new QualityCase(Scenes.BLOBS, Blur.FOCAL_PLANE, 30, true, 1),
          new QualityCase(Scenes.PHOTOGRAPH, Blur.MOTION, 10_000, true, 1),
          new QualityCase(Scenes.PHOTOGRAPH, Blur.FOCAL_PLANE, 300, false, 1),
          new QualityCase(Scenes.FIBRES, Blur.NONE, 10, true, 1),
          new QualityCase(Scenes.TISSUE, Blur.NONE, 30, false, 1),
          new QualityCase(Scenes.BLOBS, Blur.NONE, 100, true, 1),
          new QualityCase(Scenes.PHOTOGRAPH, Blur.NONE, 100, false, 1),
          new QualityCase(Scenes.POINTS, Blur.CONFOCAL, 30, false, 1),
          new QualityCase(Scenes.TISSUE, Blur.CONFOCAL, 10, false, 1),
          new QualityCase(Scenes.FIBRES, Blur.CONFOCAL, 100, true, 1.07),
          new QualityCase(Scenes.POINTS, Blur.WIDEFIELD, 1000, true, 1),
          new QualityCase(Scenes.FIBRES, Blur.WIDEFIELD, 300, true, 1),
          new QualityCase(Scenes.TISSUE, Blur.WIDEFIELD, 3000, false, 1),
          new QualityCase(Scenes.BLOBS, Blur.WIDEFIELD, 1000, true, 1.05));

  private static final double Z_STEP = 2.5;

  Acquisition acquire(long seed) {
    boolean stack = blur == Blur.CONFOCAL || blur == Blur.WIDEFIELD;
    Shape shape = stack ? new Shape(80, 80, 24) : Shape.of(256, 256);
    Shape world = stack ? new Shape(128, 128, 72) : Shape.of(320, 320);
    Window window = Window.centred(shape, world);
    Volume whole = scene.draw(world, Z_STEP, seed);
    if (stack) {
      // A specimen on a slide, a little thicker than the stack.
      Field.of(whole)
          .multiply(Volume.of(world, (x, y, z) -> Math.exp(-Math.pow((z - 36) / 13.0, 6))));
    }
    Volume kernel = psf(psfError);
    Volume blurred =
        new Convolution(world, kernel.affine(1 / kernel.sum(), 0), window)
            .apply(Field.of(whole))
            .component(0);
    float[] sorted = blurred.toArray();
    Arrays.sort(sorted);
    double scale = photons / sorted[sorted.length * 199 / 200];
    double stray = scene == Scenes.PHOTOGRAPH ? 0 : 0.04 * photons;
    double gain = camera ? 2.2 : 1;
    double offset = camera ? 100 : 0;
    Well19937c random = new Well19937c(seed);
    float[] values = blurred.toArray();
    for (int i = 0; i < values.length; i++) {
      double mean = Math.max(1e-9, scale * values[i] + stray);
      double count =
          mean < 100
              ? new PoissonDistribution(random, mean, 1e-12, 1000).sample()
              : mean + Math.sqrt(mean) * random.nextGaussian();
      values[i] = Math.round(gain * count + (camera ? offset + 3 * random.nextGaussian() : 0));
    }
    Observation observation =
        Observation.of(Volumes.toImage(Volume.of(shape, values))).withVoxelAspect(1 / Z_STEP);
    return new Acquisition(
        blur == Blur.NONE ? observation : observation.withPsf(Volumes.toImage(psf(1))),
        whole.crop(window).affine(gain * scale, 0),
        offset + gain * stray);
  }

  private Volume psf(double width) {
    Optics optics = Optics.of(1.3, 520 * width, 1.515);
    return Volumes.read(
        switch (blur) {
          case NONE -> Kernels.box(1, 1, 1);
          case MOTION -> Kernels.motion(11, 30);
          case FOCAL_PLANE -> Psfs.ofSize(optics, VoxelSize.nanometres(50, 50), Shape.of(41, 41));
          case CONFOCAL ->
              Psfs.ofSize(
                  optics.withModality(Modality.CONFOCAL),
                  VoxelSize.nanometres(55, 55 * Z_STEP),
                  new Shape(21, 21, 17));
          case WIDEFIELD ->
              Psfs.ofSize(optics, VoxelSize.nanometres(90, 90 * Z_STEP), new Shape(49, 49, 47));
        });
  }

  @Override
  public String toString() {
    return String.format(
            Locale.ROOT,
            "%s, %s, %.0f%s%s",
            scene,
            blur,
            photons,
            camera ? ", camera" : "",
            psfError != 1 ? ", wrong PSF" : "")
        .toLowerCase(Locale.ROOT)
        .replace('_', ' ')
        .replace("psf", "PSF");
  }
}
