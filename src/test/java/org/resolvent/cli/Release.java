package org.resolvent.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** The releases that .ci/build-release builds. Without one a test is skipped, or in CI fails. */
enum Release {
  V0_1("35e944e"),
  V0_2("c1d748e");

  private final String commit;

  Release(String commit) {
    this.commit = commit;
  }

  Path plugin() {
    return counterpartOf(Child.PLUGIN);
  }

  Path standalone() {
    return counterpartOf(Child.STANDALONE);
  }

  /** Runs its shell on words with spaces between them, which must succeed. */
  Child run(Path folder, String words) {
    return Child.java(folder, Child.jar(standalone(), words.split(" "))).expect(0);
  }

  private Path counterpartOf(Path current) {
    Path jar = Child.TARGET.resolve("released").resolve(commit).resolve(current.getFileName());
    assumeTrue(
        Files.exists(jar) || Boolean.getBoolean("release.required"),
        "Run .ci/build-release first.");
    assertTrue(Files.exists(jar), jar.toString());
    return jar;
  }
}
