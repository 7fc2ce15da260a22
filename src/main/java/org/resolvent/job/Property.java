package org.resolvent.job;

import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.resolvent.core.Words;
import org.resolvent.restore.Limit;
import org.resolvent.restore.Refinement;

/**
 * One value of an immutable class T, as text: the field {@code name}, which {@code name()} reads
 * and {@code withName} changes. So an option needs no code of its own to be read or written.
 */
final class Property<T> {
  private final Class<T> owner;
  private final String key;
  private final Method reader;
  private final Method changer;

  private Property(Class<T> owner, Method reader, Method changer) {
    this.owner = owner;
    this.reader = reader;
    this.changer = changer;
    key = Words.key(reader.getName());
  }

  /** Those of a class, in the order of its fields. */
  static <T> List<Property<T>> of(Class<T> owner) {
    Method[] methods = owner.getMethods();
    List<Property<T>> properties = new ArrayList<>();
    for (Field field : owner.getDeclaredFields()) {
      String name = field.getName();
      if (!Modifier.isStatic(field.getModifiers())
          && field.getType() != List.class
          && field.getType() != Refinement.class) {
        String with = "with" + Character.toUpperCase(name.charAt(0)) + name.substring(1);
        properties.add(new Property<>(owner, find(methods, name), find(methods, with)));
      }
    }
    return List.copyOf(properties);
  }

  private static Method find(Method[] methods, String name) {
    for (Method method : methods) {
      if (method.getName().equals(name)) {
        return method;
      }
    }
    throw new IllegalStateException("A field of the settings lacks its method " + name + ".");
  }

  String key() {
    return key;
  }

  /** A number, or a word, which is {@code auto} for what is not set. */
  Object read(T from) {
    Object value = call(reader, from);
    if (value instanceof Optional<?> optional) {
      value = optional.isPresent() ? optional.get() : Keys.AUTO;
    }
    if (value instanceof OptionalDouble number) {
      return number.isPresent() ? (Object) number.getAsDouble() : Keys.AUTO;
    } else if (value instanceof OptionalInt number) {
      return number.isPresent() ? (Object) number.getAsInt() : Keys.AUTO;
    } else if (value instanceof Limit limit) {
      return limit.value().isPresent() ? (Object) limit.value().getAsDouble() : limit.toString();
    }
    return value instanceof Enum<?> constant ? Words.of(constant) : value;
  }

  /**
   * Sets the value. But for a limit, {@code auto} leaves it as it is, as {@code none} does a
   * number.
   */
  T change(T target, String text) {
    Class<?> type = changer.getParameterTypes()[0];
    boolean unset =
        (text.equals(Keys.AUTO) && type != Limit.class)
            || (type.isPrimitive() && text.equals(Keys.NONE));
    return unset ? target : owner.cast(call(changer, target, parse(type, text)));
  }

  private Object parse(Class<?> type, String text) {
    if (type == double.class) {
      return Double.valueOf(text);
    } else if (type == int.class) {
      return Integer.valueOf(text);
    } else if (type == Limit.class) {
      return switch (text) {
        case Keys.NONE -> Limit.NONE;
        case Keys.AUTO -> Limit.AUTO;
        default -> Limit.of(Double.parseDouble(text));
      };
    }
    for (Object constant : type.getEnumConstants()) {
      if (Words.of((Enum<?>) constant).equals(text)) {
        return constant;
      }
    }
    throw new IllegalArgumentException(key + " cannot be " + text + ".");
  }

  private static Object call(Method method, Object target, Object... arguments) {
    try {
      return method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      throw e.getCause() instanceof RuntimeException refusal
          ? refusal
          : new IllegalStateException(e);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }
}
