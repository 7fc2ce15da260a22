package org.resolvent.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.resolvent.array.Shape;
import org.resolvent.array.Window;
import org.resolvent.core.BadInputException;
import org.resolvent.io.file.FileFormat;
import org.resolvent.io.file.ImageFiles;

/** Seeded properties of every format that is written. */
class FormatPropertiesTest {
  private static final String TEXT = "DAPI & <co> \"µ\" \\ \uD83D\uDD2C";

  @TempDir Path folder;

  private static MemoryImage image(SplittableRandom random, int mostSide) {
    Layout layout =
        new Layout(
            new Shape(random.nextInt(1, mostSide), random.nextInt(1, 30), random.nextInt(1, 20)),
            random.nextInt(1, 4),
            random.nextInt(1, 3));
    StatedChannel channel =
        new StatedChannel(TEXT, "SpinningDiskConfocal", 520, 488, 0.5, Double.NaN);
    Metadata metadata =
        Metadata.of(Scale.ofMicrometres(0.125, 0.25, 0.5, random.nextInt(3)))
            .withColours(Collections.nCopies(layout.channels(), ColourTable.ramp(0xff8000)))
            .withOptics(
                new StatedOptics(
                    1.2,
                    1.333,
                    "Water",
                    60,
                    Collections.nCopies(layout.channels(), channel),
                    "OME metadata"));
    return Images.of(
        "", layout, metadata, (x, y, z, c, t) -> x % 50 < 25 ? 7 : random.nextDouble(30_000));
  }

  @ParameterizedTest
  @EnumSource(FileFormat.class)
  void whatIsWrittenIsReadBack(FileFormat format) {
    for (int seed = 0; seed < 12; seed++) {
      ImageSource image =
          new Storage(seed % 2 == 0, 2).applyTo(image(new SplittableRandom(seed), 600));
      Path path = folder.resolve("a" + format.ending());
      ImageFiles.save(image, path, TEXT + "\n\u0001");
      try (ImageSource back = ImageFiles.open(path)) {
        Images.assertSameVoxels(image, back);
        assertEquals(image.voxelSize(), back.voxelSize());
        assertEquals(image.metadata().scale().seconds(), back.metadata().scale().seconds());
        assertEquals(image.metadata().colours(), back.metadata().colours());
        assertEquals(TEXT + "\n\u0001", back.metadata().info());
        if (format != FileFormat.TIFF) {
          assertEquals(image.metadata().optics(), back.metadata().optics());
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(FileFormat.class)
  @Timeout(120)
  void aMutatedFileIsReadOrRefused(FileFormat format) throws IOException {
    SplittableRandom random = new SplittableRandom(5);
    Path path =
        Images.save(
            Images.of(
                "",
                new Layout(new Shape(9, 4, 2), 2, 1),
                image(random, 9).metadata(),
                (x, y, z, c, t) -> x),
            folder.resolve("a" + format.ending()));
    List<Path> files;
    try (Stream<Path> all = Files.walk(path)) {
      files = all.filter(Files::isRegularFile).sorted().toList();
    }
    assertTrue(refusalsOfMutants(path, files, random) > 50);
  }

  /** Any failure but a refusal of one line ends the test. */
  static int refusalsOfMutants(Path image, List<Path> files, SplittableRandom random)
      throws IOException {
    int refusals = 0;
    for (int trial = 0; trial < 1500; trial++) {
      Path file = files.get(random.nextInt(files.size()));
      byte[] sound = Files.readAllBytes(file);
      byte[] mutant =
          Arrays.copyOf(sound, trial % 10 == 0 ? random.nextInt(1, sound.length) : sound.length);
      for (int change = random.nextInt(1, 4); change > 0; change--) {
        mutant[random.nextInt(mutant.length)] =
            (byte) (trial % 3 == 0 ? '0' + random.nextInt(10) : random.nextInt(256));
      }
      Files.write(file, mutant);
      try (ImageSource source = ImageFiles.open(image)) {
        Shape shape = source.layout().shape();
        Window row =
            new Window(
                0, shape.height() - 1, shape.depth() - 1, Shape.of(Math.min(99, shape.width()), 1));
        source.read(
            source.layout().channels() - 1, source.layout().frames() - 1, row, new float[99]);
      } catch (BadInputException refusal) {
        assertEquals(1, refusal.getMessage().lines().count(), refusal.getMessage());
        refusals++;
      }
      Files.write(file, sound);
    }
    return refusals;
  }

  @Test
  void entitiesAndDeepNestingAreRefused() throws IOException {
    Path entities =
        new RawTiff()
            .text(270, "<!DOCTYPE OME [<!ENTITY a SYSTEM 'other.txt'>]><OME>&a;</OME>")
            .pages(0, 1, 1)
            .write(folder.resolve("a.tif"));
    Images.assertRefused(() -> ImageFiles.open(entities), "entities");
    Path nested =
        new RawTiff()
            .text(270, "<OME>" + "<a>".repeat(30_000))
            .pages(0, 1, 1)
            .write(folder.resolve("b.tif"));
    Images.assertRefused(() -> ImageFiles.open(nested), "nested");
  }
}
