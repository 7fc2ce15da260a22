package org.resolvent.command.dialog;

import java.awt.Color;
import java.util.List;
import java.util.stream.IntStream;
import org.resolvent.command.option.Argument;

/**
 * What a form needs to know of the image that it is about.
 *
 * @param identity equal only for the same image with the same calibration
 * @param known the keys that its metadata or its pixels fill in
 */
public record Subject(
    String identity,
    List<Channel> channels,
    boolean stack,
    boolean movie,
    boolean hasPixelSize,
    boolean hasStep,
    boolean selected,
    List<Known> known) {
  /** What a channel is called and shown in, and whether it holds transmitted light. */
  public record Channel(String name, Color colour, boolean transmitted) {}

  /** That channel, or the first with a dye if it has none. */
  int dyed(int channel) {
    return channel < channels.size() && channels.get(channel).transmitted()
        ? IntStream.range(0, channels.size())
            .filter(c -> !channels.get(c).transmitted())
            .findFirst()
            .orElse(channel)
        : channel;
  }

  /** A value, and a few words on where it came from. */
  public record Known(Argument argument, String origin) {}

  List<Argument> optics() {
    return known.stream().map(Known::argument).toList();
  }
}
