package org.resolvent.pipeline;

import java.util.List;
import java.util.Optional;
import org.resolvent.array.Shape;
import org.resolvent.estimation.prior.NoPrior;
import org.resolvent.estimation.prior.Placement;
import org.resolvent.estimation.prior.Prior;
import org.resolvent.estimation.run.Method;
import org.resolvent.operator.Differences;
import org.resolvent.restore.Asked;
import org.resolvent.restore.Limit;
import org.resolvent.restore.Settings;
import org.resolvent.solver.Algorithm;
import org.resolvent.solver.MetricKind;

/**
 * The heap that a restoration needs, counted buffer by buffer.
 *
 * @param splitGrid the fine grid, if the haze is split
 */
record Footprint(Shape image, List<Shape> psfs, Settings settings, Optional<Shape> splitGrid) {
  /** The heap for tables and small objects, whatever the image's size. */
  private static final long FIXED_BYTES = 8 << 20;

  /** With so many layers of a blur that varies with depth, or 0. */
  public long bytes(boolean masked, int layers) {
    Prior named = Priors.expected(new Asked(settings, psfs.size()));
    Prior prior = settings.weight().orElse(1) > 0 ? named : new NoPrior(named.tolerance());
    List<Shape> blurs = psfs.stream().filter(psf -> psf.voxels() > 1).toList();
    Placement placement = Placement.of(image, blurs, prior.padding(), settings.boundary());
    Shape grid = splitGrid.orElse(placement.grid().shape());
    int axes = new Differences(grid, 1, settings.boundary()).axes().size();
    Prior.Needs needs = prior.needs(axes);
    Method method = Method.of(settings);
    boolean fourier = method.metric() == MetricKind.FOURIER;
    boolean secondClass = method.algorithm() == Algorithm.LORIS_VERHOEVEN;
    // x, y in both forms, and U; then the transform's buffer, the dual variables and the PSFs'
    // spectra.
    double perUnknown = (fourier ? 3.5 : 6) + (secondClass ? 2 : 0);
    double padded =
        needs.components() * perUnknown
            + 1
            + needs.fields()
            + (needs.boundsBelow() && settings.max().isEmpty() ? 0 : 1)
            + blurs.size();
    // Each view's measurements, dual variable and prediction; a mask and its product; far light.
    double observed = psfs.size() * (masked ? 5.0 : 3.0) + (splitGrid.isPresent() ? 1 : 0);
    // The weights and the surplus of pooled frames.
    observed += settings.temporal().equals(Limit.NONE) ? 0 : 2;
    long kernels = psfs.stream().mapToLong(Shape::voxels).sum();
    double solving =
        padded * (double) grid.voxels()
            + observed * (double) (placement.mirrored() ? grid : image).voxels();

    return FIXED_BYTES
        + (layers > 0 ? ofLayers(layers, grid.voxels(), psfs.get(0)) : 0)
        + (long) (Float.BYTES * (solving + (double) kernels));
  }

  /** What a blur that varies with depth adds: the further kernels and spectra, and the bound. */
  private static long ofLayers(int layers, long grid, Shape psf) {
    return Float.BYTES * (layers * (grid + psf.voxels()) - grid / 2);
  }
}
