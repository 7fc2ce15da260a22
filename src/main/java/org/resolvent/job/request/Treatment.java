package org.resolvent.job.request;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.resolvent.core.BadInputException;
import org.resolvent.io.ImageSource;
import org.resolvent.io.StatedOptics;

/** What is done with a channel. */
public enum Treatment {
  RESTORED,
  DENOISED,
  COPIED;

  /**
   * That of each channel. Denoise has nothing else to do with a file of transmitted light alone. A
   * channel that is left with no wavelength beside others is taken for such light too.
   */
  public static List<Treatment> of(Request request, ImageSource image) {
    Kind kind = request.kind();
    List<Treat> asked = request.treat();
    int channels = image.layout().channels();
    if (asked.size() != 1 && asked.size() != channels) {
      throw new BadInputException(
          "treat has "
              + asked.size()
              + " values for the "
              + channels
              + " channels of "
              + image.name()
              + ": give one for all, or one for each.");
    }
    StatedOptics stated = image.metadata().optics();
    IntPredicate transmitted =
        channel ->
            stated.channel(channel).isTransmitted()
                || request
                    .openOptics()
                    .filter(given -> given.leavesUnlit(stated, channel))
                    .isPresent();
    boolean spared =
        kind != Kind.INPAINT
            && !(kind == Kind.DENOISE && IntStream.range(0, channels).allMatch(transmitted));
    Treatment usual = kind == Kind.DENOISE ? DENOISED : RESTORED;
    return IntStream.range(0, channels)
        .mapToObj(
            channel ->
                switch (asked.get(Math.min(channel, asked.size() - 1))) {
                  case AUTO -> spared && transmitted.test(channel) ? COPIED : usual;
                  case RESTORE -> usual;
                  case DENOISE -> DENOISED;
                  case COPY -> COPIED;
                })
        .toList();
  }

  /** The channels that are restored. */
  static List<Integer> restored(List<Treatment> all) {
    return IntStream.range(0, all.size()).filter(c -> all.get(c) == RESTORED).boxed().toList();
  }
}
