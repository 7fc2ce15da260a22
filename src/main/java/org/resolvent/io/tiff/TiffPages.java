package org.resolvent.io.tiff;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.resolvent.array.Window;
import org.resolvent.io.Layout;

/** The full-size pages of a TIFF. Only the one in use is held in memory. */
final class TiffPages {
  private static final int THUMBNAIL_OR_MASK = 0b101;

  private final TiffInput input;
  private final List<Long> directories = new ArrayList<>();
  private final TiffPage first;
  private int count;
  private long spacing;
  private TiffPage current;
  private int currentIndex;

  TiffPages(TiffInput input) {
    this.input = input;
    Set<Long> seen = new HashSet<>();
    for (long at = input.firstDirectory(); at != 0; ) {
      if (!seen.add(at) || seen.size() > Layout.MAX_PLANES) {
        throw input.refusal("has a list of planes that never ends");
      }
      TiffDirectory directory = new TiffDirectory(input, at);
      if ((directory.number(Tag.SUBFILE_TYPE, 0) & THUMBNAIL_OR_MASK) == 0) {
        directories.add(at);
      }
      at = directory.next();
    }
    if (directories.isEmpty()) {
      throw input.refusal("holds no image");
    }
    count = directories.size();
    first = parse(0);
    current = first;
  }

  TiffDirectory firstDirectory() {
    return new TiffDirectory(input, directories.get(0));
  }

  TiffInput input() {
    return input;
  }

  TiffPage first() {
    return first;
  }

  int count() {
    return count;
  }

  /** Checks the count that ImageJ states. Past 4 GB it lists only the first page. */
  void expect(long pages) {
    if (pages > count && count == 1 && pages <= Layout.MAX_PLANES) {
      spacing = first.requireFollowers(pages);
      count = (int) pages;
    } else if (pages > count) {
      throw input.refusal("has only " + count + " of the " + pages + " planes that it claims");
    }
  }

  /** Checks that a page is there, whole, and of the first one's size, and returns it. */
  TiffPage require(int page) {
    if (page < 0 || page >= count) {
      throw input.refusal("has only " + count + " planes, fewer than it claims");
    }
    TiffPage found = spacing == 0 && page > 0 ? parse(page) : first;
    if (!found.isLike(first)) {
      throw input.refusal("mixes planes of " + first.shape() + " and " + found.shape() + " pixels");
    }
    return found;
  }

  void read(int page, int sample, int slice, Window area, float[] target) {
    if (spacing == 0 && page != currentIndex) {
      current = parse(page);
      currentIndex = page;
    }
    current.read(sample, slice, area, spacing * page, target);
  }

  private TiffPage parse(int page) {
    return new TiffPage(input, new TiffDirectory(input, directories.get(page)));
  }
}
