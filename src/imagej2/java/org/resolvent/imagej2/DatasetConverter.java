package org.resolvent.imagej2;

import net.imagej.Dataset;
import net.imagej.ImgPlus;
import net.imagej.ImgPlusMetadata;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import org.resolvent.core.Internal;
import org.resolvent.io.ImageSource;
import org.scijava.convert.AbstractConverter;
import org.scijava.convert.Converter;
import org.scijava.plugin.Plugin;

/** Lets every command read a {@code Dataset} or an {@code ImgPlus} directly. */
@Internal
@Plugin(type = Converter.class)
public final class DatasetConverter extends AbstractConverter<ImgPlusMetadata, ImageSource> {
  /** For SciJava. */
  public DatasetConverter() {}

  @Override
  public <T> @Nullable T convert(Object source, Class<T> target) {
    Object image = source instanceof Dataset dataset ? dataset.getImgPlus() : source;
    if (image instanceof ImgPlus<?> typed && typed.getType() instanceof RealType<?>) {
      @SuppressWarnings("unchecked") // The type of its pixels was just checked.
      ImgPlus<? extends RealType<?>> real = (ImgPlus<? extends RealType<?>>) typed;
      return target.cast(new DatasetSource(real));
    }
    return null;
  }

  @Override
  public Class<ImgPlusMetadata> getInputType() {
    return ImgPlusMetadata.class;
  }

  @Override
  public Class<ImageSource> getOutputType() {
    return ImageSource.class;
  }
}
