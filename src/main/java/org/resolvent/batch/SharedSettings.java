package org.resolvent.batch;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.resolvent.calibration.Survey;
import org.resolvent.job.plan.Observations;
import org.resolvent.job.request.Keys;
import org.resolvent.job.request.Treatment;
import org.resolvent.measurement.ChannelImages;
import org.resolvent.restore.Monitor;
import org.resolvent.restore.Refinement;
import org.resolvent.restore.Settings;

/**
 * The settings that were chosen once for all files. Each channel's come from the first file in
 * which it shows something, and last for as long as the options and that file stay the same.
 */
final class SharedSettings {
  private record Entry(String settings, List<String> images, String digest) {}

  private final BatchSetup setup;
  private final Map<Integer, Entry> entries = new TreeMap<>();
  private int channels;

  SharedSettings(BatchSetup setup) {
    this.setup = setup;
    Optional<StateRecord> stored =
        setup.shared() ? StateRecord.read(setup.store().shared()) : Optional.empty();
    if (stored.isPresent()
        && stored.get().get("options").equals(setup.digest())
        && setup.agreesWith(stored.get())) {
      StateRecord state = stored.get();
      channels = state.integer("channels");
      for (int channel = 0; channel < channels; channel++) {
        if (!state.get("settings." + channel).isEmpty()) {
          entries.put(
              channel,
              new Entry(
                  state.get("settings." + channel),
                  state.all("images." + channel),
                  state.get("digest." + channel)));
        }
      }
    }
  }

  /** Chooses what is still open from an item, and returns the channels that are open after it. */
  List<Integer> complete(
      Item item, boolean lenient, Supplier<Observations> opener, Monitor monitor) {
    entries.values().removeIf(entry -> !Digest.ofFiles(entry.images).equals(entry.digest));
    Set<Integer> copied = new HashSet<>();
    if (entries.isEmpty() || entries.size() < channels) {
      Observations file = opener.get();
      channels = Math.max(channels, file.channels().size());
      Settings given = file.request().settings();
      for (int channel : file.channels()) {
        if (file.request().setup(channel).treatment() == Treatment.COPIED) {
          copied.add(channel);
        } else if (!entries.containsKey(channel) && decides(file.images(channel), lenient)) {
          Settings chosen = withOwnOptics(file.calibrate(channel, given, monitor).stored(), given);
          entries.put(
              channel,
              new Entry(Keys.text(chosen, item.images().size()), item.files(), item.digest()));
        }
      }
      write();
    }
    return IntStream.range(0, channels)
        .filter(channel -> !entries.containsKey(channel) && !copied.contains(channel))
        .boxed()
        .toList();
  }

  /** A file has to show something. If none does, its noise is enough. */
  private static boolean decides(ChannelImages images, boolean lenient) {
    return !Survey.isFlat(images) && (lenient || Survey.showsStructure(images));
  }

  /** Files lie at different depths, so each finds its own aberration. */
  private static Settings withOwnOptics(Settings chosen, Settings given) {
    Refinement found = chosen.refinement();
    return chosen.withRefinement(
        given.refinement().withRefinePsf(found.refinePsf()).withFlipPsf(found.flipPsf()));
  }

  private void write() {
    StateRecord state = setup.record().with("options", setup.digest()).with("channels", channels);
    entries.forEach(
        (channel, entry) ->
            state
                .with("settings." + channel, entry.settings)
                .withAll("images." + channel, entry.images)
                .with("digest." + channel, entry.digest));
    state.write(setup.store().shared());
  }

  /** What a channel is calibrated with. Whether haze is binned depends on each file's size. */
  Settings of(int channel, Settings given) {
    Entry entry = entries.get(channel);
    return entry == null ? given : Keys.parse(entry.settings).withSplitHaze(given.splitHaze());
  }

  /** Changes when any channel's settings do. */
  String digest() {
    return entries.entrySet().stream()
        .map(entry -> entry.getKey() + entry.getValue().settings)
        .toList()
        .toString();
  }
}
