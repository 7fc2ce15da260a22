package org.resolvent.io.tiff;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.resolvent.array.Shape;
import org.resolvent.io.Bands;
import org.resolvent.io.Images;
import org.resolvent.io.Layout;
import org.resolvent.io.MemoryImage;
import org.resolvent.io.Metadata;
import org.resolvent.io.Scale;
import org.resolvent.io.file.ImageFiles;

class BigTiffTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void anOmeTiffPastTheLimitIsABigTiff(int channels) throws IOException {
    Metadata metadata = Metadata.of(Scale.ofMicrometres(0.1, 0.1, 0.3, 0));
    MemoryImage image =
        Images.of(
            "",
            new Layout(new Shape(7, 5, 3), channels, 2),
            metadata,
            (x, y, z, c, t) -> x + 10 * y + 100 * z + 0.5 * c - t);
    Path path = folder.resolve("a.ome.tif");
    try (TiffWriter writer =
        new TiffWriter(path, image.layout(), metadata, new TiffWriter.Flavour(true, false), 0)) {
      Bands.readAll(image, writer::write);
      writer.commit("notes");
    }
    assertEquals(43, Files.readAllBytes(path)[2]);
    Images.assertSameVoxels(image, path);
    assertEquals("notes", ImageFiles.info(path));
  }
}
