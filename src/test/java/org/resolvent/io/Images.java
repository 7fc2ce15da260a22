package org.resolvent.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.core.BadInputException;
import org.resolvent.image.Volumes;
import org.resolvent.io.file.ImageFiles;

/** Small images for tests, and ways to compare them. */
public final class Images {
  /** A value for each voxel of a hyperstack. */
  public interface Formula {
    /** The value. */
    double at(int x, int y, int z, int channel, int frame);
  }

  private Images() {}

  /** A hyperstack from a formula. */
  public static MemoryImage of(String name, Layout layout, Metadata metadata, Formula formula) {
    MemoryImage image = new MemoryImage(name, layout, metadata);
    Shape shape = layout.shape();
    for (int frame = 0; frame < layout.frames(); frame++) {
      for (int channel = 0; channel < layout.channels(); channel++) {
        for (int z = 0; z < shape.depth(); z++) {
          float[] plane = image.plane(channel, z, frame);
          for (int i = 0; i < plane.length; i++) {
            plane[i] = (float) formula.at(i % shape.width(), i / shape.width(), z, channel, frame);
          }
        }
      }
    }
    return image;
  }

  /** One volume with no calibration. */
  public static MemoryImage of(String name, Shape shape, Volume.Formula formula) {
    return of(name, Layout.of(shape), Metadata.NONE, (x, y, z, c, t) -> formula.at(x, y, z));
  }

  /** A copy of one volume. */
  public static Volume volume(ImageSource image, int channel, int frame) {
    return Volumes.read(image.volume(channel, frame));
  }

  /** Saves an image, and returns the path. */
  public static Path save(ImageSource image, Path path) {
    ImageFiles.save(image, path, "");
    return path;
  }

  /** Asserts equal axes and equal voxels. */
  public static void assertSameVoxels(ImageSource expected, ImageSource actual) {
    assertEquals(expected.layout(), actual.layout());
    for (int frame = 0; frame < expected.layout().frames(); frame++) {
      for (int channel = 0; channel < expected.layout().channels(); channel++) {
        assertArrayEquals(
            volume(expected, channel, frame).toArray(),
            volume(actual, channel, frame).toArray(),
            "channel " + channel + ", frame " + frame);
      }
    }
  }

  /** Asserts that a file holds an image's axes and voxels. */
  public static void assertSameVoxels(ImageSource expected, Path actual) {
    try (ImageSource image = ImageFiles.open(actual)) {
      assertSameVoxels(expected, image);
    }
  }

  /** Asserts that two files hold the same axes and voxels. */
  public static void assertSameVoxels(Path expected, Path actual) {
    try (ImageSource image = ImageFiles.open(expected)) {
      assertSameVoxels(image, actual);
    }
  }

  /** Asserts a refusal of one line that contains some words. */
  public static void assertRefused(
      org.junit.jupiter.api.function.Executable work, String... words) {
    String sentence = assertThrows(BadInputException.class, work).getMessage();
    assertEquals(1, sentence.lines().count(), sentence);
    for (String word : words) {
      assertTrue(sentence.contains(word), sentence + " lacks " + word);
    }
  }

  /** The sorted names in a folder, hidden ones too. */
  public static List<String> names(Path folder) {
    return Stream.of(folder.toFile().list()).sorted().toList();
  }

  /** The energy of the reference above a level over that of the difference, in dB. */
  public static double agreement(Volume reference, Volume other, double level) {
    float[] a = reference.toArray();
    float[] b = other.toArray();
    double signal = IntStream.range(0, a.length).mapToDouble(i -> Math.pow(a[i] - level, 2)).sum();
    return 10
        * Math.log10(
            signal / IntStream.range(0, a.length).mapToDouble(i -> Math.pow(a[i] - b[i], 2)).sum());
  }
}
