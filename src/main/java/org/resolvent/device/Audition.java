package org.resolvent.device;

import java.util.Collections;
import java.util.List;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;
import org.resolvent.estimation.fitted.AdaptivePrior;
import org.resolvent.estimation.formulation.ConvolutionCache;
import org.resolvent.estimation.formulation.Formulation;
import org.resolvent.estimation.formulation.Model;
import org.resolvent.estimation.prior.Penalty;
import org.resolvent.estimation.run.Control;
import org.resolvent.estimation.run.Device;
import org.resolvent.estimation.run.Minimisation;
import org.resolvent.estimation.run.Run;
import org.resolvent.image.Volumes;
import org.resolvent.measurement.Detector;
import org.resolvent.measurement.Response;
import org.resolvent.measurement.view.View;
import org.resolvent.operator.Boundary;
import org.resolvent.psf.optics.Kernels;
import org.resolvent.restore.Monitor;
import org.resolvent.restore.NoiseModel;
import org.resolvent.restore.Settings;

/** A small problem, on which a device has to give the CPU's answer before it gets any work. */
final class Audition {
  /** Its grid has each radix, and an odd side. */
  private static final Shape SHAPE = new Shape(32, 28, 6);

  /** The most that the two may differ by, relative to the result: 60 dB. */
  private static final double MOST_ERROR = 1e-3;

  private static final int COLOURS = 8;

  private Audition() {}

  static boolean isPassedBy(Device device) {
    try {
      Field found = run().solveOn(device, false).primal();
      Field expected = run().solve().primal();
      return found.distance(expected) < MOST_ERROR * expected.norm();
    } catch (Device.Breakdown failure) {
      return false;
    }
  }

  private static Run run() {
    Volume noise = Field.random(Space.of(SHAPE), 1).component(0);
    Volume image =
        Volume.of(
            SHAPE,
            (x, y, z) ->
                20
                    + 4 * noise.get(x, y, z)
                    + 60 * Math.pow(Math.sin(0.3 * x + 0.1 * y) * Math.cos(0.25 * y + 0.3 * z), 6));
    Volume psf = Volumes.read(Kernels.gaussian(1.2, 1.2, 0.6));
    Response response =
        new Response(new Detector(NoiseModel.GAUSSIAN, 4, 0, 0), 1, 18, Double.POSITIVE_INFINITY);
    AdaptivePrior prior = new AdaptivePrior(Collections.nCopies(COLOURS, 0.0));
    Model model =
        new Model(
            List.of(response), Penalty.of(prior, 1, 0.5), Double.POSITIVE_INFINITY, Boundary.OPEN);
    Formulation formulation =
        Formulation.of(List.of(new View(image, psf, null)), model, new ConvolutionCache());
    return new Run(
        new Minimisation(formulation),
        Control.of(Settings.automatic(), Double.MAX_VALUE),
        Volumes.toImage(image),
        Monitor.NONE);
  }
}
