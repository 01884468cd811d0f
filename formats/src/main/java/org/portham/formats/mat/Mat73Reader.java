package org.portham.formats.mat;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.object.datatype.Reference;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.portham.api.InvalidInputException;
import org.portham.api.Matrix;
import org.portham.api.spi.Value;
import org.portham.formats.variables.Dense;
import org.portham.formats.variables.Limits;
import org.portham.formats.variables.Sparse;
import org.portham.formats.variables.Variables;

/** Reads MAT files of version 7.3, which are HDF5 with the dimensions reversed, through jHDF. */
final class Mat73Reader {
  private static final Set<String> PLAIN_CLASSES =
      Set.of(
          "",
          "double",
          "single",
          "logical",
          "char",
          "cell",
          "struct",
          "canonical empty",
          "int8",
          "int16",
          "int32",
          "int64",
          "uint8",
          "uint16",
          "uint32",
          "uint64");

  private final HdfFile file;
  private final ObjectStore objects = new ObjectStore(() -> guarded(this::objectCells));
  private @Nullable Map<Long, Node> referred;

  private Mat73Reader(HdfFile file) {
    this.file = file;
  }

  /** The file is read in memory, so there is nothing to close. */
  static Variables read(byte[] bytes) {
    return guarded(
        () -> {
          HdfFile file = HdfFile.fromBytes(bytes);
          return new Mat73Reader(file).fields("", file);
        });
  }

  private Variables fields(String prefix, Group group) {
    Variables variables = new Variables();
    group
        .getChildren()
        .forEach(
            (name, node) -> {
              if (!name.startsWith("#")) {
                variables.put(name, value(prefix + name, node));
              }
            });
    return variables;
  }

  private Value value(String name, Node node) {
    if (node.isLink()) {
      return new Value.Unusable("is a link, which is not followed");
    }
    if (!PLAIN_CLASSES.contains(classOf(node))) {
      return new Value.Instance(classOf(node), () -> guarded(() -> properties(name, node)));
    }
    if (node instanceof Dataset dataset) {
      Supplier<Value> decoder = () -> guarded(() -> array(name, dataset));
      return new Value.Deferred(
          () ->
              guarded(
                  () ->
                      holdsNumbers(dataset)
                          ? Dense.deferred(shape(dataset), decoder)
                          : decoder.get()));
    }
    Group group = (Group) node;
    if (group.getAttribute("MATLAB_sparse") != null) {
      return new Value.Deferred(
          () ->
              guarded(
                  () ->
                      Dense.deferred(
                          sparseShape(group), () -> guarded(() -> sparse(name, group)))));
    }
    return new Value.Struct(() -> guarded(() -> fields(name + ".", group).all()));
  }

  /** An object of the old kind is a struct with a class. One of the new kind is a reference. */
  private Map<String, Value> properties(String name, Node node) {
    if (node instanceof Dataset reference) {
      return objects.properties(
          name, entries(reference).columnMajor(Limits.requireShape(name, shape(reference)), 1));
    }
    return fields(name + ".", (Group) node).all();
  }

  private ObjectStore.Cells objectCells() {
    if (!(file.getChild("#subsystem#") instanceof Group subsystem
        && subsystem.getChild("MCOS") instanceof Dataset wrapper)) {
      throw ObjectStore.missing();
    }
    Limits.requireUnpackedSize(wrapper.getSizeInBytes());
    long[] addresses = (long[]) wrapper.getDataFlat();
    Dataset first = (Dataset) referred(addresses[0]);
    IntToDoubleFunction bytes = entries(first).re();
    ByteBuffer index = ByteBuffer.allocate((int) first.getSize()).order(ByteOrder.LITTLE_ENDIAN);
    IntStream.range(0, index.limit()).forEach(k -> index.put(k, (byte) bytes.applyAsDouble(k)));
    return new ObjectStore.Cells(
        index, addresses.length, k -> guarded(() -> value("a property", referred(addresses[k]))));
  }

  private Value array(String name, Dataset dataset) {
    if (dataset.getAttribute("MATLAB_empty") != null) {
      return new Value.Numbers(Matrix.zeros(0, 0));
    }
    long[] shape = shape(dataset);
    int count = Limits.requireArray(name, shape);
    if (classOf(dataset).equals("cell")) {
      return cells(name, shape, (long[]) dataset.getDataFlat());
    }
    if (holdsReferences(dataset)) {
      // Each field of a struct array has the addresses of its values, and no class.
      return new Value.Unusable("belongs to an array of structs; save one of them");
    }
    Dense entries = entries(dataset);
    return classOf(dataset).equals("char") ? entries.text(count) : entries.columnMajor(shape);
  }

  /** A cell holds the address of an array in the group #refs#. */
  private Value cells(String name, long[] shape, long[] addresses) {
    if (shape.length != 2) {
      return new Value.Unusable("is a cell array");
    }
    Limits.requireCells(name, shape[0], shape[1]);
    List<Value> cells =
        Arrays.stream(addresses).mapToObj(at -> value("a cell of " + name, referred(at))).toList();
    return new Value.Cells((int) shape[0], (int) shape[1], cells, false);
  }

  private Node referred(long address) {
    if (referred == null) {
      referred = new HashMap<>();
      for (Node node : (Group) file.getChild("#refs#")) {
        if (!node.isLink()) {
          referred.put(node.getAddress(), node);
        }
      }
    }
    return Objects.requireNonNull(referred.get(address));
  }

  private static long[] shape(Dataset dataset) {
    long[] stored = dataset.getDimensionsAsLong();
    return IntStream.range(0, stored.length)
        .mapToLong(k -> stored[stored.length - 1 - k])
        .toArray();
  }

  private static boolean holdsNumbers(Dataset dataset) {
    return dataset.getAttribute("MATLAB_empty") == null
        && !classOf(dataset).equals("char")
        && !holdsReferences(dataset);
  }

  private static boolean holdsReferences(Dataset dataset) {
    return dataset.getDataType() instanceof Reference;
  }

  private static long[] sparseShape(Group group) {
    Object rows = group.getAttribute("MATLAB_sparse").getData();
    Number height = (Number) (rows.getClass().isArray() ? Array.get(rows, 0) : rows);
    return new long[] {height.longValue(), member(group, "jc").getSize() - 1};
  }

  private static Value sparse(String name, Group group) {
    long[] shape = sparseShape(group);
    Dataset starts = member(group, "jc");
    Sparse matrix = new Sparse(name, shape[0], shape[1]);
    if (group.getChild("data") != null) {
      Dataset data = member(group, "data");
      IntToDoubleFunction rowOf = entries(member(group, "ir")).re();
      matrix.addColumns(entries(starts).re(), rowOf, entries(data), (int) data.getSize());
    }
    return matrix.value();
  }

  private static Dataset member(Group group, String name) {
    return (Dataset) group.getChild(name);
  }

  private static Dense entries(Dataset dataset) {
    Limits.requireUnpackedSize(dataset.getSizeInBytes());
    if (dataset.isCompound()) {
      Map<?, ?> parts = (Map<?, ?>) dataset.getData();
      return new Dense(numbers(parts.get("real")), numbers(parts.get("imag")));
    }
    return new Dense(numbers(dataset.isScalar() ? dataset.getData() : dataset.getDataFlat()), null);
  }

  /** The entries of a number or of nested arrays of any numeric type, in the order of the file. */
  private static IntToDoubleFunction numbers(@Nullable Object data) {
    if (data instanceof double[] doubles) {
      return k -> doubles[k];
    }
    DoubleStream.Builder all = DoubleStream.builder();
    flatten(Objects.requireNonNull(data), all);
    return numbers(all.build().toArray());
  }

  private static void flatten(Object data, DoubleStream.Builder all) {
    if (data instanceof Number number) {
      all.add(number.doubleValue());
    } else {
      IntStream.range(0, Array.getLength(data)).forEach(k -> flatten(Array.get(data, k), all));
    }
  }

  private static String classOf(Node node) {
    Attribute attribute = node.getAttribute("MATLAB_class");
    return attribute == null ? "" : String.valueOf(attribute.getData()).trim();
  }

  /** jHDF reports damage with any kind of exception, and follows circular addresses. */
  private static <T> T guarded(Supplier<T> reading) {
    try {
      return reading.get();
    } catch (InvalidInputException fault) {
      throw fault;
    } catch (RuntimeException | StackOverflowError fault) {
      throw new InvalidInputException(
          "the MAT file of version 7.3 is truncated or damaged, or is not laid out as by MATLAB",
          fault);
    }
  }
}
