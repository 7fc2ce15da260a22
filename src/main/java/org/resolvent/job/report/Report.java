package org.resolvent.job.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.resolvent.core.Words;
import org.resolvent.io.Json;
import org.resolvent.io.Storage;
import org.resolvent.job.request.Kind;
import org.resolvent.job.request.Request;

/**
 * The record of a job.
 *
 * @param images the names of the observations
 * @param methods a paragraph for a paper
 * @param volumes in order of frame, then channel
 * @param omitted how many volumes of later frames are not among them
 * @param clipping empty for floats
 */
public record Report(
    Kind kind,
    List<String> images,
    String methods,
    List<VolumeReport> volumes,
    int omitted,
    Storage storage,
    Optional<Storage.Clipping> clipping) {
  /** The version of the JSON's layout. */
  public static final int FORMAT = 1;

  private static final String GAP_NOTE =
      "The gap bounds how far the objective is above its minimum, and is null unless the tolerance is small. It can confirm a long run, and says nothing about the error of the picture.";

  /** Copies the lists. */
  public Report {
    images = List.copyOf(images);
    volumes = List.copyOf(volumes);
  }

  /** The record of a job from those of its volumes, in any order. */
  static Report of(
      Request request,
      List<VolumeReport> volumes,
      int omitted,
      Optional<Storage.Clipping> clipping) {
    List<VolumeReport> sorted = inOrder(volumes.stream());
    List<String> names = request.inputs().stream().map(input -> input.image().name()).toList();
    return new Report(
        request.kind(),
        names,
        Methods.paragraph(request, sorted),
        sorted,
        omitted,
        request.storage(),
        clipping);
  }

  /** The same with some of the job's volumes listed, whether they were omitted or not. */
  public Report listing(Collection<VolumeReport> more) {
    List<VolumeReport> all = inOrder(Stream.concat(volumes.stream(), more.stream()));
    int left = omitted + volumes.size() - all.size();
    return new Report(kind, images, methods, all, left, storage, clipping);
  }

  private static List<VolumeReport> inOrder(Stream<VolumeReport> volumes) {
    Set<VolumeReport> sorted =
        new TreeSet<>(
            Comparator.comparingInt((VolumeReport volume) -> volume.position().frame())
                .thenComparingInt(volume -> volume.position().channel()));
    volumes.forEach(sorted::add);
    return List.copyOf(sorted);
  }

  /** The release of Resolvent that is running. */
  public static String version() {
    String packaged = Report.class.getPackage().getImplementationVersion();
    return packaged == null ? "unpackaged" : packaged;
  }

  /** The report as JSON, in ASCII. */
  public String toJson() {
    return toInfo("");
  }

  /** What is said about the result as a whole. */
  public Optional<String> warning() {
    return clipping.flatMap(found -> found.warning(storage.scale()));
  }

  /** A result's Info: the report, with the lines of its source's Info as one more member. */
  public String toInfo(String ofSource) {
    List<Json> items = new ArrayList<>();
    for (VolumeReport volume : volumes) {
      items.add(volume.toJson());
    }
    Json json =
        new Json()
            .with("format", FORMAT)
            .with("version", version())
            .with("command", Words.of(kind))
            .with("images", images)
            .with("methods", methods)
            .with("gap_note", GAP_NOTE)
            .with("volumes", items);
    if (omitted > 0) {
      json.with("volumes_omitted", omitted);
    }
    clipping.ifPresent(
        found ->
            json.with(
                "storage",
                new Json()
                    .with("bit_depth", Short.SIZE)
                    .with("output_scale", storage.scale())
                    .with("clipped", found.voxels())));
    return (ofSource.isEmpty() ? json : json.with("source_info", ofSource.lines().toList())) + "\n";
  }
}
