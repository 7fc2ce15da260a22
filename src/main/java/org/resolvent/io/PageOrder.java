package org.resolvent.io;

import java.util.List;
import java.util.regex.Pattern;

/** Which TIFF page holds which plane. The samples of a pixel are not counted as channels here. */
record PageOrder(int channels, int depth, int frames, int channelStep, int zStep, int frameStep) {
  /** Pages along z. */
  static PageOrder stack(int pages) {
    return of("CZT", 1, pages, 1);
  }

  /** Pages along the axes C, Z and T, of which the first named varies fastest. */
  static PageOrder of(String axes, int channels, int depth, int frames) {
    int[] sizes = {channels, depth, frames};
    int[] steps = new int[3];
    int step = 1;
    for (int i = 0; i < axes.length(); i++) {
      int axis = "CZT".indexOf(axes.charAt(i));
      if (axis >= 0) {
        steps[axis] = step;
        step *= sizes[axis];
      }
    }
    return new PageOrder(channels, depth, frames, steps[0], steps[1], steps[2]);
  }

  /**
   * The order in a description such as {"shape": [4, 2, 64, 64], "axes": "TCYX"}, from tifffile.
   */
  static PageOrder ofArray(String json, int pages) {
    var axes = Pattern.compile("\"axes\": \"([CZT]{1,3})S?YXS?\"").matcher(json);
    var shape = Pattern.compile("\"shape\": \\[((?:\\d{1,7}, ){2,5})").matcher(json);
    if (!axes.find() || !shape.find()) {
      return stack(pages);
    }
    String names = axes.group(1);
    String[] lengths = shape.group(1).split(", ", -1);
    int[] sizes = {1, 1, 1};
    for (int i = 0; i < Math.min(names.length(), lengths.length - 1); i++) {
      sizes[List.of('C', 'Z', 'T').indexOf(names.charAt(i))] = Integer.parseInt(lengths[i]);
    }
    return (double) sizes[0] * sizes[1] * sizes[2] == pages
        ? of(new StringBuilder(names).reverse().toString(), sizes[0], sizes[1], sizes[2])
        : stack(pages);
  }

  int page(int channel, int z, int frame) {
    return channel * channelStep + z * zStep + frame * frameStep;
  }

  int pages() {
    return channels * depth * frames;
  }
}
