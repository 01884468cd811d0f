package org.portham.api;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A system as dense matrices, with what it brought along and the way back to its own form. It is a
 * system itself, so one conversion can serve several operations.
 *
 * @param storages candidates for a storage matrix X in the states of {@code model}, such as the E
 *     of a circuit. Each is tested before use.
 * @param inverse turns a changed model with the same states into a system of the owner's form
 */
public record Conversion(
    Model model,
    SystemKind kind,
    Keeps keeps,
    List<Matrix> storages,
    Function<Model, LinearSystem> inverse)
    implements LinearSystem {
  /** What the model has in common with the system. */
  public enum Keeps {
    /** Its states, and so its response, its margin and every storage matrix. */
    STATES,
    /** Its response alone. The states are the conversion's own, and X and T refer to those. */
    RESPONSE
  }

  public Conversion {
    storages = List.copyOf(storages);
  }

  /** A conversion that brings no storage matrix, and whose results stay plain models. */
  public Conversion(Model model, Keeps keeps) {
    this(model, SystemKind.IMPEDANCE, keeps, List.of(), changed -> changed);
  }

  /** A changed model, such as a repair, in the owner's form and of the owner's kind. */
  public LinearSystem carryBack(Model changed) {
    LinearSystem system = inverse.apply(changed);
    return system.kind().equals(kind) ? system : system.withKind(kind);
  }

  @Override
  public Conversion convert(Function<Description, Conversion> converter) {
    return this;
  }

  @Override
  public Conversion withKind(SystemKind declared) {
    return new Conversion(model, declared, keeps, storages, inverse);
  }

  @Override
  public Conversion withStorage(Matrix storage) {
    return new Conversion(
        model, kind, keeps, Stream.concat(storages.stream(), Stream.of(storage)).toList(), inverse);
  }

  /** The same with another way back. */
  public Conversion withInverse(Function<Model, LinearSystem> back) {
    return new Conversion(model, kind, keeps, storages, back);
  }
}
