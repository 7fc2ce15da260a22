package org.resolvent.psf.beads;

import java.util.Arrays;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.fft.FftSizes;
import org.resolvent.image.Volumes;
import org.resolvent.operator.Convolution;
import org.resolvent.psf.VoxelSize;
import org.resolvent.psf.Widths;
import org.resolvent.psf.optics.Kernels;
import org.resolvent.psf.optics.RadialMean;
import org.resolvent.psf.optics.Support;
import org.resolvent.psf.sampling.Lines;
import org.resolvent.psf.sampling.Voxels;

/**
 * Takes a bead's own extent out of its image y, by accelerated, projected steps x ← max(0, x + G B
 * (y - B x)). B is the blur by a solid sphere. The Gaussian G leaves alone the frequencies that the
 * microscope cannot pass, where a correction would only raise the noise.
 */
public final class BeadSize {
  private static final int STEPS = 25;

  /** A bead that fills more of its image's width leaves less of the PSF, and takes more steps. */
  private static final double STEPS_WHEN_FULL = 160;

  private static final int POINTS_PER_RADIUS = 12;
  private static final double GUARD_PER_WIDTH = 0.2;

  private BeadSize() {}

  /** The diameter is in µm. */
  public static Volume remove(Volume bead, double diameter, VoxelSize voxel) {
    Shape shape = bead.shape();
    Volume sphere = sphere(diameter / 2, voxel, shape.depth() > 1);
    Widths widths = Widths.of(bead);
    Widths sigma =
        Widths.byAxis(
            axis -> Double.isNaN(widths.along(axis)) ? 0 : GUARD_PER_WIDTH * widths.along(axis));
    Volume guard = Volumes.read(Kernels.gaussian(sigma.x(), sigma.y(), sigma.z()));
    Shape grid =
        Shape.of(
            axis ->
                FftSizes.atLeast(
                    shape.size(axis)
                        + 2 * (sphere.shape().size(axis) - 1)
                        + guard.shape().size(axis)
                        - 1));
    Window inner = Window.centred(shape, grid);
    Field observed =
        Field.of(
            Volume.of(
                grid,
                (x, y, z) -> Voxels.clamped(bead, x - inner.x(), y - inner.y(), z - inner.z())));
    Convolution blur = new Convolution(grid, sphere);
    Convolution lowPass = new Convolution(grid, guard);
    Field estimate = observed.copy();
    Field residual = observed.copy();
    Field blurred = observed.copy();
    Field step = observed.copy();
    Field ahead = observed.copy();
    double full = Math.min(1, 2 * diameter / (widths.x() * voxel.x() + widths.y() * voxel.y()));
    for (int i = 0; i < Math.max(STEPS, STEPS_WHEN_FULL * Math.pow(full, 8)); i++) {
      blur.apply(ahead, residual);
      blur.apply(residual.combine(-1, 1, observed), blurred);
      lowPass.apply(blurred, step);
      step.add(1, ahead).component(0).replace(value -> Math.max(0, value));
      double momentum = Math.pow(full, 12) * i / (i + 3);
      ahead.set(step).combine(1 + momentum, -momentum, estimate);
      estimate.set(step);
    }
    Volume sharp = estimate.component(0).crop(inner);
    return Volume.of(shape, (x, y, z) -> bead.get(x, y, z) > 0 ? sharp.get(x, y, z) : 0);
  }

  /**
   * Points of the sphere, spread by cubic weights. That keeps its second moments even when it is
   * smaller than a voxel, which the share of each voxel that it covers would not.
   */
  private static Volume sphere(double radius, VoxelSize voxel, boolean stack) {
    Shape shape =
        Shape.of(axis -> axis < 2 || stack ? 2 * (int) (radius / voxel.along(axis)) + 5 : 1);
    int side = 2 * POINTS_PER_RADIUS;
    double middle = (side - 1) / 2.0;
    Volume sphere =
        Volume.of(
            new Shape(side, side, side),
            (x, y, z) ->
                Math.max(
                    0,
                    Math.min(
                        1,
                        POINTS_PER_RADIUS
                            + 0.5
                            - Math.hypot(Math.hypot(x - middle, y - middle), z - middle))));
    for (int axis = 0; axis < 3; axis++) {
      double spacing = shape.size(axis) == 1 ? 0 : radius / POINTS_PER_RADIUS / voxel.along(axis);
      sphere = Lines.map(sphere, axis, shape.size(axis), (from, to) -> spread(from, spacing, to));
    }
    return Support.normalise(sphere);
  }

  private static void spread(double[] points, double spacing, double[] voxels) {
    Arrays.fill(voxels, 0);
    for (int i = 0; i < points.length; i++) {
      double position = (voxels.length - 1 + (2 * i + 1 - points.length) * spacing) / 2;
      int below = (int) position;
      for (int tap = 0; tap < 4; tap++) {
        int voxel = Math.max(0, Math.min(voxels.length - 1, below + tap - 1));
        voxels[voxel] += points[i] * RadialMean.cubic(tap, position - below);
      }
    }
  }
}
