package org.resolvent.job.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.util.Precision;
import org.resolvent.job.request.Request;
import org.resolvent.measurement.blur.EffectiveOptics;
import org.resolvent.psf.Optics;
import org.resolvent.psf.sampling.Numbers;
import org.resolvent.restore.Refinement;
import org.resolvent.restore.Toggle;

/** Says in a microscopist's words how the PSF that was used differs from the one that was given. */
public final class PsfChanges {
  private PsfChanges() {}

  /** A sentence about a channel's PSF, if it was refined or changed. It is ASCII but for the µ. */
  public static Optional<String> of(Request request, int channel, Refinement used) {
    Optional<Optics> optics = request.setup(channel).microscope();
    if (optics.isEmpty()) {
      return used.flipPsf() == Refinement.Flip.YES
          ? Optional.of("The PSF was flipped in z.")
          : Optional.empty();
    }
    List<String> changes = changes(optics.get(), used);
    if (changes.isEmpty()) {
      return used.refinePsf() == Toggle.YES
          ? Optional.of("The image gave no clear reason to change the PSF of the given optics.")
          : Optional.empty();
    }
    return Optional.of(
        "The PSF was fitted to the image, with " + String.join("; and ", changes) + ".");
  }

  private static List<String> changes(Optics optics, Refinement used) {
    EffectiveOptics found = EffectiveOptics.of(optics).overriddenBy(used);
    List<String> changes = new ArrayList<>();
    if (found.depth() != optics.depth()
        || found.mountant() != optics.sampleIndex()
        || found.slope() > 0) {
      String growth =
          found.depth() < 0
              ? ", growing towards the first plane"
              : ", growing towards the last plane";
      changes.add(
          "spherical aberration as at a depth of "
              + Numbers.brief(Precision.round(Math.abs(found.depth()), 1))
              + " µm in index "
              + Numbers.brief(found.mountant())
              + (found.depth() < 0 ? ", mirrored in z" : "")
              + (found.slope() > 0 ? growth : ""));
    }
    if (found.na() != optics.na()) {
      changes.add(
          "an aperture of "
              + Numbers.brief(Precision.round(found.na(), 2))
              + " in place of "
              + Numbers.brief(optics.na()));
    }
    return changes;
  }
}
