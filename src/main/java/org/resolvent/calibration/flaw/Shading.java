package org.resolvent.calibration.flaw;

import java.util.Optional;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.blocks.Planes;
import org.resolvent.measurement.Detector;
import org.resolvent.measurement.Response;
import org.resolvent.measurement.blur.PsfTaper;
import org.resolvent.measurement.view.View;
import org.resolvent.restore.Asked;
import org.resolvent.restore.Finding;

/**
 * An uneven background, the same in every plane. The frame's own background is its lowest value.
 */
public final class Shading implements Factor {
  private static final Finding.Kind FOUND =
      Finding.Kind.warning(
          "uneven-background",
          "follow_background",
          "The background of {image} seems to run from %.5g to %.5g, and the result rests on that; follow_background=no takes one level.");

  /** The places along each axis at which the range of so smooth a field is sought. */
  private static final int PLACES = 1024;

  private final double[] coefficients;
  private final double dark;
  private final float lowest;
  private final float highest;

  private Shading(double[] coefficients, double dark, Shape frame) {
    this.coefficients = coefficients;
    this.dark = dark;
    Shape places = Shape.of(Math.min(PLACES, frame.width()), Math.min(PLACES, frame.height()));
    Volume field = Volume.of(places, (x, y, z) -> at(x, y, places));
    lowest = field.min();
    highest = field.max();
  }

  static Optional<Shading> find(Frame frame, Instrument known) {
    Asked asked = known.asked();
    Volume psf = known.psf();
    // Haze looks like shading, but is the specimen's own light, which deconvolution puts back.
    if (!known.followsBackground()
        || asked.views() > 1
        || asked.given().max().isPresent()
        || psf == null
        || PsfTaper.makesHaze(psf)) {
      return Optional.empty();
    }
    Detector detector = known.detector().get();
    double dark = detector.countsPhotons() ? detector.darkLevel() : Double.NEGATIVE_INFINITY;
    return ShadingFit.of(frame, detector).map(fit -> new Shading(fit, dark, frame.shape()));
  }

  public double lowest() {
    return lowest;
  }

  private double at(int x, int y, Shape frame) {
    return Math.max(dark, ShadingFit.at(coefficients, x + 0.5, y + 0.5, frame));
  }

  @Override
  public void applyTo(Reading reading) {
    View view = reading.view();
    Volume field =
        Volume.of(
            Shape.of(view.shape().width(), view.shape().height()),
            (x, y, z) ->
                Math.max(
                    lowest, at(reading.inFrame(x, 0), reading.inFrame(y, 1), reading.frame())));
    field.affine(1, -lowest);
    reading.replace(
        new View(Planes.add(view.data(), -1, field), null, view.mask(), field, view.pool()));
    reading.note(FOUND, lowest, highest);
  }

  @Override
  public Response applyTo(Response response) {
    return response.withBackground(lowest);
  }
}
