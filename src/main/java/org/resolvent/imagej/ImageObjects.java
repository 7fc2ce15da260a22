package org.resolvent.imagej;

import ij.ImagePlus;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.resolvent.core.BadInputException;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Scale;

/** Reads the image objects that scripts pass. */
public final class ImageObjects {
  private ImageObjects() {}

  /** An {@code ImagePlus}, or an ImgLib2 image of a real type with the axes x, y and perhaps z. */
  public static ImageSource source(String key, Object object) {
    if (object instanceof ImageSource source) {
      return source;
    } else if (object instanceof ImagePlus image) {
      return new ImagePlusSource(image);
    } else if (object instanceof RandomAccessibleInterval<?> image
        && image.getType() instanceof RealType<?>) {
      @SuppressWarnings("unchecked") // The type of its pixels was just checked.
      RandomAccessibleInterval<? extends RealType<?>> real =
          (RandomAccessibleInterval<? extends RealType<?>>) image;
      return ImageSource.of(key, real, Scale.NONE);
    }
    throw new BadInputException(
        key
            + " is a "
            + object.getClass().getSimpleName()
            + " that holds no real-valued pixels: pass an ImagePlus, a Dataset or an ImgLib2 image of a real type.");
  }
}
