package org.resolvent.calibration.flaw;

import java.util.List;
import java.util.Optional;

/** The flaws that are looked for. To add one, write its {@link Factor}, and list its estimator. */
public final class Flaws {
  /** Proposes a factor, if a frame rules out its absence. */
  @FunctionalInterface
  interface Estimator {
    Optional<? extends Factor> find(Frame frame, Instrument known);
  }

  /** Each is taken out before it can mislead the next. The noise is measured after Filtering. */
  private static final List<Estimator> IN_ORDER =
      List.of(
          Padding::find,
          Saturation::find,
          Unevenness::find,
          ScanShift::find,
          (frame, known) -> Stripes.find(frame, known, 0),
          (frame, known) -> Stripes.find(frame, known, 1),
          Filtering::find,
          Dimness::find,
          StuckPixels::find,
          HotPixels::find,
          Rim::find,
          Bleaching::find,
          Flicker::find,
          StageJump::find,
          Plateau::find,
          Shading::find,
          BackgroundRange::find);

  private Flaws() {}

  /** Gives a frame the factors that it shows, and returns it. */
  public static Frame examine(Frame frame, Instrument known) {
    Instrument forFrame =
        new Instrument(
            known.asked(),
            known.view(),
            known.psf(),
            () -> frame.factor(Dimness.class).map(Dimness::detector).orElseGet(known.detector()));
    IN_ORDER.forEach(estimator -> estimator.find(frame, forFrame).ifPresent(frame::add));
    return frame;
  }
}
