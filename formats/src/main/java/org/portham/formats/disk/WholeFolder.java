package org.portham.formats.disk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Fills a folder beside the target and then renames it, so that a failure leaves the old one. */
public final class WholeFolder {

  @FunctionalInterface
  public interface Content {
    void writeInto(Path folder) throws IOException;
  }

  private WholeFolder() {}

  public static void write(Path folder, Content content) throws IOException {
    boolean exists = Files.exists(folder);
    Path target = exists ? folder.toRealPath() : folder.toAbsolutePath();
    if (exists) {
      requireReplaceable(target);
    }
    Path draft = Files.createDirectory(WholeFile.draftBeside(target));
    Path old = WholeFile.draftBeside(target);
    try {
      content.writeInto(draft);
      if (exists) {
        Files.move(target, old, StandardCopyOption.ATOMIC_MOVE);
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      if (Files.exists(old) && !Files.exists(target)) {
        Files.move(old, target, StandardCopyOption.ATOMIC_MOVE);
      }
      delete(draft);
      delete(old);
    }
  }

  public static void requireReplaceable(Path folder) throws IOException {
    if (!Files.isDirectory(folder) || !MatrixFolder.isReplaceable(folder)) {
      throw new IOException(
          "Matrix Market needs a folder that is new, empty or holds only an earlier result");
    }
    WholeFile.requireNotReadOnly(folder);
    for (Path file : MatrixFolder.filesOf(folder)) {
      WholeFile.requireNotReadOnly(file);
    }
  }

  private static void delete(Path folder) throws IOException {
    if (Files.exists(folder)) {
      for (Path file : MatrixFolder.filesOf(folder)) {
        Files.delete(file);
      }
      Files.delete(folder);
    }
  }
}
