package org.portham.formats.spice.syntax;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.portham.api.InvalidInputException;
import org.portham.api.spi.FileSource;
import org.portham.formats.variables.Wording;

/**
 * Follows {@code .include} and {@code .lib}. Only regular files on this machine are read, and a
 * relative name counts from the folder of the file that has it. Nothing is quoted from a file that
 * is not a netlist.
 */
public final class Includes {
  private static final int DEEPEST = 32;
  private static final int MOST_INCLUSIONS = 20_000;
  private static final int MOST_CARDS = 10_000_000;

  /** A URL, or a share of another machine. */
  private static final Pattern REMOTE = Pattern.compile("(?i)[a-z][a-z0-9+.-]++://|//");

  /** A file or one section of it, while its cards are being visited. */
  private record Open(FileSource source, Optional<Path> file, String section) {}

  private final Deque<Open> open = new ArrayDeque<>();
  private final Map<Path, List<Card>> known = new HashMap<>();
  private final List<Card> ownCards;
  private int inclusions;
  private long cards;

  /** Reads the file that the user named. */
  public Includes(FileSource source) throws IOException {
    ownCards = Lexer.cardsOf(source, "");
    Optional<Path> file = source.path().filter(Files::isRegularFile);
    open.push(new Open(source, file.isPresent() ? Optional.of(file.get().toRealPath()) : file, ""));
  }

  /** The cards of the file that the user named, with its sections. */
  public List<Card> ownCards() {
    return ownCards;
  }

  public static boolean isInclusion(Card card) {
    return Set.of(".include", ".incl", ".inc", ".lib").contains(card.keyword());
  }

  /** Gives the visitor the cards that this one includes. The visitor may include more. */
  public void follow(Card card, Consumer<List<Card>> visitor) {
    Place place = card.place();
    List<String> arguments = arguments(card);
    if (++inclusions > MOST_INCLUSIONS) {
      throw place.refusal("the limit is " + MOST_INCLUSIONS + " inclusions");
    }
    if (open.size() > DEEPEST) {
      throw place.refusal("files are included more than " + DEEPEST + " deep");
    }
    String name = Wording.quoted(arguments.get(0));
    Open next;
    List<Card> all;
    try {
      Path path = find(arguments.get(0), place);
      Path real = path.toRealPath();
      String section = arguments.size() > 1 ? Fields.key(arguments.get(1)) : "";
      next = new Open(FileSource.of(path), Optional.of(real), section);
      all = known.containsKey(real) ? known.get(real) : netlist(next.source(), name, place);
      known.put(real, all);
    } catch (IOException | UncheckedIOException | InvalidPathException unreadable) {
      throw new InvalidInputException(place + ": " + name + " cannot be read", unreadable);
    }
    if (open.stream()
        .anyMatch(
            outer -> outer.file().equals(next.file()) && outer.section().equals(next.section()))) {
      throw place.refusal(name + " is already being read, so the includes form a cycle");
    }
    cards += all.size();
    if (cards > MOST_CARDS) {
      throw place.refusal("the limit is " + MOST_CARDS + " included lines");
    }
    Sections sections = Sections.of(all);
    List<Card> chosen =
        next.section().isEmpty() ? sections.outside() : sections.named().get(next.section());
    if (chosen == null) {
      throw place.refusal(name + " has no section " + Wording.quoted(next.section()));
    }
    open.push(next);
    try {
      visitor.accept(chosen);
    } finally {
      open.pop();
    }
  }

  /** The file, and for {@code .lib} perhaps a section. */
  private static List<String> arguments(Card card) {
    String rest = card.rest();
    boolean library = card.keyword().equals(".lib");
    String file = rest;
    String after = "";
    int close =
        rest.startsWith("\"") || rest.startsWith("'") ? rest.indexOf(rest.charAt(0), 1) : -1;
    if (close > 0) {
      file = rest.substring(1, close);
      after = rest.substring(close + 1).strip();
    } else if (library) {
      file = rest.split("\\s", 2)[0];
      after = rest.substring(file.length()).strip();
    }
    if (file.isEmpty() || (!library && !after.isEmpty())) {
      throw card.place().refusal(card.keyword() + " needs the name of one file");
    }
    return after.isEmpty() ? List.of(file) : List.of(file, after);
  }

  /** Libraries made on Windows have backslashes, and are careless of case. */
  private Path find(String written, Place place) throws IOException {
    String name = written.replace('\\', '/');
    if (REMOTE.matcher(name).lookingAt()) {
      throw place.refusal(Wording.quoted(written) + " is not a local file, and nothing is fetched");
    }
    Path path = open.getFirst().source().beside(name).path().orElseThrow();
    Path folder = path.toAbsolutePath().getParent();
    if (!Files.exists(path) && folder != null && Files.isDirectory(folder)) {
      String wanted = String.valueOf(path.getFileName());
      try (Stream<Path> members = Files.list(folder)) {
        List<String> alike =
            members
                .map(file -> String.valueOf(file.getFileName()))
                .filter(wanted::equalsIgnoreCase)
                .toList();
        path = alike.size() == 1 ? path.resolveSibling(alike.get(0)) : path;
      }
    }
    if (!Files.isRegularFile(path)) {
      throw place.refusal(
          "the included "
              + Wording.quoted(written)
              + (Files.exists(path) ? " is not a regular file" : " does not exist"));
    }
    return path;
  }

  private static List<Card> netlist(FileSource source, String name, Place place)
      throws IOException {
    if (source.openingText().indexOf('\0') < 0) {
      List<Card> cards = Lexer.cardsOf(source, source.name());
      if (cards.isEmpty() || cards.stream().anyMatch(Includes::showsNetlist)) {
        return cards;
      }
    }
    throw place.refusal("the included " + name + " is not a netlist");
  }

  private static boolean showsNetlist(Card card) {
    return Lexer.hasDirective(card.text()) || Lexer.hasElement(card.text());
  }
}
