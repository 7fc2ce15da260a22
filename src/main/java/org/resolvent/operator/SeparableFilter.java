package org.resolvent.operator;

import java.util.Arrays;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.core.Internal;
import org.resolvent.fft.Spectrum;

/** A filter whose real symbol is a product of one factor for each axis. A plane of it is stored. */
@Internal
public final class SeparableFilter {
  private final Volume plane;
  private final double[] alongZ;
  private final int stripsPerPlane;

  /** From each axis's factors, for all its frequencies. */
  public SeparableFilter(double[] alongX, double[] alongY, double[] alongZ) {
    Shape half = Spectrum.shapeOf(Shape.of(alongX.length, alongY.length));
    plane = Volume.of(half, (ky, kx, kz) -> alongX[kx] * alongY[ky]);
    this.alongZ = alongZ.clone();
    stripsPerPlane = half.stripsPerPlane();
  }

  /** The symbol at a strip of a spectrum, but for the factor {@link #alongZ}. */
  float[] inPlane(int strip) {
    return plane.strip(strip % stripsPerPlane);
  }

  float alongZ(int strip) {
    return (float) alongZ[strip / stripsPerPlane];
  }

  double norm() {
    return Math.max(plane.max(), -plane.min())
        * Arrays.stream(alongZ).map(Math::abs).max().orElseThrow();
  }

  /** The mean of the {@link #symbol}. */
  public double mean() {
    return plane.mean() * Arrays.stream(alongZ).average().orElseThrow();
  }

  /** As laid out by {@link Spectrum#tabulate}. */
  public Volume symbol() {
    return Volume.of(
        new Shape(plane.shape().width(), plane.shape().height(), alongZ.length),
        (ky, kx, kz) -> plane.get(ky, kx, 0) * alongZ[kz]);
  }
}
