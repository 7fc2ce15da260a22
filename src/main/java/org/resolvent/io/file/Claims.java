package org.resolvent.io.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.resolvent.io.LocalPaths;

/** Files and folders that are spoken for, under whatever names and links lead to them. */
final class Claims {
  private final Map<Object, String> claimed = new HashMap<>();
  private final Map<Object, String> holding = new HashMap<>();

  /** Claims a path, and says how it meets an earlier claim, as in "is also an input". */
  Optional<String> add(Path path, String what) {
    List<Object> upwards =
        Stream.iterate(LocalPaths.real(path), Objects::nonNull, Path::getParent)
            .map(Claims::identity)
            .toList();
    Object own = upwards.get(0);
    List<Object> folders = upwards.subList(1, upwards.size());
    Optional<String> clash =
        met("is also ", claimed, own)
            .or(() -> met("is a folder that holds ", holding, own))
            .or(
                () ->
                    folders.stream().flatMap(f -> met("lies in ", claimed, f).stream()).findAny());
    claimed.put(own, what);
    folders.forEach(folder -> holding.put(folder, what));
    return clash;
  }

  private static Optional<String> met(String how, Map<Object, String> claims, Object identity) {
    return Optional.ofNullable(claims.get(identity)).map(what -> how + what);
  }

  /** Two names to come may be one file, since some file systems ignore case. */
  private static Object identity(Path real) {
    try {
      return Objects.requireNonNullElse(
          Files.readAttributes(real, BasicFileAttributes.class).fileKey(), real);
    } catch (IOException absent) {
      return real.toString().toLowerCase(Locale.ROOT);
    }
  }
}
