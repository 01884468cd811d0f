package org.portham.formats.disk;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import org.portham.api.InvalidInputException;

/** Puts a file's name on every failure to read or write it. */
public final class FileFaults {

  @FunctionalInterface
  public interface Reading<T> {
    T run() throws IOException;
  }

  @FunctionalInterface
  public interface Writing {
    void run() throws IOException;
  }

  private FileFaults() {}

  public static <T> T reading(String file, Reading<T> reading) {
    return naming(file, "read", reading);
  }

  public static void writing(String file, Writing writing) {
    naming(
        file,
        "written",
        () -> {
          writing.run();
          return file;
        });
  }

  private static <T> T naming(String file, String done, Reading<T> work) {
    try {
      try {
        return work.run();
      } catch (UncheckedIOException wrapped) {
        throw Objects.requireNonNull(wrapped.getCause());
      }
    } catch (IOException fault) {
      throw new InvalidInputException(file + ": cannot be " + done + ": " + reason(fault), fault);
    } catch (InvalidInputException fault) {
      throw new InvalidInputException(file + ": " + fault.getMessage(), fault);
    } catch (OutOfMemoryError full) {
      // The limits hold for each variable, not for their sum, nor for what jHDF unpacks.
      throw new InvalidInputException(file + ": its content does not fit into the Java heap", full);
    }
  }

  private static String reason(IOException fault) {
    if (fault instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (fault instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason =
        fault instanceof FileSystemException named ? named.getReason() : fault.getMessage();
    return reason == null ? fault.getClass().getSimpleName() : reason;
  }
}
