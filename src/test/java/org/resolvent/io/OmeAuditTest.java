package org.resolvent.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import ij.IJ;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.resolvent.array.Shape;
import org.resolvent.imagej.ImagePlusSource;

class OmeAuditTest {
  @TempDir Path folder;

  private List<String> warningsInImageJ(Layout layout, double step) {
    MemoryImage image =
        Images.of(
            "cells", layout, Metadata.of(Scale.of(0.1, 0.1, step, "um")), (x, y, z, c, t) -> x);
    return new ImagePlusSource(
            IJ.openImage(Images.save(image, folder.resolve("cells.ome.tif")).toString()))
        .warnings();
  }

  @Test
  void anOmeTiffThatImageJMisreadGetsAWarning() {
    Shape shape = new Shape(6, 5, 4);
    assertEquals(1, warningsInImageJ(new Layout(shape, 2, 1), 1).size());
    assertEquals(1, warningsInImageJ(Layout.of(shape), 0.3).size());
    assertEquals(List.of(), warningsInImageJ(Layout.of(shape), 1));
    assertEquals(List.of(), warningsInImageJ(Layout.of(Shape.of(6, 5)), 0.3));
  }
}
