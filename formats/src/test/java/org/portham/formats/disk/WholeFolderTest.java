package org.portham.formats.disk;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.portham.api.InvalidInputException;
import org.portham.api.Model;
import org.portham.formats.FileFormat;
import org.portham.formats.ModelFiles;

class WholeFolderTest {
  private static final Model MODEL = Model.scalar(-1, 2, 3, 4);

  @TempDir Path parent;

  @Test
  void aFailedWriteLeavesTheOldFolderAndNoDraft() throws IOException {
    Path folder = parent.resolve("model.mtx");
    ModelFiles.write(MODEL, folder, FileFormat.MTX);
    assertThrows(
        IOException.class,
        () ->
            WholeFolder.write(
                folder,
                draft -> {
                  Files.writeString(draft.resolve("A.mtx"), "half");
                  throw new IOException("disk full");
                }));
    assertEquals(MODEL, ModelFiles.read(folder).model());
    assertEquals(List.of(folder), MatrixFolder.filesOf(parent));
  }

  @Test
  void replacesAnEarlierResultWhollyButNoOnesOwnFiles() throws IOException {
    Path folder = parent.resolve("model.mtx");
    ModelFiles.write(MODEL, folder, FileFormat.MTX);
    ModelFiles.write(Model.ofMatrix(MODEL.a()), folder, FileFormat.MTX);
    assertEquals(List.of(folder.resolve("A.mtx")), MatrixFolder.filesOf(folder));
    Path own = Files.writeString(folder.resolve("B.mtx"), "mine");
    assertThrows(
        InvalidInputException.class, () -> ModelFiles.write(MODEL, folder, FileFormat.MTX));
    assertEquals("mine", Files.readString(own));
  }
}
