package org.slipstream.learn.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.slipstream.core.Internal;
import org.slipstream.learn.bags.Bag;
import org.slipstream.learn.data.Patient;
import org.slipstream.learn.sites.Centre;
import org.slipstream.learn.sites.Member;
import org.slipstream.learn.sites.Origin;

/**
 * Where the patients of a study came from.
 *
 * @param names each patient's site or scanner
 * @param centres of each of those, found without labels
 */
@Internal
public record Origins(Map<String, String> names, Map<String, Centre> centres) {
  public static Origins of(List<Patient> patients) {
    Map<String, String> names = new TreeMap<>();
    Map<String, List<Bag>> bags = new TreeMap<>();
    for (Patient patient : patients) {
      String name = Origin.nameOf(patient.site(), patient.bag());
      names.put(patient.id(), name);
      bags.computeIfAbsent(name, unused -> new ArrayList<>()).add(patient.bag());
    }
    if (bags.size() > 1) {
      bags.remove("");
    }
    Map<String, Centre> centres = new TreeMap<>();
    bags.forEach((name, own) -> centres.put(name, Centre.of(own)));
    return new Origins(names, centres);
  }

  public Origin of(String patient) {
    String name = names.getOrDefault(patient, "");
    return new Origin(name, centres.get(name), false);
  }

  public List<Member> members(List<Patient> patients) {
    return patients.stream()
        .map(own -> new Member(of(own.id()).name(), own.bag(), own.target()))
        .toList();
  }
}
