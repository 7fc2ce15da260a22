package org.resolvent.measurement.view;

import java.io.Serializable;
import java.util.function.IntToDoubleFunction;

/**
 * Where a channel shows what another has at p: at m + magnification · R (p − m) + (x, y, z), for
 * the middle m of the field and a rotation R about the optical axis.
 *
 * @param x in voxels, unless its owner says otherwise; so are {@code y} and {@code z}
 * @param rotation in radians, from x towards y
 */
public record Displacement(double x, double y, double z, double magnification, double rotation)
    implements Serializable {
  public static final Displacement NONE = shift(0, 0, 0);

  public static Displacement shift(double x, double y, double z) {
    return new Displacement(x, y, z, 1, 0);
  }

  /** The shift along an axis, at the middle. */
  public double along(int axis) {
    return axis == 0 ? x : axis == 1 ? y : z;
  }

  /** The same at a place, which is counted from the middle. */
  public double along(int axis, double atX, double atY) {
    double stretch = magnification * Math.cos(rotation) - 1;
    double turn = magnification * Math.sin(rotation);
    return switch (axis) {
      case 0 -> x + stretch * atX - turn * atY;
      case 1 -> y + turn * atX + stretch * atY;
      default -> z;
    };
  }

  /** With the shift along each axis in another unit. */
  public Displacement scaled(IntToDoubleFunction factor) {
    return new Displacement(
        x * factor.applyAsDouble(0),
        y * factor.applyAsDouble(1),
        z * factor.applyAsDouble(2),
        magnification,
        rotation);
  }

  /** Against another channel, where both are given against a third. */
  public Displacement against(Displacement other) {
    Displacement linear =
        new Displacement(0, 0, 0, magnification / other.magnification, rotation - other.rotation);
    return new Displacement(
        x - other.x - linear.along(0, other.x, other.y),
        y - other.y - linear.along(1, other.x, other.y),
        z - other.z,
        linear.magnification,
        linear.rotation);
  }
}
