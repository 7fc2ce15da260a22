package org.resolvent.psf.optics;

import org.resolvent.psf.Optics;
import org.resolvent.psf.VoxelSize;

/** The coarsest sampling that holds every frequency which a microscope passes. */
public final class Nyquist {
  private Nyquist() {}

  /** Half the period of the transfer function's cut-off along each axis. */
  public static VoxelSize of(Optics optics) {
    double lateral = 2 * optics.na();
    double axial =
        optics.index() - Math.sqrt(optics.index() * optics.index() - optics.na() * optics.na());
    // The cut-offs of illumination and detection add up, as do those of two photons.
    double litAcross =
        switch (optics.modality()) {
          case WIDEFIELD, LIGHT_SHEET -> 0;
          case CONFOCAL, SPINNING_DISC, TWO_PHOTON -> lateral;
        };
    double litAlong =
        switch (optics.modality()) {
          case WIDEFIELD -> 0;
          case LIGHT_SHEET -> 2 * optics.sheetNa();
          case CONFOCAL, SPINNING_DISC, TWO_PHOTON -> axial;
        };
    return VoxelSize.nanometres(
        0.5 / (lateral / optics.longestWavelength() + litAcross / optics.excitation()),
        0.5 / (axial / optics.longestWavelength() + litAlong / optics.excitation()));
  }
}
