package org.resolvent.samples;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.io.FileSaver;
import ij.io.Opener;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Checks the committed samples against their generator; {@code -Dsamples.write} writes them first.
 */
class SampleImagesTest {
  private static final Path FOLDER = Path.of("sample-images");

  @TestFactory
  Stream<DynamicTest> committedFilesMatchTheGenerator() {
    return SampleImages.all().stream()
        .map(made -> DynamicTest.dynamicTest(made.getTitle(), () -> check(made)));
  }

  private static void check(ImagePlus made) throws IOException {
    Path file = FOLDER.resolve(made.getTitle()).toAbsolutePath();
    if (Boolean.getBoolean("samples.write")) {
      assertTrue(new FileSaver(made).saveAsTiff(file.toString()));
    }
    assertTrue(Files.size(file) < 420_000);
    ImagePlus stored = new Opener().openImage(file.toString());
    assertArrayEquals(made.getDimensions(), stored.getDimensions());
    assertEquals(made.getBitDepth(), stored.getBitDepth());
    assertEquals(made.getCalibration().getUnit(), stored.getCalibration().getUnit());
    assertEquals(made.getCalibration().pixelWidth, stored.getCalibration().pixelWidth, 1e-6);
    assertEquals(made.getCalibration().pixelDepth, stored.getCalibration().pixelDepth, 1e-6);
    double tolerance = 1e-6 * made.getDisplayRangeMax();
    int different = 0;
    for (int plane = 1; plane <= made.getStackSize(); plane++) {
      ImageProcessor expected = made.getStack().getProcessor(plane);
      ImageProcessor actual = stored.getStack().getProcessor(plane);
      for (int i = 0; i < expected.getPixelCount(); i++) {
        different += Math.abs(expected.getf(i) - actual.getf(i)) > tolerance ? 1 : 0;
      }
    }
    // Another processor may round a mean differently, and so draw another count in a few voxels.
    double share = different / ((double) made.getWidth() * made.getHeight() * made.getStackSize());
    assertTrue(share < 0.005, different + " voxels differ");
  }
}
