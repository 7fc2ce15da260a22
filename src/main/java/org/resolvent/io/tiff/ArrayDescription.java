package org.resolvent.io.tiff;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The description that Python's tifffile writes: {"shape": [4, 2, 64, 64], "axes": "TCYX"}. */
final class ArrayDescription {
  private static final Pattern SHAPE =
      Pattern.compile("\"shape\": \\[(\\d{1,9}(?:, \\d{1,9}){0,7})]");
  private static final Pattern AXES = Pattern.compile("\"axes\": \"([CZT]{1,3})S?YXS?\"");

  private final int[] shape;
  private final String axes;
  private final boolean truncated;

  ArrayDescription(String json) {
    Matcher sizes = SHAPE.matcher(json);
    Matcher names = AXES.matcher(json);
    shape =
        sizes.find()
            ? Stream.of(sizes.group(1).split(", ", -1)).mapToInt(Integer::parseInt).toArray()
            : new int[0];
    axes = names.find() ? names.group(1) : "";
    truncated = json.contains("\"truncated\": true");
  }

  /** The number of pages if only the first is listed, and otherwise 1. */
  long pages(long valuesPerPage) {
    return truncated
        ? (long)
            (Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b)
                / (double) valuesPerPage)
        : 1;
  }

  /** The named axes; all pages are z if they do not multiply to their number. */
  PageOrder order(int pages) {
    int[] sizes = {1, 1, 1};
    for (int i = 0; i < Math.min(axes.length(), shape.length); i++) {
      sizes["CZT".indexOf(axes.charAt(i))] = shape[i];
    }
    return (double) sizes[0] * sizes[1] * sizes[2] == pages
        ? PageOrder.of(new StringBuilder(axes).reverse().toString(), sizes[0], sizes[1], sizes[2])
        : PageOrder.stack(pages);
  }

  boolean hasUnnamedAxes(int samples) {
    return axes.isEmpty()
        && Arrays.stream(shape).filter(size -> size > 1).count() > (samples > 1 ? 4 : 3);
  }
}
