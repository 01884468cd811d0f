package org.portham.formats;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.portham.api.InvalidInputException;

/** How to find a model among the variables of a file. Each {@code with} method returns a copy. */
public final class ReadOptions {

  /** The usual names, in whichever struct has a model, and D = S + N. */
  public static final ReadOptions DEFAULT = new ReadOptions(Map.of(), "", Feedthrough.S_PLUS_N);

  private static final List<String> ROLES =
      List.of(
          "A",
          "B",
          "C",
          "D",
          "E",
          "J",
          "R",
          "Q",
          "G",
          "P",
          "K",
          "S",
          "N",
          "num",
          "den",
          "poles",
          "residues",
          "Ts",
          "dt",
          "tsam");

  final Map<String, String> names;
  final String struct;
  final Feedthrough feedthrough;

  private ReadOptions(Map<String, String> names, String struct, Feedthrough feedthrough) {
    this.names = names;
    this.struct = struct;
    this.feedthrough = feedthrough;
  }

  /**
   * Takes a part of the model from a variable of another name.
   *
   * @param role the usual name, such as A or num
   * @param variable its name in the file, or the empty string to ignore the usual one
   * @throws InvalidInputException if no model has such a part
   */
  public ReadOptions withName(String role, String variable) {
    Map<String, String> more = new TreeMap<>(names);
    more.put(
        role(role)
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "'"
                            + role
                            + "' is no part of a model; these are: "
                            + String.join(", ", ROLES))),
        variable);
    return new ReadOptions(more, struct, feedthrough);
  }

  /** Reads the model in this struct, such as {@code sys} or {@code results.reduced}. */
  public ReadOptions withStruct(String path) {
    return new ReadOptions(names, path, feedthrough);
  }

  /** Says what N means, unless the file records it. */
  public ReadOptions withFeedthrough(Feedthrough meaning) {
    return new ReadOptions(names, struct, meaning);
  }

  /** The usual spelling of a part's name. */
  static Optional<String> role(String name) {
    return ROLES.stream().filter(name::equalsIgnoreCase).findFirst();
  }
}
