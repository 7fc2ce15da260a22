package org.resolvent.command.group;

import org.resolvent.command.option.KeyGroup;
import org.resolvent.command.option.Trait;
import org.resolvent.command.option.Traits;
import org.resolvent.command.option.WordsOf;
import org.resolvent.restore.Refinement;
import org.resolvent.restore.Toggle;
import org.scijava.plugin.Parameter;

/** The keys of {@link Refinement}. */
@SuppressWarnings("unused") // The fields are read only as options.
public final class RefinementKeys implements KeyGroup {
  @Parameter(
      label = "Refine the PSF",
      style = "group:Refining",
      description =
          "Finds the aberration, its change with depth and the true aperture from the stack, or flips a PSF image that is upside down; auto does so for optics, unless a weight is given.")
  @WordsOf(Toggle.class)
  @Traits(Trait.FOR_STACKS)
  private String refinePsf = "auto";

  @Parameter(
      label = "Effective aperture",
      style = "group:Refining, number, auto",
      min = "0.01",
      max = "2",
      description = "The NA that the objective achieves, in place of finding it.")
  @Traits({Trait.OPTICS, Trait.PER_IMAGE})
  private String effectiveNa = "auto";

  @Parameter(
      label = "Effective mountant",
      style = "group:Refining, number, auto",
      min = "1",
      max = "2.5",
      description = "The refractive index in which the effective depth is measured.")
  @Traits({Trait.OPTICS, Trait.PER_IMAGE})
  private String effectiveMountant = "auto";

  @Parameter(
      label = "Effective depth (µm)",
      style = "group:Refining, number, auto",
      min = "-5000",
      max = "5000",
      description =
          "The depth of the stack's middle, in place of finding it; negative if the aberration runs the other way.")
  @Traits({Trait.OPTICS, Trait.PER_IMAGE})
  private String effectiveDepth = "auto";

  @Parameter(
      label = "Depth per µm of z",
      style = "group:Refining, number, auto",
      min = "0",
      max = "2.5",
      description =
          "How fast the effective depth grows along the stack; 0 uses one PSF for all planes.")
  @Traits({Trait.OPTICS, Trait.PER_IMAGE, Trait.FOR_STACKS})
  private String depthSlope = "auto";

  @Parameter(
      label = "Flip the PSF in z",
      style = "group:Refining",
      description =
          "For a PSF that is an image: auto tries it both ways; suspect keeps it, with the warning that it fits better flipped.")
  @WordsOf(Refinement.Flip.class)
  @Traits({Trait.PER_IMAGE, Trait.FOR_STACKS})
  private String flipPsf = "auto";
}
