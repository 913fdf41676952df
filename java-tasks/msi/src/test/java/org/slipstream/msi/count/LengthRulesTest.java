package org.slipstream.msi.count;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.slipstream.msi.loci.Locus;
import org.slipstream.msi.testing.Samples;

class LengthRulesTest {

  private static int msingsByDefinition(String read, Locus locus) {
    String[] parts = read.split(locus.leftFlank(), -1);
    if (parts.length < 2 || !parts[1].contains(locus.rightFlank())) {
      return LengthRules.NONE;
    }
    int copies = parts[1].split(locus.rightFlank(), -1)[0].split(locus.unit(), -1).length - 1;
    String whole = locus.leftFlank() + locus.unit().repeat(copies) + locus.rightFlank();
    return read.contains(whole) ? copies : LengthRules.NONE;
  }

  private static int msisensorByDefinition(String read, Locus locus) {
    Matcher match =
        Pattern.compile(locus.leftFlank() + "((?:" + locus.unit() + ")++)" + locus.rightFlank())
            .matcher(read);
    return match.find() ? match.group(1).length() / locus.unit().length() : LengthRules.NONE;
  }

  /** Two letters make chance flanks, overlaps and broken repeats common. */
  @Test
  void bothRulesEqualTheirDefinitionsOnAwkwardReads() {
    Random random = new Random(1);
    int differing = 0;
    for (int round = 0; round < 20_000; round++) {
      Locus locus =
          new Locus(
              "1",
              0,
              Samples.randomBases(random, 1 + random.nextInt(2), "AC"),
              5,
              Samples.randomBases(random, 3, "AC"),
              Samples.randomBases(random, 3, "AC"));
      String read = Samples.randomBases(random, random.nextInt(40), "AC");
      LengthRules rules = new LengthRules(locus);
      int msings = rules.msings(read, rules.findLeft(read, 0));
      int flanked = rules.flanked(read, rules.findLeft(read, 0));
      assertThat(msings).isEqualTo(msingsByDefinition(read, locus));
      assertThat(flanked).isEqualTo(msisensorByDefinition(read, locus));
      differing += msings == flanked ? 0 : 1;
    }
    assertThat(differing).isGreaterThan(1000);
  }
}
