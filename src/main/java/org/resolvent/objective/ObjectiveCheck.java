package org.resolvent.objective;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.image.Volumes;
import org.resolvent.measurement.view.Displacement;
import org.resolvent.psf.Bead;
import org.resolvent.psf.MeasuredPsf;
import org.resolvent.psf.Optics;
import org.resolvent.psf.Psfs;
import org.resolvent.psf.VoxelSize;
import org.resolvent.psf.Widths;
import org.resolvent.psf.beads.BeadFigures;
import org.resolvent.psf.beads.Lean;
import org.resolvent.restore.Finding;
import org.resolvent.restore.Verdict;

/**
 * One channel of a bead stack, held against what a good objective gives.
 *
 * @param optics as stated, if they are
 * @param overTheory the PSF's widths over those of the optics; NaN without them
 * @param acrossField the most by which the lateral and the axial width change smoothly between
 *     beads, over their means; NaN with too few
 * @param displacement against the first channel, in voxels, if both show the same beads
 */
public record ObjectiveCheck(
    MeasuredPsf measured,
    Optional<VoxelSize> voxel,
    Optional<Optics> optics,
    Widths overTheory,
    Lean lean,
    List<Double> acrossField,
    Optional<Displacement> displacement) {
  /** Over theory, across and along the axis. */
  private static final double WIDE = 1.3;

  private static final double LONG = 1.5;
  private static final double NARROW = 0.8;

  /** From so many times those limits, nothing should be measured with the objective. */
  private static final double GRAVE = 1.6;

  /** In lateral widths: the axis's move over one axial width, and its bend. */
  private static final double TILTED = 0.25;

  private static final double BENT = 0.1;
  private static final double LOPSIDED = 0.25;
  private static final double OVAL = 1.3;
  private static final double UNEVEN = 0.2;

  /** In widths of the PSF. */
  private static final double SHIFTED = 0.25;

  private static final int FEWEST_FOR_FIELD = 8;

  private static final Finding.Kind TOO_WIDE =
      Finding.Kind.warning(
          "psf-too-wide",
          "na",
          "The PSF is %.2f times as wide as theory %s. Check the immersion, the coverslip, the correction collar and that the lens is clean; and give diameter, unless the beads are far smaller than the PSF.");
  private static final Finding.Kind TOO_NARROW =
      Finding.Kind.warning(
          "optics-in-doubt",
          "na",
          "The PSF is only %.2f times as wide as theory %s, so the optics or the voxel size are not as stated.");
  private static final Finding.Kind TILT =
      Finding.Kind.warning(
          "psf-tilted",
          "",
          "The PSF leans by %.2f of its width over its length. The stage may drift or run askew, or the pinhole be off its axis.");
  private static final Finding.Kind BEND =
      Finding.Kind.warning(
          "psf-bent",
          "",
          "The PSF is bent like a banana, by %.2f of its width. That is coma, as from a tilted coverslip or a lens that is off its axis.");
  private static final Finding.Kind ASYMMETRY =
      Finding.Kind.warning(
          "psf-asymmetric",
          "",
          "The PSF's tail is %.1f times as long towards the %s plane. That is spherical aberration: check the immersion, the mountant and the correction collar.");
  private static final Finding.Kind ASTIGMATISM =
      Finding.Kind.warning(
          "psf-oval",
          "",
          "The PSF is %.2f times as wide along %s, as from astigmatism, a prism in the path, or vibration.");
  private static final Finding.Kind FIELD =
      Finding.Kind.warning(
          "psf-varies",
          "",
          "The beads' width %s changes by %.0f%% across the field, so one PSF does not suit all of it.");
  private static final Finding.Kind SHIFT =
      new Finding.Kind(
          "channels-shifted",
          Finding.Level.NOTE,
          "align",
          "This channel lies %.2f of the PSF's width from the first. To take that out of images, give this report as align.");
  private static final Finding.Kind UNPAIRED =
      new Finding.Kind(
          "channels-unrelated",
          Finding.Level.NOTE,
          "",
          "This channel does not show the first one's beads, so its shift is unknown.");
  private static final Finding.Kind NO_THEORY =
      new Finding.Kind(
          "optics-unknown",
          Finding.Level.NOTE,
          "na",
          "To hold the widths against theory, give na and wavelength, and the voxel size.");

  /** Of beads in a part of a field, with those of the first channel. */
  public static ObjectiveCheck of(
      MeasuredPsf measured,
      MeasuredPsf first,
      Window part,
      Shape field,
      Optional<VoxelSize> voxel,
      Optional<Optics> optics) {
    Volume psf = Volumes.read(measured.psf());
    Optional<Widths> theory =
        voxel.flatMap(
            size -> optics.map(known -> Widths.of(Psfs.ofSize(known, size, psf.shape()))));
    return new ObjectiveCheck(
        measured,
        voxel,
        optics,
        Widths.byAxis(
            axis ->
                measured.widths().along(axis)
                    / theory.map(own -> own.along(axis)).orElse(Double.NaN)),
        Lean.of(psf, measured.widths()),
        List.of(change(measured, own -> (own.x() + own.y()) / 2), change(measured, Widths::z)),
        measured.equals(first)
            ? Optional.of(Displacement.NONE)
            : Registration.between(
                fromMiddle(first, part, field), fromMiddle(measured, part, field)));
  }

  private static List<Bead> fromMiddle(MeasuredPsf measured, Window part, Shape field) {
    return measured.figures().stream()
        .map(BeadFigures::bead)
        .map(
            bead ->
                new Bead(
                    part.x() + bead.x() - (field.width() - 1) / 2.0,
                    part.y() + bead.y() - (field.height() - 1) / 2.0,
                    bead.z(),
                    bead.height(),
                    bead.fate()))
        .toList();
  }

  /**
   * The range of a fitted a + b x + c y + d (x² + y²), less what the beads' scatter would give it.
   */
  private static double change(MeasuredPsf measured, ToDoubleFunction<Widths> width) {
    List<BeadFigures> beads =
        measured.figures().stream()
            .filter(own -> Double.isFinite(width.applyAsDouble(own.widths())))
            .toList();
    if (beads.size() < FEWEST_FOR_FIELD) {
      return Double.NaN;
    }
    double[] values =
        beads.stream().mapToDouble(own -> width.applyAsDouble(own.widths())).toArray();
    OLSMultipleLinearRegression fit = new OLSMultipleLinearRegression();
    fit.newSampleData(
        values,
        beads.stream()
            .map(BeadFigures::bead)
            .map(at -> new double[] {at.x(), at.y(), at.x() * at.x() + at.y() * at.y()})
            .toArray(double[][]::new));
    double[] residuals = fit.estimateResiduals();
    DoubleSummaryStatistics smooth =
        IntStream.range(0, values.length)
            .mapToDouble(i -> values[i] - residuals[i])
            .summaryStatistics();
    double real = Math.max(0, fit.calculateAdjustedRSquared()) / fit.calculateRSquared();
    return real * (smooth.getMax() - smooth.getMin()) / smooth.getAverage();
  }

  /** The angle of a lean's axis in xz or yz, in degrees. */
  public double tilt(Lean own, int axis) {
    return voxel
        .map(
            size ->
                Math.toDegrees(
                    Math.atan(
                        (axis == 0 ? own.tiltX() : own.tiltY()) * size.along(axis) / size.z())))
        .orElse(Double.NaN);
  }

  /** A length along an axis, from voxels; NaN if their size is unknown. */
  public double nanometres(double voxels, int axis) {
    return voxel.map(size -> 1000 * size.along(axis) * voxels).orElse(Double.NaN);
  }

  private double across() {
    return (overTheory.x() + overTheory.y()) / 2;
  }

  /** What is amiss, and what could not be checked. */
  public List<Finding> findings() {
    List<Finding> found = new ArrayList<>();
    BiConsumer<Boolean, Finding> when =
        (holds, finding) -> found.addAll(holds ? List.of(finding) : List.of());
    Widths widths = measured.widths();
    double width = (widths.x() + widths.y()) / 2;
    when.accept(across() > WIDE, TOO_WIDE.about(0, across(), "across"));
    when.accept(overTheory.z() > LONG, TOO_WIDE.about(0, overTheory.z(), "along z"));
    when.accept(across() < NARROW, TOO_NARROW.about(0, across(), "across"));
    when.accept(overTheory.z() < NARROW, TOO_NARROW.about(0, overTheory.z(), "along z"));
    double leaning = Math.hypot(lean.tiltX(), lean.tiltY()) * widths.z() / width;
    when.accept(leaning > TILTED, TILT.about(0, leaning));
    when.accept(lean.bend() > BENT * width, BEND.about(0, lean.bend() / width));
    double lopsided = Math.abs(lean.asymmetry());
    when.accept(
        lopsided > LOPSIDED,
        ASYMMETRY.about(
            0, (1 + lopsided) / (1 - lopsided), lean.asymmetry() > 0 ? "last" : "first"));
    double oval = widths.x() / widths.y() * voxel.map(size -> size.x() / size.y()).orElse(1.0);
    when.accept(
        Math.max(oval, 1 / oval) > OVAL,
        ASTIGMATISM.about(0, Math.max(oval, 1 / oval), oval > 1 ? "x" : "y"));
    when.accept(acrossField.get(0) > UNEVEN, FIELD.about(0, "across", 100 * acrossField.get(0)));
    when.accept(acrossField.get(1) > UNEVEN, FIELD.about(0, "along z", 100 * acrossField.get(1)));
    double apart =
        displacement
            .map(
                moved ->
                    Math.hypot(
                        widths.lateral(moved.x(), moved.y()),
                        moved.z() == 0 ? 0 : moved.z() / widths.z()))
            .orElse(0.0);
    when.accept(apart > SHIFTED, SHIFT.about(0, apart));
    when.accept(displacement.isEmpty(), UNPAIRED.about(0));
    when.accept(Double.isNaN(across()), NO_THEORY.about(0));
    return found;
  }

  public Verdict verdict() {
    return across() > GRAVE * WIDE || overTheory.z() > GRAVE * LONG
        ? Verdict.UNRELIABLE
        : Verdict.reasons(findings()).isEmpty() ? Verdict.SOUND : Verdict.CHECK;
  }
}
