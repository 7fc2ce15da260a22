package org.resolvent.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.core.Words;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Images;
import org.resolvent.io.file.ImageFiles;
import org.resolvent.job.Job;
import org.resolvent.job.JobOutput;
import org.resolvent.job.Listener;
import org.resolvent.job.request.Input;
import org.resolvent.job.request.Kind;
import org.resolvent.job.request.Request;
import org.resolvent.psf.Modality;
import org.resolvent.restore.Settings;
import org.resolvent.tile.Tiling;

/**
 * Prints how well a tiled deconvolution agrees with the untiled one, in tiles of 128×128. Both have
 * the settings that the untiled run chose. The arguments are FOLDER, SIZE and MODALITY.
 */
public final class TileAgreement {
  private static final int TILE = 128;

  private TileAgreement() {}

  /** Runs the comparison. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createDirectories(Path.of(arguments[0]));
    Shape shape = Tiling.parseSize(arguments[1]);
    Modality modality = Modality.valueOf(arguments[2].toUpperCase(Locale.ROOT).replace('-', '_'));
    new SyntheticStack(modality, shape).write(folder, shape);
    try (ImageSource stack = ImageFiles.open(folder.resolve("stack.tif"));
        ImageSource psf = ImageFiles.open(folder.resolve("psf.tif"))) {
      Request request = new Request(Kind.DECONVOLVE, List.of(Input.of(stack).withPsf(psf)));
      JobOutput whole = Job.run(request, Listener.NONE);
      Settings resolved = whole.report().volumes().get(0).outcome().resolved();
      JobOutput tiled =
          Job.run(
              request.withSettings(resolved).withTile(new Shape(TILE, TILE, shape.depth())),
              Listener.NONE);
      String name = Words.of(modality);
      Volume a = save(whole, folder.resolve(name + "-whole.tif"));
      Volume b = save(tiled, folder.resolve(name + "-tiled.tif"));
      Window seam = new Window(TILE - 2, 0, 0, new Shape(4, shape.height(), shape.depth()));
      System.out.println(
          String.format(
              Locale.ROOT,
              "%s, PSF %s, margins %s: %.1f dB; %.1f dB within 2 voxels of a seam",
              name,
              psf.layout().shape(),
              tiled.report().volumes().get(0).tiling().margin(),
              Images.agreement(a, b, SyntheticStack.BACKGROUND),
              Images.agreement(a.crop(seam), b.crop(seam), SyntheticStack.BACKGROUND)));
    }
  }

  private static Volume save(JobOutput result, Path path) {
    ImageFiles.save(result.image().orElseThrow(), path, result.report().toJson());
    return Images.volume(result.image().orElseThrow(), 0, 0);
  }
}
