package org.resolvent.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.resolvent.io.Storage;
import org.resolvent.job.optics.GivenOptics;
import org.resolvent.job.request.Alignment;
import org.resolvent.job.request.Treat;
import org.resolvent.psf.Modality;
import org.resolvent.psf.VoxelSize;

/**
 * Tells whether a {@link Recipe} is that of stored work. The texts that are hashed belong to the
 * state's format, so no word or order in them may change.
 */
final class RecipeDigest {
  /** The values that the first format left out, or had in place of none. */
  private static final double USUAL_SPACING = 5;

  private static final double USUAL_SHEET = 0.1;

  private RecipeDigest() {}

  /** Changes with an option, a PSF or a mask. */
  static String of(Recipe recipe) {
    List<Object> parts =
        new ArrayList<>(
            List.of(
                "0.1.0",
                recipe.kind().name(),
                recipe.settings(),
                recipe.centrePsf(),
                recipe.tile()));
    VoxelSize voxel = recipe.voxel();
    parts.add(voxel == null ? "" : List.of(voxel.x(), voxel.y(), voxel.z()));
    Optional<GivenOptics> given = Optional.ofNullable(recipe.openOptics());
    for (Recipe.InputRecipe view : recipe.views()) {
      List<Recipe.Microscope> optics =
          given
              .filter(GivenOptics::isComplete)
              .map(whole -> whole.alone().stream().map(Recipe.Microscope::of).toList())
              .orElse(view.optics());
      parts.add(optics.stream().map(RecipeDigest::text).toList());
      parts.add(Digest.ofFiles(view.psfs()));
      parts.add(Digest.ofFiles(view.masks()));
    }
    given.filter(open -> !open.isComplete()).ifPresent(open -> parts.add(text(open, USUAL_SHEET)));
    Storage storage = recipe.storage();
    if (!storage.equals(Storage.FLOATS)) {
      parts.add(
          "Storage[sixteenBit=%s, scale=%s]".formatted(storage.sixteenBit(), storage.scale()));
    }
    if (!recipe.treat().equals(List.of(Treat.AUTO))) {
      parts.add(recipe.treat().stream().map(Treat::name).toList());
    }
    if (!recipe.dark().isEmpty() || !recipe.flat().isEmpty()) {
      parts.add(Digest.ofFiles(recipe.dark()) + Digest.ofFiles(recipe.flat()));
    }
    if (!recipe.alignment().equals(Alignment.NONE)) {
      parts.add(recipe.alignment().equals(Alignment.AUTO));
      recipe
          .alignment()
          .channels()
          .forEach(
              at -> parts.add(List.of(at.x(), at.y(), at.z(), at.magnification(), at.rotation())));
    }
    parts.addAll(recipe.strengths());
    return Digest.of(parts.toString());
  }

  /**
   * Changes with what that overlooks: which optics were named, and the members of PSFs and masks.
   */
  static String detail(Recipe recipe, List<Path> others) {
    GivenOptics given = recipe.openOptics();
    return Digest.of(
        (given == null ? "null" : text(given, Double.NaN))
            + Digest.ofFiles(others.stream().map(Path::toString).toList()));
  }

  private static String text(Recipe.Microscope optics) {
    return "Microscope[na=%s, wavelength=%s, index=%s, excitation=%s, sampleIndex=%s, depth=%s, modality=%s, pinhole=%s, sheetNa=%s, model=%s%s]"
        .formatted(
            optics.na(),
            optics.wavelength(),
            optics.index(),
            optics.excitation(),
            optics.sampleIndex(),
            optics.depth(),
            optics.modality().name(),
            optics.pinhole(),
            optics.sheetNa(),
            optics.model().name(),
            optics.pinholeSpacing() == USUAL_SPACING
                ? ""
                : ", pinholeSpacing=" + optics.pinholeSpacing());
  }

  private static String text(GivenOptics given, double unknownSheet) {
    GivenOptics.Rest rest = given.rest();
    return "GivenOptics[na=%s, wavelengths=%s, index=%s, excitations=%s, modality=%s, pinhole=%s, rest=Rest[sampleIndex=%s, depth=%s, pinholeSpacing=%s, sheetNa=%s, model=%s]]"
        .formatted(
            given.na(),
            given.wavelengths(),
            given.index(),
            given.excitations(),
            Optional.ofNullable(given.modality()).map(Modality::name).orElse("null"),
            given.pinhole(),
            rest.sampleIndex(),
            rest.depth(),
            rest.pinholeSpacing(),
            Double.isNaN(rest.sheetNa()) ? unknownSheet : rest.sheetNa(),
            rest.model().name());
  }
}
