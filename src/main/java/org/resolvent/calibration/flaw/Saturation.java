package org.resolvent.calibration.flaw;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.resolvent.array.Volume;
import org.resolvent.measurement.Response;
import org.resolvent.restore.Finding;
import org.resolvent.restore.Levels;
import org.resolvent.restore.NoiseModel;

/** The intensity from which the detector clips, so that a voxel is no measurement. */
record Saturation(double level) implements Factor {
  private static final Finding.Kind FOUND =
      Finding.Kind.warning(
          "saturated", "saturation", "%d saturated voxel{s} of {image} counted as unobserved.");

  /** Fewer voxels share the highest value by chance. */
  private static final int FEWEST = 4;

  private static final double MOST = 0.5;

  /** The share of the range below the highest value that a pile is compared with. */
  private static final double BAND = 0.02;

  /**
   * The level that was given, or the highest value if voxels pile up there: more share it than lie
   * in the band below, or at the next value down. That finds 4095 within 16 bits as it does 255.
   */
  static Optional<Saturation> find(Frame frame, Instrument known) {
    Levels levels = known.asked().levels(known.view());
    if (!levels.saturation().isAuto()
        || known.psf() == null
        || levels.noise() == NoiseModel.IMPULSE) {
      return levels.saturation().value().stream().mapToObj(Saturation::new).findAny();
    }
    return coversMost(frame) ? Optional.empty() : pile(frame);
  }

  /** Then the highest value may be a drawing's ground, and too little is left to fill it from. */
  static boolean coversMost(Frame frame) {
    return frame.extremes().atTop() > MOST * (double) frame.shape().voxels();
  }

  static Optional<Saturation> pile(Frame frame) {
    float highest = frame.extremes().highest();
    float lowest = frame.extremes().lowest();
    double atTop = frame.extremes().atTop();
    if (atTop < FEWEST) {
      return Optional.empty();
    }
    float next =
        (float) -least(frame, value -> value < highest ? -value : Double.POSITIVE_INFINITY);
    double second = least(frame, value -> value > lowest ? value : Double.POSITIVE_INFINITY);
    double width = BAND * (highest - lowest);
    float band = (float) Math.min(Math.nextDown(next), highest - width);
    double below = frame.parts().mapToDouble(part -> Frame.countAbove(part, band)).sum() - atTop;
    // Among a few grey levels, many voxels share the highest anyway.
    boolean fine = Math.min(highest - next, second - lowest) < width;
    return fine && atTop > 0.5 * below + 2 * Math.sqrt(below)
        ? Optional.of(new Saturation(highest))
        : Optional.empty();
  }

  private static double least(Frame frame, DoubleUnaryOperator function) {
    return frame
        .parts()
        .mapToDouble(part -> part.data().copy().replace(function).min())
        .min()
        .orElseThrow();
  }

  @Override
  public void applyTo(Reading reading) {
    Volume data = reading.view().data();
    if (data.max() >= level) {
      reading.exclude(data.copy().replace(value -> value < level ? 1 : 0), FOUND);
    }
  }

  @Override
  public Response applyTo(Response response) {
    return new Response(response.detector(), response.brightness(), response.background(), level);
  }
}
