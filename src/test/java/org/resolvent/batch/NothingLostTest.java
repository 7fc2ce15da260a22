package org.resolvent.batch;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.resolvent.array.Shape;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Images;
import org.resolvent.io.JsonTree;
import org.resolvent.io.Layout;
import org.resolvent.io.Metadata;
import org.resolvent.io.Room;
import org.resolvent.io.StagedFile;
import org.resolvent.io.Storage;
import org.resolvent.io.file.ImageFiles;
import org.resolvent.job.Job;
import org.resolvent.job.Listener;
import org.resolvent.job.Scenes;
import org.resolvent.job.report.Report;
import org.resolvent.restore.Verdict;

/** What the user put beside or into a result survives the next run. */
class NothingLostTest {
  @TempDir Path root;

  private Summary run() {
    return Plate.batch(root, "out").run(() -> new LocalRunner(1), Listener.NONE);
  }

  @Test
  void aBatchReplacesOnlyWhatItWrote() throws IOException {
    Plate.write(root);
    Path out = Files.createDirectory(root.resolve("out"));
    Path table = Files.writeString(out.resolve("summary.csv"), "cell,area\n");
    Path image = Files.writeString(out.resolve("b.tif"), "mine");
    Images.assertRefused(this::run, "b.tif", "no batch");
    Files.delete(image);
    assertEquals("summary-2.csv", run().name());
    Files.writeString(image, "edited");
    assertEquals("summary-2.csv", run().name());
    assertEquals("cell,area\n", Files.readString(table));
    assertEquals("edited", Files.readString(out.resolve("b-changed.tif")));
    assertTrue(Files.size(image) > 1000);
  }

  @Test
  void aChangedMemberChangesTheItem() throws IOException {
    Path member = Files.writeString(root.resolve("a_1.tif"), "one");
    Item item = new Item("a", List.of(), "a.tif", 0, List.of(member.toString()));
    String before = item.digest();
    Files.writeString(member, "two");
    assertNotEquals(before, item.digest());
  }

  @Test
  void aZarrIsReplacedOnlyIfNothingWasAdded() throws IOException {
    Path zarr = Images.save(Plate.image(1), root.resolve("a.ome.zarr"));
    Files.writeString(zarr.resolve("0/.DS_Store"), "");
    Images.save(Plate.image(2), zarr);
    Path labels = Files.createDirectory(zarr.resolve("labels"));
    Images.assertRefused(() -> Images.save(Plate.image(3), zarr), "more than an earlier result");
    Files.delete(labels);
    Path attributes = zarr.resolve(".zattrs");
    Files.writeString(
        attributes, Files.readString(attributes).replace("\"label\": \"", "\"label\": \"mine"));
    Images.assertRefused(() -> Images.save(Plate.image(3), zarr), "more than an earlier result");
    Images.assertSameVoxels(Plate.image(2), zarr);
  }

  @Test
  void missingChunksAreNotReadAsZeros() {
    Path zarr = Images.save(Plate.image(1), root.resolve("a.ome.zarr"));
    StagedFile.delete(zarr.resolve("0/0/1"));
    Images.assertRefused(() -> Images.assertSameVoxels(Plate.image(1), zarr), "chunk", "missing");
    StagedFile.delete(zarr.resolve("0/0"));
    Images.assertRefused(() -> ImageFiles.open(zarr), "no chunk");
  }

  @Test
  void aLongMoviesReportIsWholeAndItsInfoIsShort() {
    ImageSource movie = Scenes.spots("", new Layout(Shape.of(4, 4), 2, 200), Metadata.NONE, 1);
    Path file = root.resolve("report.json");
    Report kept = Job.run(Scenes.denoise(movie).withReport(file), Listener.NONE).report();
    assertEquals(400, kept.volumes().size() + kept.omitted());
    assertEquals(
        256,
        kept.volumes().stream()
            .filter(
                volume ->
                    volume.position().frame() < 128 || volume.outcome().verdict() == Verdict.SOUND)
            .count());
    assertArrayEquals(
        IntStream.range(0, 400).mapToDouble(n -> n).toArray(),
        JsonTree.read(file).get("volumes").items().stream()
            .mapToDouble(
                volume -> 2 * volume.get("frame").number() + volume.get("channel").number() - 3)
            .toArray());
  }

  @Test
  void aFullDiskAndTooFewGreyLevelsAreNamed() {
    Images.assertRefused(
        () -> Room.require(root.resolve("a.tif"), Long.MAX_VALUE / 2), "make room");
    ImageSource small = Images.of("", Shape.of(8, 8), (x, y, z) -> 0.05 * x);
    assertTrue(
        new Storage(true, 1)
            .clipping(small)
            .orElseThrow()
            .warning(1)
            .orElseThrow()
            .contains("scale"));
  }
}
