package org.resolvent.classic;

import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.estimation.prior.Penalty;
import org.resolvent.estimation.prior.PriorSetup;
import org.resolvent.operator.Boundary;
import org.resolvent.operator.Differences;
import org.resolvent.tensor.StructureTensor;

/**
 * What a roughness result says about the scene, in the image's units, for starting other priors.
 *
 * @param weight the pilot's weight
 * @param level the mean intensity above the background
 * @param slope the root mean square of ‖∇x‖
 * @param bend the root mean square of ‖∇²x‖
 * @param contrast the {@link StructureTensor#contrast}
 */
public record PilotSummary(
    double weight, double level, double slope, double bend, double contrast) {
  /** The weight of roughness that smooths about as much as the Hessian's norm at weight 1. */
  public static final double ROUGHNESS_PER_HESSIAN = 10;

  /** A flat pilot counts as having this much detail, so that weights stay finite. */
  private static final double LEAST_PILOT_DETAIL = 1e-4;

  /**
   * Of a result in the solver's units, which it uses up, the penalty that gave it, and how much
   * each voxel counts.
   */
  public static PilotSummary of(Volume image, Penalty penalty, double scale, Volume influence) {
    Shape size = image.shape();
    Differences differences = new Differences(size, penalty.aspect(), Boundary.OPEN);
    double perVoxel = scale / Math.sqrt((double) size.voxels());
    double least = LEAST_PILOT_DETAIL * scale;
    double slope = differences.gradient().apply(Field.of(image)).norm() * perVoxel;
    double bend = differences.hessian().apply(Field.of(image)).norm() * perVoxel;
    double contrast = new StructureTensor(differences, image).contrast(influence) * scale;
    double weight =
        penalty.prior() instanceof PilotedPrior
            ? penalty.weight()
            : ROUGHNESS_PER_HESSIAN * penalty.weight();
    return new PilotSummary(
        weight,
        scale,
        Math.max(slope, least),
        Math.max(bend, least),
        Math.max(contrast, PriorSetup.LEAST_SLOPE * least));
  }

  /** The prior's mean value per voxel, weight included. */
  public double penalty() {
    return weight * bend * bend / level;
  }
}
