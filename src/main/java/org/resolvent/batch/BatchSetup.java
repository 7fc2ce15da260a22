package org.resolvent.batch;

import java.io.Serializable;
import java.nio.file.Path;

/**
 * What all tasks of a batch have in common.
 *
 * @param digest of the recipe, taken once when the batch starts
 * @param detail the recipe's, which the state of 0.1 and 0.2 lacks
 * @param folder the absolute path of the output folder
 * @param shared whether settings are chosen once for all files
 */
public record BatchSetup(Recipe recipe, String digest, String detail, String folder, boolean shared)
    implements Serializable {
  Store store() {
    return new Store(Path.of(folder));
  }

  /** What an item's result depends on. */
  String digest(Item item) {
    return Digest.of(digest + new SharedSettings(this).digest() + item.digest());
  }

  /** Whether a record was made with the same detail, as far as it tells. */
  boolean agreesWith(StateRecord state) {
    return state.get("detail").isEmpty() || state.get("detail").equals(detail);
  }

  /** An empty record that will. */
  StateRecord record() {
    return new StateRecord().with("detail", detail);
  }
}
