package org.resolvent.io;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.HashSet;
import java.util.Set;

/** Who may read and write a file. */
final class Access {
  private Access() {}

  /** Opens a new file to those who could use the one that it replaces, and to no others. */
  static void copy(Path older, Path newer) throws IOException {
    PosixFileAttributeView posix = Files.getFileAttributeView(newer, PosixFileAttributeView.class);
    AclFileAttributeView acl = Files.getFileAttributeView(newer, AclFileAttributeView.class);
    if (posix != null) {
      copy(Files.readAttributes(older, PosixFileAttributes.class), posix);
    } else if (acl != null) {
      acl.setAcl(Files.getFileAttributeView(older, AclFileAttributeView.class).getAcl());
    }
  }

  /** Only what differs is set, since some file systems refuse any change. */
  private static void copy(PosixFileAttributes older, PosixFileAttributeView newer)
      throws IOException {
    PosixFileAttributes usual = newer.readAttributes();
    Set<PosixFilePermission> permissions = new HashSet<>(older.permissions());
    try {
      if (!usual.group().equals(older.group())) {
        newer.setGroup(older.group());
      }
      if (!usual.owner().equals(older.owner())) {
        newer.setOwner(older.owner());
      }
    } catch (FileSystemException notPermitted) {
      if (!newer.readAttributes().group().equals(older.group())) {
        permissions.removeIf(permission -> permission.name().startsWith("GROUP"));
      }
    }
    if (!usual.permissions().equals(permissions)) {
      newer.setPermissions(permissions);
    }
  }
}
