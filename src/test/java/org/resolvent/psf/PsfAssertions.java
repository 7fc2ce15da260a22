package org.resolvent.psf;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.function.Executable;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.core.BadInputException;
import org.resolvent.psf.optics.Support;
import org.resolvent.psf.sampling.Voxels;

/** Measures that the tests of this package share. */
final class PsfAssertions {
  private PsfAssertions() {}

  /** The mean of a power of the distance from index n / 2 along an axis. */
  static double moment(Volume psf, int axis, int power) {
    int origin = psf.shape().size(axis) / 2;
    return Volume.of(
                psf.shape(),
                (x, y, z) -> psf.get(x, y, z) * Math.pow(new int[] {x, y, z}[axis] - origin, power))
            .sum()
        / psf.sum();
  }

  /** The relative Euclidean distance of two PSFs of sum 1, laid origin on origin. */
  static double distance(Volume truth, Volume psf) {
    Shape both = Shape.of(axis -> Math.max(truth.shape().size(axis), psf.shape().size(axis)) | 1);
    Field expected = Field.of(Support.normalise(padded(truth, both)));
    return expected.distance(Field.of(Support.normalise(padded(psf, both)))) / expected.norm();
  }

  /** The same at unit norm, which compares the bright parts whatever became of the faint haze. */
  static double shapeDistance(Volume truth, Volume psf) {
    Field expected = Field.of(truth.copy());
    Field actual = Field.of(padded(psf, truth.shape()));
    return expected.scale(1 / expected.norm()).distance(actual.scale(1 / actual.norm()));
  }

  private static Volume padded(Volume psf, Shape shape) {
    Voxels.Index from = Voxels.Index.origin(psf.shape());
    Voxels.Index to = Voxels.Index.origin(shape);
    return Volume.of(
        shape,
        (x, y, z) ->
            Voxels.orZero(
                psf, x - to.x() + from.x(), y - to.y() + from.y(), z - to.z() + from.z()));
  }

  static void refuses(String words, Executable action) {
    String message = assertThrows(BadInputException.class, action).getMessage();
    assertTrue(message.contains(words), message);
  }
}
