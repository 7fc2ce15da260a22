/**
 * Point spread functions: computed from the optics ({@link org.resolvent.psf.Psfs}), measured from
 * beads ({@link org.resolvent.psf.BeadExtraction}), and fitted to an image ({@link
 * org.resolvent.psf.PsfPreparation}).
 */
package org.resolvent.psf;
