package org.resolvent.psf.beads;

import org.resolvent.array.Volume;
import org.resolvent.psf.Bead;
import org.resolvent.psf.Widths;
import org.resolvent.psf.sampling.Voxels;

/** What is measured on one bead that was used. Its widths include its own size. */
public record BeadFigures(Bead bead, Widths widths, Lean lean) {
  /** Of a bead's patch, as it is aligned. */
  public static BeadFigures of(Bead bead, Volume aligned) {
    Widths widths = Widths.at(aligned, Voxels.Index.origin(aligned.shape()), 0);
    return new BeadFigures(bead, widths, Lean.of(aligned, widths));
  }
}
