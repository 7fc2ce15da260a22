package org.resolvent.job;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.image.Volumes;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Images;
import org.resolvent.job.optics.Sectioning;
import org.resolvent.operator.Convolution;
import org.resolvent.psf.Modality;
import org.resolvent.psf.Optics;
import org.resolvent.psf.Psfs;
import org.resolvent.psf.VoxelSize;

class SectioningTest {
  private static final VoxelSize VOXEL = VoxelSize.nanometres(100, 300);

  /** Beads near the middle plane. */
  private static Sectioning seenThrough(Modality modality, long seed) {
    Random random = new Random(seed);
    Shape shape = new Shape(128, 128, 32);
    Volume beads =
        Volume.of(
            shape,
            (x, y, z) ->
                Math.abs(z - 16) < 2
                        && Math.floorMod(Objects.hash(x * x, y * y * y, z, seed), 499) == 0
                    ? 2e4
                    : 0);
    Volume psf =
        Volumes.read(
            Psfs.ofSize(
                Optics.of(1.2, 520).withModality(modality), VOXEL, new Shape(127, 127, 31)));
    Volume light =
        new Convolution(shape, psf.affine(1 / psf.sum(), 0)).apply(Field.of(beads)).component(0);
    ImageSource image =
        Images.of(
            "",
            new Shape(128, 128, 15),
            (x, y, z) ->
                20
                    + light.get(x, y, z + 9)
                    + Math.sqrt(20 + light.get(x, y, z + 9)) * random.nextGaussian());
    return Sectioning.of(image, List.of(0), VOXEL);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void onlyAConfocalStackIsSectioned(long seed) {
    assertEquals(Sectioning.SECTIONED, seenThrough(Modality.CONFOCAL, seed));
    assertNotEquals(Sectioning.SECTIONED, seenThrough(Modality.WIDEFIELD, seed));
  }
}
