package enface.okapi;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.regex.Pattern;
import net.sf.okapi.common.LocaleId;
import net.sf.okapi.common.annotation.GenericAnnotation;
import net.sf.okapi.common.annotation.GenericAnnotationType;
import net.sf.okapi.common.annotation.GenericAnnotations;
import net.sf.okapi.common.resource.AlignmentStatus;
import net.sf.okapi.common.resource.ITextUnit;
import net.sf.okapi.common.resource.Property;
import net.sf.okapi.common.resource.TextContainer;
import net.sf.okapi.common.resource.TextUnit;

/** An alignment as Okapi's text units: one for each link, with one segment on each side. */
final class TextUnits {
    private static final String CONFIDENCE = "x-confidence";
    /** What XML cannot hold, and the three private characters with which Okapi marks inline codes in a text. */
    private static final Pattern UNFIT =
            Pattern.compile("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\p{Cs}\\uFFFE\\uFFFF\\uE101-\\uE103]");

    private TextUnits() {
    }

    static List<ITextUnit> of(Protocol.Alignment alignment, LocaleId target, double minConfidence) {
        var units = new TreeMap<Integer, ITextUnit>();
        for (Protocol.Link link : alignment.links) {
            if (link.isConfirmed() || link.confidence >= minConfidence) {
                units.put(link.index, unit(link, target));
            }
        }
        for (Protocol.Finding finding : alignment.findings) {
            // A finding about the whole document has no link, and goes on the first unit.
            Iterable<Integer> links = finding.links.isEmpty() ? units.keySet() : finding.links;
            for (int link : links) {
                if (units.containsKey(link)) {
                    annotate(units.get(link), target, finding);
                    break;
                }
            }
        }
        return new ArrayList<>(units.values());
    }

    static String plain(String text) {
        return UNFIT.matcher(text).replaceAll("\uFFFD");
    }

    private static ITextUnit unit(Protocol.Link link, LocaleId locale) {
        ITextUnit unit = new TextUnit(Integer.toString(link.index + 1));
        unit.setSource(container(link.source));
        TextContainer target = unit.setTarget(locale, container(link.target));
        if (link.isConfirmed() && !link.source.text.isEmpty() && !link.target.text.isEmpty()) {
            target.setProperty(new Property(Property.APPROVED, "yes"));
        }
        String confidence = String.format(Locale.ROOT, "%.2f", link.confidence);
        // Okapi's TMX writer writes properties, and its XLIFF writer metadata.
        unit.setProperty(new Property(CONFIDENCE, confidence));
        unit.setAnnotation(new GenericAnnotations(
                new GenericAnnotation(GenericAnnotationType.MISC_METADATA, CONFIDENCE, confidence)));
        return unit;
    }

    private static TextContainer container(Protocol.Side side) {
        var container = new IssueContainer(plain(side.text));
        container.setHasBeenSegmentedFlag(true);
        container.getSegments().setAlignmentStatus(AlignmentStatus.ALIGNED);
        return container;
    }

    /** GenericAnnotations is where both the XLIFF writer and the quality checker look for issues. */
    private static void annotate(ITextUnit unit, LocaleId locale, Protocol.Finding finding) {
        TextContainer side = unit.getTarget(locale).isEmpty() ? unit.getSource() : unit.getTarget(locale);
        GenericAnnotations.addAnnotations(side,
                new GenericAnnotations(Issues.of(finding, side.getFirstSegment().getId())));
    }
}
