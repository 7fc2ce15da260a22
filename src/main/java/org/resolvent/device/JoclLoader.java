package org.resolvent.device;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Loads the jar's own copy of JOCL, and the one class that uses it. Many a Fiji has an older JOCL,
 * and its native names rule out moving either to another package.
 */
final class JoclLoader extends ClassLoader {
  private static final String BUNDLED = "META-INF/jocl/";
  private static final String BINDING = JoclLoader.class.getPackageName() + ".Jocl";

  private JoclLoader() {
    super(JoclLoader.class.getClassLoader());
  }

  /** Empty where there is no driver. */
  static Optional<OpenCl> load() {
    try {
      return Optional.of(
          new JoclLoader()
              .loadClass(BINDING)
              .asSubclass(OpenCl.class)
              .getConstructor()
              .newInstance());
    } catch (ReflectiveOperationException | LinkageError noDriver) {
      return Optional.empty();
    }
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    boolean bundled = name.startsWith("org.jocl.");
    if (!bundled && !name.equals(BINDING) && !name.startsWith(BINDING + "$")) {
      return super.loadClass(name, resolve);
    }
    Class<?> known = findLoadedClass(name);
    if (known != null) {
      return known;
    }
    byte[] code =
        bytes((bundled ? BUNDLED : "") + name.replace('.', '/') + ".class")
            .orElseThrow(() -> new ClassNotFoundException(name));
    return defineClass(name, code, 0, code.length);
  }

  /** In a folder of its own, where no other user can put another. */
  @Override
  protected @Nullable String findLibrary(String name) {
    String file = System.mapLibraryName(name);
    Optional<byte[]> library = bytes(BUNDLED + "lib/" + file);
    if (library.isEmpty()) {
      return null;
    }
    try {
      Path folder = Files.createTempDirectory("resolvent");
      folder.toFile().deleteOnExit();
      Path copy = Files.write(folder.resolve(file), library.get());
      copy.toFile().deleteOnExit();
      return copy.toAbsolutePath().toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Optional<byte[]> bytes(String resource) {
    try (InputStream in = JoclLoader.class.getResourceAsStream("/" + resource)) {
      return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
