package org.portham.testkit.internal.files;

import java.util.Arrays;
import java.util.Random;

/** Spoils files, for tests of their readers. */
public final class Damage {
  private Damage() {}

  /** A copy cut short, or with up to three bytes replaced by any byte or by another of the file. */
  public static byte[] to(byte[] sample, Random random) {
    if (random.nextInt(4) == 0) {
      return Arrays.copyOf(sample, random.nextInt(sample.length));
    }
    byte[] bytes = sample.clone();
    for (int k = random.nextInt(3); k >= 0; k--) {
      bytes[random.nextInt(bytes.length)] =
          random.nextBoolean() ? (byte) random.nextInt() : sample[random.nextInt(bytes.length)];
    }
    return bytes;
  }
}
