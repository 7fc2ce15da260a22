package org.resolvent.command.fiji;

import ij.ImagePlus;
import java.io.File;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import net.imglib2.RandomAccessibleInterval;
import org.jspecify.annotations.Nullable;
import org.resolvent.command.option.ImageArgument;
import org.resolvent.core.Internal;
import org.resolvent.io.ImageSource;
import org.scijava.Priority;
import org.scijava.convert.AbstractConverter;
import org.scijava.convert.ConvertService;
import org.scijava.convert.Converter;
import org.scijava.plugin.Plugin;

/**
 * Lets scripts pass titles, files and images of any kind. A {@code Dataset} or an {@code ImgPlus}
 * goes through the converter of the profile {@code imagej2} or else through Fiji's, and so keeps
 * its axes and calibration. Anything else is accepted too, and refused by the command: SciJava
 * would drop it and run on the active image.
 */
@Internal
@Plugin(type = Converter.class, priority = Priority.VERY_HIGH)
public final class ImageArgumentConverter extends AbstractConverter<Object, ImageArgument> {
  /** For SciJava. */
  public ImageArgumentConverter() {}

  @Override
  public boolean canConvert(@Nullable Object source, Type target) {
    return source != null && ImageArgument.class.equals(target);
  }

  @Override
  public boolean canConvert(@Nullable Object source, Class<?> target) {
    return canConvert(source, (Type) target);
  }

  /** Claiming whole classes would make SciJava list every object as a possible value. */
  @Override
  public boolean canConvert(Class<?> source, Class<?> target) {
    return false;
  }

  @Override
  public <T> T convert(Object source, Class<T> target) {
    return target.cast(argument(source));
  }

  private ImageArgument argument(Object source) {
    if (source instanceof ImageArgument argument) {
      return argument;
    } else if (source instanceof CharSequence
        || source instanceof File
        || source instanceof Path
        || source instanceof Integer) {
      return ImageArgument.named(source.toString());
    }
    Object image = source;
    if (source instanceof RandomAccessibleInterval<?>) {
      ConvertService converters = context().service(ConvertService.class);
      for (Class<?> type : List.of(ImageSource.class, ImagePlus.class)) {
        if (converters.supports(source, type)) {
          image = Objects.requireNonNullElse(converters.convert(source, type), source);
          break;
        }
      }
    }
    return ImageArgument.of(image instanceof ImagePlus titled ? titled.getTitle() : "image", image);
  }

  @Override
  public Class<Object> getInputType() {
    return Object.class;
  }

  @Override
  public Class<ImageArgument> getOutputType() {
    return ImageArgument.class;
  }
}
