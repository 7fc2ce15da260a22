package org.resolvent.benchmark;

import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.experiment.Noise;
import org.resolvent.experiment.Simulation;
import org.resolvent.image.Volumes;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Layout;
import org.resolvent.io.Metadata;
import org.resolvent.io.Scale;
import org.resolvent.io.file.ImageFiles;
import org.resolvent.io.tiff.TiffWriter;
import org.resolvent.operator.Boundary;
import org.resolvent.psf.Modality;
import org.resolvent.psf.Optics;
import org.resolvent.psf.Psfs;
import org.resolvent.psf.VoxelSize;

/** Fibres under a simulated microscope: a periodic block, repeated with noise of its own. */
final class SyntheticStack {
  static final double BACKGROUND = 20;

  private static final VoxelSize VOXEL = VoxelSize.nanometres(100, 250);
  private static final double PEAK_PHOTONS = 500;
  private static final int VOXELS_PER_FIBRE = 20_000;
  private static final int FIBRE_STEPS = 240;

  private final Volume psf;
  private final Volume block;

  /** NA 1.4 at 520 nm. */
  SyntheticStack(Modality modality, Shape period) {
    psf = Volumes.read(Psfs.forImage(Optics.of(1.4, 520).withModality(modality), VOXEL, period));
    block = Simulation.blur(fibres(period), psf, Boundary.PERIODIC);
    block.affine(PEAK_PHOTONS / block.max(), BACKGROUND);
  }

  private static Volume fibres(Shape shape) {
    Volume scene = new Volume(shape);
    Random random = new Random(1);
    for (int fibre = 0; fibre < shape.voxels() / VOXELS_PER_FIBRE; fibre++) {
      double[] at =
          IntStream.range(0, 3).mapToDouble(axis -> random.nextInt(shape.size(axis))).toArray();
      double angle = random.nextDouble(2 * Math.PI);
      double climb = 0.05 * random.nextGaussian();
      float brightness = random.nextFloat(0.2f, 1);
      for (int step = 0; step < FIBRE_STEPS; step++) {
        angle += 0.05 * random.nextGaussian();
        at[0] += 0.5 * Math.cos(angle);
        at[1] += 0.5 * Math.sin(angle);
        at[2] += climb;
        int[] voxel =
            IntStream.range(0, 3)
                .map(axis -> Math.floorMod(Math.round(at[axis]), shape.size(axis)))
                .toArray();
        scene.set(
            voxel[0], voxel[1], voxel[2], scene.get(voxel[0], voxel[1], voxel[2]) + brightness);
      }
    }
    return scene;
  }

  /** Writes {@code stack.tif}, a plane at a time, and {@code psf.tif}. */
  void write(Path folder, Shape shape) {
    Scale scale = Scale.NONE.withVoxel(VOXEL);
    ImageFiles.save(
        ImageSource.of("psf", Volumes.toImage(psf), scale), folder.resolve("psf.tif"), "");
    Shape period = block.shape();
    Shape plane = Shape.of(shape.width(), shape.height());
    try (TiffWriter writer =
        new TiffWriter(
            folder.resolve("stack.tif"),
            Layout.of(shape),
            Metadata.of(scale),
            TiffWriter.Flavour.IMAGEJ)) {
      for (int z = 0; z < shape.depth(); z++) {
        int layer = z % period.depth();
        Volume means =
            Volume.of(
                plane, (x, y, zero) -> block.get(x % period.width(), y % period.height(), layer));
        writer.write(
            0,
            0,
            new Window(0, 0, z, plane),
            Simulation.measure(means, Noise.poisson(1, 0), 1, z).toArray());
      }
      writer.commit("");
    }
  }
}
