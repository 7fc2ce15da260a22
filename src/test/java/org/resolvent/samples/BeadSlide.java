package org.resolvent.samples;

import java.util.List;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.image.Volumes;
import org.resolvent.psf.Optics;
import org.resolvent.psf.Psfs;
import org.resolvent.psf.VoxelSize;

/**
 * Solid fluorescent spheres as a microscope sees them. They are summed from points on a grid three
 * times finer than the voxels, so this shares nothing with the code that extracts a PSF.
 */
public final class BeadSlide {
  private static final int FINE = 3;

  /** A bead's position, in thirds of a voxel, and the photons that it gives at its brightest. */
  public record Bead(int x, int y, int z, double photons) {}

  private final Volume image;

  /** Beads of a diameter in µm, whose light is followed over {@code reach} voxels. */
  public BeadSlide(Optics optics, VoxelSize voxel, double diameter, Shape reach) {
    VoxelSize fine = new VoxelSize(voxel.x() / FINE, voxel.y() / FINE, voxel.z() / FINE);
    Shape size = Shape.of(axis -> reach.size(axis) == 1 ? 1 : FINE * reach.size(axis));
    Volume psf = Volumes.read(Psfs.ofSize(optics, fine, size));
    Shape box =
        Shape.of(
            axis -> size.size(axis) == 1 ? 1 : 2 * (int) (diameter / 2 / fine.along(axis)) + 5);
    Volume ball =
        Volume.of(
            box,
            (x, y, z) ->
                share(
                    x - box.width() / 2,
                    y - box.height() / 2,
                    z - box.depth() / 2,
                    fine,
                    diameter));
    Volume blurred = SampleImages.blur(psf, ball);
    image = SampleImages.blur(blurred, new Volume(Shape.of(FINE, FINE)).fill(1));
    image.affine(1 / image.max(), 0);
  }

  /** How many of 5×5×5 points in a fine voxel lie in the bead. */
  private static int share(int x, int y, int z, VoxelSize fine, double diameter) {
    int inside = 0;
    for (int i = 0; i < 125; i++) {
      double dx = (x + (i % 5 - 2) / 5.0) * fine.x();
      double dy = (y + (i / 5 % 5 - 2) / 5.0) * fine.y();
      double dz = (z + (i / 25 - 2) / 5.0) * fine.z();
      inside += 4 * (dx * dx + dy * dy + dz * dz) <= diameter * diameter ? 1 : 0;
    }
    return inside;
  }

  /** The expected photons in each voxel. */
  public Volume photons(Shape shape, double background, List<Bead> beads) {
    Shape size = image.shape();
    return Volume.of(
        shape,
        (x, y, z) -> {
          double sum = background;
          for (Bead bead : beads) {
            int i = FINE * x - bead.x() + size.width() / 2;
            int j = FINE * y - bead.y() + size.height() / 2;
            int k = FINE * z - bead.z() + size.depth() / 2;
            if (i >= 0
                && j >= 0
                && k >= 0
                && i < size.width()
                && j < size.height()
                && k < size.depth()) {
              sum += bead.photons() * image.get(i, j, k);
            }
          }
          return sum;
        });
  }
}
