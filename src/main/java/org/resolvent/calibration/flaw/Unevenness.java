package org.resolvent.calibration.flaw;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import org.resolvent.array.Field;
import org.resolvent.array.Volume;
import org.resolvent.blocks.Quantile;
import org.resolvent.core.BadInputException;
import org.resolvent.measurement.CameraMap;
import org.resolvent.measurement.view.Pool;
import org.resolvent.measurement.view.View;
import org.resolvent.restore.Finding;

/**
 * Each pixel's own offset d and response r, from a {@link CameraMap}. A value y becomes (y − d) / r
 * plus the mean offset, and counts r times, as it holds r times the photons.
 *
 * @param offset the mean of d
 * @param light the mean of the flat image above it
 * @param hot the d above which a pixel is unobserved
 */
record Unevenness(double offset, double light, double hot) implements Factor {
  private static final Finding.Kind DEFECTS =
      Finding.Kind.warning(
              "camera-defects",
              "dark",
              "%d voxel{s} of {image} counted as unobserved, since the dark or flat image shows their pixels to be hot or dead.")
          .asNote();

  /** A hot pixel lies so many deviations above the others, and a dead one has less than this r. */
  private static final double HOT_DEVIATIONS = 8;

  private static final double DEAD = 0.05;

  /** So many pixels give their median and deviation. */
  private static final int SAMPLE = 10_000;

  static Optional<Unevenness> find(Frame frame, Instrument known) {
    return frame.camera().map(camera -> of(camera, known));
  }

  /** Without a dark image, the offset is the detector's. */
  private static Unevenness of(CameraMap camera, Instrument known) {
    double offset =
        camera.dark().map(Unevenness::finiteMean).orElseGet(() -> known.detector().get().offset());
    double light = camera.flat().map(flat -> finiteMean(flat) - offset).orElse(1.0);
    if (!(light > 0)) {
      throw new BadInputException(
          "flat is no brighter than the camera's offset: give an image of an even sample, as the camera gave it.");
    }
    return new Unevenness(
        offset,
        light,
        camera.dark().map(dark -> hotLevel(dark.toArray())).orElse(Double.MAX_VALUE));
  }

  private static double finiteMean(Volume plane) {
    return Arrays.stream(Field.of(plane).toArray())
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  private static double hotLevel(float[] dark) {
    double[] some =
        new SplittableRandom(1).ints(SAMPLE, 0, dark.length).mapToDouble(i -> dark[i]).toArray();
    // An integer image may have one value nearly throughout.
    return Quantile.median(some)
        + HOT_DEVIATIONS * Math.max(1, Quantile.of(some, 0.84) - Quantile.median(some));
  }

  @Override
  public void applyTo(Reading reading) {
    CameraMap camera = reading.camera().orElseThrow();
    Volume dark =
        camera
            .dark()
            .map(plane -> reading.sample((x, y, z) -> plane.get(x, y, 0)))
            .orElseGet(() -> reading.sample((x, y, z) -> offset));
    Volume response =
        camera
            .flat()
            .map(
                plane ->
                    Field.of(reading.sample((x, y, z) -> plane.get(x, y, 0)))
                        .add(-1, Field.of(dark))
                        .scale(1 / light)
                        .component(0))
            .orElseGet(() -> dark.copy().fill(1));
    Volume keep =
        Volume.of(
            dark.shape(),
            (x, y, z) -> dark.get(x, y, z) < hot && response.get(x, y, z) > DEAD ? 1 : 0);
    reading.exclude(keep, DEFECTS);
    response.replace(r -> r > DEAD ? r : 1);
    View view = reading.view();
    Field.of(view.data())
        .add(-1, Field.of(dark.replace(d -> d < hot ? d : offset)))
        .multiply(response.copy().replace(r -> 1 / r));
    reading.replace(
        new View(
            view.data().affine(1, offset),
            null,
            view.mask(),
            null,
            camera.flat().isPresent() ? new Pool(response, dark.fill(0)) : null));
  }
}
