package org.resolvent.calibration.optics;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.math3.util.Precision;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.core.BadInputException;
import org.resolvent.measurement.blur.Blur;
import org.resolvent.measurement.blur.EffectiveOptics;
import org.resolvent.psf.Modality;
import org.resolvent.psf.Optics;
import org.resolvent.psf.sampling.Numbers;
import org.resolvent.restore.Asked;
import org.resolvent.restore.Finding;
import org.resolvent.restore.Observation;
import org.resolvent.restore.OpticalPath;
import org.resolvent.restore.Refinement;
import org.resolvent.restore.Toggle;

/**
 * Settles a single view's {@link Refinement} and gives that blur, which is kept for the next frame.
 */
public final class PsfRefiner {
  /** A PSF that is nearer than this share of its norm to its mirror image is not tried flipped. */
  private static final double LOPSIDED = 0.1;

  /** What a flipped PSF must gain, as a share of the held-out error. */
  private static final double FLIP_GAIN = 0.01;

  private static final Finding.Kind UPSIDE_DOWN =
      Finding.Kind.warning(
          "psf-upside-down",
          "refine_psf",
          "The PSF fits the image much better when it is flipped in z, so one of the two was probably scanned the other way. Set refine_psf=yes to flip it.");

  /** The blur of the whole stack, and the values that give it with no search. */
  public record Refined(Blur blur, Refinement settled) {}

  private record Question(EffectiveOptics optics, OpticalPath path, int planes, Shape room) {}

  private record Answer(Question question, Blur blur) {}

  private Optional<Answer> last = Optional.empty();

  /** The trials are made only if something is open. */
  public Refined refine(
      Volume psf,
      Observation whole,
      Asked asked,
      Supplier<Optional<PsfTrials>> trials,
      List<Finding> findings) {
    return whole.path().isPresent()
        ? fromOptics(psf, whole.path().get(), whole.shape(), asked, trials)
        : oriented(psf, asked, trials, findings);
  }

  private Refined fromOptics(
      Volume psf,
      OpticalPath path,
      Shape image,
      Asked asked,
      Supplier<Optional<PsfTrials>> trials) {
    Refinement given = asked.given().refinement();
    Optics optics = path.optics();
    Shape room = EffectiveOptics.room(optics, psf.shape(), image);
    boolean refines = asked.refinesPsf() && image.depth() > 1;
    EffectiveOptics textbook = EffectiveOptics.of(optics);
    boolean described = optics.depth() > 0 && optics.sampleIndex() != optics.index();
    EffectiveOptics found =
        textbook
            .withSlope(
                refines && described
                    ? Precision.round(optics.sampleIndex() / optics.index(), 3)
                    : 0)
            .overriddenBy(given);
    if (found.na() > optics.index()) {
      throw new BadInputException(
          "effective_na cannot be above the immersion's refractive index, "
              + Numbers.brief(optics.index())
              + ".");
    }
    boolean open = given.effectiveNa().isEmpty() || given.effectiveDepth().isEmpty();
    if (refines && open && optics.modality() != Modality.LIGHT_SHEET) {
      EffectiveOptics start = found;
      found =
          trials
              .get()
              .map(scored -> new OpticsSearch(scored, given, path, room).from(start))
              .orElse(start);
    }
    Refinement settled =
        refines ? found.setIn(given).withRefinePsf(Toggle.YES) : given.withRefinePsf(Toggle.NO);
    return new Refined(
        found.equals(textbook)
            ? Blur.of(psf)
            : blur(new Question(found, path, image.depth(), room)),
        settled);
  }

  private Blur blur(Question question) {
    if (last.isEmpty() || !last.get().question().equals(question)) {
      last = Optional.empty(); // frees the old kernels first
      last =
          Optional.of(
              new Answer(
                  question,
                  question
                      .optics()
                      .trimmedBlur(question.path(), question.planes(), question.room())));
    }
    return last.get().blur();
  }

  private static Refined oriented(
      Volume psf, Asked asked, Supplier<Optional<PsfTrials>> trials, List<Finding> findings) {
    Refinement given = asked.given().refinement();
    Refinement.Flip flip = given.flipPsf();
    boolean corrects = given.refinePsf() == Toggle.YES;
    if (flip == Refinement.Flip.AUTO) {
      Optional<PsfTrials> scored =
          asked.refinesPsf() && isLopsided(psf) ? trials.get() : Optional.empty();
      if (scored.isEmpty()) {
        return new Refined(Blur.of(psf), given);
      }
      flip =
          !fitsBetterFlipped(scored.get())
              ? Refinement.Flip.NO
              : corrects ? Refinement.Flip.YES : Refinement.Flip.SUSPECT;
    }
    if (flip == Refinement.Flip.SUSPECT) {
      findings.add(UPSIDE_DOWN.about(0).mendedBy(Map.of("refine_psf", "yes")));
    }
    return new Refined(
        Blur.of(flip == Refinement.Flip.YES ? Blur.flipped(psf) : psf),
        given.withRefinePsf(corrects ? Toggle.YES : Toggle.NO).withFlipPsf(flip));
  }

  private static boolean fitsBetterFlipped(PsfTrials trials) {
    return trials.beats(
        trials.error(trials.blur().map(Blur::flipped), -1),
        trials.error(trials.blur(), -1),
        FLIP_GAIN);
  }

  private static boolean isLopsided(Volume psf) {
    Volume flipped = Blur.flipped(psf);
    return Field.of(Blur.flipped(flipped)).distance(Field.of(flipped))
        > LOPSIDED * Field.of(psf).norm();
  }
}
