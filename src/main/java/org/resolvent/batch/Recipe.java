package org.resolvent.batch;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Storage;
import org.resolvent.job.optics.GivenOptics;
import org.resolvent.job.request.Alignment;
import org.resolvent.job.request.CameraImages;
import org.resolvent.job.request.Input;
import org.resolvent.job.request.Keys;
import org.resolvent.job.request.Kind;
import org.resolvent.job.request.Request;
import org.resolvent.job.request.Treat;
import org.resolvent.psf.Modality;
import org.resolvent.psf.Optics;
import org.resolvent.psf.PsfModel;
import org.resolvent.psf.VoxelSize;
import org.resolvent.tile.Tiling;

/**
 * A {@link Request} without its images and outputs, in a form that another process can take.
 *
 * @param settings as {@link Keys#text} writes them
 * @param tile as {@link Tiling#parseSize} reads it, or "" for automatic tiles
 */
public record Recipe(
    Kind kind,
    List<InputRecipe> views,
    String settings,
    boolean centrePsf,
    @Nullable VoxelSize voxel,
    String tile,
    @Nullable GivenOptics openOptics,
    Storage storage,
    List<Treat> treat,
    List<String> dark,
    List<String> flat,
    Alignment alignment,
    List<Double> strengths,
    String device)
    implements Serializable {
  /**
   * An {@link Input} without its image. Files are absolute paths, and there is at most one mask.
   */
  public record InputRecipe(List<String> psfs, List<Microscope> optics, List<String> masks)
      implements Serializable {}

  /** The values of {@link Optics}. */
  public record Microscope(
      double na,
      double wavelength,
      double index,
      double excitation,
      double sampleIndex,
      double depth,
      Modality modality,
      double pinhole,
      double sheetNa,
      PsfModel model,
      double pinholeSpacing)
      implements Serializable {
    static Microscope of(Optics optics) {
      return new Microscope(
          optics.na(),
          optics.wavelength(),
          optics.index(),
          optics.excitation(),
          optics.sampleIndex(),
          optics.depth(),
          optics.modality(),
          optics.pinhole(),
          optics.sheetNa(),
          optics.model(),
          optics.pinholeSpacing());
    }

    Optics optics() {
      Optics optics =
          Optics.of(na, wavelength, index)
              .withSampleIndex(sampleIndex)
              .withDepth(depth)
              .withModality(modality)
              .withPinhole(pinhole)
              .withPinholeSpacing(pinholeSpacing)
              .withSheetNa(sheetNa)
              .withModel(model);
      return optics.excitation() == excitation ? optics : optics.withExcitation(excitation);
    }
  }

  /** The options of a request. PSFs and masks that are no files are saved in the store. */
  static Recipe of(Request template, Store store) {
    List<InputRecipe> views =
        template.inputs().stream()
            .map(
                input ->
                    new InputRecipe(
                        input.psfs().stream().map(store::keep).toList(),
                        input.optics().stream().map(Microscope::of).toList(),
                        input.mask().stream().map(store::keep).toList()))
            .toList();
    return new Recipe(
        template.kind(),
        views,
        Keys.text(template.settings(), views.size()),
        template.centrePsf(),
        template.voxel().orElse(null),
        template.tile().map(Tiling::formatSize).orElse(""),
        template.openOptics().orElse(null),
        template.storage(),
        template.treat(),
        template.camera().dark().stream().map(store::keep).toList(),
        template.camera().flat().stream().map(store::keep).toList(),
        template.alignment(),
        template.strengths(),
        template.device());
  }

  /** The request for some images, whose files {@code open} opens. */
  Request request(List<String> images, Function<String, ImageSource> open) {
    List<Input> inputs = new ArrayList<>();
    for (InputRecipe view : views) {
      inputs.add(
          new Input(
              open.apply(images.get(inputs.size())),
              view.psfs().stream().map(open).toList(),
              view.optics().stream().map(Microscope::optics).toList(),
              view.masks().stream().map(open).findFirst()));
    }
    Request request =
        new Request(kind, inputs)
            .withSettings(Keys.parse(settings))
            .withCentrePsf(centrePsf)
            .withStorage(storage)
            .withTreat(treat)
            .withAlignment(alignment)
            .withStrengths(strengths)
            .withDevice(device)
            .withCamera(
                new CameraImages(
                    dark.stream().map(open).findFirst(), flat.stream().map(open).findFirst()));
    request = openOptics == null ? request : request.withOpenOptics(openOptics);
    request = voxel == null ? request : request.withVoxel(voxel);
    return tile.isEmpty() ? request : request.withTile(Tiling.parseSize(tile));
  }
}
