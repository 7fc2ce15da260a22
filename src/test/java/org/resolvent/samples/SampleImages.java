package org.resolvent.samples;

import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.util.List;
import java.util.stream.Stream;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.fft.FftSizes;
import org.resolvent.image.Volumes;
import org.resolvent.operator.Convolution;
import org.resolvent.psf.Modality;
import org.resolvent.psf.Optics;
import org.resolvent.psf.Psfs;
import org.resolvent.psf.VoxelSize;
import org.resolvent.samples.BeadSlide.Bead;

/** Makes the files of {@code sample-images}, whose README describes them. All of it is seeded. */
final class SampleImages {
  private static final Camera CAMERA = new Camera(2, 100, 2);

  private SampleImages() {}

  /** The images, titled with their file names. */
  static List<ImagePlus> all() {
    return Stream.of(cell(), tissue(), beads(), scratched()).flatMap(List::stream).toList();
  }

  private static List<ImagePlus> cell() {
    VoxelSize voxel = VoxelSize.nanometres(80, 250);
    Volume psf =
        Volumes.read(Psfs.ofSize(Optics.of(1.2, 600, 1.515), voxel, new Shape(57, 57, 31)));
    Volume photons = expose(blur(Cell.paint(), psf), 1500, 10);
    return List.of(
        calibrated(image("cell.tif", CAMERA.record(photons, 1), 16), voxel),
        calibrated(image("cell-psf.tif", psf, 32), voxel));
  }

  private static List<ImagePlus> tissue() {
    VoxelSize voxel = VoxelSize.nanometres(100, 1000);
    Shape shape = Shape.of(384, 384);
    Shape scene = Shape.of(448, 448);
    Volume psf = Volumes.read(Psfs.ofSize(Optics.of(0.7, 600), voxel, Shape.of(65, 65)));
    Volume photons =
        expose(blur(Tissue.paint(scene), psf).crop(Window.centred(shape, scene)), 600, 5);
    return List.of(
        calibrated(image("tissue-2d.tif", CAMERA.record(photons, 2), 16), voxel),
        calibrated(image("tissue-2d-psf.tif", psf, 32), voxel));
  }

  private static List<ImagePlus> beads() {
    VoxelSize voxel = VoxelSize.nanometres(80, 200);
    Optics optics = Optics.of(1.4, 520).withExcitation(488).withModality(Modality.CONFOCAL);
    List<Bead> beads =
        List.of(
            new Bead(52, 55, 24, 900),
            new Bead(161, 48, 26, 1200),
            new Bead(270, 62, 22, 800),
            new Bead(59, 166, 25, 1100),
            new Bead(168, 155, 23, 700),
            new Bead(163, 268, 24, 1000),
            new Bead(265, 160, 24, 4500), // saturated
            new Bead(258, 258, 24, 900), // a crowded pair
            new Bead(275, 271, 25, 1000),
            new Bead(5, 265, 24, 1000)); // cut by the border
    Volume photons =
        new BeadSlide(optics, voxel, 0.17, new Shape(35, 35, 21))
            .photons(new Shape(108, 108, 17), 2, beads);
    return List.of(calibrated(image("beads.tif", CAMERA.record(photons, 3), 16), voxel));
  }

  private static List<ImagePlus> scratched() {
    Volume picture = Landscape.paint();
    Volume intact = Landscape.intact();
    Volume damaged =
        Volume.of(
            picture.shape(), (x, y, z) -> intact.get(x, y, z) > 0 ? picture.get(x, y, z) : 255);
    return List.of(image("scratched.tif", damaged, 8), image("scratched-mask.tif", intact, 8));
  }

  /** Convolves a scene that is dark outside. */
  static Volume blur(Volume scene, Volume kernel) {
    Shape shape = scene.shape();
    Shape grid =
        Shape.of(axis -> FftSizes.atLeast(shape.size(axis) + kernel.shape().size(axis) / 2));
    Volume padded =
        Volume.of(
            grid,
            (x, y, z) ->
                x < shape.width() && y < shape.height() && z < shape.depth()
                    ? scene.get(x, y, z)
                    : 0);
    Volume blurred = new Volume(shape);
    new Convolution(grid, kernel, Window.whole(shape)).apply(Field.of(padded), Field.of(blurred));
    return blurred;
  }

  private static Volume expose(Volume light, double peakPhotons, double backgroundPhotons) {
    return light.affine(peakPhotons / light.max(), backgroundPhotons);
  }

  private static ImagePlus image(String name, Volume volume, int bits) {
    Shape shape = volume.shape();
    ImageStack stack = new ImageStack(shape.width(), shape.height());
    for (int z = 0; z < shape.depth(); z++) {
      float[] values =
          volume.crop(new Window(0, 0, z, Shape.of(shape.width(), shape.height()))).toArray();
      ImageProcessor plane = new FloatProcessor(shape.width(), shape.height(), values);
      stack.addSlice(
          bits == 8
              ? plane.convertToByte(false)
              : bits == 16 ? plane.convertToShort(false) : plane);
    }
    ImagePlus image = new ImagePlus(name, stack);
    image.setDisplayRange(volume.min(), volume.max());
    return image;
  }

  private static ImagePlus calibrated(ImagePlus image, VoxelSize voxel) {
    Calibration calibration = image.getCalibration();
    calibration.setUnit("micron");
    calibration.pixelWidth = voxel.x();
    calibration.pixelHeight = voxel.y();
    calibration.pixelDepth = voxel.z();
    return image;
  }
}
