package org.resolvent.quality;

import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.image.Volumes;
import org.resolvent.operator.Convolution;
import org.resolvent.psf.Modality;
import org.resolvent.psf.Optics;
import org.resolvent.psf.Psfs;
import org.resolvent.psf.VoxelSize;
import org.resolvent.restore.Observation;

/**
 * A simulated image, in photons. The whole world is blurred and then cut, so light enters from
 * outside.
 *
 * @param truth the scene above the background
 */
record Acquisition(String name, Observation observation, Volume truth, double background) {
  /** From this side on, a stack stands for a large one, whose haze is split. */
  static final int LARGE_SIDE = 48;

  /** The instrument. Without one, the image is to be denoised. */
  enum Microscope {
    NONE,
    FOCAL_PLANE,
    CONFOCAL,
    WIDEFIELD
  }

  /** Member n of a population, in which each run of 36 has every specimen under each microscope. */
  static Acquisition number(long n) {
    return number(n, (x, y, z) -> 1);
  }

  /** With a factor on its scene. */
  static Acquisition number(long n, Volume.Formula factor) {
    Microscope[] microscopes = Microscope.values();
    Specimen[] specimens = Specimen.values();
    return of(
        specimens[(int) (n / microscopes.length % specimens.length)],
        microscopes[(int) (n % microscopes.length)],
        n,
        factor);
  }

  /** With random optics, sampling and light. Half the time the objective falls short of its PSF. */
  static Acquisition of(
      Specimen specimen, Microscope microscope, long seed, Volume.Formula factor) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    boolean blurred = microscope != Microscope.NONE;
    boolean stack = blurred ? microscope != Microscope.FOCAL_PLANE : random.nextInt(5) == 0;
    double pixel =
        Math.exp(random.nextDouble(Math.log(55), Math.log(random.nextInt(5) == 0 ? 450 : 160)));
    double zStep = random.nextDouble(1.8, 3.2) * Math.min(1, 160 / pixel);
    int side = random.nextInt(6) == 0 ? 40 : 84;
    boolean large = microscope == Microscope.WIDEFIELD && pixel < 160 && random.nextInt(5) < 2;
    int across = large ? LARGE_SIDE : 32;
    Shape shape =
        stack
            ? new Shape(across, across, random.nextInt(8, 19) + (large ? 8 : 0))
            : Shape.of(side, side);
    Shape world = stack ? new Shape(2 * across, 2 * across, large ? 54 : 36) : Shape.of(128, 128);
    double detail = Math.max(0.45, random.nextDouble(0.45, 0.8) * Math.sqrt(100 / pixel));
    Canvas canvas = new Canvas(world, zStep, detail, random);
    Volume scene = scene(specimen, canvas, blurred, pixel, shape.depth());
    Field.of(scene).multiply(Volume.of(world, factor));

    Optics optics = Optics.of(canvas.between(1, 1.35), canvas.between(460, 680), 1.515);
    optics = microscope == Microscope.CONFOCAL ? optics.withModality(Modality.CONFOCAL) : optics;
    Optics actual =
        random.nextBoolean()
            ? optics
            : optics
                .withNa(optics.na() * canvas.between(0.92, 1.03))
                .withSampleIndex(1.4)
                .withDepth(canvas.between(0, 3));
    VoxelSize voxel = VoxelSize.nanometres(pixel, pixel * zStep);
    Shape size = psfSize(microscope, shape, large);
    Volume psf = Volumes.read(Psfs.ofSize(actual, voxel, size));
    Window window = Window.centred(shape, world);
    Volume light =
        new Convolution(world, psf.affine(1 / psf.sum(), 0), window)
            .apply(Field.of(scene))
            .component(0);

    double peak = blurred ? canvas.spread(10, 8000) : canvas.spread(2, 500);
    double background = canvas.spread(0.2, 3 + peak / 10);
    double scale = peak / Math.max(light.max(), 0.02 * scene.max());
    Volume recorded = record(light.affine(scale, background), random);
    Observation image = Observation.of(Volumes.toImage(recorded)).withVoxelAspect(1 / zStep);
    return new Acquisition(
        String.format(
            Locale.ROOT,
            "%s %s %s, %.0f photons, %.0f nm",
            specimen,
            microscope,
            shape,
            peak,
            pixel),
        blurred ? image.withPsf(Psfs.ofSize(optics, voxel, size)) : image,
        scene.crop(window).affine(scale, 0),
        background);
  }

  /** In a stack it fades towards both ends. */
  static Volume scene(Specimen specimen, Canvas canvas, boolean blurred, double pixel, int planes) {
    Volume scene = specimen.draw(canvas);
    if (!blurred && canvas.below(3) > 0) {
      // What is denoised has mostly been through a microscope, with haze from other planes.
      scene = canvas.smooth(scene, canvas.between(90, 170) / pixel);
      Field.of(scene)
          .add(canvas.spread(0.1, 3), Field.of(canvas.smooth(scene, canvas.between(4, 10))));
    }
    int depth = scene.shape().depth();
    double thickness = planes * canvas.between(0.35, 0.8);
    Field.of(scene)
        .multiply(
            Volume.of(
                scene.shape(),
                (x, y, z) ->
                    planes > 1 ? Math.exp(-Math.pow((z - (depth - 1) / 2.0) / thickness, 6)) : 1));

    return scene;
  }

  private static Shape psfSize(Microscope microscope, Shape shape, boolean large) {
    return switch (microscope) {
      case NONE -> Shape.of(1, 1);
      case FOCAL_PLANE -> Shape.of(25, 25);
      case CONFOCAL -> new Shape(17, 17, 15);
      case WIDEFIELD -> new Shape(large ? 65 : 31, large ? 65 : 31, 2 * shape.depth() - 1);
    };
  }

  /** Photon noise, and up to 1.5 photons of read noise. */
  static Volume record(Volume light, Random random) {
    double readNoise = random.nextDouble(1.5);
    float[] values = light.toArray();
    for (int i = 0; i < values.length; i++) {
      double mean = Math.max(0, values[i]);
      double count = mean + Math.sqrt(mean) * random.nextGaussian();
      if (mean < 50) {
        count = -1;
        for (double time = 0; time <= mean; time += random.nextExponential()) {
          count++;
        }
      }
      values[i] = (float) (count + readNoise * random.nextGaussian());
    }
    return Volume.of(light.shape(), values);
  }
}
