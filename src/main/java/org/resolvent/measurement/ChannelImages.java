package org.resolvent.measurement;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.resolvent.array.Shape;
import org.resolvent.array.Window;
import org.resolvent.measurement.view.Displacement;
import org.resolvent.measurement.view.Gathering;
import org.resolvent.restore.Observation;

/** All observations of one channel, of which any window of any frame can be had. */
public interface ChannelImages {
  /** The size of a whole frame. */
  Shape shape();

  int views();

  int frames();

  /** The frames on which the channel may be calibrated. */
  default List<Integer> candidates() {
    return IntStream.range(0, frames()).boxed().toList();
  }

  /** A window that is not read yet. It goes on periodically where it leaves the image. */
  Observation at(int view, int frame, Window window);

  /** The calibration images of a view's camera, if any were given. */
  default Optional<CameraMap> camera(int view) {
    return Optional.empty();
  }

  /** Against the channel that it is brought onto. Its windows are still read where they lie. */
  default Displacement displacement() {
    return Displacement.NONE;
  }

  /** What brings it onto a window of that channel, if it is displaced. */
  default Optional<Gathering> gathering(Window window) {
    return Optional.of(displacement())
        .filter(moved -> !moved.equals(Displacement.NONE))
        .map(moved -> new Gathering(moved, window, shape()));
  }

  /** A whole frame of a view, for its PSF and optics. */
  default Observation whole(int view) {
    return at(view, candidates().get(0), Window.whole(shape()));
  }

  /** A voxel's width over its depth; 1 if that is not known. */
  default double voxelAspect() {
    return whole(0).voxelAspect().orElse(1);
  }
}
