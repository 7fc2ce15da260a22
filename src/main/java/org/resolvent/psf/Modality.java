package org.resolvent.psf;

/** How the microscope lights the sample and collects its fluorescence. */
public enum Modality {
  /** Even illumination and a camera: every plane receives the same total light. */
  WIDEFIELD,
  /** A focused beam, detected through a pinhole. */
  CONFOCAL,
  /** A Gaussian sheet in the focal plane, and a camera. */
  LIGHT_SHEET
}
