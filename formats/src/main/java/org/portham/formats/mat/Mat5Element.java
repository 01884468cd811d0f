package org.portham.formats.mat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.portham.api.Matrix;
import org.portham.api.spi.Value;
import org.portham.formats.variables.Dense;
import org.portham.formats.variables.Limits;
import org.portham.formats.variables.NumberType;
import org.portham.formats.variables.Sparse;
import org.portham.formats.variables.Variables;

/** The unpacked bytes of one array of a MAT file of level 5. Every length in it is checked. */
final class Mat5Element {
  static final int TAG = 8;
  static final int MATRIX = 14;
  static final int COMPRESSED = 15;
  static final int COMPLEX_FLAG = 0x800;
  static final int CHARACTERS = 4;
  static final int DOUBLES = 6;

  private static final int CELL = 1;
  private static final int STRUCT = 2;
  private static final int OBJECT = 3;
  private static final int SPARSE = 5;
  private static final int LAST_NUMERIC = 15;
  private static final int OPAQUE = 17;
  private static final int LOGICAL_FLAG = 0x200;

  /** One part: flags, dimensions, name, data or an array within. */
  private record Part(int type, int start, int length, int next) {}

  private final ByteBuffer bytes;
  private final ObjectStore objects;

  /** From the array's tag on. Its beginning is enough for all but {@link #decode}. */
  Mat5Element(ByteBuffer bytes, ObjectStore objects) {
    this.bytes = bytes;
    this.objects = objects;
  }

  String name() {
    return text(namePart());
  }

  /**
   * The value, of which only the kind is decoded now.
   *
   * @param whole unpacks all of this array
   */
  Value value(String name, Supplier<Mat5Element> whole) {
    if (bytes.limit() == TAG) {
      return new Value.Numbers(Matrix.zeros(0, 0));
    }
    if (kind() == OBJECT || kind() == OPAQUE) {
      return new Value.Instance(text(classPart()), () -> whole.get().properties(name));
    }
    if (kind() >= SPARSE && kind() <= LAST_NUMERIC) {
      return Dense.deferred(shape(), () -> whole.get().decode(name));
    }
    if (kind() != STRUCT) {
      return new Value.Deferred(() -> whole.get().decode(name));
    }
    return isSingle()
        ? new Value.Struct(() -> whole.get().fields(name).all())
        : new Value.Unusable("is an array of structs");
  }

  /** The cells that hold the data of all objects, if this is the variable without a name. */
  ObjectStore.Cells objectCells() {
    // Its bytes are a small MAT file of one struct, whose field MCOS wraps the cells.
    ByteBuffer file = data();
    if (file.limit() < 2 * TAG) {
      throw ObjectStore.missing();
    }
    Mat5Element struct =
        new Mat5Element(file.slice(TAG, file.limit() - TAG).order(file.order()), objects);
    Mat5Element wrapper =
        struct.members("the objects").stream()
            .filter(field -> field.getKey().equals("MCOS"))
            .map(Map.Entry::getValue)
            .findFirst()
            .orElseThrow(ObjectStore::missing);
    Mat5Element array = wrapper.inner("the objects", wrapper.after(wrapper.classPart()));
    List<Mat5Element> cells = array.cellElements("the objects", array.shape()[0]);
    if (cells.isEmpty()) {
      throw ObjectStore.missing();
    }
    return new ObjectStore.Cells(
        cells.get(0).data(), cells.size(), k -> cells.get(k).value("a property"));
  }

  boolean isOldObject() {
    return kind() == OBJECT;
  }

  private Value value(String name) {
    return value(name, () -> this);
  }

  /** An object of the old kind is a struct with a class. One of the new kind is a reference. */
  private Map<String, Value> properties(String name) {
    if (kind() == OPAQUE) {
      return objects.properties(name, inner(name, after(classPart())).value(name));
    }
    if (!isSingle()) {
      throw ObjectStore.several(name);
    }
    return fields(name).all();
  }

  private ByteBuffer data() {
    Part data = after(namePart());
    return bytes.slice(data.start(), data.length()).order(bytes.order());
  }

  private boolean isSingle() {
    return Arrays.stream(shape()).allMatch(dimension -> dimension == 1);
  }

  private Part classPart() {
    Part next = after(namePart());
    return kind() == OPAQUE ? after(next) : next;
  }

  private Value decode(String name) {
    if (kind() != CELL && (kind() < CHARACTERS || kind() > LAST_NUMERIC)) {
      return new Value.Unusable("is not a matrix");
    }
    long[] shape = shape();
    int count = Limits.requireArray(name, shape);
    if (kind() == CELL) {
      return shape.length == 2 ? cells(name, shape) : new Value.Unusable("is a cell array");
    }
    Part first = after(namePart());
    if (kind() == CHARACTERS) {
      return new Value.Text(text(first));
    }
    // Octave gives a sparse logical matrix the class of a dense one; only its parts tell.
    boolean surplus = (isComplex() ? after(first) : first).next() < bytes.limit();
    if (kind() == SPARSE || (surplus && (flags() & LOGICAL_FLAG) != 0)) {
      return sparse(name, shape, first);
    }
    if (surplus || count(first) != count || (isComplex() && count(after(first)) != count)) {
      throw MatFaults.damaged("the data of " + name + " do not fit its dimensions");
    }
    return entries(first).columnMajor(shape);
  }

  private Value sparse(String name, long[] shape, Part rows) {
    Part starts = after(rows);
    Part real = after(starts);
    if (count(starts) <= shape[1]) {
      throw MatFaults.damaged(name + " has too few columns");
    }
    // MATLAB marks the bytes of a logical matrix as doubles.
    boolean logical = (flags() & LOGICAL_FLAG) != 0;
    int stored =
        logical
            ? count(rows)
            : Math.min(count(rows), Math.min(count(real), count(isComplex() ? after(real) : real)));
    Dense entries = logical ? new Dense(k -> 1, null) : entries(real);
    return new Sparse(name, shape[0], shape[1])
        .addColumns(numbers(starts), numbers(rows), entries, stored)
        .value();
  }

  private Value cells(String name, long[] shape) {
    int count = Limits.requireCells(name, shape[0], shape[1]);
    List<Value> cells =
        cellElements(name, count).stream().map(cell -> cell.value("a cell of " + name)).toList();
    return new Value.Cells((int) shape[0], (int) shape[1], cells, false);
  }

  private List<Mat5Element> cellElements(String name, long count) {
    List<Mat5Element> cells = new ArrayList<>();
    for (Part part = namePart(); cells.size() < count; ) {
      part = after(part);
      cells.add(inner("a cell of " + name, part));
    }
    return cells;
  }

  private Variables fields(String name) {
    Variables fields = new Variables();
    members(name)
        .forEach(
            field ->
                fields.put(field.getKey(), field.getValue().value(name + "." + field.getKey())));
    return fields;
  }

  private List<Map.Entry<String, Mat5Element>> members(String name) {
    Part widthPart = after(kind() == OBJECT ? classPart() : namePart());
    Part names = after(widthPart);
    int width = count(widthPart) == 1 ? (int) numbers(widthPart).applyAsDouble(0) : 0;
    if (names.length() > 0 && (width <= 0 || names.length() % width != 0)) {
      throw MatFaults.damaged("the fields of " + name + " have no names");
    }
    List<Map.Entry<String, Mat5Element>> fields = new ArrayList<>();
    Part part = names;
    for (int at = 0; at < names.length(); at += width) {
      String field = text(new Part(names.type(), names.start() + at, width, 0)).split("\0", -1)[0];
      part = after(part);
      fields.add(Map.entry(field, inner(name + "." + field, part)));
    }
    return fields;
  }

  private Mat5Element inner(String name, Part part) {
    if (part.type() != MATRIX || part.start() % TAG != 0) {
      throw MatFaults.damaged(name + " is missing");
    }
    return new Mat5Element(
        bytes.slice(part.start() - TAG, TAG + part.length()).order(bytes.order()), objects);
  }

  private Dense entries(Part real) {
    return new Dense(numbers(real), isComplex() ? numbers(after(real)) : null);
  }

  private long[] shape() {
    Part dimensions = after(part(TAG));
    if (count(dimensions) < 2 || count(dimensions) > Limits.DEEPEST) {
      throw MatFaults.damaged("an array has " + count(dimensions) + " dimensions");
    }
    return IntStream.range(0, count(dimensions))
        .mapToDouble(numbers(dimensions))
        .mapToLong(dimension -> (long) dimension)
        .toArray();
  }

  private Part namePart() {
    Part second = after(part(TAG));
    return kind() == OPAQUE ? second : after(second);
  }

  private int flags() {
    Part flags = part(TAG);
    if (flags.length() != TAG) {
      throw MatFaults.damaged("an array has no flags");
    }
    return bytes.getInt(flags.start());
  }

  private int kind() {
    return flags() & 0xff;
  }

  private boolean isComplex() {
    return (flags() & COMPLEX_FLAG) != 0;
  }

  private String text(Part part) {
    boolean little = bytes.order().equals(ByteOrder.LITTLE_ENDIAN);
    Charset charset =
        switch (part.type()) {
          case 4, 17 -> little ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
          default -> StandardCharsets.UTF_8;
        };
    return charset.decode(bytes.slice(part.start(), part.length())).toString();
  }

  private IntToDoubleFunction numbers(Part part) {
    return typeOf(part).view(bytes, part.start());
  }

  private static int count(Part part) {
    return part.length() / typeOf(part).size();
  }

  private static NumberType typeOf(Part part) {
    return switch (part.type()) {
      case 1 -> NumberType.INT8;
      case 2 -> NumberType.UINT8;
      case 3 -> NumberType.INT16;
      case 4 -> NumberType.UINT16;
      case 5 -> NumberType.INT32;
      case 6 -> NumberType.UINT32;
      case 7 -> NumberType.FLOAT32;
      case 9 -> NumberType.FLOAT64;
      case 12 -> NumberType.INT64;
      case 13 -> NumberType.UINT64;
      default -> throw MatFaults.damaged("numbers have the unknown type " + part.type());
    };
  }

  private Part after(Part part) {
    return part(part.next());
  }

  private Part part(int at) {
    if (bytes.limit() - at >= TAG) {
      // Up to four bytes are packed into the tag itself, with their count in its upper half.
      int packed = bytes.getInt(at) >>> 16;
      int length = packed > 0 ? packed : bytes.getInt(at + 4);
      int start = at + (packed > 0 ? 4 : TAG);
      if (packed <= 4 && length >= 0 && length <= bytes.limit() - start) {
        return new Part(bytes.getInt(at) & 0xffff, start, length, (start + length + 7) / 8 * 8);
      }
    }
    throw MatFaults.damaged("a part of a variable does not fit into it");
  }
}
