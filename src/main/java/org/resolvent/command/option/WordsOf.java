package org.resolvent.command.option;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Makes an enum's constants the choices of a key, so that they are not listed again. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface WordsOf {
  /** The enum. */
  public Class<? extends Enum<?>> value();
}
