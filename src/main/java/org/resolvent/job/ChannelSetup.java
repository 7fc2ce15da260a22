package org.resolvent.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.resolvent.io.ImageSource;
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

  /** That of each channel of a request. */
  static List<ChannelSetup> all(Request request, Optional<VoxelSize> voxel) {
    ImageSource image = request.image();
    List<Treatment> treatments = Treatment.of(request.kind(), request.treat(), image);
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
                new OpticsAudit(image, channel, used).findings(voxel, sectioning)));
      } else {
        boolean spared =
            treatment == Treatment.COPIED
                && image.metadata().optics().channel(channel).isTransmitted();
        setups.add(
            new ChannelSetup(
                treatment,
                Optional.empty(),
                spared ? List.of(TRANSMITTED.about(0, channel + 1)) : List.of()));
      }
    }
    return setups;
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
