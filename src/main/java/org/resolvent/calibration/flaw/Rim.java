package org.resolvent.calibration.flaw;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.measurement.Detector;
import org.resolvent.operator.Boundary;
import org.resolvent.restore.Finding;

/**
 * A dim border around a view, as pixel reassignment or registration leaves it. It is no part of the
 * blurred scene, and fitting it would put a bright line beside it.
 *
 * @param widths left, right, top and bottom
 */
record Rim(List<Integer> widths) implements Factor {
  private static final Finding.Kind FOUND =
      Finding.Kind.warning(
          "dim-border", "", "%d dim border voxel{s} of {image} counted as unobserved.");

  /**
   * Reassignment and registration dim no more lines than this, which are held against twice as
   * many.
   */
  private static final int WIDEST = 3;

  /** In a smaller image those lines would be most of it. */
  private static final int LEAST_SIZE = 32;

  /** A rim lies so many times their spread below them, which a slope does not. */
  private static final double SPREADS = 3;

  /** The standard errors that are added to that spread. */
  private static final double ERRORS = 4;

  /** The rim, if all four sides have one. */
  static Optional<Rim> find(Frame frame, Instrument known) {
    Shape shape = frame.shape();
    if (known.psf() == null
        || known.asked().isPlain()
        || known.asked().given().boundary() != Boundary.OPEN
        || Math.min(shape.width(), shape.height()) < LEAST_SIZE) {
      return Optional.empty();
    }
    List<Integer> widths =
        Stream.of(0, 1, 2, 3)
            .map(side -> width(frame, known.detector().get(), side / 2, side % 2 == 1))
            .takeWhile(width -> width > 0)
            .toList();
    return widths.size() == 4 ? Optional.of(new Rim(widths)) : Optional.empty();
  }

  /** How many outermost lines lie far lower than the inner ones differ among themselves. */
  private static int width(Frame frame, Detector detector, int axis, boolean far) {
    Shape line = Shape.of(other -> other == axis ? 1 : frame.shape().size(other));
    double[] means = new double[3 * WIDEST];
    for (int i = 0; i < means.length; i++) {
      int at = far ? frame.shape().size(axis) - 1 - i : i;
      means[i] =
          frame.read(new Window(axis == 0 ? at : 0, axis == 1 ? at : 0, 0, line)).data().mean();
    }
    DoubleSummaryStatistics inner = Arrays.stream(means, WIDEST, means.length).summaryStatistics();
    double error = Math.sqrt(detector.variance(inner.getAverage()) / (double) line.voxels());
    double dim = inner.getAverage() - SPREADS * (inner.getMax() - inner.getMin() + ERRORS * error);
    return (int) Arrays.stream(means, 0, WIDEST).takeWhile(mean -> mean < dim).count();
  }

  @Override
  public void applyTo(Reading reading) {
    reading.exclude(
        Volume.of(
            reading.view().shape(),
            (x, y, z) -> isInside(reading, x, 0) && isInside(reading, y, 1) ? 1 : 0),
        FOUND);
  }

  private boolean isInside(Reading reading, int index, int axis) {
    int at = reading.inFrame(index, axis);
    return at >= widths.get(2 * axis) && at < reading.frame().size(axis) - widths.get(2 * axis + 1);
  }
}
