package org.resolvent.io.tiff;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.resolvent.core.BadInputException;
import org.resolvent.io.JsonTree;
import org.resolvent.io.Metadata;
import org.resolvent.psf.sampling.Numbers;

/**
 * The description that Python's tifffile writes: {"shape": [4, 2, 64, 64], "axes": "TCYX"}. It
 * outranks the TIFF's own fields, in which any axis of 3 or 4 may have become the samples of a
 * colour.
 */
final class ArrayDescription {
  /** An axis that is longer than 1. Q stands for no name, and S for samples. */
  private record Axis(char name, long size) {}

  private final TiffPages pages;
  private final TiffPage first;
  private final JsonTree json;
  private final List<Axis> axes = new ArrayList<>();

  private ArrayDescription(TiffPages pages, JsonTree json) {
    this.pages = pages;
    this.json = json;
    first = pages.first();
    double[] shape = json.get("shape").numbers();
    String names = json.get("axes").text().toUpperCase(Locale.ROOT).replace('I', 'Q');
    for (int i = 0; i < shape.length; i++) {
      if (shape[i] != 1) {
        axes.add(new Axis(names.length() == shape.length ? names.charAt(i) : 'Q', (long) shape[i]));
      }
    }
  }

  /** Empty for any other text. */
  static Optional<Arrangement> arrange(String text, TiffPages pages, Metadata metadata) {
    if (!text.startsWith("{") || !text.contains("\"shape\"")) {
      return Optional.empty();
    }
    JsonTree json = JsonTree.parse(text, pages.input().path());
    return json.get("shape").items().isEmpty()
        ? Optional.empty()
        : Optional.of(new ArrayDescription(pages, json).arrange(metadata));
  }

  private Arrangement arrange(Metadata metadata) {
    Optional<Axis> ofSamples = takePlaneAxes();
    double planes = axes.stream().mapToDouble(Axis::size).reduce(1, (a, b) -> a * b);
    if (json.get("truncated").text().equals("true")) {
      pages.expect((long) planes);
    }
    double held = (double) pages.count() * first.slices();
    if (planes > held || axes.stream().anyMatch(axis -> axis.size() < 1)) {
      throw pages.input().refusal("has fewer planes than the shape in its description");
    }
    boolean samplesAreChannels = ofSamples.filter(axis -> "ZT".indexOf(axis.name()) >= 0).isEmpty();
    Arrangement found =
        samplesAreChannels ? byPages(metadata) : bySamples(ofSamples.orElseThrow(), metadata);
    if (ofSamples.filter(axis -> axis.name() == 'Q' && !first.isInterleaved()).isPresent()) {
      found =
          found.warning(
              pages,
              "has an axis of " + first.samples() + " with no name, which is taken as channels");
    }
    // Frames that are appended one by one each get a description of their own.
    return planes == held
        ? found
        : axes.isEmpty() && samplesAreChannels
            ? Arrangement.stack(pages, metadata)
            : found.warning(pages, "holds several arrays, of which the first is used");
  }

  /** Takes off the axes that lie within a page, and returns that of the samples. */
  private Optional<Axis> takePlaneAxes() {
    Optional<Axis> ofSamples =
        first.isInterleaved() ? take(axes.size() - 1, first.samples(), "SCQZT") : Optional.empty();
    take(axes.size() - 1, first.shape().width(), "XQ");
    take(axes.size() - 1, first.shape().height(), "YQ");
    return first.isInterleaved()
        ? ofSamples
        : take(axes.size() - (first.slices() > 1 ? 2 : 1), first.samples(), "SCQZT");
  }

  private Optional<Axis> take(int index, int size, String names) {
    if (size == 1) {
      return Optional.empty();
    }
    if (index < 0 || axes.get(index).size() != size || names.indexOf(axes.get(index).name()) < 0) {
      throw unsupported();
    }
    return Optional.of(axes.remove(index));
  }

  private Arrangement byPages(Metadata metadata) {
    long unnamed = axes.stream().filter(axis -> axis.name() == 'Q').count();
    if (unnamed > 1 && unnamed == axes.size()) {
      return Arrangement.stack(pages, metadata)
          .warning(
              pages,
              "has several axes with no names, which are all taken as z: save it as an ImageJ or OME TIFF to keep them apart");
    }
    return Arrangement.of(pages, order(), metadata);
  }

  private Arrangement bySamples(Axis ofSamples, Metadata metadata) {
    axes.add(ofSamples);
    int samples = first.samples();
    int slices = first.slices();
    Path file = pages.input().path();
    return new Arrangement(
        order(),
        1,
        plane ->
            new Arrangement.Place(
                file, plane / samples / slices, plane % samples, plane / samples % slices),
        metadata.withColours(List.of()),
        List.of(),
        List.of());
  }

  private PageOrder order() {
    StringBuilder names = new StringBuilder();
    long[] sizes = {1, 1, 1};
    for (Axis axis : axes) {
      char name = axis.name() == 'Q' ? 'Z' : axis.name() == 'S' ? 'C' : axis.name();
      if ("CZT".indexOf(name) < 0 || names.indexOf(String.valueOf(name)) >= 0) {
        throw unsupported();
      }
      names.insert(0, name);
      sizes["CZT".indexOf(name)] = axis.size();
    }
    return PageOrder.checked(pages.input(), names.toString(), sizes[0], sizes[1], sizes[2]);
  }

  private BadInputException unsupported() {
    String shape =
        json.get("shape").items().stream()
            .limit(12)
            .map(size -> Numbers.brief(size.number()))
            .collect(Collectors.joining("×"));
    String names = json.get("axes").text().replaceAll("[^A-Za-z]", "");
    return pages
        .input()
        .unsupported(
            "has the axes " + (names + " " + shape).strip() + " in pages of " + first.shape());
  }
}
