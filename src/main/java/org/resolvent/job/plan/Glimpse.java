package org.resolvent.job.plan;

import java.util.Optional;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.image.Volumes;
import org.resolvent.io.ImageSource;
import org.resolvent.job.request.Position;
import org.resolvent.job.request.Treatment;
import org.resolvent.measurement.view.Gathering;

/**
 * The middle of a volume before and after, small enough to be kept and shown.
 *
 * @param window in the source's coordinates
 */
public record Glimpse(Position position, Window window, Volume before, Volume after) {
  private static final Shape OF_PLANE = Shape.of(640, 640);
  private static final Shape OF_STACK = new Shape(256, 256, 32);

  /** The part of a region that is looked at. */
  public static Window windowIn(Window region) {
    return region.middle(region.shape().depth() > 1 ? OF_STACK : OF_PLANE);
  }

  /** Of a plan's result, if the volume is the first of a channel that is not copied. */
  public static Optional<Glimpse> of(Plan plan, Position position, ImageSource result) {
    if (position.frame() != plan.observations().frames().get(0)
        || plan.request().setup(position.channel()).treatment() == Treatment.COPIED) {
      return Optional.empty();
    }
    Window window = windowIn(plan.tiling().region());
    Position target = plan.piece(position, 0).target();
    return Optional.of(
        new Glimpse(
            position,
            window,
            before(plan, position, window),
            Volumes.read(
                result.volume(
                    target.channel(),
                    target.frame(),
                    windowIn(Window.whole(result.layout().shape()))))));
  }

  /** A channel that was aligned is moved by whole voxels, to be compared with its result. */
  private static Volume before(Plan plan, Position position, Window window) {
    Optional<Gathering> gathering =
        plan.observations().images(position.channel()).gathering(window);
    Window source = gathering.map(Gathering::source).orElse(window);
    Volume voxels =
        Volumes.read(plan.request().image().volume(position.channel(), position.frame(), source));
    return gathering.map(moved -> moved.gather(voxels, voxels.min())).orElse(voxels);
  }
}
