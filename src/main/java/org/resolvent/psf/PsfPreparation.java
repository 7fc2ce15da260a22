package org.resolvent.psf;

import static org.resolvent.psf.sampling.Numbers.brief;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.core.BadInputException;
import org.resolvent.image.Volumes;
import org.resolvent.psf.preparation.Centre;
import org.resolvent.psf.preparation.NoiseFloor;
import org.resolvent.psf.preparation.Outskirts;
import org.resolvent.psf.preparation.Resampling;
import org.resolvent.psf.preparation.Wrapping;

/** Fits the PSF that a user brings to an image. Immutable. */
public final class PsfPreparation {
  /** Voxel sizes that differ by less are one size, rounded differently. */
  private static final double SAME_SIZE = 0.01;

  private static final double LARGEST_RATIO = 50;
  private static final double ROUNDING_ERROR = 1e-6;

  private static final double CENTRED_WITHIN = 0.02;

  private final Shape image;
  private final Optional<VoxelSize> imageVoxel;
  private final boolean centring;

  private PsfPreparation(Shape image, Optional<VoxelSize> imageVoxel, boolean centring) {
    this.image = image;
    this.imageVoxel = imageVoxel;
    this.centring = centring;
  }

  /** Prepares PSFs for an image of this size; its voxel size is empty if it is not calibrated. */
  public static PsfPreparation forImage(Shape image, Optional<VoxelSize> voxel) {
    return new PsfPreparation(image, voxel, false);
  }

  /** Sets whether the PSF's bright core is moved to its origin. Otherwise it stays where it is. */
  public PsfPreparation withCentring(boolean value) {
    return new PsfPreparation(image, imageVoxel, value);
  }

  /**
   * Unwraps a PSF that lies around its first voxel, removes a camera offset and negative noise,
   * centres on request, takes the central plane for a 2-D image and resamples to the image's
   * voxels. A PSF that needs none of it is left untouched.
   *
   * @throws BadInputException if the PSF has no positive value, or one that is NaN or infinite
   */
  public PreparedPsf prepare(
      RandomAccessibleInterval<? extends RealType<?>> psf, Optional<VoxelSize> voxel) {
    List<String> warnings = new ArrayList<>();
    Volume given = Volumes.read(psf);
    requireSpot(given);
    Volume result = clean(unwrap(given, warnings), warnings);
    result = centring ? centre(result, warnings) : checkCentre(result, warnings);
    result = matchPlanes(result, warnings);
    if (voxel.isPresent() && imageVoxel.isPresent()) {
      result = resample(result, voxel.get(), imageVoxel.get(), warnings);
    } else if (voxel.isPresent() || imageVoxel.isPresent()) {
      warnings.add(
          "Only the "
              + (voxel.isPresent() ? "PSF" : "image")
              + " is calibrated, so the PSF and the image are assumed to have the same voxel size.");
    }
    return new PreparedPsf(result.equals(given) ? psf : Volumes.toImage(result), warnings);
  }

  private static void requireSpot(Volume psf) {
    if (!Double.isFinite(psf.sum())) {
      throw new BadInputException(
          "The PSF has NaN or infinite values: replace them, or give another psf.");
    }
    if (psf.max() <= 0) {
      throw new BadInputException(
          "The PSF is all zero or negative: give a psf with a bright spot.");
    }
  }

  private static Volume unwrap(Volume psf, List<String> warnings) {
    Optional<Volume> unwrapped = Wrapping.undo(psf);
    if (unwrapped.isPresent()) {
      warnings.add(
          "The PSF was wrapped around its first pixel, as Fourier code stores it, and has been unwrapped.");
    }
    return unwrapped.orElse(psf);
  }

  private static Volume clean(Volume psf, List<String> warnings) {
    float highest = psf.max();
    float lowest = psf.min();
    NoiseFloor floor = Outskirts.measure(psf, lowest, highest, psf.sum());
    if (floor.offset() != 0) {
      warnings.add(
          "The PSF stands on an offset of "
              + brief(floor.offset())
              + ", which was removed with its noise.");
    } else if (lowest < -ROUNDING_ERROR * highest) {
      warnings.add(
          "The PSF has negative values, down to "
              + brief(lowest)
              + ", which were removed as noise.");
    } else {
      return lowest < 0 ? psf.copy().replace(value -> Math.max(0, value)) : psf;
    }
    Volume clean = floor.removeFrom(psf);
    return floor.offset() == 0 ? clean : NoiseFloor.clearFarField(clean);
  }

  private static Volume checkCentre(Volume psf, List<String> warnings) {
    Centre centre = Centre.of(psf);
    if (centre.looksMisplaced(psf)) {
      warnings.add(
          "The PSF looks off centre by "
              + offsets(centre, psf.shape())
              + " voxels, which shifts the result: it is used as given unless you choose to centre it.");
    }
    return psf;
  }

  private static Volume centre(Volume psf, List<String> warnings) {
    Shape shape = psf.shape();
    Centre centre = Centre.of(psf);
    Volume moved =
        Resampling.apply(
            psf,
            axis ->
                Math.abs(centre.offset(shape, axis)) < CENTRED_WITHIN
                    ? Resampling.Axis.unchanged(shape.size(axis))
                    : Resampling.Axis.covering(shape.size(axis), centre.along(axis), 1));
    if (!moved.equals(psf)) {
      warnings.add(
          "The PSF was off centre by " + offsets(centre, shape) + " voxels, and has been centred.");
    }
    return moved;
  }

  private static String offsets(Centre centre, Shape shape) {
    return IntStream.range(0, shape.depth() > 1 ? 3 : 2)
        .mapToObj(axis -> brief(Math.rint(100 * centre.offset(shape, axis)) / 100))
        .collect(Collectors.joining(", ", "(", ")"));
  }

  private Volume matchPlanes(Volume psf, List<String> warnings) {
    Shape shape = psf.shape();
    if (image.depth() > 1 && shape.depth() == 1) {
      warnings.add("The PSF has a single plane, so the stack is deconvolved plane by plane.");
    }
    if (image.depth() > 1 || shape.depth() == 1) {
      return psf;
    }
    int central = shape.depth() / 2;
    Volume plane = psf.crop(new Window(0, 0, central, Shape.of(shape.width(), shape.height())));
    if (plane.max() <= 0) {
      throw new BadInputException(
          "The central plane of the PSF, which a 2-D image needs, is all zero: centre the PSF, or give a 2-D psf.");
    }
    warnings.add(
        "The image has a single plane, so the PSF's central plane ("
            + (central + 1)
            + " of "
            + shape.depth()
            + ") is used.");
    return plane;
  }

  private static Volume resample(Volume psf, VoxelSize from, VoxelSize to, List<String> warnings) {
    Shape shape = psf.shape();
    boolean stack = shape.depth() > 1;
    Resampling.Axis[] axes = new Resampling.Axis[3];
    boolean differs = false;
    for (int axis = 0; axis < 3; axis++) {
      int size = shape.size(axis);
      double ratio = axis < 2 || stack ? to.along(axis) / from.along(axis) : 1;
      if (Math.max(ratio, 1 / ratio) > LARGEST_RATIO) {
        throw new BadInputException(
            "The PSF's voxel of "
                + from.describe(stack)
                + " is too far from the image's "
                + to.describe(stack)
                + " to resample: correct the calibration or its unit.");
      }
      axes[axis] = Resampling.Axis.unchanged(size);
      if (Math.abs(ratio - 1) > SAME_SIZE) {
        axes[axis] = Resampling.Axis.covering(size, axes[axis].centre(), ratio);
        differs = true;
      }
    }
    if (!differs) {
      return psf;
    }
    warnings.add(
        "The PSF was resampled from its voxel of "
            + from.describe(stack)
            + " to the image's "
            + to.describe(stack)
            + ".");
    return Resampling.apply(psf, axis -> axes[axis]);
  }
}
