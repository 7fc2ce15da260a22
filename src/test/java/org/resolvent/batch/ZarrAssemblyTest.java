package org.resolvent.batch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.resolvent.array.Shape;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Images;
import org.resolvent.io.Layout;
import org.resolvent.io.MemoryImage;
import org.resolvent.io.Metadata;
import org.resolvent.io.Scale;
import org.resolvent.io.StagedFile;
import org.resolvent.io.Storage;
import org.resolvent.io.file.FileFormat;
import org.resolvent.io.file.ImageFiles;
import org.resolvent.job.Listener;
import org.resolvent.job.Scenes;
import org.resolvent.job.request.Input;
import org.resolvent.job.request.Kind;
import org.resolvent.job.request.Request;

class ZarrAssemblyTest {
  @TempDir Path root;

  private Batch batch(String output, FileFormat format, Storage storage) throws IOException {
    MemoryImage image =
        Scenes.spots("", new Layout(new Shape(300, 20, 18), 2, 1), Metadata.of(Scale.NONE), 4);
    if (!Files.exists(root.resolve("in"))) {
      Images.save(image, Files.createDirectories(root.resolve("in")).resolve("a.tif"));
    }
    Request template =
        new Request(Kind.DENOISE, List.of(Input.of(image)))
            .withSettings(Scenes.GIVEN.withIterations(2))
            .withTile(new Shape(110, 10, 9))
            .withStorage(storage);
    return new Batch(
        template,
        List.of(root.resolve("in").toString()),
        root.resolve(output),
        false,
        Optional.of(root.resolve(output + ".json")),
        format);
  }

  /** Runs the tasks in reverse and each in a new worker, as executors might. */
  private record Scattered(List<Task> seen, Runnable beforeAssembly) implements Runner {
    @Override
    public int filesAtOnce() {
      return 1;
    }

    @Override
    public List<TaskStatus> run(BatchSetup setup, List<Task> tasks, Listener listener) {
      TaskStatus[] statuses = new TaskStatus[tasks.size()];
      for (int i = tasks.size() - 1; i >= 0; i--) {
        seen.add(tasks.get(i));
        if (tasks.get(i).step() == Task.Step.ASSEMBLE) {
          beforeAssembly.run();
        }
        try (Worker worker = new Worker(setup, 1L << 30, 1)) {
          statuses[i] = worker.run(tasks.get(i), listener);
        }
      }
      return List.of(statuses);
    }

    @Override
    public void close() {}
  }

  @Test
  void slabsFromManyWorkersMakeTheZarrThatOneWouldWrite() throws IOException {
    Storage clipped = new Storage(true, 1000);
    batch("tiff", FileFormat.TIFF, clipped).run(() -> new LocalRunner(2), Listener.NONE);
    List<Task> seen = new ArrayList<>();
    batch("zarr", FileFormat.OME_ZARR, clipped)
        .run(() -> new Scattered(seen, this::loseALevelOfOneSlab), Listener.NONE);

    assertEquals(4, seen.stream().filter(task -> task.step() == Task.Step.BLEND).count());
    Path whole = root.resolve("whole.ome.zarr");
    try (ImageSource tiff = ImageFiles.open(root.resolve("tiff/a.tif"))) {
      ImageFiles.save(new Storage(true, 1).applyTo(tiff), whole, "");
    }
    try (Stream<Path> files = Files.walk(whole)) {
      for (Path file :
          files.filter(Files::isRegularFile).filter(path -> !path.endsWith(".zattrs")).toList()) {
        assertEquals(
            -1,
            Files.mismatch(file, root.resolve("zarr/a.ome.zarr").resolve(whole.relativize(file))),
            file.toString());
      }
    }
    assertEquals(clippingIn("tiff"), clippingIn("zarr"));
  }

  private String clippingIn(String output) throws IOException {
    Matcher sentence =
        Pattern.compile("[0-9]+ voxels were clipped[^:]*")
            .matcher(Files.readString(root.resolve(output).resolve(Batch.SUMMARY)));
    assertTrue(sentence.find());
    return sentence.group();
  }

  private void loseALevelOfOneSlab() {
    try (Stream<Path> paths = Files.walk(root.resolve("zarr"))) {
      StagedFile.delete(
          paths
              .filter(path -> path.toString().endsWith("-1.tif.zarr"))
              .findFirst()
              .orElseThrow()
              .resolve("1"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void aFileSystemWithoutLocksOrRenamesIsNamed() {
    List<String> said = new ArrayList<>();
    Listener listener =
        new Listener() {
          @Override
          public void warning(String text) {
            said.add(text);
          }
        };
    assertTrue(
        new Store(root)
            .tryLock(
                () -> {
                  throw new IOException("No locks available");
                },
                listener));
    assertTrue(said.get(0).contains("has no locks"), said.toString());
    try (StagedFile file = new StagedFile(root.resolve("a.tif"))) {
      String sentence =
          file.failure(new AtomicMoveNotSupportedException("a", "b", "")).getMessage();
      assertTrue(sentence.contains("cannot rename in one step"), sentence);
    }
  }
}
