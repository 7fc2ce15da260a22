package org.resolvent.io.file;

import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.resolvent.core.BadInputException;
import org.resolvent.core.Words;
import org.resolvent.io.FileFaults;
import org.resolvent.io.ome.OmeImage;
import org.resolvent.io.vendor.Imaris;

/** A file that is open in {@link BioFormats}, whose methods are called by their names. */
final class BioFormatsFile implements AutoCloseable {
  private final ClassLoader library;
  private final Path path;
  private final Object reader;
  private final List<OmeImage> images;
  private final Contents contents;

  BioFormatsFile(ClassLoader library, Path path) {
    this.library = library;
    this.path = path;
    Object store;
    try {
      reader = library.loadClass("loci.formats.ChannelSeparator").getConstructor().newInstance();
      store =
          library
              .loadClass("loci.formats.MetadataTools")
              .getMethod("createOMEXMLMetadata")
              .invoke(null);
    } catch (ReflectiveOperationException | LinkageError e) {
      throw new BadInputException(
          "The file " + path + " needs Bio-Formats, which is incomplete here: update Fiji.", e);
    }
    try {
      ask("setFlattenedResolutions", false);
      ask("setMetadataStore", store);
      ask("setId", path.toAbsolutePath().toString());
      int count = number("getSeriesCount");
      images = OmeImage.all((String) call(store, "dumpXML"), path);
      if (images.size() < Math.max(1, count)) {
        throw FileFaults.damaged(path, "holds no image");
      }
      contents =
          new Contents(
              count,
              wanted(count),
              Stream.of((String[]) ask("getUsedFiles")).map(Path::of).toList());
    } catch (RuntimeException e) {
      close();
      throw e;
    } catch (OutOfMemoryError e) {
      close();
      throw new BadInputException(
          "Bio-Formats ran out of memory on the header of "
              + path
              + ": check that the file is whole, or give Java more (-Xmx).",
          e);
    }
  }

  private List<Integer> wanted(int count) {
    List<Integer> own = new ArrayList<>();
    for (int number = 0; number < count; number++) {
      ask("setSeries", number);
      OmeImage image = images.get(number);
      boolean auxiliary =
          (Boolean) ask("isThumbnailSeries")
              || image.isAuxiliary()
              || (number > 0 && image.isCoarserCopyOf(images.get(number - 1)));
      if (!auxiliary) {
        own.add(number);
      }
    }
    return own.isEmpty() ? List.of(0) : own;
  }

  Path path() {
    return path;
  }

  Contents contents() {
    return contents;
  }

  OmeImage image(int series) {
    return images.get(series);
  }

  /** Whether Bio-Formats sees no more in it than the pages of any TIFF. */
  boolean isPlainTiff() {
    return ask("getFormat").equals("Tagged Image File Format");
  }

  /** See {@link Imaris#lines}; none unless it is such a file, in HDF5. */
  String imarisLines(int channels) {
    if (!path.toString().toLowerCase(Locale.ROOT).endsWith(".ims")) {
      return "";
    }
    try {
      Object hdf =
          library
              .loadClass("loci.formats.services.NetCDFServiceImpl")
              .getConstructor()
              .newInstance();
      call(hdf, "setFile", path.toAbsolutePath().toString());
      try {
        return Imaris.lines(
            key -> call(hdf, "getAttributeValue", key) instanceof String value ? value : "",
            channels);
      } finally {
        call(hdf, "close");
      }
    } catch (ReflectiveOperationException | LinkageError | BadInputException olderFormat) {
      return "";
    }
  }

  /** Calls a method of the reader. */
  Object ask(String method, Object... arguments) {
    return call(reader, method, arguments);
  }

  int number(String method, Object... arguments) {
    return (Integer) ask(method, arguments);
  }

  /**
   * Calls the public method that takes these arguments. One that returns nothing gives the target.
   */
  private Object call(Object target, String name, Object... arguments) {
    for (Method method : target.getClass().getMethods()) {
      if (method.getName().equals(name) && takes(method, arguments)) {
        try {
          return Objects.requireNonNullElse(method.invoke(target, arguments), target);
        } catch (InvocationTargetException e) {
          if (e.getCause() instanceof OutOfMemoryError shortage) {
            throw shortage;
          }
          throw new BadInputException(
              "Bio-Formats cannot read "
                  + path
                  + " ("
                  + Words.quoted(String.valueOf(e.getCause()))
                  + "): check that the file is whole.",
              e);
        } catch (IllegalAccessException e) {
          throw new IllegalStateException(e);
        }
      }
    }
    throw new BadInputException(
        "The file " + path + " needs a Bio-Formats that has " + name + ": update Fiji.");
  }

  private static boolean takes(Method method, Object[] arguments) {
    Class<?>[] types =
        MethodType.methodType(void.class, method.getParameterTypes()).wrap().parameterArray();
    return types.length == arguments.length
        && IntStream.range(0, types.length).allMatch(i -> types[i].isInstance(arguments[i]));
  }

  @Override
  public void close() {
    ask("close");
  }
}
