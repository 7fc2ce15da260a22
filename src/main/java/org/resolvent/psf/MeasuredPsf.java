package org.resolvent.psf;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import org.resolvent.array.Volume;
import org.resolvent.core.Internal;
import org.resolvent.image.Volumes;
import org.resolvent.psf.beads.BeadFigures;

/** A PSF from beads, and how it came about. */
public final class MeasuredPsf {
  private final RandomAccessibleInterval<FloatType> psf;
  private final Widths widths;
  private final Widths beadWidths;
  private final List<Bead> beads;
  private final List<BeadFigures> figures;
  private final double background;
  private final List<String> warnings;

  MeasuredPsf(
      Volume psf,
      Widths beadWidths,
      List<Bead> beads,
      List<BeadFigures> figures,
      double background,
      List<String> warnings) {
    this.psf = Volumes.toImage(psf);
    this.widths = Widths.of(psf);
    this.beadWidths = beadWidths;
    this.beads = List.copyOf(beads);
    this.figures = List.copyOf(figures);
    this.background = background;
    this.warnings = List.copyOf(warnings);
  }

  /** The PSF on the stack's voxels: odd in size, centred on index n / 2, with sum 1. */
  public RandomAccessibleInterval<FloatType> psf() {
    return psf;
  }

  /** The widths of the PSF. */
  public Widths widths() {
    return widths;
  }

  /** The widths of the average bead, before the correction for its size. */
  public Widths beadWidths() {
    return beadWidths;
  }

  /** Every bead that was found, used or not, brightest first. */
  public List<Bead> beads() {
    return beads;
  }

  /** Those of the beads that were used, in the same order. */
  @Internal
  public List<BeadFigures> figures() {
    return figures;
  }

  /** The mean of the backgrounds that were taken off the beads. */
  public double background() {
    return background;
  }

  /** Reasons for caution, a sentence each. */
  public List<String> warnings() {
    return warnings;
  }

  /** How many beads met each fate, such as "6 used, 2 crowded". */
  public String census() {
    return census(beads.stream().map(Bead::fate).toList());
  }

  static String census(List<Bead.Fate> fates) {
    return Arrays.stream(Bead.Fate.values())
        .filter(fates::contains)
        .map(
            fate -> Collections.frequency(fates, fate) + " " + fate.name().toLowerCase(Locale.ROOT))
        .collect(Collectors.joining(", "));
  }
}
