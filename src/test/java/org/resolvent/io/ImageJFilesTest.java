package org.resolvent.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resolvent.io.Images.assertRefused;
import static org.resolvent.io.Images.assertSameVoxels;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.io.FileInfo;
import ij.io.FileSaver;
import ij.io.Opener;
import ij.io.TiffDecoder;
import ij.measure.Calibration;
import ij.plugin.FileInfoVirtualStack;
import ij.process.LUT;
import java.awt.Color;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.imglib2.Cursor;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.resolvent.array.Shape;
import org.resolvent.array.Window;
import org.resolvent.io.file.ImageFiles;
import org.resolvent.io.tiff.TiffWriter;
import org.resolvent.psf.VoxelSize;

/** ImageJ reads what Resolvent writes, and the reverse. */
class ImageJFilesTest {
  private static final Layout LAYOUT = new Layout(new Shape(13, 7, 3), 2, 4);
  private static final Scale SCALE = new Scale(0.065, 0.07, 0.3, "µm", -4, 2.5, 1, 1.5, "min");

  @TempDir Path folder;

  private static double value(int x, int y, int z, int channel, int frame) {
    return x + 13 * y + 5 * z + 30 * channel + 20 * frame;
  }

  @Test
  void imageJOpensAHyperstackWithAllItsMetadata() {
    List<String> labels = IntStream.range(0, 24).mapToObj(i -> i == 3 ? "" : "é\"=" + i).toList();
    Metadata metadata =
        new Metadata(
            SCALE,
            List.of(ColourTable.ramp(0x00ffff), ColourTable.ramp(0xff00ff)),
            labels,
            "color");
    MemoryImage image = Images.of("", LAYOUT, metadata, ImageJFilesTest::value);
    Path path = folder.resolve("a b é.tif");
    ImageFiles.save(image, path, "{\"µ\": 1}");

    CompositeImage opened = (CompositeImage) new Opener().openImage(path.toString());
    assertArrayEquals(new int[] {13, 7, 2, 3, 4}, opened.getDimensions());
    assertArrayEquals(
        image.plane(1, 2, 3), (float[]) opened.getStack().getPixels(opened.getStackIndex(2, 3, 4)));
    Calibration calibration = opened.getCalibration();
    assertArrayEquals(
        new double[] {0.065, 0.07, 0.3, -4, 2.5, 1, 1.5},
        new double[] {
          calibration.pixelWidth,
          calibration.pixelHeight,
          calibration.pixelDepth,
          calibration.xOrigin,
          calibration.yOrigin,
          calibration.zOrigin,
          calibration.frameInterval
        },
        1e-8);
    assertEquals("µm min", calibration.getUnit() + " " + calibration.getTimeUnit());
    assertEquals("{\"µ\": 1}", opened.getInfoProperty());
    assertEquals("é\"=23", opened.getStack().getSliceLabel(24));
    assertEquals(IJ.COLOR, opened.getMode());
    assertEquals(0xffff00ff, opened.getChannelLut(2).getRGB(255));
    assertEquals(30, opened.getChannelLut(2).min);
    assertEquals(value(12, 6, 2, 1, 3), opened.getChannelLut(2).max);

    try (ImageSource again = ImageFiles.open(path)) {
      assertSameVoxels(image, again);
      assertEquals(metadata, again.metadata().withInfo(""));
    }
    assertEquals("{\"µ\": 1}", ImageFiles.info(path));
  }

  @Test
  void aSinglePlaneKeepsItsColourTable() {
    Metadata metadata = Metadata.NONE.withColours(List.of(ColourTable.inverted()));
    Path path =
        Images.save(
            Images.of("", Layout.of(Shape.of(9, 1)), metadata, ImageJFilesTest::value),
            folder.resolve("a.tif"));
    ImagePlus opened = new Opener().openImage(path.toString());
    assertTrue(opened.isInvertedLut());
    assertEquals(8, opened.getDisplayRangeMax());
    assertFalse(opened.getCalibration().scaled());
  }

  private ImagePlus hyperstack(int bits, DoubleUnaryOperator stored) {
    ImagePlus image = IJ.createHyperStack("", 13, 7, 2, 3, 4, bits);
    for (int n = 0; n < 24; n++) {
      for (int i = 0; i < 13 * 7; i++) {
        image
            .getStack()
            .getProcessor(n + 1)
            .setf(i, (float) stored.applyAsDouble(value(i % 13, i / 13, n / 2 % 3, n % 2, n / 6)));
      }
    }
    return image;
  }

  private Path save(ImagePlus image) {
    Path path = folder.resolve("ij.tif");
    assertTrue(new FileSaver(image).saveAsTiff(path.toString()));
    return path;
  }

  @Test
  void theSameValuesAreTheSameInAnyType() {
    MemoryImage expected = Images.of("", LAYOUT, Metadata.NONE, ImageJFilesTest::value);
    for (int bits : new int[] {8, 16, 32}) {
      assertSameVoxels(expected, save(hyperstack(bits, v -> v)));
    }
    ImagePlus signed = hyperstack(16, v -> v + 32768);
    signed.getCalibration().setSigned16BitCalibration();
    assertSameVoxels(expected, save(signed));
    ImagePlus line = hyperstack(16, v -> 4 * v + 40);
    line.getCalibration()
        .setFunction(Calibration.STRAIGHT_LINE, new double[] {-10, 0.25}, "photons");
    assertSameVoxels(expected, save(line));
    ImagePlus square = hyperstack(8, v -> v);
    square.getCalibration().setFunction(Calibration.POLY2, new double[] {0, 0, 1}, "photons");
    assertSameVoxels(
        Images.of("", LAYOUT, Metadata.NONE, (x, y, z, c, t) -> Math.pow(value(x, y, z, c, t), 2)),
        save(square));
  }

  @Test
  void readsImageJsCalibrationColoursAndLabels() {
    CompositeImage image = (CompositeImage) hyperstack(16, v -> v);
    image.setChannelLut(LUT.createLutFromColor(Color.MAGENTA), 2);
    image.getStack().setSliceLabel("second", 2);
    image.getCalibration().setUnit("nm");
    image.getCalibration().pixelWidth = 50;
    image.getCalibration().pixelHeight = 50;
    image.getCalibration().setZUnit("micron");
    image.getCalibration().pixelDepth = 0.25;
    try (ImageSource source = ImageFiles.open(save(image))) {
      assertEquals(Optional.of(new VoxelSize(0.05, 0.05, 0.25)), source.voxelSize());
      assertEquals(ColourTable.ramp(0xff00ff), source.metadata().colours().get(1));
      assertEquals("second", source.metadata().labels().get(1));
    }
  }

  @Test
  void rgbIsThreeChannels() {
    ImagePlus image = IJ.createImage("", "RGB", 5, 4, 2);
    image.getStack().getProcessor(2).set(3, 1, 0x0a141e);
    try (ImageSource source = ImageFiles.open(save(image))) {
      assertEquals(new Layout(new Shape(5, 4, 2), 3, 1), source.layout());
      assertEquals(ColourTable.rgb(), source.metadata().colours());
      for (int channel = 0; channel < 3; channel++) {
        assertEquals(10 * (channel + 1), Images.volume(source, channel, 0).get(3, 1, 1));
      }
    }
  }

  /** The file is sparse: only the rows that are written take room. */
  @Test
  void aFileOfMoreThanTwoToThe31VoxelsOpensInImageJ() throws IOException {
    Layout layout = Layout.of(new Shape(1024, 1024, 2060));
    org.junit.jupiter.api.Assumptions.assumeTrue(
        folder.toFile().getUsableSpace() > 2 * layout.floatBytes());
    Path path = folder.resolve("large.tif");
    int[] planes = {0, 513, 1025, 2059};
    try (TiffWriter writer =
        new TiffWriter(path, layout, Metadata.of(SCALE), TiffWriter.Flavour.IMAGEJ)) {
      for (int z : planes) {
        writer.write(0, 0, new Window(1022, 1023, z, Shape.of(2, 1)), new float[] {-1, z + 0.5f});
      }
      writer.commit("large");
    }
    assertTrue(Files.size(path) > 1L << 33);
    FileInfo[] info = new TiffDecoder(folder + "/", "large.tif").getTiffInfo();
    FileInfoVirtualStack stack = new FileInfoVirtualStack(info[0], false);
    assertEquals(2060, stack.size());
    assertEquals("large", info[0].info);
    try (ImageSource image = ImageFiles.open(path)) {
      assertEquals(layout, image.layout());
      for (int z : planes) {
        assertEquals(z + 0.5f, stack.getProcessor(z + 1).getf(1023, 1023));
        assertEquals(z + 0.5f, image.volume(0, 0).getAt(1023, 1023, z).get());
      }
      Cursor<FloatType> cursor = image.volume(0, 0).cursor();
      cursor.jumpFwd(layout.shape().voxels());
      assertEquals(2059.5f, cursor.get().get());
      assertArrayEquals(new long[] {1023, 1023, 2059}, cursor.positionAsLongArray());
    }
  }

  @Test
  void anOutputThatTheDiskCannotHoldIsRefusedBeforehand() {
    Layout petabytes = Layout.of(new Shape(32000, 32000, 1 << 20));
    assertRefused(
        () ->
            new TiffWriter(
                folder.resolve("a.tif"), petabytes, Metadata.NONE, TiffWriter.Flavour.IMAGEJ),
        "a.tif",
        "MB free");
    assertEquals(List.of(), Images.names(folder));
  }

  @Test
  void anUnfinishedOutputLeavesTheOlderFile() throws IOException {
    Path path = Files.writeString(folder.resolve("a.tif"), "older");
    try (TiffWriter writer =
        new TiffWriter(path, LAYOUT, Metadata.NONE, TiffWriter.Flavour.IMAGEJ)) {
      writer.write(0, 0, Window.whole(Shape.of(13, 7)), new float[91]);
      assertEquals("older", Files.readString(path));
    }
    assertEquals("older", Files.readString(path));
    assertEquals(List.of("a.tif"), Images.names(folder));
  }
}
