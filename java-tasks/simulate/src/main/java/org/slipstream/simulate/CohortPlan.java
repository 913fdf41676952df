package org.slipstream.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.slipstream.simulate.Patient.Inputs;
import org.slipstream.simulate.chance.Chance;

/**
 * Who is in a cohort. Odd-numbered patients are MSI. The first patients are the discordant ones,
 * then come those with reads only, then those with a slide only, so adding patients changes nobody.
 *
 * @param slideSignal false paints every slide as MSS
 */
public record CohortPlan(
    long seed,
    int patients,
    int controls,
    double lowestPurity,
    double highestPurity,
    int discordant,
    int readsOnly,
    int slidesOnly,
    boolean slideSignal) {

  /** The patients, then the controls. */
  public List<Patient> people() {
    List<Patient> people = new ArrayList<>();
    for (int number = 1; number <= patients; number++) {
      people.add(patient(number));
    }
    for (int number = 1; number <= controls; number++) {
      people.add(new Patient(id("control", number), false, false, 0, Inputs.CONTROL));
    }
    return people;
  }

  private Patient patient(int number) {
    boolean msi = number % 2 == 1;
    int place = number - discordant;
    Inputs inputs = Inputs.BOTH;
    if (place > 0 && place <= readsOnly + slidesOnly) {
      inputs = place <= readsOnly ? Inputs.READS : Inputs.SLIDE;
    }
    double purity = new Chance(seed, "purity", number).uniform(lowestPurity, highestPurity);
    return new Patient(
        id("patient", number),
        msi,
        slideSignal && msi != (number <= discordant),
        Math.round(purity * 1000) / 1000.0,
        inputs);
  }

  private static String id(String kind, int number) {
    return String.format(Locale.ROOT, "%s%02d", kind, number);
  }
}
