package org.resolvent.command.option;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The value of a key that names an image: a window's title, a file, or an object that a script
 * passed. Unlike an {@code ImagePlus} parameter it can be absent, and SciJava never fills it in.
 */
public final class ImageArgument {
  /** No image. */
  public static final ImageArgument NONE = new ImageArgument("none", null);

  /** The active image, where there is one. */
  public static final ImageArgument ACTIVE = new ImageArgument("", null);

  private final String name;
  private final @Nullable Object object;

  private ImageArgument(String name, @Nullable Object object) {
    this.name = name;
    this.object = object;
  }

  /** A window's title, an image's ID or a file; {@code none} for no image. */
  public static ImageArgument named(String name) {
    return name.isEmpty() || name.equalsIgnoreCase("none") ? NONE : new ImageArgument(name, null);
  }

  /** An {@code ImagePlus}, a {@code RandomAccessibleInterval} or an {@code ImageSource}. */
  public static ImageArgument of(String name, Object image) {
    return new ImageArgument(name, image);
  }

  /** Whether it stands for no image. */
  public boolean isNone() {
    return equals(NONE);
  }

  /** Whether it stands for the active image. */
  public boolean isActive() {
    return equals(ACTIVE);
  }

  /** The image itself, if it was passed as an object. */
  public Optional<Object> object() {
    return Optional.ofNullable(object);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ImageArgument that && name.equals(that.name) && object == that.object;
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  /** The title or the file. */
  @Override
  public String toString() {
    return name;
  }
}
