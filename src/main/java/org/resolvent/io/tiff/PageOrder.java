package org.resolvent.io.tiff;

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

  int page(int channel, int z, int frame) {
    return channel * channelStep + z * zStep + frame * frameStep;
  }

  int pages() {
    return channels * depth * frames;
  }
}
