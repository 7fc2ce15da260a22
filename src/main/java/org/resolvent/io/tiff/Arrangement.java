package org.resolvent.io.tiff;

import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.resolvent.io.Metadata;

/**
 * Where a TIFF keeps each plane, and what it states about them.
 *
 * @param order numbers the planes, without the samples that count as channels
 * @param samples how many of a pixel's samples count as channels
 * @param places where each number of the order is
 * @param companions files that describe it and hold none of its planes
 */
record Arrangement(
    PageOrder order,
    int samples,
    IntFunction<Place> places,
    Metadata metadata,
    List<String> warnings,
    List<Path> companions) {
  /** A file, and in it a page, the first sample, and a slice of a volumetric page. */
  record Place(Path file, int page, int sample, int slice) {}

  /** Planes in the order of the pages and their slices, with all samples as channels. */
  static Arrangement of(TiffPages pages, PageOrder order, Metadata metadata) {
    int slices = pages.first().slices();
    return new Arrangement(
        order,
        pages.first().samples(),
        plane -> new Place(pages.input().path(), plane / slices, 0, plane % slices),
        metadata,
        List.of(),
        List.of());
  }

  /** All planes along z. */
  static Arrangement stack(TiffPages pages, Metadata metadata) {
    long planes = (long) pages.count() * pages.first().slices();
    return of(pages, PageOrder.checked(pages.input(), "CZT", 1, planes, 1), metadata);
  }

  Arrangement withSamples(int count) {
    return new Arrangement(order, count, places, metadata, warnings, companions);
  }

  /** With a sentence that goes on from "The file NAME". */
  Arrangement warning(TiffPages pages, String fact) {
    String sentence = "The file " + pages.input().path().getFileName() + " " + fact + ".";
    return new Arrangement(
        order,
        samples,
        places,
        metadata,
        Stream.concat(warnings.stream(), Stream.of(sentence)).toList(),
        companions);
  }
}
