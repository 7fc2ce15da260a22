package org.resolvent.pipeline;

import java.util.List;
import java.util.function.Supplier;
import org.resolvent.calibration.Examination;
import org.resolvent.calibration.Recording;
import org.resolvent.calibration.SceneReader;
import org.resolvent.calibration.noise.NoiseSpectrum;
import org.resolvent.classic.ClassicPriors;
import org.resolvent.classic.PenaltyChoice;
import org.resolvent.estimation.fitted.AdaptivePrior;
import org.resolvent.estimation.prior.Penalty;
import org.resolvent.estimation.prior.Prior;
import org.resolvent.measurement.ChannelImages;
import org.resolvent.measurement.Scene;
import org.resolvent.restore.Asked;
import org.resolvent.restore.Limit;
import org.resolvent.restore.Monitor;
import org.resolvent.restore.Regularizer;
import org.resolvent.restore.Settings;

/** The one place where a request's regularizer becomes a prior. */
final class Priors {
  private Priors() {}

  /** The prior as far as its needs go, before anything is measured. */
  static Prior expected(Asked asked) {
    Regularizer name = asked.regularizer(!asked.levels(0).background().equals(Limit.NONE));
    return name == Regularizer.ADAPTIVE ? new AdaptivePrior(List.of()) : ClassicPriors.of(name);
  }

  /** Completes the prior's term. The channel is read only as far as something is open. */
  static Penalty choose(ChannelImages images, Examination examined, Monitor monitor) {
    Asked asked = examined.asked();
    Settings given = asked.given();
    Regularizer name = examined.regularizer();
    Supplier<Scene> sample =
        () -> new SceneReader(images, examined, Recording.Shelf.NONE).sample(examined);
    if (name == Regularizer.ADAPTIVE) {
      Scene scene = sample.get();
      return Penalty.of(
          new AdaptivePrior(NoiseSpectrum.of(scene.views().get(0), scene.responses().get(0))),
          given.weight().orElse(given.strength()),
          given.aspect().orElse(images.voxelAspect()));
    }
    return asked.isPlain()
        ? Penalty.of(ClassicPriors.of(name), 0, 1)
        : PenaltyChoice.of(
            name, asked, examined.measurement(), sample, images.voxelAspect(), monitor);
  }

  /** Whether a place's weights follow from its surroundings alone, with no search. */
  static boolean isLocal(Prior prior) {
    return prior instanceof AdaptivePrior;
  }
}
