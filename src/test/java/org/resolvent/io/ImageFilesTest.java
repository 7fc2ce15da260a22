package org.resolvent.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resolvent.io.Images.assertRefused;
import static org.resolvent.io.Images.assertSameVoxels;

import ij.gui.NewImage;
import ij.io.FileSaver;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.resolvent.array.Shape;
import org.resolvent.array.Window;
import org.resolvent.core.BadInputException;
import org.resolvent.image.Volumes;
import org.resolvent.io.file.ImageFiles;
import org.resolvent.psf.VoxelSize;

class ImageFilesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"8,1", "8,2", "16,1", "16,2", "32,1", "32,2", "64,2", "32,3", "64,3"})
  void readsEveryTypeInEveryContainer(int bits, int format) throws IOException {
    for (int variant = 0; variant < 96; variant++) {
      TiffFixture tiff = new TiffFixture();
      tiff.bits = bits;
      tiff.format = format;
      tiff.big = (variant & 1) != 0;
      tiff.order = (variant & 2) != 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
      tiff.tiled = (variant & 4) != 0;
      tiff.samples = (variant & 8) != 0 ? 3 : 1;
      tiff.planar = (variant & 16) != 0;
      tiff.predictor = variant < 64 ? variant / 32 : format == 3 ? 3 : 2;
      Layout layout =
          new Layout(new Shape(TiffFixture.WIDTH, TiffFixture.HEIGHT, 3), tiff.samples, 1);
      MemoryImage expected =
          Images.of("", layout, Metadata.NONE, (x, y, z, c, t) -> tiff.value(x, y, z, c));
      try (ImageSource image = ImageFiles.open(tiff.write(folder.resolve("a.tif")))) {
        assertSameVoxels(expected, image);
        Window part = new Window(11, 9, 1, new Shape(23, 10, 2));
        int last = tiff.samples - 1;
        assertArrayEquals(
            Images.volume(expected, last, 0).crop(part).toArray(),
            Volumes.read(image.volume(last, 0, part)).toArray());
      }
    }
  }

  private static BufferedImage picture(int type) {
    BufferedImage picture = new BufferedImage(301, 190, type);
    Random random = new Random(1);
    for (int i = 0; i < 301 * 190; i++) {
      for (int band = 0; band < picture.getRaster().getNumBands(); band++) {
        // Noise fills LZW's table many times over, and the flat part gives it long strings.
        picture
            .getRaster()
            .setSample(
                i % 301,
                i / 301,
                band,
                i > 40000 ? 1 : random.nextInt(1 << picture.getSampleModel().getSampleSize(0)));
      }
    }
    return picture;
  }

  private static MemoryImage pixels(BufferedImage picture, int channels) {
    return Images.of(
        "",
        new Layout(Shape.of(301, 190), channels, 1),
        Metadata.NONE,
        (x, y, z, c, t) -> picture.getRaster().getSample(x, y, c));
  }

  @ParameterizedTest
  @ValueSource(strings = {"LZW", "PackBits", "ZLib", "Deflate"})
  void readsWhatImageIoCompresses(String compression) throws IOException {
    for (int type :
        new int[] {
          BufferedImage.TYPE_BYTE_BINARY,
          BufferedImage.TYPE_USHORT_GRAY,
          BufferedImage.TYPE_3BYTE_BGR
        }) {
      for (int tile : new int[] {0, 256}) {
        BufferedImage picture = picture(type);
        ImageWriter writer = ImageIO.getImageWritersByFormatName("tiff").next();
        ImageWriteParam options = writer.getDefaultWriteParam();
        options.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
        options.setCompressionType(compression);
        if (tile > 0) {
          options.setTilingMode(ImageWriteParam.MODE_EXPLICIT);
          options.setTiling(tile, tile, 0, 0);
        }
        Path path = folder.resolve(type + "-" + tile + ".tif");
        try (ImageOutputStream stream = ImageIO.createImageOutputStream(path.toFile())) {
          writer.setOutput(stream);
          writer.write(null, new IIOImage(picture, null, null), options);
        }
        assertSameVoxels(pixels(picture, picture.getRaster().getNumBands()), path);
      }
    }
  }

  @Test
  void readsPngWithoutItsAlpha() throws IOException {
    Path path = folder.resolve("a.png");
    for (int type : new int[] {BufferedImage.TYPE_USHORT_GRAY, BufferedImage.TYPE_4BYTE_ABGR}) {
      BufferedImage picture = picture(type);
      ImageIO.write(picture, "png", path.toFile());
      assertSameVoxels(pixels(picture, Math.min(3, picture.getRaster().getNumBands())), path);
    }
  }

  private Path ome(String attributes, String content) throws IOException {
    TiffFixture tiff = new TiffFixture();
    tiff.pages = 12;
    tiff.description =
        "<?xml version=\"1.0\"?><OME UUID=\"urn:a\"><Image><Pixels DimensionOrder=\"XYZTC\" SizeC=\"2\" SizeT=\"2\" "
            + attributes
            + ">"
            + content
            + "</Pixels></Image></OME>";
    return tiff.write(folder.resolve("a.ome.tif"));
  }

  @Test
  void readsTheAxesAndVoxelOfOme() throws IOException {
    Path path =
        ome(
            "SizeZ=\"3\" PhysicalSizeX=\"0.1\" PhysicalSizeY=\"0.1\" PhysicalSizeZ=\"250\" PhysicalSizeZUnit=\"nm\"",
            "<Channel Name=\"DAPI\" Color=\"65535\"/><Channel Name=\"µ\" Color=\"-16776961\"/>"
                + "<TiffData IFD=\"6\" PlaneCount=\"6\"/><TiffData FirstC=\"1\" IFD=\"0\" PlaneCount=\"6\"/>");
    TiffFixture stored = new TiffFixture();
    try (ImageSource image = ImageFiles.open(path)) {
      Layout layout = new Layout(new Shape(TiffFixture.WIDTH, TiffFixture.HEIGHT, 3), 2, 2);
      assertSameVoxels(
          Images.of(
              "",
              layout,
              Metadata.NONE,
              (x, y, z, c, t) -> stored.value(x, y, z + 3 * t + 6 * (1 - c), 0)),
          image);
      assertEquals(Optional.of(new VoxelSize(0.1, 0.1, 0.25)), image.voxelSize());
      assertEquals(
          List.of(ColourTable.ramp(0x0000ff), ColourTable.ramp(0xff0000)),
          image.metadata().colours());
      assertEquals("µ", image.metadata().labels().get(1));
    }
  }

  @Test
  void refusesOmeThatIsNotAllInTheFile() {
    assertRefused(() -> ImageFiles.open(ome("SizeZ=\"4\"", "")), "a.ome.tif", "12 planes");
    assertRefused(
        () -> ImageFiles.open(ome("SizeZ=\"2000000000\"", "")), "a.ome.tif", "2000000000");
    assertRefused(
        () -> ImageFiles.open(ome("SizeZ=\"3\"", "<TiffData><UUID>urn:b</UUID></TiffData>")),
        "several files");
  }

  @Test
  void readsTheAxesThatTifffileStates() throws IOException {
    TiffFixture tiff = new TiffFixture();
    tiff.pages = 6;
    tiff.description = "{\"shape\": [2, 3, 21, 37], \"axes\": \"CTYX\"}";
    assertSameVoxels(
        Images.of(
            "",
            new Layout(Shape.of(37, 21), 2, 3),
            Metadata.NONE,
            (x, y, z, c, t) -> tiff.value(x, y, 3 * c + t, 0)),
        tiff.write(folder.resolve("a.tif")));
  }

  @Test
  void warnsOfAxesWithNoNames() throws IOException {
    TiffFixture tiff = new TiffFixture();
    tiff.pages = 6;
    tiff.description = "{\"shape\": [2, 3, 21, 37]}";
    try (ImageSource image = ImageFiles.open(tiff.write(folder.resolve("a.tif")))) {
      assertEquals(6, image.layout().shape().depth());
      assertTrue(image.warnings().get(0).contains("taken as z"));
    }
  }

  @Test
  void refusesEveryCutOffFileByName() throws IOException {
    ImageIO.write(picture(BufferedImage.TYPE_BYTE_GRAY), "png", folder.resolve("a.png").toFile());
    ImageIO.write(picture(BufferedImage.TYPE_BYTE_GRAY), "jpg", folder.resolve("a.jpg").toFile());
    new FileSaver(NewImage.createShortImage("", 30, 20, 4, NewImage.FILL_RAMP))
        .saveAsTiff(folder.resolve("ij.tif").toString());
    new TiffFixture().write(folder.resolve("a.tif"));
    for (String name : List.of("a.png", "a.jpg", "ij.tif", "a.tif")) {
      byte[] whole = Files.readAllBytes(folder.resolve(name));
      for (int length = 0; length < whole.length - 40; length += 1 + length / 4) {
        Path cut = Files.write(folder.resolve("cut.tif"), Arrays.copyOf(whole, length));
        assertRefused(() -> ImageFiles.open(cut), "cut.tif");
      }
    }
  }

  @Test
  void refusesWhatIsNoImage() {
    assertRefused(
        () -> ImageFiles.open(Files.writeString(folder.resolve("notes.tif"), "cells")),
        "notes.tif",
        "not an image");
    assertRefused(
        () -> ImageFiles.open(folder.resolve("absent.tif")), "absent.tif", "does not exist");
    assertRefused(() -> ImageFiles.open(folder), "folder");
  }

  @ParameterizedTest
  @CsvSource({"0,2000000000", "0,30000", "1,30000", "0,0"})
  void refusesAnAbsurdSize(int predictor, long size) {
    TiffFixture tiff = new TiffFixture();
    tiff.predictor = predictor;
    List.of(256, 257, 278).forEach(tag -> tiff.overrides.put(tag, new long[] {size}));
    assertRefused(() -> ImageFiles.open(tiff.write(folder.resolve("huge.tif"))), "huge.tif");
  }

  @Test
  void refusesAnAbsurdCountOfPlanes() {
    TiffFixture tiff = new TiffFixture();
    tiff.pages = 1;
    for (String count : List.of("5", "2000000000")) {
      tiff.description = "ImageJ=1.54p\nimages=" + count + "\n";
      assertRefused(() -> ImageFiles.open(tiff.write(folder.resolve("deep.tif"))), "deep.tif");
    }
  }

  @Test
  void aDamagedByteGivesAnImageOrARefusal() throws IOException {
    Random random = new Random(2);
    int refused = 0;
    for (int trial = 0; trial < 600; trial++) {
      TiffFixture tiff = new TiffFixture();
      tiff.pages = 1 + trial % 2;
      tiff.big = trial % 3 == 0;
      tiff.tiled = trial % 5 < 2;
      tiff.predictor = trial % 7 % 3;
      Path path = tiff.write(folder.resolve("damaged.tif"));
      byte[] bytes = Files.readAllBytes(path);
      bytes[bytes.length - 1 - random.nextInt(300)] = (byte) random.nextInt();
      try (ImageSource image = ImageFiles.open(Files.write(path, bytes))) {
        Images.volume(image, 0, 0);
      } catch (BadInputException refusal) {
        assertTrue(refusal.getMessage().contains("damaged.tif"), refusal.getMessage());
        refused++;
      }
    }
    assertTrue(refused > 50 && refused < 550, refused + " refused");
  }
}
