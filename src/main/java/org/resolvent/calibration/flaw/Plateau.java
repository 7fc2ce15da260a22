package org.resolvent.calibration.flaw;

import java.util.Optional;
import org.resolvent.restore.Finding;

/**
 * Saturation in an image with no blur, or of most of an image. Nothing can tell what it hides, so
 * it stays as it is.
 */
record Plateau(double level) implements Factor {
  private static final Finding.Kind FOUND =
      Finding.Kind.warning(
          "saturated",
          "saturation",
          "%d voxel{s} of {image} are saturated, so the result is too dark there.");

  /** A smaller share leaves no doubt about the rest. */
  private static final double FEW = 0.001;

  static Optional<Plateau> find(Frame frame, Instrument known) {
    boolean open =
        !known.asked().isExact() && known.asked().levels(known.view()).saturation().isAuto();
    return open && (known.psf() == null || Saturation.coversMost(frame))
        ? Saturation.pile(frame).map(found -> new Plateau(found.level()))
        : Optional.empty();
  }

  @Override
  public void applyTo(Reading reading) {
    long count = (long) Frame.countAbove(reading.view(), Math.nextDown((float) level));
    if (count > 0) {
      boolean few = (double) count < FEW * (double) reading.view().shape().voxels();
      reading.note(few ? FOUND.asNote() : FOUND, count);
    }
  }
}
