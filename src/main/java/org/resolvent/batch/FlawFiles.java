package org.resolvent.batch;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.resolvent.restore.calibration.Recording;

/**
 * Keeps the flaws of tiled frames beside their tiles, so that no other process reads all of a frame
 * again.
 */
record FlawFiles(IntFunction<Path> files) implements Recording.Shelf {
  private static final ObjectInputFilter ONLY_FLAWS =
      ObjectInputFilter.Config.createFilter(
          "maxdepth=16;maxarray=10000000;org.resolvent.restore.**;java.lang.*;java.util.CollSer;java.util.ImmutableCollections*;!*");

  @Override
  public Recording get(int frame, Supplier<Recording> examine) {
    Path file = files.apply(frame);
    return StateRecord.read(file)
        .flatMap(state -> parse(state.get("flaws")))
        .orElseGet(
            () -> {
              Recording found = examine.get();
              new StateRecord().with("flaws", text(found)).write(file);
              return found;
            });
  }

  private static Optional<Recording> parse(String text) {
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(Base64.getDecoder().decode(text)))) {
      in.setObjectInputFilter(ONLY_FLAWS);
      return in.readObject() instanceof Recording recording
          ? Optional.of(recording)
          : Optional.empty();
    } catch (IOException | ClassNotFoundException ofAnotherBuild) {
      return Optional.empty();
    }
  }

  private static String text(Recording recording) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(recording);
    } catch (IOException impossible) {
      throw new AssertionError(impossible);
    }
    return Base64.getEncoder().encodeToString(bytes.toByteArray());
  }
}
