package org.resolvent.job.plan;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.Precision;
import org.resolvent.calibration.ShiftSearch;
import org.resolvent.core.BadInputException;
import org.resolvent.job.request.Alignment;
import org.resolvent.job.request.Kind;
import org.resolvent.job.request.Request;
import org.resolvent.job.request.Treatment;
import org.resolvent.measurement.ChannelImages;
import org.resolvent.measurement.view.Displacement;
import org.resolvent.operator.Boundary;
import org.resolvent.psf.VoxelSize;
import org.resolvent.psf.sampling.Numbers;
import org.resolvent.restore.Finding;

/**
 * How far each channel of a request lies from the first that is restored, and what is done about
 * it.
 */
final class Colours {
  private static final Finding.Kind SHIFTED =
      new Finding.Kind(
          "channels-shifted",
          Finding.Level.NOTE,
          "align",
          "Channel %d lies %s from channel %d, and was left there. Unless that is the specimen's, set align.");

  private static final Finding.Kind ALIGNED =
      new Finding.Kind(
          "channels-aligned",
          Finding.Level.NOTE,
          "align",
          "Channel %d lay %s from channel %d, and was brought onto it.");

  private static final Finding.Kind UNRELATED =
      new Finding.Kind(
          "channels-unrelated",
          Finding.Level.NOTE,
          "align",
          "Channel %d shares too little with channel %d to find a shift, and was not moved. Beads can align it.");

  /** A shift of fewer voxels is not worth a word. */
  private static final double NOTICEABLE = 0.3;

  private final Request request;
  private final Optional<VoxelSize> voxel;
  private final IntFunction<ChannelImages> images;
  private final List<Integer> solved;
  private final Map<Integer, Optional<Displacement>> seen = new HashMap<>();

  Colours(Request request, Optional<VoxelSize> voxel, IntFunction<ChannelImages> images) {
    this.request = request;
    this.voxel = voxel;
    this.images = images;
    solved =
        IntStream.range(0, request.image().layout().channels())
            .filter(channel -> request.setup(channel).treatment() != Treatment.COPIED)
            .boxed()
            .toList();
    check(request.alignment());
  }

  private void check(Alignment alignment) {
    int count = alignment.channels().size();
    int channels = request.image().layout().channels();
    String name = request.image().name();
    if (count > 0 && count != channels && count != solved.size()) {
      throw new BadInputException(
          "The beads of "
              + alignment.source()
              + " have "
              + count
              + " channels, but "
              + name
              + " has "
              + channels
              + ": as align, give beads with the same channels in the same order.");
    } else if (count > 0 && voxel.isEmpty()) {
      throw new BadInputException(
          "The shifts of "
              + alignment.source()
              + " are in nm, but "
              + name
              + " states no voxel size: calibrate it, or give pixel_size and z_step.");
    } else if (!alignment.equals(Alignment.NONE)
        && request.settings().boundary() == Boundary.PERIODIC) {
      throw new BadInputException("align moves a channel's borders, so it needs boundary=open.");
    }
  }

  private int reference() {
    return solved.stream()
        .filter(channel -> request.setup(channel).treatment() == Treatment.RESTORED)
        .findFirst()
        .orElse(solved.get(0));
  }

  private boolean follows(int channel) {
    return solved.contains(channel) && channel != reference();
  }

  /** What the channel's forward model has. */
  Displacement of(int channel) {
    Alignment alignment = request.alignment();
    if (alignment.equals(Alignment.NONE) || !follows(channel)) {
      return Displacement.NONE;
    } else if (alignment.equals(Alignment.AUTO)) {
      return seen(channel).orElse(Displacement.NONE);
    }
    boolean stack = request.image().layout().shape().depth() > 1;
    return ofBeads(channel)
        .against(ofBeads(reference()))
        .scaled(axis -> axis < 2 || stack ? 1e-3 / voxel.orElseThrow().along(axis) : 0);
  }

  private Displacement ofBeads(int channel) {
    List<Displacement> all = request.alignment().channels();
    return all.get(all.size() == solved.size() ? solved.indexOf(channel) : channel);
  }

  private Optional<Displacement> seen(int channel) {
    return seen.computeIfAbsent(
        channel, key -> ShiftSearch.between(images.apply(reference()), images.apply(channel)));
  }

  /** Unless beads decide, it reads a part of the image. */
  Optional<Finding> finding(int channel) {
    if (!follows(channel) || request.inputs().size() > 1 || request.kind() == Kind.INPAINT) {
      return Optional.empty();
    } else if (request.alignment().equals(Alignment.NONE)) {
      return seen(channel)
          .filter(
              shift ->
                  IntStream.range(0, 3).anyMatch(axis -> Math.abs(shift.along(axis)) > NOTICEABLE))
          .map(shift -> SHIFTED.about(0, channel + 1, words(shift), reference() + 1));
    }
    return Optional.of(
        request.alignment().equals(Alignment.AUTO) && seen(channel).isEmpty()
            ? UNRELATED.about(0, channel + 1, reference() + 1)
            : ALIGNED.about(0, channel + 1, words(of(channel)), reference() + 1));
  }

  private String words(Displacement shift) {
    return IntStream.range(0, request.image().layout().shape().depth() > 1 ? 3 : 2)
        .mapToObj(
            axis ->
                "xyz".charAt(axis)
                    + " "
                    + Numbers.brief(
                        voxel
                            .map(size -> Math.rint(1000 * size.along(axis) * shift.along(axis)))
                            .orElse(Precision.round(shift.along(axis), 2))))
        .collect(Collectors.joining(", ", "", voxel.isPresent() ? " nm" : " voxels"));
  }
}
