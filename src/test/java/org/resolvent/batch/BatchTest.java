package org.resolvent.batch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resolvent.io.Images.assertRefused;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Images;
import org.resolvent.io.Layout;
import org.resolvent.io.MemoryImage;
import org.resolvent.io.Metadata;
import org.resolvent.io.file.ImageFiles;
import org.resolvent.job.Job;
import org.resolvent.job.Listener;
import org.resolvent.job.Processes;
import org.resolvent.job.Scenes;
import org.resolvent.job.request.Input;
import org.resolvent.job.request.Kind;
import org.resolvent.job.request.Request;
import org.resolvent.restore.Limit;
import org.resolvent.restore.Settings;
import org.resolvent.restore.Toggle;

class BatchTest {
  @TempDir Path root;

  private final List<String> solved = new ArrayList<>();

  /** Shows each task to a spy before it runs. */
  private record Spied(Runner runner, Consumer<Task> spy) implements Runner {
    @Override
    public int filesAtOnce() {
      return 1;
    }

    @Override
    public List<TaskStatus> run(BatchSetup setup, List<Task> tasks, Listener listener) {
      List<TaskStatus> statuses = new ArrayList<>();
      for (Task task : tasks) {
        spy.accept(task);
        statuses.addAll(runner.run(setup, List.of(task), listener));
      }
      return statuses;
    }

    @Override
    public void close() {
      runner.close();
    }
  }

  @BeforeEach
  void writeInputs() throws IOException {
    Plate.write(root);
  }

  private Summary run(Batch batch) {
    solved.clear();
    Consumer<Task> spy =
        task -> {
          if (task.step() == Task.Step.SOLVE) {
            solved.add(task.item().name() + task.pieceNumber());
          }
        };
    return batch.run(() -> new Spied(new LocalRunner(1), spy), Listener.NONE);
  }

  private Batch quick(String input) {
    return quick(Plate.template(Plate.image(0), root).withSettings(Scenes.GIVEN), input);
  }

  private Batch quick(Request template, String... inputs) {
    return new Batch(
        template,
        Stream.of(inputs).map(input -> root + "/" + input).toList(),
        root.resolve("out"),
        false,
        Optional.empty());
  }

  private List<String> redone() {
    return solved.stream().map(pieceNumber -> pieceNumber.substring(0, 1)).distinct().toList();
  }

  private List<String> column(String name) throws IOException {
    List<String> lines = Files.readAllLines(root.resolve("out").resolve(Batch.SUMMARY));
    int index = List.of(lines.get(0).split(",")).indexOf(name);
    return lines.stream().skip(1).map(line -> line.split(",", -1)[index]).toList();
  }

  @Test
  void eachFileGetsWhatASingleJobGives() throws IOException {
    run(Plate.batch(root, "out"));
    assertEquals(
        List.of(".resolvent", "a.tif", "b.tif", "c.tif", "summary.csv"),
        Images.names(root.resolve("out")));
    try (ImageSource b = ImageFiles.open(root.resolve("in/b.tif"));
        ImageSource result = ImageFiles.open(root.resolve("out/b.tif"))) {
      Images.assertSameVoxels(Scenes.restore(Plate.template(b, root)), result);
      assertEquals(b.metadata(), result.metadata().withInfo(""));
    }
    assertEquals(List.of("1", "2", "1", "2", "1", "2"), column("channel"));
  }

  @Test
  void aFrameWithNothingObservedFailsNoFile() throws IOException {
    MemoryImage series =
        Scenes.spots("series", new Layout(Shape.of(40, 30), 1, 2), Metadata.NONE, 1);
    Arrays.fill(series.plane(0, 0, 0), Float.NaN);
    Images.save(series, root.resolve("in/series.tif"));
    assertEquals(List.of(), run(quick("in/series*")).failed());
    assertEquals(List.of("0", "12"), column("iterations"));
    try (ImageSource result = ImageFiles.open(root.resolve("out/series.tif"))) {
      assertEquals(Scenes.BACKGROUND, Images.volume(result, 0, 0).min());
      assertEquals(Scenes.BACKGROUND, Images.volume(result, 0, 0).max());
    }
  }

  @Test
  void tiedFramesAreTheSameInTilesOfABatchAsInAJob() {
    Volume still = Images.volume(Scenes.spots(Shape.of(60, 40), 1), 0, 0);
    SplittableRandom noise = new SplittableRandom(1);
    MemoryImage movie =
        Images.of(
            "movie",
            new Layout(still.shape(), 1, 4),
            Metadata.NONE,
            (x, y, z, c, t) -> still.get(x, y, 0) + 4 * noise.nextGaussian());
    Images.save(movie, root.resolve("in/movie.tif"));
    Request alone = Scenes.denoise(movie).withTile(Shape.of(30, 40));
    Request tied = alone.withSettings(Scenes.GIVEN.withTemporal(Limit.AUTO));
    assertEquals(List.of(), run(quick(tied, "in/movie*")).failed());
    Images.assertSameVoxels(Scenes.restore(tied), root.resolve("out/movie.tif"));
    assertTrue(
        Field.of(Scenes.first(tied)).distance(Field.of(still))
            < Field.of(Scenes.first(alone)).distance(Field.of(still)));
  }

  @Test
  void tilesOfABatchHaveTheFlawsOfTheirWholeFrame() {
    Volume cells = Images.volume(Scenes.spots(Shape.of(96, 40), 1), 0, 0);
    MemoryImage padded =
        Images.of("padded", cells.shape(), (x, y, z) -> x < 52 && y < 20 ? 0 : cells.get(x, y, z));
    Images.save(padded, root.resolve("in/padded.tif"));
    Request request =
        Scenes.denoise(padded)
            .withTile(Shape.of(24, 40))
            .withSettings(Scenes.GIVEN.withSkipPadding(Toggle.YES));
    assertEquals(List.of(), run(quick(request, "in/padded*")).failed());
    Scenes.assertWarns(request, "padding");
    Images.assertSameVoxels(Scenes.restore(request), root.resolve("out/padded.tif"));
  }

  @Test
  void aBadFileIsReportedAndTheRestGoOn() throws IOException {
    Files.writeString(root.resolve("in/=1+1.tif"), "no image");
    Files.writeString(root.resolve("in/notes.txt"), "not meant as one");
    Files.writeString(root.resolve("in/._a.tif"), "a Mac's");
    Batch plain = quick("in");
    Summary summary =
        run(
            new Batch(
                plain.template(),
                plain.inputs(),
                plain.folder(),
                false,
                Optional.of(root.resolve("out/all.json"))));
    assertEquals(List.of("=1+1.tif"), summary.failed());
    assertEquals(
        List.of("failed", "done", "done", "done", "done", "done", "done"), column("status"));
    assertEquals("'=1+1.tif", column("file").get(0));
    assertTrue(column("message").get(0).contains("not an image"));
    JsonNode files =
        new ObjectMapper().readTree(root.resolve("out/all.json").toFile()).get("files");
    assertTrue(files.at("/0/error").textValue().contains("=1+1.tif"));
    assertEquals(2, files.at("/3/report/volumes").size());
  }

  @Test
  void onlyWhatChangedIsDoneAgain() throws IOException {
    run(quick("in"));
    String summary = Files.readString(root.resolve("out/summary.csv"));
    assertEquals(3, run(quick("in")).skipped());
    assertEquals(List.of(), redone());
    assertEquals(summary, Files.readString(root.resolve("out/summary.csv")));

    FileTime time = Files.getLastModifiedTime(root.resolve("in/b.tif"));
    Files.setLastModifiedTime(Images.save(Plate.image(9), root.resolve("in/b.tif")), time);
    Files.delete(root.resolve("out/c.tif"));
    run(quick("in"));
    assertEquals(List.of("b", "c"), redone());

    Request template = quick("in").template();
    run(quick(template.withSettings(Scenes.GIVEN.withThreads(2)), "in"));
    assertEquals(List.of(), redone());
    run(quick(template.withSettings(Scenes.GIVEN.withWeight(0.03)), "in"));
    assertEquals(List.of("a", "b", "c"), redone());
    Images.save(Scenes.psf(Shape.of(11, 11), 1.4), root.resolve("psf.tif"));
    run(quick(template.withSettings(Scenes.GIVEN.withWeight(0.03)), "in"));
    assertEquals(List.of("a", "b", "c"), redone());
  }

  @Test
  void damagedStateCostsWorkButNoResult() throws IOException {
    run(quick("in"));
    Store store = new Store(root.resolve("out"));
    Path first = store.done(new Item("", List.of(), "a.tif", 0, List.of()));
    Path second = store.done(new Item("", List.of(), "b.tif", 0, List.of()));
    Files.writeString(first, Files.readString(first).replace("roughness", "tv"));
    Files.writeString(second, "\ufeff" + Files.readString(second).replace("\n", "\r\n"));
    run(quick("in"));
    assertEquals(List.of("a"), redone());
    assertEquals(Set.of("roughness"), Set.copyOf(column("regularizer")));
  }

  @Test
  void aKilledBatchResumesToTheSameVoxels() throws IOException, InterruptedException {
    Processes.run(
        Processes.java(root.resolve("log"), "-Xmx256m", Killed.class.getName(), root.toString()),
        137);
    assertEquals(List.of(".resolvent", "a.tif"), Images.names(root.resolve("resumed")));
    run(Plate.batch(root, "resumed"));
    assertEquals(List.of("b.tif3", "c.tif0", "c.tif1", "c.tif2", "c.tif3"), solved);
    run(Plate.batch(root, "unbroken"));
    Plate.assertSameResults(root, "unbroken", "resumed");
  }

  /** Dies without any clean-up in the middle of the second file. */
  static final class Killed {
    public static void main(String[] root) {
      Consumer<Task> killer =
          task -> {
            if (task.item().name().equals("b.tif") && task.pieceNumber() == 3) {
              Runtime.getRuntime().halt(137);
            }
          };
      Plate.batch(Path.of(root[0]), "resumed")
          .run(() -> new Spied(new LocalRunner(1), killer), Listener.NONE);
    }
  }

  @Test
  void everyTaskCanBeRepeated() {
    Batch batch = quick("in");
    run(batch);
    Runner local = new LocalRunner(1);
    Runner twice =
        new Runner() {
          @Override
          public int filesAtOnce() {
            return 3;
          }

          @Override
          public List<TaskStatus> run(BatchSetup setup, List<Task> tasks, Listener listener) {
            local.run(setup, tasks, listener);
            return local.run(setup, tasks, listener);
          }

          @Override
          public void close() {
            local.close();
          }
        };
    assertEquals(
        List.of(),
        new Batch(batch.template(), batch.inputs(), root.resolve("twice"), false, Optional.empty())
            .run(() -> twice, Listener.NONE)
            .failed());
    Plate.assertSameResults(root, "out", "twice");
  }

  @Test
  void sharedSettingsComeFromTheFirstFileThatIsNotFlat() throws IOException {
    Images.save(
        new MemoryImage("", Plate.image(0).layout(), Metadata.NONE),
        root.resolve("in/0 black.tif"));
    Files.writeString(root.resolve("in/0 bad.tif"), "");
    Request template = Scenes.denoise(Plate.image(0)).withSettings(Settings.automatic());
    Batch batch =
        new Batch(template, List.of(root + "/in"), root.resolve("out"), true, Optional.empty());
    assertEquals(List.of("0 bad.tif"), run(batch).failed());
    try (ImageSource a = ImageFiles.open(root.resolve("in/a.tif"))) {
      List<String> weights =
          Job.run(Scenes.denoise(a).withSettings(Settings.automatic()), Listener.NONE)
              .report()
              .volumes()
              .stream()
              .map(volume -> Double.toString(volume.outcome().resolved().weight().orElseThrow()))
              .toList();
      assertEquals(
          Collections.nCopies(4, weights).stream().flatMap(List::stream).toList(),
          column("weight").subList(1, 9));
    }
    Images.save(Plate.image(5), root.resolve("in/00 new.tif"));
    assertEquals(4, run(batch).skipped());
  }

  @Test
  void patternsPickFilesAndSubfoldersAreMirrored() throws IOException {
    Images.save(
        Plate.image(1), Files.createDirectories(root.resolve("in/day [2]")).resolve("a.ome.tiff"));
    run(quick("in/[ab].tif"));
    assertEquals(List.of("a", "b"), redone());
    run(quick("in/**/a.*"));
    assertEquals(List.of("a.tif", "day [2]/a.tif"), column("output").stream().distinct().toList());
    Files.delete(root.resolve("out/a.tif"));
    Files.delete(root.resolve("out/summary.csv"));
    run(quick("in/day [2]/*.tiff"));
    assertEquals(List.of("a.ome.tiff"), column("file").stream().distinct().toList());
  }

  @Test
  void fusingPairsFilesInOrderAndAPsfNeedNotBeAFile() throws IOException {
    Files.createDirectories(root.resolve("second"));
    for (String name : Plate.NAMES) {
      Images.save(Plate.image(name.charAt(0) + 1), root.resolve("second/x" + name));
    }
    Function<List<ImageSource>, Request> fuse =
        images ->
            new Request(
                    Kind.FUSE,
                    List.of(
                        Input.of(images.get(0)).withPsf(Scenes.psf(Shape.of(9, 9), 1)),
                        Input.of(images.get(1))))
                .withSettings(Scenes.GIVEN.withLevels(1, Scenes.GIVEN.levels(0).withBrightness(1)));
    Request template = fuse.apply(List.of(Plate.image(0), Plate.image(0)));
    run(quick(template, "in", "second"));
    Images.assertSameVoxels(
        Scenes.restore(fuse.apply(List.of(Plate.image('b'), Plate.image('c')))),
        root.resolve("out/b.tif"));
    assertEquals(3, run(quick(template, "in", "second")).skipped());
    assertRefused(() -> run(quick(template, "in", "second/xa.tif")), "1 images", "has 3");
  }

  @Test
  void whatCannotWorkIsRefusedWithNothingWritten() {
    Batch batch = quick("in");
    assertRefused(() -> run(quick("absent")), "absent");
    assertRefused(() -> run(quick("in/*.png")), "no image");
    assertRefused(() -> run(quick("in/[a")), "pattern");
    assertRefused(
        () ->
            run(
                new Batch(
                    batch.template(),
                    batch.inputs(),
                    root.resolve("in/."),
                    false,
                    Optional.empty())),
        "folder of its own");
    assertRefused(
        () ->
            run(
                new Batch(
                    batch.template(),
                    batch.inputs(),
                    batch.folder(),
                    false,
                    Optional.of(root.resolve("in/a.tif")))),
        "report");
    assertEquals(List.of("in", "psf.tif"), Images.names(root));
    assertEquals(Plate.NAMES, Images.names(root.resolve("in")));
  }

  @Test
  void twoBatchesCannotShareAFolder() throws IOException {
    try (FileChannel lock = new Store(root.resolve("out")).lock(new Listener() {})) {
      assertTrue(lock.isOpen());
      assertRefused(() -> run(quick("in")), "Another batch");
    }
  }
}
