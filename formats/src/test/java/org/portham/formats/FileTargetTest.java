package org.portham.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.portham.formats.ModelFilesTest.MODEL;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.portham.api.InvalidInputException;
import org.portham.api.Model;
import org.portham.formats.disk.MatrixFolder;

@DisabledOnOs(OS.WINDOWS)
class FileTargetTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"old.json", "old.mtx"})
  void aReadOnlyTargetStaysAsItIs(String name) throws IOException {
    Path target = folder.resolve(name);
    FileFormat format = FileFormat.ofName(target);
    ModelFiles.write(MODEL, target, format);
    Path guarded = Files.isDirectory(target) ? target.resolve("A.mtx") : target;
    Files.setPosixFilePermissions(guarded, PosixFilePermissions.fromString("r--r--r--"));
    assertThrows(InvalidInputException.class, () -> format.requireWritable(target));
    String message =
        assertThrows(
                InvalidInputException.class, () -> ModelFiles.write(MODEL.dual(), target, format))
            .getMessage();
    assertTrue(message.contains("read-only"), message);
    assertEquals(MODEL, ModelFiles.read(target).model());
  }

  @Test
  void anArchiveGoesThroughANamedPipe() throws IOException, InterruptedException {
    Path pipe = folder.resolve("pipe");
    assertEquals(0, new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor());
    FileFormat.NPZ.requireWritable(pipe);
    CompletableFuture<Model> read =
        CompletableFuture.supplyAsync(() -> ModelFiles.read(pipe).model());
    ModelFiles.write(MODEL, pipe, FileFormat.NPZ);
    assertEquals(MODEL, read.join());
    assertFalse(Files.isRegularFile(pipe));
  }

  @Test
  void aLogThatIsOpenIsAppendedTo() throws IOException {
    Path open = Path.of("/proc/self/fd");
    assumeTrue(Files.isDirectory(open));
    Path log = folder.toRealPath().resolve("log");
    try (OutputStream out = Files.newOutputStream(log)) {
      out.write('1');
      for (Path descriptor : MatrixFolder.filesOf(open)) {
        if (Files.exists(descriptor) && Files.readSymbolicLink(descriptor).equals(log)) {
          FileTarget.of(Files.createSymbolicLink(folder.resolve("link"), descriptor))
              .writeText("2");
        }
      }
    }
    assertEquals("12", Files.readString(log));
  }

  @Test
  void knowsTheNamesOfStandardOutput() {
    assertTrue(FileTarget.of(Path.of("/dev/stdout")).isStandardOutput());
    assertTrue(FileTarget.of(Path.of("/dev/fd/1")).isStandardOutput());
    assertFalse(FileTarget.of(Path.of("/proc/0/fd/1")).isStandardOutput());
    assertFalse(FileTarget.of(Path.of("/dev/null")).isStandardOutput());
  }
}
