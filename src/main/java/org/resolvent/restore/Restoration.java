package org.resolvent.restore;

import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import org.resolvent.core.Internal;
import org.resolvent.solver.Certificate;

/** The result of a restoration, and the record of its run. */
public final class Restoration {
  /** What {@link #device} calls the general solver. */
  @Internal public static final String CPU = "cpu";

  private final RandomAccessibleInterval<FloatType> image;
  private final Settings resolved;
  private final List<Finding> findings;
  private final int iterations;
  private final boolean converged;
  private final Certificate certificate;
  private final ResultFigures figures;
  private final String device;
  private final double seconds;

  /** Keeps its own list of findings. */
  @Internal
  public Restoration(
      RandomAccessibleInterval<FloatType> image,
      Settings resolved,
      List<Finding> findings,
      int iterations,
      boolean converged,
      Certificate certificate,
      ResultFigures figures,
      String device,
      double seconds) {
    this.image = image;
    this.resolved = resolved;
    this.findings = List.copyOf(findings);
    this.iterations = iterations;
    this.converged = converged;
    this.certificate = certificate;
    this.figures = figures;
    this.device = device;
    this.seconds = seconds;
  }

  /** The estimate, with the first observation's interval and units, background included. */
  public RandomAccessibleInterval<FloatType> image() {
    return image;
  }

  /** The value used for every setting that applied. */
  public Settings resolved() {
    return resolved;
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

  /** The name of what solved it. */
  @Internal
  public String device() {
    return device;
  }

  /** The time taken, search included. */
  public double seconds() {
    return seconds;
  }

  /** What the user should know. */
  public List<Finding> findings() {
    return findings;
  }

  /** How far it can be trusted. */
  public Verdict verdict() {
    return Verdict.of(findings, figures);
  }

  /** The sentences of the findings that are warnings. */
  public List<String> warnings() {
    return Finding.warnings(findings);
  }
}
