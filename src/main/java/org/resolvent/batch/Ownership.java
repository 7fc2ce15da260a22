package org.resolvent.batch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.resolvent.core.BadInputException;
import org.resolvent.io.Checksum;
import org.resolvent.io.LocalPaths;
import org.resolvent.io.file.FileFormat;

/** Keeps a batch from replacing anything but its own results of the same input, as it left them. */
record Ownership(Store store) {
  /** Refuses outputs whose names other files have, or the results of other inputs. */
  void requireNoForeign(List<Item> items) {
    for (Item item : items) {
      if (!Files.exists(store.output(item))) {
        continue;
      }
      if (!Files.exists(store.done(item)) && !Files.exists(store.work(item))) {
        throw refusal(item, "no batch in that folder wrote");
      }
      if (StateRecord.read(store.done(item)).filter(done -> isOfAnother(done, item)).isPresent()) {
        throw refusal(item, "was made from another file");
      }
    }
  }

  private BadInputException refusal(Item item, String why) {
    return new BadInputException(
        "The result of "
            + item.name()
            + " would replace "
            + store.output(item)
            + ", which "
            + why
            + ": move it, or give another output folder.");
  }

  /** An input may be changed where it lies, or moved as it is. */
  private static boolean isOfAnother(StateRecord done, Item item) {
    return !done.get("place").isEmpty()
        && !done.get("place").equals(place(item))
        && !done.get("sample").equals(sample(item));
  }

  private static String place(Item item) {
    return Digest.of(item.series() + " " + LocalPaths.real(Path.of(item.images().get(0))));
  }

  private static String sample(Item item) {
    return item.series() + " " + Digest.ofSample(Path.of(item.images().get(0)));
  }

  /**
   * Whether an output can be left as the finished one. Since that loses nothing, it is read whole
   * only if its time has changed. The records of earlier releases have just the sample.
   */
  boolean stands(Item item, StateRecord done) {
    Path output = store.output(item);
    return done.get("content").isEmpty()
        ? Digest.stillHolds(output, done.get("output"))
        : done.get("output").equals(Digest.ofFile(output))
            || (Files.exists(output)
                && done.get("content").equals(Long.toString(Checksum.of(output))));
  }

  /**
   * Gives another name to an output unless every byte is known to be the batch's, and then returns
   * a warning.
   */
  Optional<String> setAsideIfChanged(Item item) {
    return isOwn(item, present(item)) ? Optional.empty() : Optional.of(setAside(item));
  }

  /**
   * Makes way for a draft, and writes its record. That comes before the draft gets its name and
   * names the result that it replaces too, so either is known after a kill.
   *
   * @return a warning, if the output was changed during the run
   */
  Optional<String> admit(Item item, Draft draft, StateRecord done) {
    String present = present(item);
    boolean own = isOwn(item, present);
    Optional<String> warning = own ? Optional.empty() : Optional.of(setAside(item));
    done.with("output", Digest.ofFile(draft.path()))
        .with("content", draft.content())
        .with("replaced", own ? present : "")
        .with("place", place(item))
        .with("sample", sample(item))
        .write(store.done(item));
    return warning;
  }

  /** The checksum of the output; "" if there is none. */
  private String present(Item item) {
    Path output = store.output(item);
    return Files.exists(output) ? Long.toString(Checksum.of(output)) : "";
  }

  private boolean isOwn(Item item, String present) {
    return present.isEmpty()
        || StateRecord.read(store.done(item))
            .filter(done -> List.of(done.get("content"), done.get("replaced")).contains(present))
            .isPresent();
  }

  private String setAside(Item item) {
    Path output = store.output(item);
    String name = String.valueOf(output.getFileName());
    String stem = FileFormat.stem(name);
    Path aside =
        Store.firstName(output, stem + "-changed", name.substring(stem.length()), Files::notExists);
    try {
      Files.move(output, aside);
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Cannot rename " + output + ", which was changed: close it, or move it yourself.", e);
    }
    return item.output()
        + " may not be as the batch left it, so it was kept as "
        + aside.getFileName()
        + " and is made again.";
  }
}
