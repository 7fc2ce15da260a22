package org.resolvent.estimation.run;

import java.util.Optional;
import java.util.stream.IntStream;
import org.resolvent.array.Shape;
import org.resolvent.estimation.formulation.Formulation;
import org.resolvent.estimation.formulation.Model;
import org.resolvent.fft.FftSizes;
import org.resolvent.operator.DepthVaryingConvolution;
import org.resolvent.restore.Procedure;

/** Which problems a {@link Device} serves. */
public final class Offload {
  private Offload() {}

  /** What it is about a problem that only the CPU can do, if anything. */
  public static Optional<String> obstacle(Device device, Formulation formulation, Control control) {
    Model model = formulation.model();
    Shape grid = formulation.grid().shape();
    if (!device.serves(model.penalty().effective())
        || control.procedure() == Procedure.RICHARDSON_LUCY) {
      return Optional.of("another prior than adaptive");
    } else if (model.responses().size() > 1) {
      return Optional.of("several views");
    } else if (formulation.setup().sensors().get(0).blur() instanceof DepthVaryingConvolution) {
      return Optional.of("a PSF that varies with depth");
    } else if (model.gathering().isPresent()) {
      return Optional.of("a channel that is aligned");
    } else if (Double.isFinite(model.max())) {
      return Optional.of("an upper bound");
    } else if (!control.method().equals(Method.FASTEST)) {
      return Optional.of("another algorithm or metric");
    }
    return IntStream.range(0, 3).map(grid::size).allMatch(FftSizes::isSmooth)
        ? Optional.empty()
        : Optional.of("periodic sides with a prime factor above 5");
  }
}
