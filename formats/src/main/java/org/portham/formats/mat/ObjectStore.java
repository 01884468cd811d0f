package org.portham.formats.mat;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.portham.api.InvalidInputException;
import org.portham.api.Matrix;
import org.portham.api.spi.Value;

/**
 * The properties of the objects in a MAT file. A variable of a class holds only the number of its
 * object. All properties are cells of one hidden array, whose first cell is an index of them. The
 * layout is that which the project foreverallama/matio has documented.
 */
final class ObjectStore {

  /**
   * The hidden array.
   *
   * @param index the bytes of the first cell, in the file's byte order
   */
  record Cells(ByteBuffer index, int count, IntFunction<Value> values) {
    Value at(int cell) {
      return values.apply(Objects.checkIndex(cell, count));
    }
  }

  /** A reference is a column of this mark, the number of dimensions, those, objects and class. */
  private static final double REFERENCE = 0xdd000000L;

  private static final int ONE_OBJECT_LENGTH = 6;

  /** Where the index records the start of each of its tables, in bytes. */
  private static final int CLASSES = 8;

  private static final int OBJECTS = 16;
  private static final int PROPERTIES = 20;

  private static final int HEADER = 40;
  private static final int OBJECT_SIZE = 24;
  private static final int PROPERTY_SIZE = 12;
  private static final int FIRST_PROPERTY_CELL = 2;

  /** Of the kinds of property, the one whose value is in a cell. */
  private static final int IN_A_CELL = 1;

  private final Supplier<Cells> opener;
  private @Nullable Cells cells;

  /** The array is opened when the first object is read. */
  ObjectStore(Supplier<Cells> opener) {
    this.opener = opener;
  }

  static InvalidInputException missing() {
    return MatFaults.damaged("the data of its objects are missing");
  }

  static InvalidInputException several(String name) {
    return new InvalidInputException(name + " is an array of objects; save one of them");
  }

  /** The properties of the one object that a variable refers to. */
  Map<String, Value> properties(String name, Value reference) {
    int object = objectOf(reference.resolved()).orElseThrow(() -> several(name));
    try {
      return properties(name, object);
    } catch (IndexOutOfBoundsException | ArithmeticException outside) {
      throw MatFaults.damaged("the index of its objects does not fit them");
    }
  }

  private Map<String, Value> properties(String name, int object) {
    ByteBuffer index = cells().index();
    List<String> words = words(index);
    int record = index.getInt(OBJECTS) + Math.multiplyExact(object, OBJECT_SIZE);
    // The last cell has a struct for each class, with the properties that were never set.
    Map<String, Value> properties = new LinkedHashMap<>();
    if (cells().at(cells().count() - 1).resolved() instanceof Value.Cells defaults
        && defaults.values().get(index.getInt(record)).resolved() instanceof Value.Struct unset) {
      properties.putAll(unset.fields().get());
    }
    int block = index.getInt(PROPERTIES);
    for (int k = index.getInt(record + 4 * Integer.BYTES); k > 0; k--) {
      block = Math.addExact(block, blockSize(index.getInt(block)));
    }
    for (int k = 0; k < index.getInt(block); k++) {
      int at = block + Integer.BYTES + k * PROPERTY_SIZE;
      String property = words.get(index.getInt(at) - 1);
      int stored = index.getInt(at + 2 * Integer.BYTES);
      properties.put(
          property,
          index.getInt(at + Integer.BYTES) == IN_A_CELL
              ? cells().at(FIRST_PROPERTY_CELL + stored)
              : new Value.Numbers(Matrix.scalar(stored)));
    }
    properties.replaceAll((property, value) -> followed(name, value));
    return properties;
  }

  /** Within the store, an object is a plain column of numbers that begins with the mark. */
  private Value followed(String name, Value value) {
    return new Value.Deferred(
        () ->
            value
                        .shape()
                        .filter(shape -> shape.columns() == 1 && shape.rows() >= ONE_OBJECT_LENGTH)
                        .isPresent()
                    && isReference(value.resolved())
                ? new Value.Instance("", () -> properties(name, value))
                : value);
  }

  /** A count and so many properties, padded to eight bytes. */
  private static int blockSize(int properties) {
    Objects.checkIndex(properties, Integer.MAX_VALUE / PROPERTY_SIZE - 1);
    return (Integer.BYTES + properties * PROPERTY_SIZE + 7) / 8 * 8;
  }

  /** The names of classes and properties, between the header of the index and its first table. */
  private static List<String> words(ByteBuffer index) {
    ByteBuffer text = index.slice(HEADER, index.getInt(CLASSES) - HEADER);
    return List.of(StandardCharsets.ISO_8859_1.decode(text).toString().split("\0+", -1));
  }

  private static boolean isReference(Value value) {
    return value instanceof Value.Numbers numbers
        && numbers.matrix().rows() >= ONE_OBJECT_LENGTH
        && numbers.matrix().columns() == 1
        && numbers.matrix().real(0, 0) == REFERENCE;
  }

  private static Optional<Integer> objectOf(Value reference) {
    if (!isReference(reference)) {
      throw MatFaults.damaged("an object does not refer to its data");
    }
    Matrix column = ((Value.Numbers) reference).matrix();
    boolean single =
        column.rows() == ONE_OBJECT_LENGTH && column.real(2, 0) * column.real(3, 0) == 1;
    return single ? Optional.of((int) column.real(4, 0)) : Optional.empty();
  }

  private Cells cells() {
    if (cells == null) {
      cells = opener.get();
    }
    return cells;
  }
}
