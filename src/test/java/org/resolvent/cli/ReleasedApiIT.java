package org.resolvent.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.resolvent.core.Internal;

/**
 * Compares the plugin with each release. What was {@link Internal} there is exempt; marking
 * something now does not take it back.
 */
class ReleasedApiIT {
  @ParameterizedTest
  @EnumSource
  void programsWrittenAgainstTheReleaseStillCompileAndLink(Release release) {
    assertEquals(List.of(), breaks(release, Child.PLUGIN));
  }

  @Test
  void aRemovedMethodIsFoundUnlessItWasInternal(@TempDir Path folder)
      throws IOException, NotFoundException, CannotCompileException {
    Path jar = Files.copy(Release.V0_1.plugin(), folder.resolve("broken.jar"));
    try (FileSystem files = FileSystems.newFileSystem(jar)) {
      remove(files, "org.resolvent.restore.Settings", "withStrength");
      remove(files, "org.resolvent.array.Volume", "rowOffset");
      remove(files, "org.resolvent.job.Plan", "tiling");
    }
    assertEquals(
        List.of("org.resolvent.restore.Settings.withStrength: METHOD_REMOVED"),
        breaks(Release.V0_1, jar));
  }

  @Test
  void aLostPublicSuperclassIsFound(@TempDir Path folder)
      throws IOException, CannotCompileException {
    Path jar = Files.copy(Child.PLUGIN, folder.resolve("broken.jar"));
    try (FileSystem files = FileSystems.newFileSystem(jar)) {
      Path file = files.getPath("org/resolvent/command/DenoiseCommand.class");
      CtClass changed =
          new ClassPool(true).makeClass(new java.io.ByteArrayInputStream(Files.readAllBytes(file)));
      changed.getClassFile().setSuperclass("org.resolvent.command.ModelCommand");
      Files.write(file, changed.toBytecode());
    }
    List<String> found = breaks(Release.V0_2, jar);
    assertTrue(
        found.contains("org.resolvent.command.DenoiseCommand: SUPERCLASS_REMOVED"),
        found.toString());
  }

  private static void remove(FileSystem jar, String type, String method)
      throws IOException, NotFoundException, CannotCompileException {
    Path file = jar.getPath(type.replace('.', '/') + ".class");
    CtClass changed =
        new ClassPool(true).makeClass(new java.io.ByteArrayInputStream(Files.readAllBytes(file)));
    changed.removeMethod(changed.getDeclaredMethod(method));
    Files.write(file, changed.toBytecode());
  }

  private static List<String> breaks(Release release, Path jar) {
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    options.setAccessModifier(AccessModifier.PROTECTED);
    options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
    options.setOldClassPath(List.of(release.standalone().toString()));
    options.setNewClassPath(List.of(jar.toString(), Child.STANDALONE.toString()));
    List<String> found = new ArrayList<>();
    for (JApiClass type :
        new JarArchiveComparator(options)
            .compare(
                new JApiCmpArchive(release.plugin().toFile(), "released"),
                new JApiCmpArchive(jar.toFile(), "current"))) {
      if (type.getOldClass().filter(ReleasedApiIT::isPromised).isPresent()) {
        String name = type.getFullyQualifiedName();
        add(found, name, type, Optional.empty());
        // japicmp takes an old abstract method for a new one if the classes in between change.
        if (type.getNewClass()
            .filter(now -> toImplement(type.getOldClass().get()).containsAll(toImplement(now)))
            .isPresent()) {
          found.remove(name + ": METHOD_ABSTRACT_ADDED_IN_SUPERCLASS");
          found.remove(name + ": METHOD_ABSTRACT_ADDED_IN_IMPLEMENTED_INTERFACE");
        }
        add(found, name, type.getSuperclass(), Optional.empty());
        // It also misses a superclass that no program could name.
        if (type.getNewClass()
            .filter(now -> inherited(now).containsAll(inherited(type.getOldClass().get())))
            .isPresent()) {
          found.remove(name + ": SUPERCLASS_REMOVED");
        }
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

  /** The superclasses, methods and fields that a program can reach through a class. */
  private static List<String> inherited(CtClass type) {
    List<String> names = new ArrayList<>();
    try {
      for (CtClass above = type.getSuperclass(); above != null; above = above.getSuperclass()) {
        if (isVisible(above.getModifiers())) {
          names.add(above.getName());
        }
      }
    } catch (NotFoundException e) {
      throw new IllegalStateException(e);
    }
    Stream.concat(Stream.of(type.getMethods()), Stream.of(type.getFields()))
        .filter(member -> isVisible(member.getModifiers()) && !member.hasAnnotation(Internal.class))
        .forEach(member -> names.add(member.getName() + member.getSignature()));
    return names;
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
