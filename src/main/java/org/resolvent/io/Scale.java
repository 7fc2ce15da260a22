package org.resolvent.io;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.resolvent.array.Shape;
import org.resolvent.array.Window;
import org.resolvent.psf.VoxelSize;

/**
 * An image's calibration, in ImageJ's terms: voxel i lies at (i − origin) · size.
 *
 * @param width NaN, like the height, if only the z step is known
 * @param depth NaN if the file states none
 * @param frameInterval 0 if unknown
 */
public record Scale(
    double width,
    double height,
    double depth,
    String unit,
    double xOrigin,
    double yOrigin,
    double zOrigin,
    double frameInterval,
    String timeUnit) {
  /** No calibration. */
  public static final Scale NONE = of(1, 1, 1, "pixel");

  /** A voxel size, with the origin at the first voxel. */
  public static Scale of(double width, double height, double depth, String unit) {
    return new Scale(width, height, depth, unit, 0, 0, 0, 0, "sec");
  }

  /** The voxel size of an image of this shape, if it is known and the unit is a length. */
  public Optional<VoxelSize> voxelSize(Shape shape) {
    return VoxelSize.of(width, height, shape.depth() > 1 || depth > 0 ? depth : width, unit);
  }

  /** The pixel size alone, which a stack with no z step may still state. */
  public Optional<VoxelSize> pixelSize() {
    return VoxelSize.of(width, height, width, unit);
  }

  /** The z step in µm, if that is known. */
  public Optional<Double> step() {
    double step = depth * VoxelSize.micrometresPer(unit).orElse(Double.NaN);
    return Optional.of(step)
        .filter(known -> known > 0 && (Double.isNaN(width) || pixelSize().isPresent()));
  }

  /** This scale, if its sizes along y and z are in units of their own, as in ImageJ. */
  public Scale withUnits(String yUnit, String zUnit) {
    if (VoxelSize.micrometresPer(unit).isEmpty() && VoxelSize.micrometresPer(zUnit).isPresent()) {
      return withStep(depth * VoxelSize.micrometresPer(zUnit).getAsDouble());
    }
    // A step of 1 cm or 1 inch is ImageJ's default beside a TIFF's resolution, and no measurement.
    boolean unset = depth == 1 && (zUnit.equals("cm") || zUnit.equals("inch"));
    return new Scale(
        width,
        height * ratio(yUnit, unit),
        unset ? Double.NaN : depth * ratio(zUnit, unit),
        unit,
        xOrigin,
        yOrigin,
        zOrigin,
        frameInterval,
        timeUnit);
  }

  /** Whether x has a unit of length and z has none. */
  public boolean lacksStep() {
    return !(depth > 0) && VoxelSize.micrometresPer(unit).isPresent();
  }

  /** Sizes in µm and an interval in seconds, each known only if it is above 0. */
  public static Scale ofMicrometres(double width, double height, double depth, double seconds) {
    double x = width > 0 ? width : Double.NaN;
    Scale space =
        width > 0 || depth > 0
            ? of(x, height > 0 ? height : x, depth > 0 ? depth : Double.NaN, "µm")
            : NONE;
    return space.withInterval(seconds, "sec");
  }

  /** This scale with another time between frames; unknown unless it is above 0. */
  public Scale withInterval(double interval, String intervalUnit) {
    return new Scale(
        width,
        height,
        depth,
        unit,
        xOrigin,
        yOrigin,
        zOrigin,
        interval > 0 ? interval : 0,
        intervalUnit);
  }

  /** This scale with another z step, in µm; unknown unless that is above 0. */
  public Scale withStep(double micrometres) {
    if (micrometres > 0 && pixelSize().isEmpty()) {
      return ofMicrometres(0, 0, micrometres, 0).withInterval(frameInterval, timeUnit);
    }
    double step = micrometres / VoxelSize.micrometresPer(unit).orElse(Double.NaN);
    return new Scale(
        width,
        height,
        step > 0 ? step : Double.NaN,
        unit,
        xOrigin,
        yOrigin,
        zOrigin,
        frameInterval,
        timeUnit);
  }

  /** This scale with the first voxel at a position, in its unit. */
  public Scale startingAt(double x, double y, double z) {
    return new Scale(
        width,
        height,
        depth,
        unit,
        width > 0 ? 0 - x / width : 0,
        height > 0 ? 0 - y / height : 0,
        depth > 0 ? 0 - z / depth : 0,
        frameInterval,
        timeUnit);
  }

  /** The time between frames in seconds; 0 if it or its unit is unknown. */
  public double seconds() {
    String name = timeUnit.toLowerCase(Locale.ROOT).replaceFirst("(?<=...)s$", "");
    return frameInterval
        * switch (name) {
          case "ns", "nanosecond" -> 1e-9;
          case "µs", "us", "microsecond" -> 1e-6;
          case "ms", "msec", "millisecond" -> 1e-3;
          case "s", "sec", "second" -> 1;
          case "min", "minute" -> 60;
          case "h", "hr", "hour" -> 3600;
          case "d", "day" -> 86_400;
          default -> 0;
        };
  }

  /** This scale with another voxel size. */
  public Scale withVoxel(VoxelSize voxel) {
    return new Scale(
        voxel.x(), voxel.y(), voxel.z(), "µm", xOrigin, yOrigin, zOrigin, frameInterval, timeUnit);
  }

  /** The scale of a part, whose voxels keep their positions. */
  public Scale cropped(Window part) {
    return new Scale(
        width,
        height,
        depth,
        unit,
        xOrigin - part.x(),
        yOrigin - part.y(),
        zOrigin - part.z(),
        frameInterval,
        timeUnit);
  }

  /**
   * How many of {@code target} make one {@code unit}: 1 if that is no length, and NaN if only it is
   * one.
   */
  public static double ratio(@Nullable String unit, @Nullable String target) {
    OptionalDouble to =
        unit == null || target == null ? OptionalDouble.empty() : VoxelSize.micrometresPer(target);
    return unit == null || to.isEmpty()
        ? 1
        : VoxelSize.micrometresPer(unit).orElse(Double.NaN) / to.getAsDouble();
  }
}
