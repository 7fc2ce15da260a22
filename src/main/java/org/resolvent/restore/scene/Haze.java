package org.resolvent.restore.scene;

import java.util.List;
import java.util.Optional;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.operator.Boundary;
import org.resolvent.restore.Levels;
import org.resolvent.restore.Limit;
import org.resolvent.restore.NoiseModel;
import org.resolvent.restore.Settings;
import org.resolvent.restore.Toggle;
import org.resolvent.restore.view.HazeSplit;

/** Decides whether a {@link HazeSplit} is used. */
public final class Haze {
  private Haze() {}

  /**
   * Yes or no, for an image with the PSFs of its views. Only a single view with haze, open
   * boundaries, a background and no impulses can be split.
   */
  public static Toggle split(Settings given, Shape image, List<Optional<Volume>> psfs) {
    Levels levels = given.levels(0);
    boolean wanted =
        given.splitHaze() == Toggle.AUTO
            ? image.voxels() >= SceneTuning.FEWEST_SPLIT_VOXELS && !Repairs.statesObjective(given)
            : given.splitHaze() == Toggle.YES;
    boolean possible =
        psfs.size() == 1
            && image.depth() > 1
            && given.boundary() == Boundary.OPEN
            && !levels.background().equals(Limit.NONE)
            && levels.noise() != NoiseModel.IMPULSE;
    return wanted && possible && psfs.get(0).filter(PsfTaper::makesHaze).isPresent()
        ? Toggle.YES
        : Toggle.NO;
  }
}
