package org.resolvent.command.option;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Compares keys and choices without regard to case, hyphens and underscores. */
public final class Spelling {
  private Spelling() {}

  /** The form in which two spellings of one word are equal. */
  public static String plain(String word) {
    return word.strip().toLowerCase(Locale.ROOT).replace("-", "").replace("_", "");
  }

  /** The candidate that the fewest edits lead to; one that starts with the word counts as near. */
  public static String nearest(String word, Collection<String> candidates) {
    String typed = plain(word);
    return Collections.min(
        candidates,
        Comparator.comparingInt(
            candidate ->
                typed.length() > 2 && plain(candidate).startsWith(typed)
                    ? 1
                    : distance(typed, plain(candidate))));
  }

  /** Whether a word could be a slip for another: at most two edits away, or its start. */
  static boolean resembles(String word, String other) {
    String typed = plain(word);
    return !typed.isEmpty() && (other.startsWith(typed) || distance(typed, other) <= 2);
  }

  /** Lists words as "a, b or c". */
  public static String either(List<String> words) {
    int last = words.size() - 1;
    return last == 0
        ? words.get(0)
        : String.join(", ", words.subList(0, last)) + " or " + words.get(last);
  }

  /** Edit distance, in which swapping two neighbours is one edit. */
  private static int distance(String a, String b) {
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int change = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(change, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }
}
