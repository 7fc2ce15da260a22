package org.resolvent.command.option;

/** What a dialog has to know about a key, beyond its values. */
public enum Trait {
  /** It describes one image, and is never carried over to another. */
  PER_IMAGE,
  /** It is a list with a value for each channel. */
  PER_CHANNEL,
  /** It plays no part in a single plane. */
  FOR_STACKS,
  /** It plays no part in a single frame. */
  FOR_MOVIES,
  /** It plays no part in a single channel. */
  FOR_COLOURS,
  /** It is a file, or none, or auto. */
  OR_AUTO,
  /** It names a protocol, for which a dialog has buttons. */
  PROTOCOL,
  /** It plays no part without a selection. */
  FOR_SELECTIONS,
  /** It is part of the voxel size, which the optics need. */
  VOXEL,
  /** It belongs to a PSF from the optics. */
  OPTICS,
  /** It belongs to a PSF that is an image. */
  PSF_IMAGE,
  /** It belongs to a PSF from beads. */
  BEADS,
  /** It must be filled in wherever it applies. */
  NEEDED,
  /** It is the refractive index of an immersion medium. */
  IMMERSION,
  /** It is the refractive index of a mountant. */
  MOUNTANT
}
