package org.resolvent.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.resolvent.array.Parallel;
import org.resolvent.core.BadInputException;
import org.resolvent.io.ImageSource;
import org.resolvent.io.file.ImageFiles;
import org.resolvent.job.optics.UsedOptics;
import org.resolvent.job.request.Request;

/** What each file of a batch will get, from its metadata and before any is restored. */
public final class Preflight {
  private static final int NAMED_FILES = 3;
  private static final int LISTED_FILES = 12;

  /** A dialog waits for no more. */
  private static final int OPENED_FILES = 48;

  private final Map<String, List<String>> filesByOptics = new LinkedHashMap<>();
  private final Map<String, BadInputException> refusals = new LinkedHashMap<>();

  Preflight(List<Item> items, Request template) {
    for (Item item : items) {
      Parallel.checkCancelled();
      try (ImageSource image = ImageFiles.open(Path.of(item.images().get(0)), item.series())) {
        filesByOptics
            .computeIfAbsent(describe(image, template), key -> new ArrayList<>())
            .add(item.name());
      } catch (BadInputException refusal) {
        refusals.put(item.name(), refusal);
      }
    }
  }

  /** Empty if no PSF comes from the optics. */
  private static String describe(ImageSource image, Request template) {
    Map<Integer, UsedOptics> channels = template.opticsFor(image);
    if (channels.isEmpty()) {
      return "";
    }
    boolean stack = image.layout().shape().depth() > 1;
    return channels.values().stream()
            .map(used -> used.optics().toString())
            .distinct()
            .collect(Collectors.joining("; "))
        + template
            .voxel()
            .or(image::voxelSize)
            .map(voxel -> "; voxels of " + voxel.describe(stack))
            .orElse("; no voxel size, so give pixel_size and z_step")
        + (channels.values().stream()
                .anyMatch(used -> used.ofModality() == UsedOptics.Origin.ASSUMED)
            ? "; widefield is assumed, unless the planes rule it out"
            : "");
  }

  /** Refuses a batch of which no file can be restored. */
  Preflight requireSome() {
    if (filesByOptics.isEmpty() && !refusals.isEmpty()) {
      throw refusals.values().iterator().next();
    }
    return this;
  }

  /** One for each set of optics, and one for the files that will fail. */
  List<String> lines() {
    List<String> lines = new ArrayList<>();
    filesByOptics.forEach(
        (optics, names) -> {
          if (!optics.isEmpty()) {
            lines.add(some(names, NAMED_FILES) + " will get: " + optics + ".");
          }
        });
    refusals.values().stream()
        .findFirst()
        .ifPresent(
            first ->
                lines.add(
                    some(List.copyOf(refusals.keySet()), NAMED_FILES)
                        + " will fail. "
                        + first.getMessage()));
    return lines;
  }

  private static String some(List<String> names, int most) {
    return String.join(", ", names.subList(0, Math.min(most, names.size())))
        + (names.size() > most ? " and " + (names.size() - most) + " more" : "");
  }

  /** Says which files an input names, and what the first of them will get. */
  public static String outlook(String input, Optional<Request> template) {
    Listing listing = Listing.of(input, Path.of(".resolvent"), List.of(), warning -> {});
    List<String> names =
        listing.files().stream().map(file -> listing.base().relativize(file).toString()).toList();
    List<String> lines = new ArrayList<>();
    lines.add(
        "It will take "
            + names.size()
            + (names.size() == 1 ? " file: " : " files: ")
            + some(names, LISTED_FILES)
            + ".");
    List<Item> first =
        IntStream.range(0, Math.min(OPENED_FILES, names.size()))
            .mapToObj(
                n ->
                    new Item(
                        names.get(n), List.of(listing.files().get(n).toString()), "", 0, List.of()))
            .toList();
    template.ifPresent(request -> lines.addAll(new Preflight(first, request).lines()));
    if (lines.size() > 1 && first.size() < names.size()) {
      lines.add("The others are checked before the work starts.");
    }
    return String.join("\n", lines);
  }
}
