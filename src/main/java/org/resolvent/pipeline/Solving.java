package org.resolvent.pipeline;

import java.util.List;
import java.util.Optional;
import org.resolvent.array.Field;
import org.resolvent.array.Meanwhile;
import org.resolvent.estimation.assess.Certification;
import org.resolvent.estimation.run.Control;
import org.resolvent.estimation.run.Device;
import org.resolvent.estimation.run.Minimisation;
import org.resolvent.estimation.run.Offload;
import org.resolvent.estimation.run.Run;
import org.resolvent.function.Box;
import org.resolvent.restore.Finding;
import org.resolvent.restore.Restoration;
import org.resolvent.solver.Certificate;
import org.resolvent.solver.Solution;

/** Has a device minimise a problem if it can, and else the general solver. */
final class Solving {
  static final Certificate NO_CERTIFICATE =
      new Certificate(Double.NaN, Double.NaN, Certificate.Basis.PLAIN, new Box(0, 0));

  private static final Finding.Kind UNSERVED =
      new Finding.Kind(
          "device-unused",
          Finding.Level.NOTE,
          "device",
          "The CPU did the work, since %s does not serve %s.");

  private static final Finding.Kind FAILED =
      Finding.Kind.warning(
          "device-failed", "device", "%s failed (%s), so the CPU did its work again.");

  /** A device that keeps failing is left alone. */
  private static final int MOST_FAILURES = 2;

  /** A feasible point, and the name of what found it. */
  record Solved(
      Field primal, int iterations, boolean converged, Certificate certificate, String device) {}

  private final Optional<? extends Device> device;
  private int failures;

  Solving(Optional<? extends Device> device) {
    this.device = device;
  }

  /**
   * The dual variables and the prior are recycled when this returns.
   *
   * @param meanwhile what the CPU can do while a device works
   */
  Solved minimise(
      Minimisation problem,
      Run run,
      Control control,
      boolean certified,
      List<Finding> findings,
      Runnable meanwhile) {
    if (device.isPresent() && failures < MOST_FAILURES) {
      String name = device.get().name();
      Optional<String> obstacle =
          Offload.obstacle(device.get(), problem.formulation(), control)
              .or(
                  () ->
                      Optional.of("the gap of a small tolerance")
                          .filter(any -> certified && control.wantsGap()));
      obstacle.ifPresent(what -> findings.add(UNSERVED.about(0, name, what)));
      try {
        if (obstacle.isEmpty()) {
          Run.Found found = Meanwhile.doing(meanwhile, () -> run.solveOn(device.get(), certified));
          return new Solved(
              found.primal(),
              found.iterations(),
              found.converged(),
              certified ? Certification.withoutGap(found.objective()) : NO_CERTIFICATE,
              name);
        }
      } catch (Device.Breakdown breakdown) {
        failures++;
        findings.add(FAILED.about(0, name, String.valueOf(breakdown.getMessage())));
      }
    }
    Solution solution = run.solve();
    Certificate certificate =
        certified ? Certification.of(problem.formulation(), control, solution) : NO_CERTIFICATE;
    solution.dual().forEach(Field::recycle);
    problem.release();
    return new Solved(
        solution.primal(),
        solution.iterations(),
        solution.converged(),
        certificate,
        Restoration.CPU);
  }
}
