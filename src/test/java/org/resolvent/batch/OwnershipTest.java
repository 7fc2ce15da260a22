package org.resolvent.batch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.resolvent.io.Checksum;
import org.resolvent.io.Images;
import org.resolvent.io.Storage;
import org.resolvent.io.file.FileFormat;
import org.resolvent.job.Listener;
import org.resolvent.job.Scenes;
import org.resolvent.job.report.Report;
import org.resolvent.job.request.Kind;

/** A batch knows its own results: by every byte, by their input, after a copy and after a kill. */
class OwnershipTest {
  private static final Item ITEM = new Item("a.tif", List.of("a.tif"), "a.tif", 0, List.of());

  @TempDir Path root;

  private void well(String name, long seed) throws IOException {
    Files.createDirectories(root.resolve(name).getParent());
    Images.save(Plate.image(seed), root.resolve(name));
  }

  private Summary run(String input, FileFormat format, int iterations, Listener listener) {
    return new Batch(
            Scenes.denoise(Plate.image(0)).withSettings(Scenes.GIVEN.withIterations(iterations)),
            List.of("" + root.resolve(input)),
            root.resolve("out"),
            false,
            Optional.empty(),
            format)
        .run(() -> new LocalRunner(1), listener);
  }

  private Summary run(String input, FileFormat format, int iterations) {
    return run(input, format, iterations, Listener.NONE);
  }

  /** Takes a result up to the moment before it gets its name. */
  private Path admit(byte[] content) throws IOException {
    Store store = new Store(root);
    Files.createDirectories(store.state());
    Path draft = Files.write(root.resolve("draft"), content);
    Report report =
        new Report(Kind.DENOISE, List.of(), "", List.of(), 0, Storage.FLOATS, Optional.empty());
    assertEquals(
        Optional.empty(),
        new Ownership(store)
            .admit(ITEM, new Draft(draft, Checksum.of(draft), report), new StateRecord()));
    return draft;
  }

  @Test
  void oneChangedByteOfALargeResultIsNoticed() throws IOException {
    Path result = Files.move(admit(new byte[32 << 20]), root.resolve("a.tif"));
    FileTime time = Files.getLastModifiedTime(result);
    try (RandomAccessFile file = new RandomAccessFile(result.toFile(), "rw")) {
      file.seek(100_000);
      file.write(1);
    }
    Files.setLastModifiedTime(result, time);
    assertTrue(new Ownership(new Store(root)).setAsideIfChanged(ITEM).isPresent());
    assertEquals(1, Files.readAllBytes(root.resolve("a-changed.tif"))[100_000]);
  }

  @Test
  void aKillOnEitherSideOfTheRenamingSetsNothingAside() throws IOException {
    Ownership ownership = new Ownership(new Store(root));
    Path result = Files.move(admit(new byte[] {1}), root.resolve("a.tif"));
    Path next = admit(new byte[] {2});
    assertEquals(Optional.empty(), ownership.setAsideIfChanged(ITEM));
    Files.move(next, result, StandardCopyOption.REPLACE_EXISTING);
    assertEquals(Optional.empty(), ownership.setAsideIfChanged(ITEM));
  }

  @Test
  void anEditDuringTheRunIsKept() throws IOException {
    well("in/a.tif", 1);
    run("in", FileFormat.TIFF, 1);
    Listener editor =
        new Listener() {
          @Override
          public void progress(double fraction, String activity) {
            if (fraction < 0.5) {
              Images.save(Plate.image(7), root.resolve("out/a.tif"));
            }
          }
        };
    run("in", FileFormat.TIFF, 2, editor);
    Images.assertSameVoxels(Plate.image(7), root.resolve("out/a-changed.tif"));
  }

  @ParameterizedTest
  @EnumSource
  void aCopiedFolderIsTheSameFolder(FileFormat format) throws IOException {
    well("in/a.tif", 1);
    run("in", format, 1);
    try (Stream<Path> files = Files.walk(root.resolve("out"))) {
      for (Path file : files.toList()) {
        Files.setLastModifiedTime(file, FileTime.fromMillis(1_000_000));
      }
    }
    assertEquals(1, run("in", format, 1).skipped());
    assertEquals(0, run("in", format, 2).skipped());
    assertEquals(
        List.of(".resolvent", "a" + format.ending(), "summary.csv"),
        Images.names(root.resolve("out")));
  }

  @ParameterizedTest
  @EnumSource(names = {"TIFF", "OME_ZARR"})
  void aSecondPlateIsRefusedButAMovedOneIsNot(FileFormat input) throws IOException {
    well("first/a" + input.ending(), 1);
    well("second/a" + input.ending(), 2);
    run("first", FileFormat.TIFF, 1);
    long before = Checksum.of(root.resolve("out"));
    Images.assertRefused(() -> run("second", FileFormat.TIFF, 1), "a.tif", "another file");
    assertEquals(before, Checksum.of(root.resolve("out")));

    Files.move(root.resolve("first"), root.resolve("moved"));
    assertEquals(List.of(), run("moved", FileFormat.TIFF, 2).failed());
    assertEquals(List.of(".resolvent", "a.tif", "summary.csv"), Images.names(root.resolve("out")));
  }

  @Test
  void otherWellsGetASummaryOfTheirOwn() throws IOException {
    well("first/a.tif", 1);
    well("second/b.tif", 2);
    assertEquals(
        List.of("summary.csv", "summary-2.csv", "summary.csv", "summary-2.csv"),
        Stream.of("first", "second", "first", "second")
            .map(input -> run(input, FileFormat.TIFF, 1).name())
            .toList());
  }
}
