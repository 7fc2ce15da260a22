package org.resolvent.restore.formulation;

import java.util.List;
import java.util.Optional;
import org.resolvent.array.Shape;
import org.resolvent.operator.Differences;
import org.resolvent.restore.Limit;
import org.resolvent.restore.Procedure;
import org.resolvent.restore.Regularizer;
import org.resolvent.restore.Settings;
import org.resolvent.restore.model.Method;
import org.resolvent.restore.prior.Prior;
import org.resolvent.restore.prior.Priors;
import org.resolvent.solver.Algorithm;
import org.resolvent.solver.MetricKind;

/**
 * The heap that a restoration needs, counted buffer by buffer.
 *
 * @param splitGrid the fine grid, if the haze is split
 */
public record Footprint(
    Shape image, List<Shape> psfs, Settings settings, Optional<Shape> splitGrid) {
  /** The heap for tables and small objects, whatever the image's size. */
  private static final long FIXED_BYTES = 8 << 20;

  /** With so many layers of a blur that varies with depth, or 0. */
  public long bytes(boolean masked, int layers) {
    // Richardson-Lucy is formulated with the simplest prior, at no weight.
    boolean plain = settings.method() == Procedure.RICHARDSON_LUCY;
    Prior prior = Priors.of(plain ? Regularizer.TV : settings.regularizer());
    List<Shape> blurs = psfs.stream().filter(psf -> psf.voxels() > 1).toList();
    long blurred = blurs.size();
    boolean mirrored = Formulation.mirrors(prior, blurred > 0, settings.boundary());
    Shape grid =
        splitGrid.orElseGet(
            () -> Formulation.gridOf(image, blurs, prior, settings.boundary()).shape());
    int axes = new Differences(grid, 1, settings.boundary()).axes().size();
    Method method = Method.of(settings);
    boolean fourier = method.metric() == MetricKind.FOURIER;
    boolean secondClass = method.algorithm() == Algorithm.LORIS_VERHOEVEN;
    // x, y in both forms, and U; then the transform's buffer, the dual variables and the PSFs'
    // spectra.
    double perUnknown = (fourier ? 3.5 : 6) + (secondClass ? 2 : 0);
    double padded =
        prior.components(axes) * perUnknown
            + 1
            + prior.dualComponents(axes)
            + (prior.boundsBelow() && settings.max().isEmpty() ? 0 : 1)
            + blurred;
    // Each view's measurements, dual variable and prediction; a mask and its product; far light.
    double observed = psfs.size() * (masked ? 5.0 : 3.0) + (splitGrid.isPresent() ? 1 : 0);
    // The weights and the surplus of pooled frames.
    observed += settings.temporal().equals(Limit.NONE) ? 0 : 2;
    long kernels = psfs.stream().mapToLong(Shape::voxels).sum();
    double solving =
        padded * (double) grid.voxels() + observed * (double) (mirrored ? grid : image).voxels();

    return FIXED_BYTES
        + (layers > 0 ? ofLayers(layers, grid.voxels(), psfs.get(0)) : 0)
        + (long) (Float.BYTES * (solving + (double) kernels));
  }

  /** What a blur that varies with depth adds: the further kernels and spectra, and the bound. */
  private static long ofLayers(int layers, long grid, Shape psf) {
    return Float.BYTES * (layers * (grid + psf.voxels()) - grid / 2);
  }
}
