package org.resolvent.psf;

/** The theory of diffraction behind a computed PSF. */
public enum PsfModel {
  /** Scalar, with exact defocus and the aberration of an index mismatch. */
  GIBSON_LANNI,
  /** Vectorial and unpolarised, with the same aberration and Fresnel's transmission. */
  RICHARDS_WOLF,
  /** Scalar and paraxial, with no mismatch: too long in z at a high aperture. */
  BORN_WOLF
}
