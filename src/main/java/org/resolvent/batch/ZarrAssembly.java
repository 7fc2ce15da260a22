package org.resolvent.batch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.resolvent.io.Checksum;
import org.resolvent.io.DisplayRange;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Scale;
import org.resolvent.io.StagedFile;
import org.resolvent.io.Storage;
import org.resolvent.io.zarr.ZarrWriter;
import org.resolvent.job.plan.Plan;
import org.resolvent.job.report.Records;
import org.resolvent.job.report.Report;

/**
 * Assembles an OME-Zarr in slabs, which any number of processes write at once, each into a folder
 * of its own beside the tiles. Putting them together only renames folders.
 */
record ZarrAssembly(Store store, Item item, Plan plan, SavedPlan saved) {
  private static final String FIGURES = "figures.json";

  /** Each slab sums up its own chunks, so that no one task reads all of the result. */
  private static final Predicate<String> IS_CHUNK = Pattern.compile("\\d+").asMatchPredicate();

  static boolean suits(Item item) {
    return StagedFile.namesFolder(Path.of(item.output()));
  }

  List<Integer> missingSlabs() {
    ZarrWriter writer = writer(mosaic());
    List<ZarrWriter.Slab> slabs = writer.slabs();
    return IntStream.range(0, slabs.size())
        .filter(number -> figures(writer, slabs.get(number), number).isEmpty())
        .boxed()
        .toList();
  }

  /** Writes a slab unless it is there, and returns its figures. */
  StateRecord blend(int number) {
    try (Mosaic mosaic = mosaic()) {
      ZarrWriter writer = writer(mosaic);
      ZarrWriter.Slab slab = writer.slabs().get(number);
      return figures(writer, slab, number).orElseGet(() -> write(mosaic, slab, number));
    }
  }

  private StateRecord write(Mosaic mosaic, ZarrWriter.Slab slab, int number) {
    StagedFile.delete(folder(number));
    try (StagedFile staged = new StagedFile(folder(number))) {
      ZarrWriter writer = writer(mosaic);
      StateRecord figures = new StateRecord();
      try {
        writer.start(staged.draft());
        put(figures, "stored", writer.write(slab, staged.draft()));
      } catch (IOException e) {
        throw staged.failure(e);
      }
      plan.request()
          .storage()
          .clipping(
              ImageSource.of(
                  "slab", mosaic.volume(slab.channel(), slab.frame(), slab.window()), Scale.NONE))
          .ifPresent(
              clipping ->
                  put(figures.with("clipped", clipping.voxels()), "floats", clipping.range()));
      figures
          .with("chunks", Checksum.ofFolder(staged.draft(), IS_CHUNK))
          .write(staged.draft().resolve(FIGURES));
      staged.commit();
      return figures;
    }
  }

  /** Gives the result its name. The slabs that an interrupted attempt took are written again. */
  void commit(Records records, Consumer<Draft> beforeNaming) {
    ZarrWriter writer = writer(mosaic());
    List<ZarrWriter.Slab> slabs = writer.slabs();
    List<StateRecord> figures = new ArrayList<>();
    try (StagedFile result = new StagedFile(store.output(item))) {
      Report report;
      try {
        writer.start(result.draft());
        for (ZarrWriter.Slab slab : slabs) {
          int number = figures.size();
          figures.add(figures(writer, slab, number).orElseGet(() -> blend(number)));
          writer.move(slab, folder(number), result.draft());
        }
        report =
            records.report(
                figures.stream().flatMap(ZarrAssembly::clipping).reduce(Storage.Clipping::and));
        writer.finish(
            result.draft(),
            figures.stream().map(each -> range(each, "stored")).toList(),
            report.toInfo(plan.metadata().info()));
      } catch (IOException e) {
        throw result.failure(e);
      }
      long content =
          figures.stream().mapToLong(each -> Long.parseLong(each.get("chunks"))).sum()
              + Checksum.ofFolder(result.draft(), IS_CHUNK.negate());
      beforeNaming.accept(new Draft(result.draft(), content, report));
      result.commit();
    }
  }

  private Optional<StateRecord> figures(ZarrWriter writer, ZarrWriter.Slab slab, int number) {
    return StateRecord.read(folder(number).resolve(FIGURES))
        .filter(figures -> !figures.get("chunks").isEmpty() && writer.isIn(slab, folder(number)));
  }

  private Path folder(int number) {
    return Path.of(saved.pieceFile(store.work(item), number) + ".zarr");
  }

  private Mosaic mosaic() {
    return new Mosaic(plan, pieceNumber -> saved.pieceFile(store.work(item), pieceNumber));
  }

  private ZarrWriter writer(Mosaic mosaic) {
    return new ZarrWriter(plan.request().storage().applyTo(mosaic));
  }

  private static Stream<Storage.Clipping> clipping(StateRecord figures) {
    return figures.get("clipped").isEmpty()
        ? Stream.empty()
        : Stream.of(
            new Storage.Clipping(Long.parseLong(figures.get("clipped")), range(figures, "floats")));
  }

  private static void put(StateRecord figures, String key, DisplayRange range) {
    figures.with(key + ".low", range.low()).with(key + ".high", range.high());
  }

  private static DisplayRange range(StateRecord figures, String key) {
    return new DisplayRange(figures.number(key + ".low"), figures.number(key + ".high"));
  }
}
