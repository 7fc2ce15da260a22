package org.resolvent.io.file;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.resolvent.core.BadInputException;
import org.resolvent.io.LocalPaths;
import org.resolvent.io.StagedFile;

/** All that a run reads and all that it will write. It is checked once, before the work. */
public final class Manifest {
  private record Entry(String key, Path path) {
    BadInputException refusal(String rest) {
      return new BadInputException("The " + key + " " + path + " " + rest);
    }
  }

  private final Set<Path> inputs = new LinkedHashSet<>();
  private final List<Entry> outputs = new ArrayList<>();
  private final List<Entry> managed = new ArrayList<>();
  private final Set<Path> folders = new LinkedHashSet<>();
  private final Map<Path, Receipt> receipts = new HashMap<>();

  /** Adds files, and folders that are one image each. */
  public Manifest reads(Collection<Path> files) {
    inputs.addAll(files);
    return this;
  }

  /** Adds an image, if the user named a file for it under a key. */
  public Manifest writesImage(String key, Optional<Path> file) {
    file.ifPresent(ImageFiles::requireResultName);
    file.ifPresent(path -> outputs.add(new Entry(key, path)));
    return this;
  }

  /** The same for any other file. */
  public Manifest writes(String key, Optional<Path> file) {
    file.ifPresent(
        path -> {
          Entry entry = new Entry(key, path);
          if (StagedFile.namesFolder(path)) {
            throw entry.refusal("is named like a Zarr, which it is not: give another ending.");
          }
          outputs.add(entry);
        });
    return this;
  }

  /**
   * Adds a side file: one whose name the user did not give. It replaces only what was written under
   * that name for the same owner, such as the name of the output, and is unchanged.
   */
  public Manifest writesBeside(String owner, String key, Path side) {
    receipts.put(side, Receipt.of(side, owner));
    return writes(key, Optional.of(side));
  }

  /**
   * Adds a file or folder of which a batch keeps its own record, and so decides when to replace.
   */
  public Manifest manages(String what, Path path) {
    managed.add(new Entry(what, path));
    return this;
  }

  /** Adds a folder that the run creates if it is missing. */
  public Manifest creates(Path folder) {
    folders.add(LocalPaths.real(folder));
    return this;
  }

  /** All that is read. */
  public List<Path> inputs() {
    return List.copyOf(inputs);
  }

  /** Refuses outputs that meet an input or each other, or cannot be written. */
  public void check() {
    if (outputs.isEmpty() && managed.isEmpty()) {
      return;
    }
    folders.forEach(Manifest::requireCreatable);
    Claims claims = new Claims();
    inputs.forEach(input -> claims.add(input, "an input"));
    managed.forEach(entry -> claim(claims, entry, "give an output folder of its own."));
    outputs.forEach(entry -> claim(claims, entry, "give it a name of its own."));
    for (Entry entry : outputs) {
      Path folder = LocalPaths.real(entry.path()).getParent();
      if (folder == null
          || Files.exists(folder)
          || folders.stream().noneMatch(coming -> coming.startsWith(folder))) {
        StagedFile.rehearse(entry.path());
      }
    }
  }

  private static void claim(Claims claims, Entry entry, String remedy) {
    Optional<String> clash = claims.add(entry.path(), "the " + entry.key());
    if (clash.isPresent()) {
      throw entry.refusal(clash.get() + ": " + remedy);
    }
  }

  private static void requireCreatable(Path folder) {
    Path parent = folder.getParent();
    if (Files.exists(folder)) {
      if (!Files.isDirectory(folder)) {
        throw new BadInputException("The output " + folder + " is a file: give a folder.");
      }
    } else if (parent != null && !Files.isDirectory(parent)) {
      requireCreatable(parent);
    } else {
      StagedFile.rehearse(folder);
    }
  }

  /**
   * Refuses to replace files against the user's will.
   *
   * @param consent is given the files that exist, if any do
   * @param asks whether that asks a person, who may then give up a side file too
   */
  public void requireConsent(Predicate<List<Path>> consent, boolean asks) {
    List<Entry> existing = outputs.stream().filter(entry -> Files.exists(entry.path())).toList();
    for (Entry entry : existing) {
      Receipt receipt = receipts.get(entry.path());
      if (!asks && receipt != null && !receipt.covers(entry.path())) {
        throw entry.refusal(
            "exists, and is not as a run with this output left it: move it, or give another output.");
      }
    }
    if (!existing.isEmpty() && !consent.test(existing.stream().map(Entry::path).toList())) {
      throw existing.get(0).refusal("exists, and was kept: give another name.");
    }
  }

  /** Returns a file that is about to be written. One that is not listed is a defect. */
  public Path listed(Path file) {
    if (outputs.stream().noneMatch(entry -> entry.path().equals(file))) {
      throw new IllegalStateException(file + " is not among the files that the run declared.");
    }
    return file;
  }

  /** Has a listed file written, and gives a side file its receipt. */
  public void write(Path file, Runnable writer) {
    Receipt receipt = receipts.get(listed(file));
    writer.run();
    if (receipt != null) {
      receipt.add(file);
    }
  }
}
