package org.resolvent.job.plan;

import java.util.Collections;
import org.resolvent.array.Shape;
import org.resolvent.core.BadInputException;
import org.resolvent.core.Words;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Layout;
import org.resolvent.io.vendor.Vendors;
import org.resolvent.job.request.Input;
import org.resolvent.job.request.Kind;
import org.resolvent.job.request.Position;
import org.resolvent.job.request.Request;
import org.resolvent.job.request.Treatment;
import org.resolvent.psf.VoxelSize;

/** Refuses a request whose parts do not fit together, before any work is done. */
final class Checks {
  private static final double SAME_VOXEL = 0.01;

  private Checks() {}

  static void inputs(Request request) {
    ImageSource first = request.image();
    Layout layout = first.layout();
    ImageSource calibrated = first;
    for (Input input : request.inputs()) {
      ImageSource image = input.image();
      Layout other = image.layout();
      if (!sameSize(layout.shape(), other.shape())
          || layout.channels() != other.channels()
          || layout.frames() != other.frames()) {
        throw new BadInputException(
            "The image "
                + image.name()
                + " is "
                + other
                + ", but "
                + first.name()
                + " is "
                + layout
                + ": register and crop them to one size.");
      }
      if (request.inputs().size() > 1 && request.voxel().isEmpty()) {
        calibrated = calibrated.voxelSize().isPresent() ? calibrated : image;
        voxels(calibrated, image);
      }
      if (input.mask().isPresent()) {
        mask(input.mask().get(), image);
      }
      blur(request, input);
    }
    int strengths = request.strengths().size();
    if (strengths > 0 && strengths != layout.channels()) {
      throw new BadInputException(
          "strength has "
              + strengths
              + " values, but "
              + first.name()
              + " has "
              + layout.channels()
              + (layout.channels() == 1 ? " channel" : " channels")
              + ": give one for all, or one for each.");
    }
    if (request.region().isPresent()) {
      request.region().get().requireInside(layout.shape());
    }
    Position only = request.only().orElse(new Position(0, 0));
    if (only.channel() < 0
        || only.channel() >= layout.channels()
        || only.frame() < 0
        || only.frame() >= layout.frames()) {
      throw new BadInputException(
          "The image "
              + first.name()
              + " is "
              + layout
              + ", and has no channel "
              + (only.channel() + 1)
              + " in frame "
              + (only.frame() + 1)
              + ".");
    }
  }

  private static boolean sameSize(Shape a, Shape b) {
    return a.width() == b.width() && a.height() == b.height() && a.depth() == b.depth();
  }

  private static void voxels(ImageSource first, ImageSource other) {
    if (first.voxelSize().isEmpty() || other.voxelSize().isEmpty()) {
      return;
    }
    VoxelSize a = first.voxelSize().get();
    VoxelSize b = other.voxelSize().get();
    for (int axis = 0; axis < (first.layout().shape().depth() > 1 ? 3 : 2); axis++) {
      if (Math.abs(a.along(axis) / b.along(axis) - 1) > SAME_VOXEL) {
        throw new BadInputException(
            "The image "
                + other.name()
                + " has voxels of "
                + b
                + ", but "
                + first.name()
                + " has "
                + a
                + ": resample them to one voxel size.");
      }
    }
  }

  private static void mask(ImageSource mask, ImageSource image) {
    Layout has = mask.layout();
    Layout needs = image.layout();
    if (has.shape().width() != needs.shape().width()
        || has.shape().height() != needs.shape().height()
        || !oneOrAll(has.shape().depth(), needs.shape().depth())
        || !oneOrAll(has.channels(), needs.channels())
        || !oneOrAll(has.frames(), needs.frames())) {
      throw new BadInputException(
          "The mask "
              + mask.name()
              + " is "
              + has
              + ", but "
              + image.name()
              + " is "
              + needs
              + ": give a mask of the image's size.");
    }
  }

  private static boolean oneOrAll(int count, int all) {
    return count == 1 || count == all;
  }

  private static void blur(Request request, Input input) {
    Kind kind = request.kind();
    String name = input.image().name();
    if (kind == Kind.DECONVOLVE && Vendors.isRawAiryscan(input.image().metadata().info())) {
      throw new BadInputException("The image " + name + Vendors.RAW_AIRYSCAN);
    }
    input.image().metadata().optics().requireUsualAxes("The image " + name);
    if (kind == Kind.DECONVOLVE && !input.isBlurred() && request.openOptics().isEmpty()) {
      throw new BadInputException(
          "Deconvolving " + name + " needs a PSF: give psf, or the optics (na and wavelength).");
    }
    if (input.isBlurred() && (kind == Kind.DENOISE || kind == Kind.INPAINT)) {
      throw new BadInputException(
          Words.of(kind) + " takes no PSF: leave it out, or use deconvolve.");
    }
    if (!input.psfs().isEmpty() && !input.optics().isEmpty()) {
      throw new BadInputException(
          "The image " + name + " has both a PSF and optics: give psf, or na and wavelength.");
    }
    psfCount(request, input);
  }

  private static void psfCount(Request request, Input input) {
    String name = input.image().name();
    int count = request.openOptics().isPresent() ? 0 : input.optics().size();
    for (ImageSource psf : input.psfs()) {
      count += psf.layout().channels();
      if (psf.layout().frames() > 1 && psf.layout().shape().depth() > 1) {
        throw new BadInputException(
            "The PSF "
                + psf.name()
                + " has "
                + psf.layout().frames()
                + " frames: give a psf with one.");
      }
    }
    int channels = input.image().layout().channels();
    int restored =
        Collections.frequency(Treatment.of(request, request.image()), Treatment.RESTORED);
    if (count > 0 && !oneOrAll(count, channels) && (count != restored || input.psfs().isEmpty())) {
      throw new BadInputException(
          "There are "
              + count
              + (input.psfs().isEmpty() ? " wavelengths" : " PSF channels")
              + " for the "
              + channels
              + (channels == 1 ? " channel of " : " channels of ")
              + name
              + ": give one for all, or one for each.");
    }
  }
}
