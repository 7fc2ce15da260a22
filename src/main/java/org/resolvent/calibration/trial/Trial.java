package org.resolvent.calibration.trial;

import org.resolvent.array.Volume;
import org.resolvent.estimation.formulation.Model;
import org.resolvent.measurement.Units;
import org.resolvent.solver.Solution;

/** A model, its error on the held-out voxels, and where the solver stood. */
public record Trial(Model model, double error, Units units, Solution solution) {

  /** With its error raised by the factor exp(pull · ln² move). */
  Trial handicapped(double pull, double move) {
    return new Trial(
        model,
        error * Math.exp(Math.min(100, pull * Math.pow(Math.log(move), 2))),
        units,
        solution);
  }

  public double weight() {
    return model.penalty().weight();
  }

  /** The result on the padded grid, in other units. */
  Volume image(Units wanted) {
    return solution.primal().component(0).copy().affine(1, shift(wanted));
  }

  double shift(Units wanted) {
    return (units.base() - wanted.base()) / wanted.scale();
  }
}
