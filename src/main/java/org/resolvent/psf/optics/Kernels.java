package org.resolvent.psf.optics;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import org.apache.commons.math3.special.Erf;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.core.BadInputException;
import org.resolvent.image.Volumes;
import org.resolvent.psf.sampling.Numbers;

/**
 * Blurs of a plain shape. Lengths are in voxels. Each kernel is integrated over the voxel, is odd
 * in size, is centred on index n / 2 and sums to 1.
 */
public final class Kernels {
  private static final double SIGMAS = 4;
  private static final double LONGEST = 10_000;

  private Kernels() {}

  /** A Gaussian with these standard deviations. An axis with 0 is not blurred. */
  public static RandomAccessibleInterval<FloatType> gaussian(
      double sigmaX, double sigmaY, double sigmaZ) {
    return separable(gaussian(sigmaX), gaussian(sigmaY), gaussian(sigmaZ));
  }

  /** An even blur over a box. A side that is no odd number covers its end voxels in part. */
  public static RandomAccessibleInterval<FloatType> box(double width, double height, double depth) {
    return separable(box(width), box(height), box(depth));
  }

  /** An even blur over a disc in the plane, as from a lens far out of focus. */
  public static RandomAccessibleInterval<FloatType> disc(double diameter) {
    double radius =
        requireLength("diameter", BadInputException.requirePositive("The diameter", diameter)) / 2;
    int half = halfSize(radius);
    return finish(
        Shape.of(2 * half + 1, 2 * half + 1),
        (i, j, z) -> {
          int x = Math.abs(i - half);
          int y = Math.abs(j - half);
          return Math.hypot(Math.max(0, x - 0.5), Math.max(0, y - 0.5)) >= radius
              ? 0
              : discArea(radius, x + 0.5, y + 0.5)
                  - discArea(radius, x - 0.5, y + 0.5)
                  - discArea(radius, x + 0.5, y - 0.5)
                  + discArea(radius, x - 0.5, y - 0.5);
        });
  }

  /** A steady motion along a line, at an angle in degrees anticlockwise from x, as displayed. */
  public static RandomAccessibleInterval<FloatType> motion(double length, double degrees) {
    requireLength("length", BadInputException.requirePositive("The length", length));
    double angle = Math.toRadians(BadInputException.requireFinite("The angle", degrees));
    double dx = length * Math.cos(angle);
    double dy = -length * Math.sin(angle);
    int halfX = halfSize(Math.abs(dx) / 2);
    int halfY = halfSize(Math.abs(dy) / 2);
    // The point t (dx, dy), for t from -1/2 to 1/2, is in a pixel while it is in its column and
    // row.
    return finish(
        Shape.of(2 * halfX + 1, 2 * halfY + 1),
        (x, y, z) ->
            Math.min(0.5, Math.min(leaves(x - halfX, dx), leaves(y - halfY, dy)))
                + Math.min(0.5, Math.min(leaves(halfX - x, dx), leaves(halfY - y, dy))));
  }

  /** When a point at t × speed leaves a pixel. It enters at minus the time for the mirror pixel. */
  private static double leaves(int pixel, double speed) {
    return (pixel * Math.copySign(1, speed) + 0.5) / Math.abs(speed);
  }

  /** The signed area of the disc inside the rectangle from (0, 0) to (x, y). */
  private static double discArea(double radius, double x, double y) {
    double right = Math.min(Math.abs(x), radius);
    double top = Math.min(Math.abs(y), radius);
    double corner = Math.min(right, Math.sqrt(radius * radius - top * top));
    return Math.signum(x * y) * (corner * top + underArc(radius, right) - underArc(radius, corner));
  }

  private static double underArc(double radius, double x) {
    return (x * Math.sqrt(radius * radius - x * x) + radius * radius * Math.asin(x / radius)) / 2;
  }

  private static double[] gaussian(double sigma) {
    double scale = 1 / (Math.sqrt(2) * requireLength("sigma", sigma));
    return integrate(SIGMAS * sigma, x -> Erf.erf(x * scale));
  }

  private static double[] box(double side) {
    double half = requireLength("side", side) / 2;
    return integrate(half, x -> Math.max(-half, Math.min(half, x)));
  }

  private static double[] integrate(double reach, DoubleUnaryOperator primitive) {
    int half = halfSize(reach);
    if (half == 0) {
      return new double[] {1};
    }
    double[] values = new double[2 * half + 1];
    Arrays.setAll(
        values,
        i -> primitive.applyAsDouble(i - half + 0.5) - primitive.applyAsDouble(i - half - 0.5));
    return values;
  }

  private static int halfSize(double reach) {
    return (int) Math.ceil(reach - 0.5 - 1e-9);
  }

  private static double requireLength(String name, double voxels) {
    if (!(voxels >= 0 && voxels <= LONGEST)) {
      throw new BadInputException(
          "A kernel's "
              + name
              + " must be from 0 to "
              + Numbers.brief(LONGEST)
              + " voxels, not "
              + Numbers.brief(voxels)
              + ".");
    }
    return voxels;
  }

  private static RandomAccessibleInterval<FloatType> separable(
      double[] alongX, double[] alongY, double[] alongZ) {
    return finish(
        new Shape(alongX.length, alongY.length, alongZ.length),
        (x, y, z) -> alongX[x] * alongY[y] * alongZ[z]);
  }

  private static RandomAccessibleInterval<FloatType> finish(Shape shape, Volume.Formula formula) {
    Volume kernel =
        Volume.of(
            Support.requireRoom(shape),
            (x, y, z) -> shape.voxels() == 1 ? 1 : Math.max(0, formula.at(x, y, z)));
    return Volumes.toImage(Support.normalise(kernel));
  }
}
