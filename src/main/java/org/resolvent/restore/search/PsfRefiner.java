package org.resolvent.restore.search;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.util.Precision;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.core.BadInputException;
import org.resolvent.psf.Modality;
import org.resolvent.psf.Optics;
import org.resolvent.psf.sampling.Numbers;
import org.resolvent.restore.OpticalPath;
import org.resolvent.restore.Refinement;
import org.resolvent.restore.Settings;
import org.resolvent.restore.Toggle;
import org.resolvent.restore.scene.Scene;
import org.resolvent.restore.view.Blur;
import org.resolvent.restore.view.EffectiveOptics;

/**
 * Settles a scene's {@link Refinement} and gives it that blur, which is kept for the next frame or
 * tile.
 */
public final class PsfRefiner {
  private record Question(EffectiveOptics optics, OpticalPath path, int planes, Shape room) {}

  private record Answer(Question question, Blur blur) {}

  private Optional<Answer> last = Optional.empty();

  /** The scene with the blur that is to be used. Several views keep theirs. */
  public Scene refine(Scene scene, Optional<OpticalPath> path) {
    Volume psf = scene.views().get(0).psf();
    if (psf == null || scene.views().size() > 1) {
      return scene;
    }
    return path.isPresent() ? fromOptics(scene, path.get(), psf.shape()) : oriented(scene, psf);
  }

  /** Whether settings can give a PSF from the optics another size, or layers. */
  public static boolean mayChange(Settings settings) {
    Refinement given = settings.refinement();
    return refines(settings)
        || given.effectiveDepth().isPresent()
        || given.depthSlope().isPresent();
  }

  private static boolean refines(Settings settings) {
    Toggle wanted = settings.refinement().refinePsf();
    return wanted == Toggle.YES || (wanted == Toggle.AUTO && settings.weight().isEmpty());
  }

  /** The PSF that a settled refinement makes of the given one, at the middle of an image. */
  public static Volume middlePsf(
      Volume given, Optional<OpticalPath> path, Refinement settled, Shape image) {
    if (path.isEmpty()) {
      return settled.flipPsf() == Refinement.Flip.YES ? Blur.flipped(given) : given;
    }
    Optics optics = path.get().optics();
    EffectiveOptics found = EffectiveOptics.of(optics).overriddenBy(settled).withSlope(0);
    return found.equals(EffectiveOptics.of(optics))
        ? given
        : found
            .trimmedBlur(path.get(), 1, EffectiveOptics.room(optics, given.shape(), image))
            .psf();
  }

  private Scene fromOptics(Scene scene, OpticalPath path, Shape psf) {
    Refinement given = scene.settings().refinement();
    Optics optics = path.optics();
    Shape image = scene.views().get(0).shape();
    Shape room = EffectiveOptics.room(optics, psf, image);
    boolean refines = refines(scene.settings()) && !scene.isFlat();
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
    if (refines && open && optics.modality() != Modality.LIGHT_SHEET && PsfTrials.suit(scene)) {
      PsfTrials trials = new PsfTrials(scene);
      found =
          trials.isInformative() ? new OpticsSearch(trials, given, path, room).from(found) : found;
    }
    Refinement settled =
        refines ? found.setIn(given).withRefinePsf(Toggle.YES) : given.withRefinePsf(Toggle.NO);
    return with(
        scene,
        found.equals(textbook)
            ? Optional.empty()
            : Optional.of(blur(new Question(found, path, image.depth(), room))),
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

  private static Scene oriented(Scene scene, Volume psf) {
    Refinement given = scene.settings().refinement();
    Refinement.Flip flip = given.flipPsf();
    boolean corrects = given.refinePsf() == Toggle.YES;
    if (flip == Refinement.Flip.AUTO) {
      if (!refines(scene.settings()) || !PsfTrials.suit(scene) || !isLopsided(psf)) {
        return scene;
      }
      flip =
          !fitsBetterFlipped(scene)
              ? Refinement.Flip.NO
              : corrects ? Refinement.Flip.YES : Refinement.Flip.SUSPECT;
    }
    if (flip == Refinement.Flip.SUSPECT) {
      scene
          .warnings()
          .add(
              "The PSF fits the image much better when it is flipped in z, so one of the two was probably scanned the other way. Set refine_psf=yes to flip it.");
    }
    return with(
        scene,
        flip == Refinement.Flip.YES ? Optional.of(Blur.of(Blur.flipped(psf))) : Optional.empty(),
        given.withRefinePsf(corrects ? Toggle.YES : Toggle.NO).withFlipPsf(flip));
  }

  private static boolean isLopsided(Volume psf) {
    Volume flipped = Blur.flipped(psf);
    return Field.of(Blur.flipped(flipped)).distance(Field.of(flipped))
        > PsfTuning.LOPSIDED * Field.of(psf).norm();
  }

  private static boolean fitsBetterFlipped(Scene scene) {
    PsfTrials trials = new PsfTrials(scene);
    Blur blur = trials.blur();
    return trials.isInformative()
        && trials.beats(
            trials.error(blur.map(Blur::flipped), -1, 1),
            trials.error(blur, -1, 1),
            PsfTuning.FLIP_GAIN);
  }

  private static Scene with(Scene scene, Optional<Blur> blur, Refinement settled) {
    return scene.with(
        blur.map(other -> List.of(scene.views().get(0).withBlur(other))).orElse(scene.views()),
        scene.settings().withRefinement(settled));
  }
}
