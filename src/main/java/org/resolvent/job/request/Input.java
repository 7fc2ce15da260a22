package org.resolvent.job.request;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.resolvent.io.ImageSource;
import org.resolvent.psf.Optics;

/**
 * One observation of a job. The job reads its images but does not close them.
 *
 * @param psfs none; one, which has one channel or one for each of the image's; or one per channel
 * @param optics in place of {@code psfs}: none, one for all channels, or one per channel
 * @param mask not zero where observed. It has the image's width and height; along z, channels and
 *     frames it has the image's length, or 1 to apply to all
 */
public record Input(
    ImageSource image, List<ImageSource> psfs, List<Optics> optics, Optional<ImageSource> mask) {
  /** Copies the lists. */
  public Input {
    psfs = List.copyOf(psfs);
    optics = List.copyOf(optics);
  }

  /** An image with no blur and no mask. */
  public static Input of(ImageSource image) {
    return new Input(image, List.of(), List.of(), Optional.empty());
  }

  /** Sets the PSFs. */
  public Input withPsfs(List<ImageSource> value) {
    return new Input(image, value, optics, mask);
  }

  /** Sets one PSF. */
  public Input withPsf(ImageSource value) {
    return withPsfs(List.of(value));
  }

  /** Sets the optics. */
  public Input withOptics(List<Optics> value) {
    return new Input(image, psfs, value, mask);
  }

  /** Sets the mask. */
  public Input withMask(ImageSource value) {
    return new Input(image, psfs, optics, Optional.of(value));
  }

  /** The optics of a channel. */
  public Optional<Optics> opticsOf(int channel) {
    return optics.isEmpty()
        ? Optional.empty()
        : Optional.of(optics.get(optics.size() == 1 ? 0 : channel));
  }

  /** Every image that it reads. */
  public List<ImageSource> sources() {
    List<ImageSource> all = new ArrayList<>(List.of(image));
    all.addAll(psfs);
    if (mask.isPresent()) {
      all.add(mask.get());
    }
    return all;
  }

  public boolean isBlurred() {
    return !psfs.isEmpty() || !optics.isEmpty();
  }
}
