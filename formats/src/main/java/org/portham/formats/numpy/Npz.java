package org.portham.formats.numpy;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.portham.api.InvalidInputException;
import org.portham.formats.variables.Limits;
import org.portham.formats.variables.Value;
import org.portham.formats.variables.Variables;

/** A zip archive with one .npy entry for each variable. */
public final class Npz {
  private static final String ENDING = ".npy";

  private Npz() {}

  /** Lists the archive now, and opens it again for each variable that is used. */
  public static Variables read(Path file) {
    Variables variables = new Variables();
    try (ZipFile archive = new ZipFile(file.toFile())) {
      for (ZipEntry entry : Collections.list(archive.entries())) {
        String stored = entry.getName();
        if (stored.endsWith(ENDING)) {
          String name = stored.substring(0, stored.length() - ENDING.length());
          variables.put(name, new Value.Deferred(() -> Npy.read(name, unpack(file, entry))));
        }
      }
    } catch (IOException | IllegalArgumentException fault) {
      throw damaged(fault);
    }
    if (variables.names().isEmpty()) {
      throw new InvalidInputException(
          "this is a zip archive or workbook without NumPy arrays. "
              + "Unpack it, or save each matrix as a CSV file in one folder");
    }
    return variables;
  }

  /** Without compression, which gains little on computed doubles. */
  public static void write(Variables variables, OutputStream out) throws IOException {
    // Closing the archive must leave the caller's stream open.
    OutputStream shielded =
        new BufferedOutputStream(out, 1 << 16) {
          @Override
          public void close() throws IOException {
            flush();
          }
        };
    try (ZipOutputStream archive = new ZipOutputStream(shielded)) {
      archive.setLevel(Deflater.NO_COMPRESSION);
      for (String name : variables.names()) {
        archive.putNextEntry(new ZipEntry(name + ENDING));
        Npy.write(name, variables.value(name), archive);
      }
    }
  }

  private static byte[] unpack(Path file, ZipEntry entry) {
    Limits.requireFileSize(entry.getSize());
    try (ZipFile archive = new ZipFile(file.toFile());
        InputStream in = archive.getInputStream(entry)) {
      // This takes memory only as the data arrive, whatever size is claimed.
      byte[] bytes = in == null ? new byte[0] : in.readNBytes((int) entry.getSize());
      CRC32 checksum = new CRC32();
      checksum.update(bytes);
      if (checksum.getValue() != entry.getCrc()) {
        throw new IOException(entry.getName() + " fails its checksum");
      }
      return bytes;
    } catch (IOException | IllegalArgumentException fault) {
      throw damaged(fault);
    }
  }

  private static InvalidInputException damaged(Exception fault) {
    return new InvalidInputException(
        "the archive is truncated or damaged: " + fault.getMessage(), fault);
  }
}
