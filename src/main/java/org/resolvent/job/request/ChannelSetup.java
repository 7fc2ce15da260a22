package org.resolvent.job.request;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.resolvent.io.ImageSource;
import org.resolvent.io.StatedOptics;
import org.resolvent.job.optics.GivenOptics;
import org.resolvent.job.optics.OpticsAudit;
import org.resolvent.job.optics.Sectioning;
import org.resolvent.job.optics.UsedOptics;
import org.resolvent.psf.Optics;
import org.resolvent.psf.VoxelSize;
import org.resolvent.restore.Finding;

/**
 * What is done with one channel, and with which optics.
 *
 * @param optics empty unless it is restored with a PSF from them
 * @param findings about those choices
 */
public record ChannelSetup(
    Treatment treatment, Optional<UsedOptics> optics, List<Finding> findings) {
  private static final Finding.Kind TRANSMITTED =
      new Finding.Kind(
          "transmitted-light",
          Finding.Level.NOTE,
          "treat",
          "Channel %d holds transmitted light, which has no PSF of this kind, and was copied.");

  private static final Finding.Kind UNLIT =
      Finding.Kind.warning(
          "transmitted-light",
          "wavelength",
          "Channel %d states no wavelength, unlike the others, so it was taken for transmitted light and copied. If it holds a dye, give wavelength.");
  private static final Finding.Kind STALE =
      Finding.Kind.warning(
          "optics-in-doubt",
          "treat",
          "The image %s %s. Check each channel's optics and treatment.");

  /** That of each channel of a request. */
  static List<ChannelSetup> all(Request request, Optional<VoxelSize> voxel) {
    ImageSource image = request.image();
    List<Treatment> treatments = Treatment.of(request, image);
    List<Integer> restored = Treatment.restored(treatments);
    boolean computed =
        request.openOptics().isPresent() || !request.inputs().get(0).optics().isEmpty();
    Sectioning sectioning =
        voxel
            .filter(known -> computed)
            .map(known -> Sectioning.of(image, restored, known))
            .orElse(Sectioning.UNCLEAR);
    List<UsedOptics> optics = computed ? optics(request, restored, sectioning) : List.of();
    List<ChannelSetup> setups = new ArrayList<>();
    for (Treatment treatment : treatments) {
      int channel = setups.size();
      if (computed && treatment == Treatment.RESTORED) {
        UsedOptics used = optics.get(restored.indexOf(channel));
        setups.add(
            new ChannelSetup(
                treatment,
                Optional.of(
                    voxel
                        .map(
                            known ->
                                used.withVoxel(
                                    known,
                                    image.layout().shape().depth() > 1,
                                    request.voxel().isPresent()))
                        .orElse(used)),
                Stream.concat(
                        aboutTreatment(request, channel, treatment).stream(),
                        new OpticsAudit(image, channel, used).findings(voxel, sectioning).stream())
                    .toList()));
      } else {
        setups.add(
            new ChannelSetup(
                treatment, Optional.empty(), aboutTreatment(request, channel, treatment)));
      }
    }
    return setups;
  }

  private static List<Finding> aboutTreatment(Request request, int channel, Treatment treatment) {
    StatedOptics stated = request.image().metadata().optics();
    if (treatment == Treatment.RESTORED && !stated.doubt().isEmpty()) {
      return List.of(STALE.about(0, request.image().name(), stated.doubt()));
    } else if (treatment != Treatment.COPIED) {
      return List.of();
    } else if (stated.channel(channel).isTransmitted()) {
      return List.of(TRANSMITTED.about(0, channel + 1));
    }
    boolean asked =
        request.treat().get(Math.min(channel, request.treat().size() - 1)) == Treat.COPY;
    return asked ? List.of() : List.of(UNLIT.about(0, channel + 1));
  }

  private static List<UsedOptics> optics(
      Request request, List<Integer> restored, Sectioning sectioning) {
    ImageSource image = request.image();
    return request
        .openOptics()
        .map(given -> given.completedBy(image, restored, sectioning == Sectioning.SECTIONED))
        .orElseGet(
            () ->
                restored.stream()
                    .map(
                        c ->
                            GivenOptics.of(request.inputs().get(0).opticsOf(c).orElseThrow())
                                .completedBy(image, List.of(c), false)
                                .get(0))
                    .toList());
  }

  /** The optics alone. */
  public Optional<Optics> microscope() {
    return optics.map(UsedOptics::optics);
  }
}
