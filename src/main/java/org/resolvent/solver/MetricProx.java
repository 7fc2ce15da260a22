package org.resolvent.solver;

import java.util.Locale;
import org.resolvent.array.Field;
import org.resolvent.array.Lanes;
import org.resolvent.array.Parallel;
import org.resolvent.array.Strip;
import org.resolvent.core.BadInputException;
import org.resolvent.function.ConvexFunction;
import org.resolvent.function.VoxelFunction;

/** prox^(U⁻¹) of a function or its conjugate, in the metrics where it has a closed form. */
final class MetricProx {
  private MetricProx() {}

  static boolean exists(ConvexFunction function, MetricKind kind) {
    return kind == MetricKind.SCALAR
        || (kind == MetricKind.DIAGONAL && function instanceof VoxelFunction);
  }

  static void require(ConvexFunction function, Metric metric, String name, String wayOut) {
    if (!exists(function, metric.kind())) {
      throw new BadInputException(
          "The prox of "
              + name
              + " ("
              + function.getClass().getSimpleName()
              + ") has no closed form in a "
              + metric.kind().name().toLowerCase(Locale.ROOT)
              + " metric: "
              + wayOut
              + ".");
    }
  }

  static void prox(ConvexFunction function, Metric metric, Field x) {
    prox(function, metric, 1, x);
  }

  /** The prox in the metric γ U. */
  static void prox(ConvexFunction function, Metric metric, double gamma, Field x) {
    if (metric instanceof Metric.Scalar scalar) {
      function.prox(x, gamma * scalar.step());
    } else {
      Parallel.forEachStrip(
          x.space().shape(),
          strip -> {
            float[] steps = strip.temporary();
            Lanes.affine(steps, steps(metric, strip), (float) gamma, 0, strip.length());
            ((VoxelFunction) function).prox(strip, strip.of(x), x.space().components(), steps);
          });
    }
  }

  static void proxConjugate(ConvexFunction function, Metric metric, Field v) {
    if (metric instanceof Metric.Scalar scalar) {
      function.proxConjugate(v, scalar.step());
    } else {
      Parallel.forEachStrip(
          v.space().shape(),
          strip ->
              ((VoxelFunction) function)
                  .proxConjugate(strip, strip.of(v), v.space().components(), steps(metric, strip)));
    }
  }

  /** The steps of a scalar or per-voxel metric on a strip. */
  static float[] steps(Metric metric, Strip strip) {
    return metric instanceof Metric.PerVoxel perVoxel
        ? strip.of(perVoxel.steps())
        : strip.constant((float) metric.norm());
  }
}
