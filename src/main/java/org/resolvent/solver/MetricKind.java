package org.resolvent.solver;

/** The form of the primal metric U. */
public enum MetricKind {
  /** One step size. */
  SCALAR,
  /** A step size per voxel. */
  DIAGONAL,
  /** A step size per spatial frequency. */
  FOURIER
}
