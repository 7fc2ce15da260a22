package org.resolvent.restore;

import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import org.resolvent.solver.Certificate;

/** The result of a restoration, and the record of its run. */
public final class Restoration {
  private final RandomAccessibleInterval<FloatType> image;
  private final Resolution resolution;
  private final int iterations;
  private final boolean converged;
  private final Certificate certificate;
  private final ResultFigures figures;
  private final double seconds;

  Restoration(
      RandomAccessibleInterval<FloatType> image,
      Resolution resolution,
      int iterations,
      boolean converged,
      Certificate certificate,
      ResultFigures figures,
      double seconds) {
    this.image = image;
    this.resolution = resolution;
    this.iterations = iterations;
    this.converged = converged;
    this.certificate = certificate;
    this.figures = figures;
    this.seconds = seconds;
  }

  /** The estimate, with the first observation's interval and units, background included. */
  public RandomAccessibleInterval<FloatType> image() {
    return image;
  }

  /** The value used for every setting that applied. */
  public Settings resolved() {
    return resolution.settings();
  }

  /** The iterations taken, without those of the search for settings. */
  public int iterations() {
    return iterations;
  }

  /** Whether the run reached its tolerance. */
  public boolean converged() {
    return converged;
  }

  /**
   * The objective and the duality gap, with any bounds in the image's units. They are those of the
   * minimiser, before {@link Settings#withKeepLight}.
   */
  public Certificate certificate() {
    return certificate;
  }

  /**
   * How the result compares with what was measured; {@link #warnings} say if that is out of range.
   */
  public ResultFigures figures() {
    return figures;
  }

  /** The time taken, search included. */
  public double seconds() {
    return seconds;
  }

  /** Sentences for the log. */
  public List<String> warnings() {
    return resolution.warnings();
  }
}
