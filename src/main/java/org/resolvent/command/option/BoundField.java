package org.resolvent.command.option;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.scijava.service.Service;

/** One field of one object. */
record BoundField(Object owner, Field field) {
  /** An object's {@link Parameter} fields that hold keys, those of a superclass first. */
  static List<BoundField> inputsOf(Object owner) {
    List<BoundField> inputs = new ArrayList<>();
    for (Class<?> type = owner.getClass(); type != null; type = type.getSuperclass()) {
      int next = 0;
      for (Field field : type.getDeclaredFields()) {
        Parameter declaration = field.getAnnotation(Parameter.class);
        if (declaration != null
            && declaration.type() == ItemIO.INPUT
            && !Service.class.isAssignableFrom(field.getType())) {
          field.setAccessible(true);
          inputs.add(next++, new BoundField(owner, field));
        }
      }
    }
    return inputs;
  }

  @Nullable Object read() {
    try {
      return field.get(owner);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  void write(Object value) {
    try {
      field.set(owner, value);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }
}
