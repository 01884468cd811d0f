package org.portham.formats;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.portham.api.InvalidInputException;
import org.portham.api.LinearSystem;
import org.portham.api.UnreliableResultException;
import org.portham.api.spi.FileContent;
import org.portham.api.spi.FileSource;
import org.portham.api.spi.FormatProvider;
import org.portham.api.spi.Value;
import org.portham.formats.disk.FileFaults;
import org.portham.formats.variables.Dense;

/** A format provider whose faults become errors that name it, also in what it decodes later. */
final class GuardedFormat {

  private final FormatProvider provider;
  private final String id;
  private final int priority;
  private final List<String> endings;

  /** Throws an {@link UnreliableResultException} if the provider cannot even describe itself. */
  GuardedFormat(FormatProvider provider) {
    this.provider = provider;
    id = contain(provider.getClass().getName(), provider::id);
    priority = contain(id, provider::priority);
    endings = contain(id, () -> List.copyOf(provider.endings()));
  }

  String id() {
    return id;
  }

  int priority() {
    return priority;
  }

  List<String> endings() {
    return endings;
  }

  boolean isAvailable() {
    return contain(id, provider::whyUnavailable).isEmpty();
  }

  boolean writesName(String fileName) {
    return contain(id, () -> provider.writesName(fileName));
  }

  boolean recognizes(FileSource source) {
    return contain(id, () -> provider.recognizes(source));
  }

  FileContent read(FileSource source) {
    return guarded(contain(id, () -> provider.read(source)));
  }

  boolean writesSystemsOnly() {
    return contain(id, provider::writesSystemsOnly);
  }

  boolean hasTerminals() {
    return contain(id, provider::hasTerminals);
  }

  Map<String, Supplier<FileContent>> parts(FileSource source) {
    return contain(
        id,
        () -> {
          Map<String, Supplier<FileContent>> parts = new LinkedHashMap<>();
          provider
              .parts(source)
              .forEach(
                  (name, part) ->
                      parts.put(
                          Objects.requireNonNull(name), () -> guarded(contain(id, part::get))));
          return parts;
        });
  }

  void write(FileContent content, String name, OutputStream out) {
    contain(
        id,
        () -> {
          provider.write(content, name, out);
          return name;
        });
  }

  private FileContent guarded(FileContent content) {
    return new FileContent(
        guarded(content::variables), content.system().map(this::guarded), content.notes());
  }

  /** The system keeps its own type, so only what it says of itself can be tried here. */
  private LinearSystem guarded(LinearSystem system) {
    contain(id, system::kind);
    return system;
  }

  private Map<String, Value> guarded(Supplier<Map<String, Value>> variables) {
    return contain(
        id,
        () -> {
          Map<String, Value> all = new LinkedHashMap<>();
          variables
              .get()
              .forEach((name, value) -> all.put(Objects.requireNonNull(name), guarded(value)));
          return all;
        });
  }

  private Value guarded(Value value) {
    if (value instanceof Value.Deferred) {
      Supplier<Value> decoder = () -> contain(id, () -> guarded(value.resolved()));
      return new Value.Deferred(() -> Dense.deferred(contain(id, value::shape), decoder));
    }
    if (value instanceof Value.Struct struct) {
      return new Value.Struct(() -> guarded(struct.fields()));
    }
    if (value instanceof Value.Instance object) {
      return new Value.Instance(object.className(), () -> guarded(object.properties()));
    }
    if (value instanceof Value.Cells cells) {
      List<Value> values = cells.values().stream().map(this::guarded).toList();
      return new Value.Cells(cells.rows(), cells.columns(), values, cells.nested());
    }
    return Objects.requireNonNull(value, "a variable is null");
  }

  static <T> T contain(String name, FileFaults.Reading<T> call) {
    try {
      return Objects.requireNonNull(call.run(), "it returned nothing");
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    } catch (InvalidInputException | UncheckedIOException | OutOfMemoryError faultOfTheFile) {
      throw faultOfTheFile;
    } catch (Throwable fault) {
      if (fault instanceof CancellationException stop && Thread.currentThread().isInterrupted()) {
        throw stop;
      }
      throw UnreliableResultException.faultOf(name, fault.toString(), fault);
    }
  }
}
