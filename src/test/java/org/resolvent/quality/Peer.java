package org.resolvent.quality;

import java.util.List;
import java.util.stream.DoubleStream;
import org.resolvent.array.Field;
import org.resolvent.array.Volume;
import org.resolvent.image.Volumes;
import org.resolvent.measurement.view.Grid;
import org.resolvent.operator.Boundary;
import org.resolvent.operator.Convolution;
import org.resolvent.operator.Differences;
import org.resolvent.tensor.Smoothing;

/**
 * What can be had by looking at the truth: Richardson-Lucy with momentum and the true background,
 * at its best iteration, and then the best Gaussian filter.
 */
final class Peer {
  private static final int MOST_ITERATIONS = 160;

  private Peer() {}

  /** Its least squared error. */
  static double error(Acquisition acquisition) {
    Volume counts = Volumes.read(acquisition.observation().image());
    return acquisition
        .observation()
        .psf()
        .map(
            psf ->
                deconvolved(
                    acquisition, counts.replace(count -> Math.max(0, count)), Volumes.read(psf)))
        .orElseGet(
            () -> filtered(counts.affine(1, -acquisition.background()), acquisition.truth(), 5));
  }

  private static double deconvolved(Acquisition acquisition, Volume counts, Volume psf) {
    Grid grid = Grid.of(counts.shape(), List.of(psf.shape()), Boundary.OPEN);
    Convolution blur = new Convolution(grid.shape(), psf.affine(1 / psf.sum(), 0), grid.window());
    Volume unseen =
        blur.adjoint(Field.of(counts.copy().fill(1)))
            .component(0)
            .replace(share -> 1 / Math.max(share, 1e-3));
    Field x =
        new Field(blur.domain())
            .fill((float) Math.max(0.1, counts.mean() - acquisition.background()));
    Field last = x;
    double best = Double.POSITIVE_INFINITY;
    for (int n = 1, tried = 0, worse = 0; n <= MOST_ITERATIONS && worse < 2; n++) {
      double momentum = Math.max(0, (n - 2.0) / (n + 1));
      Volume now = x.component(0);
      Volume before = last.component(0);
      Field ahead =
          Field.of(
              Volume.of(
                  grid.shape(),
                  (i, j, k) ->
                      now.get(i, j, k)
                          + Math.max(
                              -0.9999 * now.get(i, j, k),
                              momentum * (now.get(i, j, k) - before.get(i, j, k)))));
      Field ratio = blur.apply(ahead);
      ratio.component(0).replace(light -> 1 / Math.max(1e-3, light + acquisition.background()));
      last = x;
      x =
          ahead
              .multiply(
                  blur.adjoint(ratio.multiply(counts))
                      .component(0)
                      .replace(factor -> Math.max(0, factor)))
              .multiply(unseen);
      if (n > 1.3 * tried) {
        tried = n;
        double error = filtered(x.component(0).crop(grid.window()), acquisition.truth(), 1.5);
        worse = error < best ? 0 : worse + 1;
        best = Math.min(best, error);
      }
    }
    return best;
  }

  private static double filtered(Volume image, Volume truth, double widest) {
    Differences axes = new Differences(image.shape(), 1, Boundary.OPEN);
    return DoubleStream.iterate(widest, sigma -> sigma > 0.2, sigma -> sigma / 1.25)
        .map(
            sigma -> {
              Volume smoothed = image.copy();
              smoothed = new Smoothing(axes, sigma).usingUp(Field.of(smoothed)).component(0);
              return Math.pow(
                  Field.of(smoothed.replace(light -> Math.max(0, light))).distance(Field.of(truth)),
                  2);
            })
        .min()
        .orElseThrow();
  }
}
