package org.resolvent.restore.time;

import java.util.List;

/** The empirical constants of tying frames together. */
public final class TimeTuning {
  /** In frames. Twice as many on each side are read, and further ones would add little. */
  public static final double MOST_REACH = 4;

  /** The reaches that are tried. Where frames differ, letting go does better than less than 1. */
  static final List<Double> REACHES = List.of(1.0, 1.5, 2.0, 3.0, MOST_REACH);

  /** A longer reach costs time, so it has to lower the risk by this share. */
  static final double LEAST_GAIN = 0.03;

  /** The side in pixels of the blocks on which that risk is measured; priors remove finer noise. */
  static final int RISK_BLOCK = 3;

  /**
   * The flow has a value for each block of so many binned pixels, and is smooth over two blocks.
   */
  static final int FLOW_BLOCK = 6;

  /** Steps of Lucas and Kanade's method. Each frame starts from the last one's flow. */
  static final int FLOW_STEPS = 3;

  /** Holds the flow to its surroundings' where the gradients are no more than noise. */
  static final double FLOW_STIFFNESS = 2;

  /** A jump of the whole frame must raise the correlation by so many deviations of its noise. */
  static final double JUMP_DEVIATIONS = 4;

  /** The most planes by which the focus is followed. */
  static final int MOST_AXIAL_SHIFT = 3;

  /** The sides in pixels of the blocks in which frames are compared. */
  static final List<Integer> COMPARED_BLOCKS = List.of(2, 4, 8);

  /** Frames differ where their local mean square is so many of its deviations above noise. */
  static final double DIFFERENT_DEVIATIONS = 3;

  /** A single voxel differs from so many deviations on, which noise almost never reaches. */
  static final double OUTLIER_DEVIATIONS = 5;

  /** Frames whose structure is less correlated show different things. */
  static final double LEAST_CORRELATION = 0.5;

  /** A larger ratio of brightness is no bleaching, but a dropped frame or a flash of the lamp. */
  static final double MOST_GAIN = 2;

  private TimeTuning() {}
}
