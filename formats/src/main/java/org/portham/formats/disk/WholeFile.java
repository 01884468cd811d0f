package org.portham.formats.disk;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Writes beside the target and then renames, so that a failure or interrupt leaves the old file.
 */
public final class WholeFile {

  @FunctionalInterface
  public interface Content {
    /** Writes everything and leaves the stream open. */
    void writeTo(OutputStream out) throws IOException;
  }

  private WholeFile() {}

  static Path draftBeside(Path target) {
    return target.resolveSibling(
        ".portham-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
  }

  /** Renaming needs no leave of the old file, and root needs none at all, so both are asked. */
  public static void requireNotReadOnly(Path target) throws IOException {
    PosixFileAttributeView attributes =
        Files.getFileAttributeView(target, PosixFileAttributeView.class);
    if (Files.exists(target)
        && (!Files.isWritable(target)
            || (attributes != null
                && !PosixFilePermissions.toString(attributes.readAttributes().permissions())
                    .contains("w")))) {
      throw new IOException("it is read-only");
    }
  }

  public static void write(Path file, Content content) throws IOException {
    boolean exists = Files.exists(file);
    Path target = exists ? file.toRealPath() : file.toAbsolutePath();
    if (exists && !Files.isRegularFile(target)) {
      throw new IOException("it exists and is not an ordinary file");
    }
    requireNotReadOnly(target);
    Path draft = draftBeside(target);
    try {
      // A channel, because an interrupt stops it.
      try (FileChannel channel =
          FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        PosixFileAttributeView attributes =
            Files.getFileAttributeView(draft, PosixFileAttributeView.class);
        if (exists && attributes != null) {
          attributes.setPermissions(Files.getPosixFilePermissions(target));
        }
        OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
        content.writeTo(out);
        out.flush();
        channel.force(false);
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
