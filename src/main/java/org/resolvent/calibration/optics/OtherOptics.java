package org.resolvent.calibration.optics;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.resolvent.array.Shape;
import org.resolvent.calibration.trial.SearchCrop;
import org.resolvent.core.BadInputException;
import org.resolvent.image.Volumes;
import org.resolvent.measurement.blur.Blur;
import org.resolvent.psf.Modality;
import org.resolvent.psf.Optics;
import org.resolvent.psf.Psfs;
import org.resolvent.restore.OpticalPath;

/** Tries other microscopes on a crop, to name the one that the image came from. */
public final class OtherOptics {
  /** Common objectives' apertures. */
  private static final List<Double> APERTURES = List.of(0.3, 0.45, 0.6, 0.75, 0.95, 1.2, 1.4);

  /** Refining would have found one that differs by less than this factor. */
  private static final double DISTINCT = 1.15;

  /** What a smaller aperture must gain over the refined one, as a share of the held-out error. */
  private static final double SMALLER_GAIN = 0.004;

  /** A PSF without haze predicts even a widefield crop better than its own, by up to this share. */
  private static final double SECTIONED_LEAD = 0.75;

  /** A still larger aperture has to leave less than this share of the error. */
  private static final double NEARLY = 0.98;

  private final PsfTrials trials;
  private final OpticalPath path;

  public OtherOptics(PsfTrials trials, OpticalPath path) {
    this.trials = trials;
    this.path = path;
  }

  /**
   * Among other kinds of microscope and larger apertures, the best that leaves at most a share of
   * the error.
   */
  public Optional<Optics> forMisfit(Predicate<Modality> possible, double share) {
    Optics own = path.optics();
    Stream<Candidate> kinds =
        Stream.of(Modality.WIDEFIELD, Modality.CONFOCAL, Modality.SPINNING_DISC)
            .filter(kind -> kind != own.modality() && possible.test(kind))
            .flatMap(kind -> candidate(() -> own.withModality(kind)));
    Stream<Candidate> larger =
        APERTURES.stream().filter(na -> na > DISTINCT * own.na()).flatMap(this::withObjective);
    double asGiven = trials.error(trials.blur(), -1);
    Optional<Tried> aperture = best(larger, share * asGiven, NEARLY);
    return best(
            kinds,
            share * aperture.map(tried -> SECTIONED_LEAD * tried.error()).orElse(asGiven),
            share)
        .or(() -> aperture)
        .map(Tried::optics);
  }

  private record Candidate(Optics optics, Blur blur) {}

  private record Tried(Optics optics, double error) {}

  /** The earlier ones are likelier, and keep a lead. */
  private Optional<Tried> best(Stream<Candidate> candidates, double toBeat, double lead) {
    Optional<Tried> best = Optional.empty();
    for (Candidate other : candidates.toList()) {
      double error = trials.error(other.blur(), -1);
      if (error < best.map(tried -> lead * tried.error()).orElse(toBeat)) {
        best = Optional.of(new Tried(other.optics(), error));
      }
    }
    return best;
  }

  /**
   * The objective that fits best, if it is smaller still than one that refining found. A wider PSF
   * smooths by itself, so each is tried with less weight too.
   */
  public Optional<Optics> below(double refined) {
    double least = withLessWeight(trials.blur());
    Optional<Optics> best = Optional.empty();
    Stream<Double> smaller = APERTURES.stream().filter(na -> na < refined && 2 * na > refined);
    for (Candidate other : smaller.flatMap(this::withObjective).toList()) {
      double error = withLessWeight(other.blur());
      if (trials.beats(error, least, SMALLER_GAIN)) {
        least = error;
        best = Optional.of(other.optics());
      }
    }
    return best;
  }

  private double withLessWeight(Blur blur) {
    return Math.min(trials.error(blur, -1), trials.error(blur, -3));
  }

  /** In its usual immersion. */
  private Stream<Candidate> withObjective(double na) {
    Optics own = path.optics();
    return candidate(
        () ->
            Optics.of(na, own.wavelength())
                .withModality(own.modality())
                .withExcitation(own.excitation())
                .withPinhole(own.pinhole())
                .withPinholeSpacing(own.pinholeSpacing())
                .withSheetNa(own.sheetNa()));
  }

  /** None if such optics would be refused, as a confocal microscope with an infrared laser is. */
  private Stream<Candidate> candidate(Supplier<Optics> change) {
    try {
      Optics optics = change.get();
      return Stream.of(new Candidate(optics, blur(optics)));
    } catch (BadInputException impossible) {
      return Stream.empty();
    }
  }

  private Blur blur(Optics optics) {
    Shape crop = trials.window().shape();
    Shape reach = SearchCrop.reach(Psfs.largestFor(optics, path.voxel(), crop), crop);
    return Blur.of(
        Volumes.read(Psfs.ofSize(optics, path.voxel(), Shape.of(axis -> reach.size(axis) | 1))));
  }
}
