package org.slipstream.slide;

import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.slipstream.core.InputException;

/** An XML element, parsed without DTDs or external entities. Text content is not kept. */
public record XmlElement(
    String name, int line, Map<String, String> attributes, List<XmlElement> children) {
  private static final int DEEPEST = 100;

  /** Parses a document; {@code file} is named in errors. */
  public static XmlElement parse(Path file, byte[] xml) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    Deque<XmlElement> open =
        new ArrayDeque<>(List.of(new XmlElement("", 0, Map.of(), new ArrayList<>())));
    try {
      XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(decode(xml)));
      while (reader.hasNext()) {
        int event = reader.next();
        if (event == XMLStreamConstants.DTD) {
          throw new InputException(
              file, "its XML has a DOCTYPE, which is not read, for safety; remove it");
        }
        if (event == XMLStreamConstants.START_ELEMENT) {
          XmlElement element = start(reader);
          open.element().children.add(element);
          open.push(element);
        } else if (event == XMLStreamConstants.END_ELEMENT) {
          open.pop();
        }
        if (open.size() > DEEPEST) {
          throw new InputException(file, "its XML is nested more than " + DEEPEST + " deep");
        }
      }
    } catch (XMLStreamException | MissingResourceException problem) {
      // The JDK's parser has no message for some faults in a DOCTYPE.
      throw new InputException(
          file
              + ": its XML is not valid: "
              + String.valueOf(problem.getMessage()).replaceAll("\\s+", " "),
          problem);
    }
    return open.element().children.get(0);
  }

  /** Viewers on Windows write UTF-16, or a Latin code page without declaring it. */
  private static String decode(byte[] xml) {
    if (xml.length > 1 && (xml[0] == -1 || xml[0] == -2)) {
      return new String(xml, StandardCharsets.UTF_16);
    }
    String text = new String(xml, StandardCharsets.UTF_8);
    if (text.indexOf('\uFFFD') >= 0) {
      return new String(xml, StandardCharsets.ISO_8859_1);
    }
    return (text.startsWith("\uFEFF") ? text.substring(1) : text).strip();
  }

  private static XmlElement start(XMLStreamReader reader) {
    Map<String, String> attributes = new HashMap<>();
    for (int i = 0; i < reader.getAttributeCount(); i++) {
      attributes.put(reader.getAttributeLocalName(i), reader.getAttributeValue(i));
    }
    return new XmlElement(
        reader.getLocalName(),
        reader.getLocation().getLineNumber(),
        Map.copyOf(attributes),
        new ArrayList<>());
  }

  /** Empty if absent. */
  public String attribute(String key) {
    return attributes.getOrDefault(key, "");
  }

  /** The elements with one of these names below this one, in document order. */
  public List<XmlElement> descendants(String... names) {
    List<XmlElement> found = new ArrayList<>();
    collect(Set.of(names), found);
    return found;
  }

  private void collect(Set<String> names, List<XmlElement> found) {
    for (XmlElement child : children) {
      if (names.contains(child.name)) {
        found.add(child);
      }
      child.collect(names, found);
    }
  }
}
