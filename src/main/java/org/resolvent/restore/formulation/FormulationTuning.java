package org.resolvent.restore.formulation;

/**
 * The empirical constants of the steps, the stop and the inspection. None of them changes a
 * minimiser.
 */
final class FormulationTuning {
  /** A data term's dual step, relative to its curvature at the mean intensity. */
  static final double DATA_BALANCE = 0.2;

  /** With blur, the data's step may exceed the prior's by this factor, since H damps it. */
  static final double BLURRED_IMBALANCE = 1000;

  /** The bounds' dual step, relative to the least of the others: they hold in few voxels. */
  static final double BOUND_BALANCE = 0.05;

  /** A change of prior sets the result back for about so many iterations. */
  static final int SETTLING_ITERATIONS = 4;

  /** The mean intensity, in deviations of the darkest voxel's noise, that the tolerances suit. */
  static final double USUAL_RANGE = 300;

  /** The least factor on the tolerance beyond that range, which bounds the time. */
  static final double MOST_STRICTNESS = 0.05;

  /**
   * The margin above a bound over its worst violation: a tenth of the typical one, which is a
   * thirtieth.
   */
  static final double MARGIN_PER_VIOLATION = 0.1 / 30;

  /** The least margin, which float can still tell from 0 beside the mean. */
  static final double LEAST_MARGIN = 1e-7;

  /** Noise below this variance, in the solver's units, means that the measurements are exact. */
  static final double EXACT_VARIANCE = 1e-12;

  /** From this residual over the noise, and this change of the light, the user is warned. */
  static final double MOST_RESIDUAL = 1.5;

  static final double MOST_LIGHT_CHANGE = 0.05;

  /** A change of the light must also be this many deviations of the noise's sum. */
  static final double LIGHT_DEVIATIONS = 4;

  /** The middle of an image, in which a high residual is checked for shared noise. */
  static final int INSPECTED_PIXELS = 256;

  static final int INSPECTED_PLANES = 4;

  /** Grain is measured in blocks of this side, of which so many are needed and enough. */
  static final int GRAIN_BLOCK = 8;

  static final int FEWEST_GRAIN_BLOCKS = 4;
  static final int MOST_GRAIN_BLOCKS = 10_000;

  /**
   * The darkest share of them is background, if it varies by less than this multiple of the noise.
   */
  static final double DARKEST_SHARE = 0.25;

  static final double FLAT_VARIANCE = 1.2;

  /** More views than this are rare, and each spectrum takes two floats a voxel. */
  static final int KEPT_CONVOLUTIONS = 8;

  /** The heap for tables and small objects, whatever the image's size. */
  static final long FIXED_BYTES = 8 << 20;

  /** The iterations on binned pixels, which cost as much as four fine ones. */
  static final int BINNED_ITERATIONS = 24;

  /** A prior this weak, against the data, leaves the gaps between objects dark. */
  static final double DARK_LEVEL_STIFFNESS = 0.4;

  /** Haze takes this long to leave those gaps. */
  static final int DARK_LEVEL_ITERATIONS = 60;

  /** The share of a stack that is taken to hold no specimen. */
  static final double DARK_SHARE = 0.05;

  /** Choosing a reach in time holds two volumes for each of five, and ten for a pair of frames. */
  static final int TYING_VOLUMES = 20;

  private FormulationTuning() {}
}
