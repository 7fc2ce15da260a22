package org.resolvent.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.io.Opener;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.resolvent.array.Shape;
import org.resolvent.imagej.Hyperstacks;
import org.resolvent.imagej.ImagePlusSource;
import org.resolvent.io.file.Contents;
import org.resolvent.io.file.ImageFiles;
import org.resolvent.psf.VoxelSize;

/** TIFFs as microscopes and other programs write them. Each plane holds its own number. */
class TiffDialectsTest {
  @TempDir Path folder;

  private interface Numbering {
    int plane(int channel, int z, int frame);
  }

  private static Scale assertPlanes(
      Path file, int channels, int depth, int frames, Numbering numbering) {
    Layout layout = new Layout(new Shape(RawTiff.WIDTH, RawTiff.HEIGHT, depth), channels, frames);
    try (ImageSource image = ImageFiles.open(file)) {
      Images.assertSameVoxels(
          Images.of(
              "",
              layout,
              Metadata.NONE,
              (x, y, z, c, t) -> RawTiff.value(numbering.plane(c, z, t), x, y)),
          image);
      return image.metadata().scale();
    }
  }

  private Path described(String text, int pages, int samples) throws IOException {
    return new RawTiff()
        .text(270, text)
        .numbers(262, samples > 2 ? 2 : 1)
        .numbers(338, samples == 4 ? 2 : 0)
        .pages(0, pages, samples)
        .write(folder.resolve("a.tif"));
  }

  private static String warnings(Path file) {
    try (ImageSource image = ImageFiles.open(file)) {
      return String.join(" ", image.warnings());
    }
  }

  static String ome(String sizes, String content) {
    return "<OME><Image><Pixels DimensionOrder='XYCZT' SizeX='6' SizeY='5' "
        + sizes
        + ">"
        + content
        + "</Pixels></Image></OME>";
  }

  @Test
  void anArraysShapeOutranksTheSamplesOfAColour() throws IOException {
    assertPlanes(
        described("{'shape': [3, 4, 5, 6], 'axes': 'ZCYX'}".replace('\'', '"'), 3, 4),
        4,
        3,
        1,
        (c, z, t) -> 4 * z + c);
    assertPlanes(
        described("{'shape': [2, 4, 5, 6], 'axes': 'CZYX'}".replace('\'', '"'), 2, 4),
        2,
        4,
        1,
        (c, z, t) -> 4 * c + z);
    assertPlanes(
        described("{'shape':[2,1,3,5,6],'axes':'ZCTYX'}".replace('\'', '"'), 2, 3),
        1,
        2,
        3,
        (c, z, t) -> 3 * z + t);
    Path unnamed = described("{\"shape\": [4, 5, 6]}", 1, 4);
    assertPlanes(unnamed, 4, 1, 1, (c, z, t) -> c);
    assertTrue(warnings(unnamed).contains("no name"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"HZYX", "YXZC", "ZZYX"})
  void axesThatAreNoHyperstackAreRefusedByName(String axes) throws IOException {
    Path file = described("{\"shape\": [2, 3, 5, 6], \"axes\": \"" + axes + "\"}", 6, 1);
    Images.assertRefused(() -> ImageFiles.open(file), axes);
  }

  @Test
  void aSetIsReadFromAnyOfItsFilesAndAMissingOneIsNamed() throws IOException {
    String planes =
        IntStream.range(0, 4)
            .mapToObj(
                t ->
                    "<TiffData FirstT='"
                        + t
                        + "' IFD='"
                        + t % 2
                        + "'><UUID FileName='p"
                        + t / 2
                        + ".ome.tif'>urn:"
                        + t / 2
                        + "</UUID></TiffData>")
            .collect(Collectors.joining());
    Path first =
        new RawTiff()
            .text(270, ome("SizeT='4' TimeIncrement='20' TimeIncrementUnit='ms'", planes))
            .pages(0, 2, 1)
            .write(folder.resolve("p0.ome.tif"));
    Path second =
        new RawTiff()
            .text(270, "<OME><BinaryOnly MetadataFile='p0.ome.tif'/></OME>")
            .pages(2, 2, 1)
            .write(folder.resolve("p1.ome.tif"));
    assertEquals(0.02, assertPlanes(first, 1, 1, 4, (c, z, t) -> t).seconds(), 1e-12);
    assertPlanes(second, 1, 1, 4, (c, z, t) -> t);
    assertEquals(List.of(1, 0), List.of(Contents.of(first).series(), Contents.of(second).series()));
    Files.delete(second);
    Images.assertRefused(() -> ImageFiles.open(first), "p1.ome.tif", "missing");
  }

  @Test
  void eachPositionsFileGivesItsOwnImage() throws IOException {
    Function<String, String> image =
        name ->
            "<Image><Pixels SizeZ='2'><TiffData PlaneCount='2'><UUID FileName='"
                + name
                + "'/></TiffData></Pixels></Image>";
    String xml = "<OME>" + image.apply("a.ome.tif") + image.apply("b.ome.tif") + "</OME>";
    assertPlanes(
        new RawTiff().text(270, xml).pages(7, 2, 1).write(folder.resolve("b.ome.tif")),
        1,
        2,
        1,
        (c, z, t) -> 7 + z);
  }

  @Test
  void missingPlanesAndModuloAxesAreRefused() throws IOException {
    Path stopped =
        described(ome("SizeT='3'", "<TiffData IFD='0'/><TiffData FirstT='2' IFD='1'/>"), 3, 1);
    Images.assertRefused(() -> ImageFiles.open(stopped), "lacks plane 2");
    String modulo =
        "<StructuredAnnotations><XMLAnnotation ID='m'><Value><Modulo><ModuloAlongT Type='lifetime' Start='0' End='1'/></Modulo></Value></XMLAnnotation></StructuredAnnotations></OME>";
    Path folded = described(ome("SizeT='4'", "").replace("</OME>", modulo), 4, 1);
    Images.assertRefused(() -> ImageFiles.open(folded), "Modulo", "lifetime in T");
  }

  /** Every file that a test made is mutated too. */
  @AfterEach
  void mutantsAreReadOrRefused() throws IOException {
    for (String name : Images.names(folder)) {
      // Under its own name an LSM would go to Bio-Formats first, which is slow.
      Path file = Files.move(folder.resolve(name), folder.resolve(name.replace(".lsm", ".tif")));
      assertTrue(
          FormatPropertiesTest.refusalsOfMutants(
                  file, List.of(file), new SplittableRandom(name.hashCode()))
              > 0);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 250})
  void metaMorphsPlanesAreAStackOrASeries(int step) throws IOException {
    RawTiff tiff = new RawTiff();
    int pixels = tiff.planes(0, 3);
    int records =
        tiff.put(
            out ->
                IntStream.range(0, 3)
                    .forEach(
                        i ->
                            out.putInt(step)
                                .putInt(1000)
                                .putInt(2_460_000)
                                .putInt(500 * i)
                                .putLong(0)));
    int size = tiff.put(out -> out.putInt(65).putInt(1000));
    int unit = tiff.put(out -> out.putInt(3).put(new byte[] {'u', 'm', 0, 0}));
    int settings =
        tiff.put(out -> IntStream.of(3, 1, 4, size, 5, size, 6, unit).forEach(out::putInt));
    Path file =
        tiff.field(33628, 4, 4, settings)
            .field(33629, 5, 3, records)
            .page(pixels, 1)
            .write(folder.resolve("a.stk"));
    Scale scale = assertPlanes(file, 1, step > 0 ? 3 : 1, step > 0 ? 1 : 3, (c, z, t) -> z + t);
    assertEquals(0.065, scale.width(), 1e-12);
    assertEquals(step > 0 ? Optional.of(0.25) : Optional.empty(), scale.step());
    assertEquals(step > 0 ? 0 : 0.5, scale.seconds());
  }

  @Test
  void zeissStatesItsAxesAndVoxelSize() throws IOException {
    RawTiff tiff = new RawTiff();
    int info =
        tiff.put(
            out ->
                out.putLong(0)
                    .putInt(6)
                    .putInt(5)
                    .putInt(3)
                    .putInt(2)
                    .putInt(2)
                    .put(new byte[12])
                    .putDouble(1e-7)
                    .putDouble(1e-7)
                    .putDouble(4e-7)
                    .put(new byte[48])
                    .putDouble(1.5));
    int bits = tiff.put(out -> out.putShort((short) 16).putShort((short) 16));
    Path file =
        tiff.field(34412, 1, 120, info)
            .field(258, 3, 2, bits)
            .pages(0, 6, 2)
            .write(folder.resolve("a.lsm"));
    Scale scale = assertPlanes(file, 2, 3, 2, (c, z, t) -> c + 2 * z + 6 * t);
    assertEquals(Optional.of(new VoxelSize(0.1, 0.1, 0.4)), scale.voxelSize(new Shape(6, 5, 3)));
    assertEquals(1.5, scale.seconds());
  }

  @Test
  void scanImageInterleavesChannelsAndThenFramesOrPlanes() throws IOException {
    String two = "SI.hChannels.channelSave = [1;3]\nSI.hStackManager.numSlices = ";
    assertPlanes(described(two + "1", 12, 1), 2, 1, 6, (c, z, t) -> c + 2 * t);
    assertPlanes(
        described(two + "2\nSI.hStackManager.framesPerSlice = 3", 12, 1),
        2,
        2,
        3,
        (c, z, t) -> c + 2 * t + 6 * z);
    String fast = two + "2\nSI.hFastZ.enable = true\nSI.hFastZ.numDiscardFlybackFrames = 1";
    assertPlanes(described(fast, 12, 1), 2, 2, 2, (c, z, t) -> c + 2 * z + 6 * t);
    assertTrue(warnings(described(fast, 14, 1)).contains("last 2 planes"));
    Path regions = described(two + "1\nSI.hRoiManager.mroiEnable = true", 2, 1);
    Images.assertRefused(() -> ImageFiles.open(regions), "ScanImage", "regions");
  }

  @Test
  void volumetricTilesAndReversedBitsAreRead() throws IOException {
    RawTiff tiff = new RawTiff();
    int pixels = tiff.planes(0, 4);
    tiff.numbers(322, 6)
        .numbers(323, 5)
        .numbers(32997, 3)
        .numbers(32998, 2)
        .numbers(324, pixels, pixels + 120);
    assertPlanes(tiff.page(pixels, 1).write(folder.resolve("a.tif")), 1, 3, 1, (c, z, t) -> z);
    RawTiff reversed = new RawTiff();
    int start =
        reversed.put(
            out ->
                IntStream.range(0, 30)
                    .forEach(
                        i ->
                            out.putShort(
                                Short.reverseBytes(
                                    (short)
                                        (Integer.reverse(RawTiff.value(3, i % 6, i / 6))
                                            >>> 16)))));
    assertPlanes(
        reversed.numbers(266, 2).page(start, 1).write(folder.resolve("b.tif")),
        1,
        1,
        1,
        (c, z, t) -> 3);
  }

  @Test
  void eachAxisIsCalibratedByItself() throws IOException {
    RawTiff tiff = new RawTiff();
    tiff.field(282, 5, 1, tiff.put(out -> out.putInt(100_000).putInt(1)))
        .numbers(296, 3)
        .text(270, "ImageJ=\nimages=2\nslices=2");
    Scale noStep =
        assertPlanes(tiff.pages(0, 2, 1).write(folder.resolve("b.tif")), 1, 2, 1, (c, z, t) -> z);
    Scale onlyStep =
        assertPlanes(
            described(ome("SizeZ='2' PhysicalSizeZ='300' PhysicalSizeZUnit='nm'", ""), 2, 1),
            1,
            2,
            1,
            (c, z, t) -> z);
    assertEquals(0.1, noStep.pixelSize().orElseThrow().x(), 1e-12);
    assertEquals(
        List.of(Optional.empty(), Optional.empty(), Optional.of(0.3)),
        List.of(noStep.step(), onlyStep.pixelSize(), onlyStep.step()));
    for (Scale scale : List.of(noStep, onlyStep)) {
      ImageSource image = new MemoryImage("", Layout.of(new Shape(2, 2, 2)), Metadata.of(scale));
      Path saved = Images.save(image, folder.resolve("c.tif"));
      try (ImageSource file = ImageFiles.open(saved)) {
        for (ImageSource back :
            List.of(
                file,
                new ImagePlusSource(new Opener().openImage(saved.toString())),
                new ImagePlusSource(Hyperstacks.of(image, "", "")))) {
          assertEquals(scale.step(), back.metadata().scale().step());
          assertEquals(
              scale.pixelSize().isPresent(), back.metadata().scale().pixelSize().isPresent());
        }
      }
    }
  }
}
