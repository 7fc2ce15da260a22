package org.resolvent.psf;

import static org.resolvent.psf.sampling.Numbers.brief;

import java.io.Serializable;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.resolvent.core.BadInputException;
import org.resolvent.core.Internal;

/**
 * The distances between neighbouring voxels, in µm. For a single plane, {@code z} plays no part.
 */
public record VoxelSize(double x, double y, double z) implements Serializable {
  /** No light microscope samples more finely, in µm: a smaller number is in another unit. */
  @Internal public static final double LEAST_SIZE = 0.008;

  /** A pixel above this size in inches or cm is a print resolution, such as 72 or 300 dpi. */
  private static final double PRINTED_PIXEL = 20;

  private static final double CENTIMETRE = 1e4;
  private static final double INCH = 25400;

  /** Checks that every distance is above 0. */
  public VoxelSize {
    BadInputException.requirePositive("The voxel's width", x);
    BadInputException.requirePositive("The voxel's height", y);
    BadInputException.requirePositive("The voxel's depth", z);
  }

  /** Square pixels and a step between planes, in nm. */
  public static VoxelSize nanometres(double pixel, double step) {
    return new VoxelSize(pixel / 1000, pixel / 1000, step / 1000);
  }

  /**
   * The size that a file's calibration states. It is empty if the unit is no length (such as
   * "pixel"), if a number is not above 0, or if it is a print resolution.
   */
  public static Optional<VoxelSize> of(double x, double y, double z, @Nullable String unit) {
    double scale = unit == null ? 0 : micrometresPer(unit).orElse(0);
    boolean printed = (scale == INCH || scale == CENTIMETRE) && x * scale > PRINTED_PIXEL;
    boolean valid = x * scale > 0 && y > 0 && z > 0 && Double.isFinite((x + y + z) * scale);
    return valid && !printed
        ? Optional.of(new VoxelSize(x * scale, y * scale, z * scale))
        : Optional.empty();
  }

  /**
   * The µm in a unit of length: pm, nm, µm, um, micron, mm, cm, m, inch or Å, or their full names.
   */
  public static OptionalDouble micrometresPer(String unit) {
    String name =
        unit.strip()
            .toLowerCase(Locale.ROOT)
            .replace("\\u00b5", "u") // ImageJ writes the micro sign to TIFF as this escape.
            .replace('µ', 'u')
            .replace('μ', 'u')
            .replace("\ufffdm", "um") // No other unit starts with a sign beyond ASCII.
            .replace("metre", "meter");
    return switch (name.endsWith("s") ? name.substring(0, name.length() - 1) : name) {
      case "pm", "picometer" -> OptionalDouble.of(1e-6);
      case "å", "angstrom" -> OptionalDouble.of(1e-4);
      case "nm", "nanometer" -> OptionalDouble.of(1e-3);
      case "um", "micron", "micrometer" -> OptionalDouble.of(1);
      case "mm", "millimeter" -> OptionalDouble.of(1e3);
      case "cm", "centimeter" -> OptionalDouble.of(CENTIMETRE);
      case "in", "inch", "inche" -> OptionalDouble.of(INCH);
      case "m", "meter" -> OptionalDouble.of(1e6);
      default -> OptionalDouble.empty();
    };
  }

  /** The distance along axis 0 (x), 1 (y) or 2 (z). */
  public double along(int axis) {
    return switch (axis) {
      case 0 -> x;
      case 1 -> y;
      case 2 -> z;
      default -> throw new IndexOutOfBoundsException(axis);
    };
  }

  /** The size in words, with z only for a stack. */
  @Internal
  public String describe(boolean stack) {
    return brief(x) + "×" + brief(y) + (stack ? "×" + brief(z) : "") + " µm";
  }

  @Override
  public String toString() {
    return describe(true);
  }
}
