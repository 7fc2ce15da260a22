package org.resolvent.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiCompatibilityChange;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javassist.CannotCompileException;
import javassist.ClassPool;
import javassist.CtClass;
import javassist.CtMember;
import javassist.NotFoundException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.resolvent.core.Internal;

/**
 * Compares the plugin with the release. What was {@link Internal} there is exempt; marking
 * something now does not take it back.
 */
class ReleasedApiIT {
  @Test
  void programsWrittenAgainstTheReleaseStillCompileAndLink() {
    assertEquals(List.of(), breaks(Child.PLUGIN));
  }

  @Test
  void aRemovedMethodIsFoundUnlessItWasInternal(@TempDir Path folder)
      throws IOException, NotFoundException, CannotCompileException {
    Path jar = Files.copy(Child.released(Child.PLUGIN), folder.resolve("broken.jar"));
    try (FileSystem files = FileSystems.newFileSystem(jar)) {
      remove(files, "org.resolvent.restore.Settings", "withStrength");
      remove(files, "org.resolvent.array.Volume", "rowOffset");
      remove(files, "org.resolvent.job.Plan", "tiling");
    }
    assertEquals(
        List.of("org.resolvent.restore.Settings.withStrength: METHOD_REMOVED"), breaks(jar));
  }

  private static void remove(FileSystem jar, String type, String method)
      throws IOException, NotFoundException, CannotCompileException {
    Path file = jar.getPath(type.replace('.', '/') + ".class");
    CtClass changed =
        new ClassPool(true).makeClass(new java.io.ByteArrayInputStream(Files.readAllBytes(file)));
    changed.removeMethod(changed.getDeclaredMethod(method));
    Files.write(file, changed.toBytecode());
  }

  private static List<String> breaks(Path jar) {
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    options.setAccessModifier(AccessModifier.PROTECTED);
    options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
    options.setOldClassPath(List.of(Child.released(Child.STANDALONE).toString()));
    options.setNewClassPath(List.of(jar.toString(), Child.STANDALONE.toString()));
    List<String> found = new ArrayList<>();
    for (JApiClass type :
        new JarArchiveComparator(options)
            .compare(
                new JApiCmpArchive(Child.released(Child.PLUGIN).toFile(), "released"),
                new JApiCmpArchive(jar.toFile(), "current"))) {
      if (type.getOldClass().filter(ReleasedApiIT::isPromised).isPresent()) {
        String name = type.getFullyQualifiedName();
        add(found, name, type, Optional.empty());
        // japicmp takes an old abstract method for a new one if a class is put in between.
        if (type.getNewClass()
            .filter(now -> toImplement(type.getOldClass().get()).containsAll(toImplement(now)))
            .isPresent()) {
          found.remove(name + ": METHOD_ABSTRACT_ADDED_IN_SUPERCLASS");
        }
        add(found, name, type.getSuperclass(), Optional.empty());
        type.getInterfaces().forEach(parent -> add(found, name, parent, Optional.empty()));
        type.getConstructors()
            .forEach(one -> add(found, name + ".new", one, one.getOldConstructor()));
        type.getMethods()
            .forEach(one -> add(found, name + "." + one.getName(), one, one.getOldMethod()));
        type.getFields()
            .forEach(one -> add(found, name + "." + one.getName(), one, one.getOldFieldOptional()));
      }
    }
    return found;
  }

  private static void add(
      List<String> found,
      String name,
      JApiCompatibility element,
      Optional<? extends CtMember> old) {
    if (old.isEmpty()
        || (isVisible(old.get().getModifiers()) && !old.get().hasAnnotation(Internal.class))) {
      for (JApiCompatibilityChange change : element.getCompatibilityChanges()) {
        if (!change.isBinaryCompatible() || !change.isSourceCompatible()) {
          found.add(name + ": " + change.getType());
        }
      }
    }
  }

  private static List<String> toImplement(CtClass type) {
    return Stream.of(type.getMethods())
        .filter(method -> Modifier.isAbstract(method.getModifiers()))
        .map(method -> method.getName() + method.getSignature())
        .toList();
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private static boolean isPromised(CtClass type) {
    try {
      CtClass info = type.getClassPool().getOrNull(type.getPackageName() + ".package-info");
      return isVisible(type.getModifiers())
          && !type.hasAnnotation(Internal.class)
          && (info == null || !info.hasAnnotation(Internal.class))
          && (type.getDeclaringClass() == null || isPromised(type.getDeclaringClass()));
    } catch (NotFoundException e) {
      throw new IllegalStateException(e);
    }
  }
}
