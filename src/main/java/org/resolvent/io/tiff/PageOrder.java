package org.resolvent.io.tiff;

import org.resolvent.io.Layout;

/** Which TIFF page holds which plane. The samples of a pixel are not counted as channels here. */
record PageOrder(int channels, int depth, int frames, int channelStep, int zStep, int frameStep) {
  /** Like {@link #of}, for counts that a file claims. */
  static PageOrder checked(TiffInput input, String axes, long channels, long depth, long frames) {
    if (!Layout.allows(1, 1, depth, channels, frames)) {
      throw input.refusal(
          "claims " + channels + " channels of " + depth + " planes in " + frames + " frames");
    }
    return of(axes, (int) channels, (int) depth, (int) frames);
  }

  /** With so many pages from one frame to the next, of which the last may belong to no plane. */
  PageOrder withFrameStep(int pages) {
    return new PageOrder(channels, depth, frames, channelStep, zStep, pages);
  }

  /** Pages along the axes C, Z and T, of which the first named varies fastest. */
  private static PageOrder of(String axes, int channels, int depth, int frames) {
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
