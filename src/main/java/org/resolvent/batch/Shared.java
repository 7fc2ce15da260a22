package org.resolvent.batch;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.resolvent.job.Choice;
import org.resolvent.job.Keys;
import org.resolvent.job.Plan;
import org.resolvent.restore.Restorer;
import org.resolvent.restore.Settings;

/**
 * The settings that were chosen once for all files. Each channel's come from the first file in
 * which it is not flat, and last for as long as the options and that file stay the same.
 */
final class Shared {
  private record Entry(String settings, List<String> images, String digest) {}

  private final Order order;
  private final Map<Integer, Entry> entries = new TreeMap<>();
  private int channels;

  Shared(Order order) {
    this.order = order;
    Optional<Note> stored = order.shared() ? Note.read(order.store().shared()) : Optional.empty();
    if (stored.isPresent() && stored.get().get("options").equals(order.digest())) {
      Note note = stored.get();
      channels = note.integer("channels");
      for (int channel = 0; channel < channels; channel++) {
        if (!note.get("settings." + channel).isEmpty()) {
          entries.put(
              channel,
              new Entry(
                  note.get("settings." + channel),
                  note.all("images." + channel),
                  note.get("digest." + channel)));
        }
      }
    }
  }

  /** Chooses what is still open from an item, and returns the channels that are open after it. */
  List<Integer> complete(Item item, Supplier<Plan> planner, Restorer restorer) {
    entries
        .values()
        .removeIf(entry -> !new Item("", entry.images, "").digest().equals(entry.digest));
    if (entries.isEmpty() || entries.size() < channels) {
      Plan plan = planner.get();
      channels = Math.max(channels, plan.channels().size());
      for (int channel : plan.channels()) {
        if (!entries.containsKey(channel)) {
          Choice choice = plan.choose(channel, restorer);
          if (choice.informed()) {
            entries.put(
                channel,
                new Entry(
                    Keys.text(choice.settings(), item.images().size()),
                    item.images(),
                    item.digest()));
          }
        }
      }
      write();
    }
    return IntStream.range(0, channels)
        .filter(channel -> !entries.containsKey(channel))
        .boxed()
        .toList();
  }

  private void write() {
    Note note = new Note().with("options", order.digest()).with("channels", channels);
    entries.forEach(
        (channel, entry) ->
            note.with("settings." + channel, entry.settings)
                .withAll("images." + channel, entry.images)
                .with("digest." + channel, entry.digest));
    note.write(order.store().shared());
  }

  Optional<Settings> of(int channel) {
    return Optional.ofNullable(entries.get(channel)).map(entry -> Keys.parse(entry.settings));
  }

  /** Changes when any channel's settings do. */
  String digest() {
    return entries.entrySet().stream()
        .map(entry -> entry.getKey() + entry.getValue().settings)
        .toList()
        .toString();
  }
}
