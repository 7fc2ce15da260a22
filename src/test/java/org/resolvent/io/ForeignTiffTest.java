package org.resolvent.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.io.Opener;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.resolvent.array.Shape;
import org.resolvent.imagej.ImagePlusSource;
import org.resolvent.io.file.ImageFiles;
import org.resolvent.psf.VoxelSize;

/** TIFFs whose pages are not simply z, or not all there. */
class ForeignTiffTest {
  @TempDir Path folder;

  private Path described(String text) throws IOException {
    return new RawTiff().text(270, text).pages(0, 6, 1).write(folder.resolve("a.tif"));
  }

  private Path fromImageJ2(String axes, String lengths) throws IOException {
    return described(
        "SCIFIO=0.46.0\naxes="
            + axes
            + "\nlengths="
            + lengths
            + "\nscales=0.06,0.06,0.2,1.0\nunits=um,um,um,null\n");
  }

  private static void assertThreePlanesOfOneChannelAndThenTheOther(Path file) {
    Layout layout = new Layout(new Shape(RawTiff.WIDTH, RawTiff.HEIGHT, 3), 2, 1);
    Images.assertSameVoxels(
        Images.of("", layout, Metadata.NONE, (x, y, z, c, t) -> RawTiff.value(z + 3 * c, x, y)),
        file);
  }

  @Test
  void imageJ2ListsItsAxesInTheirOrder() throws IOException {
    Path file = fromImageJ2("X,Y,Z,Channel", "6,5,3,2");
    assertThreePlanesOfOneChannelAndThenTheOther(file);
    try (ImageSource image = ImageFiles.open(file)) {
      assertEquals(Optional.of(new VoxelSize(0.06, 0.06, 0.2)), image.voxelSize());
    }
    String flattened =
        new ImagePlusSource(new Opener().openImage(file.toString())).warnings().toString();
    assertTrue(flattened.contains("lacks the channels"), flattened);
    Images.assertRefused(
        () -> ImageFiles.open(fromImageJ2("X,Y,Z,Lifetime", "6,5,3,2")), "Lifetime");
    Images.assertRefused(() -> ImageFiles.open(fromImageJ2("X,Z,Y,Channel", "6,5,3,2")), "XZYC");
    Images.assertRefused(
        () -> ImageFiles.open(fromImageJ2("X,Y,Z,Channel", "6,5,2,2")), "6 planes");
  }

  @Test
  void anImageJDescriptionMayStateAnotherOrder() throws IOException {
    assertThreePlanesOfOneChannelAndThenTheOther(
        described("ImageJ=1.51\nchannels=2\nslices=3\norder=zct"));
  }

  @Test
  void axesInUnknownWordsAreNotGuessed() throws IOException {
    for (String text :
        List.of("NumChannels=2\nPlanes=3", "{\"axes\": \"ZCYX\"}", "<Size SizeT='3'/>")) {
      Images.assertRefused(() -> ImageFiles.open(described(text)), "describes its axes");
    }
    try (ImageSource plain =
        ImageFiles.open(described("Channels=1\nWavelength=520\nExposure time: 20"))) {
      assertEquals(6, plain.layout().shape().depth());
    }
  }

  @Test
  void whatWasNeverWrittenIsUnobservedAndNamed() throws IOException {
    Path file =
        new RawTiff()
            .pages(0, 1, 1)
            .numbers(322, 6)
            .numbers(323, 5)
            .numbers(324, 0)
            .numbers(325, 0)
            .page(0, 1)
            .write(folder.resolve("a.tif"));
    try (ImageSource image = ImageFiles.open(file)) {
      Images.assertSameVoxels(
          Images.of(
              "", new Shape(6, 5, 2), (x, y, z) -> z == 0 ? RawTiff.value(0, x, y) : Double.NaN),
          image);
      assertTrue(
          image.warnings().toString().contains("lacks 1 of its 2 tiles"),
          image.warnings().toString());
    }
    Path empty = new RawTiff().page(0, 1).write(folder.resolve("b.tif"));
    Images.assertRefused(() -> ImageFiles.open(empty), "holds no pixels");
  }
}
