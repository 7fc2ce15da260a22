package org.resolvent.job.request;

/** The restoration commands. */
public enum Kind {
  /** One observation with a PSF. */
  DECONVOLVE,
  /** One observation without blur. */
  DENOISE,
  /** Fills what a mask or NaNs leave unobserved. */
  INPAINT,
  /** Several registered observations. */
  FUSE
}
