package org.resolvent.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.resolvent.core.BadInputException;
import org.resolvent.io.file.Contents;
import org.resolvent.io.file.FileFormat;

/** Turns the files of a batch into its items, each with a result of its own name. */
final class Items {
  private Items() {}

  /** The n-th files of all listings are the observations of one scene. */
  static List<Item> of(List<Listing> listings, FileFormat format, Consumer<String> warning) {
    Listing first = listings.get(0);
    requireEquallyMany(listings);
    List<String> names = first.files().stream().map(first::nameForResult).toList();
    Map<String, Long> uses =
        names.stream().collect(Collectors.groupingBy(Items::folded, Collectors.counting()));
    Set<String> taken = new HashSet<>();
    List<Item> items = new ArrayList<>();
    Set<Path> covered = new HashSet<>();
    for (int index = 0; index < names.size(); index++) {
      String name = names.get(index);
      int at = index;
      List<String> images =
          listings.stream().map(listing -> listing.files().get(at).toString()).toList();
      // Of a.png, a.ome.tif and a.tif, only the last becomes a.tif; the others keep their whole
      // names.
      boolean clash =
          uses.getOrDefault(folded(name), 0L) > 1 && !name.equals(FileFormat.stem(name) + ".tif");
      String stem = clash ? name : FileFormat.stem(name);
      List<Contents> contents = images.stream().map(image -> Contents.of(Path.of(image))).toList();
      Contents own = contents.get(0);
      List<String> members =
          contents.stream()
              .flatMap(each -> each.files().stream())
              .map(Listing::real)
              .distinct()
              .filter(
                  file ->
                      images.stream().noneMatch(image -> Listing.real(Path.of(image)).equals(file)))
              .map(Path::toString)
              .toList();
      // A vendor's set gives the same series from each of its files.
      boolean repeated =
          own.series() > 1 && covered.contains(Listing.real(first.files().get(index)));
      if (repeated) {
        continue;
      } else if (own.series() > 1) {
        own.files().stream().map(Listing::real).forEach(covered::add);
      }
      if (own.wanted().size() < own.series()) {
        warning.accept(
            "Of the "
                + own.series()
                + " series in "
                + name
                + ", "
                + (own.series() - own.wanted().size())
                + " are thumbnails, labels or coarser copies, and were passed over.");
      }
      String shown = first.base().relativize(first.files().get(index)).toString();
      for (int series : own.wanted()) {
        boolean several = own.series() > 1;
        String output =
            unused(several ? stem + "-series" + (series + 1) : stem, taken) + format.ending();
        items.add(
            new Item(
                several ? shown + " #" + (series + 1) : shown, images, output, series, members));
      }
    }
    return items;
  }

  private static void requireEquallyMany(List<Listing> listings) {
    Listing first = listings.get(0);
    for (Listing other : listings) {
      if (other.files().size() != first.files().size()) {
        throw new BadInputException(
            other.input()
                + " has "
                + other.files().size()
                + " images, but "
                + first.input()
                + " has "
                + first.files().size()
                + ": fusing pairs them in the order of their names, so give equally many.");
      }
    }
  }

  private static String folded(String name) {
    return FileFormat.stem(name).toLowerCase(Locale.ROOT);
  }

  /** Some file systems ignore case. */
  private static String unused(String stem, Set<String> taken) {
    String name = stem;
    for (int number = 2; !taken.add(name.toLowerCase(Locale.ROOT)); number++) {
      name = stem + "-" + number;
    }
    return name;
  }
}
