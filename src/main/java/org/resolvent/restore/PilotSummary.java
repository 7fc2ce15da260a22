package org.resolvent.restore;

import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.operator.Boundary;
import org.resolvent.operator.Differences;

/**
 * What a roughness result says about the scene, in the image's units, for starting other priors.
 *
 * @param weight the pilot's weight
 * @param level the mean intensity above the background
 * @param slope the root mean square of ‖∇x‖
 * @param bend the root mean square of ‖∇²x‖
 * @param contrast the {@link StructureTensor#contrast}
 */
record PilotSummary(double weight, double level, double slope, double bend, double contrast) {
  static PilotSummary of(Trials.Trial pilot, Shape size) {
    Volume padded = pilot.solution().primal().component(0);
    Volume image = padded.crop(Window.centred(size, padded.shape()));
    Differences differences =
        new Differences(size, pilot.settings().aspect().orElseThrow(), Boundary.OPEN);
    double scale = pilot.units().scale();
    double perVoxel = scale / Math.sqrt((double) size.voxels());
    double least = 1e-4 * scale;
    double slope = differences.gradient().apply(Field.of(image)).norm() * perVoxel;
    double bend = differences.hessian().apply(Field.of(image)).norm() * perVoxel;
    double contrast = new StructureTensor(differences, image).contrast() * scale;
    double weight =
        pilot.settings().regularizer() == Regularizer.ROUGHNESS
            ? pilot.weight()
            : 10 * pilot.weight();
    return new PilotSummary(
        weight,
        scale,
        Math.max(slope, least),
        Math.max(bend, least),
        Math.max(contrast, 1e-3 * least));
  }

  /** The prior's mean value per voxel, weight included. */
  double penalty() {
    return weight * bend * bend / level;
  }
}
