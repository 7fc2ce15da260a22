package org.resolvent.restore;

/** The data term D per voxel, for the blurred estimate m and the measurement y. */
public enum NoiseModel {
  /** Chosen from the image. */
  AUTO,
  /** (m − y)² / (2 sigma²). */
  GAUSSIAN,
  /** The Kullback-Leibler divergence of the counts (y − offset) / gain and (m − offset) / gain. */
  POISSON,
  /** Variance gain (m − offset) + sigma²: as Poisson, with sigma² / gain² added to both counts. */
  MIXED,
  /** |m − y| / sigma. */
  IMPULSE;

  /** Whether the model has a {@code sigma}. */
  public boolean usesSigma() {
    return this == GAUSSIAN || this == MIXED || this == IMPULSE;
  }

  /** Whether the model has a {@code gain} and an {@code offset}. */
  public boolean countsPhotons() {
    return this == POISSON || this == MIXED;
  }
}
