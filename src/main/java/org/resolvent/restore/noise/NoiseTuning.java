package org.resolvent.restore.noise;

/** The empirical constants of the noise estimate. */
final class NoiseTuning {
  /** Enough for a variance to 3% in each bin, in a few milliseconds. */
  static final int MOST_PATCHES = 60_000;

  /** More bins would not straighten the line further. */
  static final int MOST_BINS = 24;

  /** A bin's variance is then known to 10%. */
  static final int FEWEST_PATCHES_PER_BIN = 200;

  /** Squares beyond this multiple of a bin's variance, four deviations, are structure. */
  static final double OUTLIER = 16;

  /** The rounds after which a bin's trimmed mean, and the robust line, have settled. */
  static final int TRIMMINGS = 4;

  static final int REWEIGHTINGS = 12;

  /** The relative misfit of a bin from which it counts less and less. */
  static final double TOLERATED_MISFIT = 0.1;

  /**
   * A bin weighs as if it had at least this share of the typical variance, so that none decides
   * alone.
   */
  static final double LEAST_BIN_VARIANCE = 0.02;

  /** Noise is Gaussian unless the variance grows by this factor over the intensities. */
  static final double PHOTON_GROWTH = 1.5;

  /** The darkest bin holds at least this many photons, so that its variance stays above 0. */
  static final double DARKEST_PHOTONS = 0.05;

  /** The deviation assumed, relative to the intensities, where no noise can be seen. */
  static final double LEAST_NOISE = 1e-3;

  /** The share of the range that stands in for the intensities of a nearly empty image. */
  static final double LEAST_CONTRAST = 0.01;

  /** The share of isolated bright voxels, and of dark ones, from which noise is impulsive. */
  static final double IMPULSE_SHARE = 0.003;

  /** So few may be chance in a small image. */
  static final int FEWEST_IMPULSES = 3;

  /**
   * An impulse stands out by this multiple of its neighbours' spread, as no peak of a scene does.
   */
  static final double IMPULSE_SPREADS = 4;

  /** And by these shares of the range. Dark ones get less, as most scenes are mostly dark. */
  static final double BRIGHT_IMPULSE = 0.25;

  static final double DARK_IMPULSE = 0.15;

  /** A voxel nearer to its patch's mean than this share of the range is not worth the test. */
  static final double IMPULSE_CANDIDATE = 0.05;

  /** Enough patches for the pulses' gain to 10%. */
  static final int PULSE_PATCHES = 20_000;

  /** The share of a normal distribution that lies more than one deviation below its mean. */
  static final double ONE_DEVIATION_BELOW = 0.16;

  /** A pulse stands so many deviations above the pedestal, in more voxels than are ever hot. */
  static final double PULSE_DEVIATIONS = 6;

  static final double PULSE_SHARE = 0.005;

  /** The finest detail's share of a patch's variance: 1 for white noise, and far less for spots. */
  static final double WHITE_DETAIL = 0.4;

  /** No photons are put so far below the pedestal, so that its noise is not cut off. */
  static final double PEDESTAL_DEVIATIONS = 2.5;

  /** From this correlation on, and three standard errors, neighbours count as sharing noise. */
  static final double SHARED_NOISE = 0.03;

  /** From this one on, the next neighbours do too. */
  static final double WIDELY_SHARED_NOISE = 0.15;

  /** It is measured in blocks of this side, and in this share of them, the quietest. */
  static final int SHARED_NOISE_BLOCK = 8;

  static final double QUIET_SHARE = 0.4;

  /** The mean of −cos ω over the frequencies at which the noise's level is measured. */
  static final double MEASURED_COSINE = 0.7;

  /** If this share of the voxels has the lowest value, that is no light. */
  static final double DARK_PILE = 0.3;

  private NoiseTuning() {}
}
