package org.resolvent.job;

import java.util.List;
import java.util.Optional;
import org.resolvent.array.Shape;
import org.resolvent.array.Window;
import org.resolvent.image.Volumes;
import org.resolvent.operator.Boundary;
import org.resolvent.restore.Settings;
import org.resolvent.restore.blur.Blur;
import org.resolvent.restore.calibration.Calibration;
import org.resolvent.restore.formulation.Footprint;
import org.resolvent.restore.model.Asked;
import org.resolvent.restore.model.HazeSplit;
import org.resolvent.restore.model.Measurement;
import org.resolvent.restore.prior.Priors;
import org.resolvent.tile.Margin;

/** What memory and margins depend on in one channel. */
record Load(Settings settings, List<Optional<Blur>> blurs, Optional<HazeSplit> haze) {
  /** As it will be. */
  static Load of(Calibration calibration) {
    Measurement measurement = calibration.measurement();
    return new Load(calibration.stored(), measurement.blurs(), measurement.haze());
  }

  /** As it would be if the PSFs stayed as they were given. */
  static Load expected(Observations observations, int channel) {
    Request request = observations.request();
    List<Optional<Blur>> blurs =
        observations.blurs(channel).stream()
            .map(view -> view.psf().map(Volumes::read).map(Blur::of))
            .toList();
    Asked asked = new Asked(request.settings(), blurs.size());
    return new Load(
        request.settings(), blurs, HazeSplit.of(asked, request.image().layout().shape(), blurs));
  }

  /** Whether tiles share their haze and have a local prior, and so differ little from the whole. */
  boolean suitsHalves() {
    return haze.isPresent() && Priors.of(settings.regularizer()).isFitted();
  }

  /** The context that a tile needs. */
  Margin margin() {
    Margin margin =
        blurs.stream()
            .flatMap(Optional::stream)
            .map(blur -> Margin.of(blur.psf()))
            .reduce(Margin.UNBLURRED, Margin::atLeast);
    return haze.map(split -> margin.acrossAtMost(split.margin())).orElse(margin);
  }

  /** The heap for a piece. NaNs or saturation may call for a mask in any image. */
  long bytes(Shape context, Boundary boundary) {
    List<Shape> psfs =
        blurs.stream()
            .map(blur -> blur.map(known -> known.psf().shape()).orElse(Shape.of(1, 1)))
            .toList();
    int layers = blurs.get(0).map(blur -> blur.layers().size()).orElse(0);
    return new Footprint(
            context,
            psfs,
            settings.withBoundary(boundary),
            haze.map(split -> split.grid(Window.whole(context)).shape()))
        .bytes(true, layers);
  }
}
