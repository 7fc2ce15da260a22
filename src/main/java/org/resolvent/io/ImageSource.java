package org.resolvent.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.resolvent.array.Window;
import org.resolvent.psf.VoxelSize;

/** A hyperstack that is read part by part, so that it need not fit in memory. */
public interface ImageSource extends AutoCloseable {
  /** What messages call it: a title or a file's name. */
  String name();

  /** Its axes. */
  Layout layout();

  /** Its calibration, colours and labels. */
  Metadata metadata();

  /**
   * Copies a rectangle of one plane, row after row, to the start of {@code target}. Values are
   * calibrated: signed, and through any calibration function.
   *
   * @param area a window of depth 1; it, the channel and the frame count from 0
   */
  void read(int channel, int frame, Window area, float[] target);

  /** The file that it is read from, which no output may replace. */
  default Optional<Path> file() {
    return Optional.empty();
  }

  /** All that it is read from: that file, and the others of its set. */
  default List<Path> files() {
    return file().stream().toList();
  }

  /** Whether its values are whole numbers that are to be stored in 16 bits. */
  default boolean isSixteenBit() {
    return false;
  }

  /** What the user should know about how it was opened. */
  default List<String> warnings() {
    return List.of();
  }

  /** The voxel size, if it is calibrated in a unit of length. */
  default Optional<VoxelSize> voxelSize() {
    return metadata().scale().voxelSize(layout().shape());
  }

  /** A lazy, read-only view of one volume: 2-D if its depth is 1, and 3-D otherwise. */
  default RandomAccessibleInterval<FloatType> volume(int channel, int frame) {
    return volume(channel, frame, Window.whole(layout().shape()));
  }

  /** Like {@link #volume(int, int)} for a part, with its first voxel at the origin. */
  default RandomAccessibleInterval<FloatType> volume(int channel, int frame, Window part) {
    part.requireInside(layout().shape());
    return new LazyVolume(this, channel, frame, part);
  }

  /** Releases the file, if there is one. */
  @Override
  default void close() {}

  /** Any image with the axes x, y and perhaps z, without a copy. Its origin is kept. */
  static ImageSource of(
      String name, RandomAccessibleInterval<? extends RealType<?>> volume, Scale scale) {
    return new IntervalSource(name, volume, scale);
  }
}
