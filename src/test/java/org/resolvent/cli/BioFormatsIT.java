package org.resolvent.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.resolvent.array.Shape;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Images;
import org.resolvent.io.Layout;
import org.resolvent.io.file.BioFormats;
import org.resolvent.io.file.ImageFiles;

/** The shell with the real Bio-Formats, whose .fake files describe an image by their names. */
class BioFormatsIT {
  @TempDir Path folder;

  @Test
  void aBatchReadsEachSeriesButNoThumbnailAndNoCoarserCopy() throws IOException {
    boolean present = System.getenv(BioFormats.VARIABLE) != null;
    assertTrue(present || !Boolean.getBoolean("release.required"), "CI has Bio-Formats");
    assumeTrue(present, "It needs " + BioFormats.VARIABLE);
    Path input = Files.createDirectory(folder.resolve("in"));
    Files.createFile(input.resolve("a.fake"));
    Files.writeString(
        input.resolve("a.fake.ini"),
        "sizeX=64\nsizeY=32\nsizeZ=3\nsizeC=2\nseries=2\nresolutions=2\npixelType=uint16\nphysicalSizeX=0.25\nphysicalSizeY=0.25\n");
    Child.resolvent(
            folder, "batch", "--command=denoise", "--treat=copy", "--input=in", "--output=out")
        .expect(0)
        .saying("2 of 2");
    try (ImageSource result = ImageFiles.open(folder.resolve("out/a-series2.tif"))) {
      assertEquals(new Layout(new Shape(64, 32, 3), 2, 1), result.layout());
      assertEquals(0.25, result.metadata().scale().width(), 1e-6);
      // Below its first rows, such an image holds its own x.
      assertEquals(41, Images.volume(result, 1, 0).get(41, 20, 2));
    }
  }
}
