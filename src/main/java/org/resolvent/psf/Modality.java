package org.resolvent.psf;

import org.resolvent.core.Internal;

/** How the microscope lights the sample and collects its fluorescence. */
public enum Modality {
  /** Even illumination and a camera: every plane receives the same total light. */
  WIDEFIELD,
  /** A focused beam, detected through a pinhole. */
  CONFOCAL,
  /** A Gaussian sheet in the focal plane, and a camera. */
  LIGHT_SHEET,
  /** A focused beam of which two photons excite at once, and no pinhole. */
  TWO_PHOTON,
  /** An array of pinholes that both lights the sample and lets its light through to a camera. */
  SPINNING_DISC;

  /** Whether its light passes a pinhole. */
  @Internal
  public boolean hasPinhole() {
    return this == CONFOCAL || this == SPINNING_DISC;
  }

  /**
   * Whether planes far from the focus still add their light, so that the PSF has no end along z.
   */
  @Internal
  public boolean hasHaze() {
    return this == WIDEFIELD || this == SPINNING_DISC;
  }
}
