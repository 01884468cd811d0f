package org.portham.formats.mat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.zip.Deflater;
import org.portham.api.Matrix;
import org.portham.formats.variables.Value;
import org.portham.formats.variables.Variables;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Sinks;

/** Writes MAT files of level 5 through MFL, one variable at a time to bound the memory. */
public final class Mat5Writer {
  private Mat5Writer() {}

  public static void write(Variables variables, boolean compress, OutputStream out)
      throws IOException {
    ByteBuffer header = ByteBuffer.allocate(Mat5Reader.HEADER);
    Mat5.newWriter(Sinks.wrap(header).nativeOrder()).writeMat(Mat5.newMatFile());
    out.write(header.array());
    for (Map.Entry<String, Value> variable : variables.all().entrySet()) {
      String name = variable.getKey();
      try (Array array =
          variable.getValue() instanceof Value.Text text
              ? Mat5.newString(text.text())
              : arrayOf(variables.matrix(name))) {
        // Deflating data that do not compress adds a little to them.
        int size = Mat5.getSerializedSize(name, array);
        ByteBuffer buffer =
            ByteBuffer.allocate(size + size / 100 + 128).order(ByteOrder.nativeOrder());
        Mat5.newWriter(Sinks.wrap(buffer).nativeOrder())
            .setDeflateLevel(compress ? Deflater.BEST_SPEED : Deflater.NO_COMPRESSION)
            .writeArray(name, array)
            .flush();
        out.write(buffer.array(), 0, buffer.position());
      }
    }
  }

  private static Array arrayOf(Matrix matrix) {
    var array =
        matrix.isReal()
            ? Mat5.newMatrix(matrix.rows(), matrix.columns())
            : Mat5.newComplex(matrix.rows(), matrix.columns());
    double[] re = matrix.realPart().toColumnMajor();
    for (int k = 0; k < re.length; k++) {
      array.setDouble(k, re[k]);
    }
    double[] im = matrix.isReal() ? new double[0] : matrix.imaginaryPart().toColumnMajor();
    for (int k = 0; k < im.length; k++) {
      array.setImaginaryDouble(k, im[k]);
    }
    return array;
  }
}
