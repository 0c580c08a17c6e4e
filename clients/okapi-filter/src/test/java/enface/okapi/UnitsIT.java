package enface.okapi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import net.sf.okapi.common.Event;
import net.sf.okapi.common.EventType;
import net.sf.okapi.common.LocaleId;
import net.sf.okapi.common.annotation.GenericAnnotationType;
import net.sf.okapi.common.annotation.GenericAnnotations;
import net.sf.okapi.common.exceptions.OkapiBadFilterInputException;
import net.sf.okapi.common.filters.IFilter;
import net.sf.okapi.common.resource.AlignmentStatus;
import net.sf.okapi.common.resource.ITextUnit;
import net.sf.okapi.common.resource.Property;
import net.sf.okapi.common.resource.RawDocument;
import net.sf.okapi.common.resource.TextContainer;
import org.junit.jupiter.api.Test;

/** What the filter emits, with the real server. */
class UnitsIT extends Okapi {
    private static double confidence(ITextUnit unit) {
        return Double.parseDouble(unit.getProperty("x-confidence").getValue());
    }

    private static String issueType(TextContainer side) {
        return side.getAnnotation(GenericAnnotations.class).getFirstAnnotation(GenericAnnotationType.LQI)
                .getString(GenericAnnotationType.LQI_TYPE);
    }

    private String refusal(String... lines) {
        return assertThrows(OkapiBadFilterInputException.class, () -> units(lines)).getMessage();
    }

    @Test
    void theExampleBecomesBilingualUnitsWithItsFindings() {
        List<Event> events;
        try (IFilter filter = filter()) {
            filter.open(document(translation, "okf_enface"));
            assertEquals(0, ProcessHandle.current().children().count());
            events = filter.stream().toList();
        }
        assertTrue(events.get(0).getStartDocument().isMultilingual());
        assertEquals(EventType.END_DOCUMENT, events.get(events.size() - 1).getEventType());

        List<ITextUnit> units = events.stream().filter(Event::isTextUnit).map(Event::getTextUnit).toList();
        assertEquals(List.of("Visiting the lighthouse", "Visiter le phare"), texts(units.get(0)));
        ITextUnit pair = unit(units, DOGS, CHIENS);
        assertTrue(confidence(pair) > 0.3 && confidence(pair) <= 1);
        assertEquals(AlignmentStatus.ALIGNED, pair.getAlignedSegments().getAlignmentStatus(FR));
        assertEquals(CHIENS,
                pair.getAlignedSegments().getCorrespondingTarget(pair.getSource().getFirstSegment(), FR).toString());
        assertFalse(pair.hasTargetProperty(FR, Property.APPROVED));
        assertEquals("omission", issueType(unit(units, OMITTED, "").getSource()));
        assertEquals("addition", issueType(unit(units, "", ADDED).getTarget(FR)));
    }

    @Test
    void theSourceMayBeNamedAndHaveOtherParagraphs() throws IOException {
        String text = Files.readString(source).replace("#", "").replace(". ", ".\r\n\r\n");
        Files.writeString(folder.resolve("original text.txt"), text, StandardCharsets.UTF_16);
        Files.delete(source);
        assertEquals(List.of(DOGS, CHIENS), texts(unit(units("source=original text.txt"), DOGS, CHIENS)));
    }

    @Test
    void messagesArePairedByTheirKeys() throws IOException {
        Files.writeString(folder.resolve("Site.properties"), "flag=" + OMITTED + "\ndogs=" + DOGS + "\n");
        translation = Files.writeString(folder.resolve("Site_fr.properties"), "dogs=" + CHIENS + "\ntea=" + ADDED + "\n");
        List<ITextUnit> units = units();
        assertEquals(List.of(DOGS, CHIENS), texts(unit(units, DOGS, CHIENS)));
        assertEquals("omission", issueType(unit(units, OMITTED, "").getSource()));
        assertEquals("addition", issueType(unit(units, "", ADDED).getTarget(FR)));
    }

    @Test
    void oneFilterTakesRegionalLocalesAndThenNone() {
        IFilter filter = filter();
        LocaleId canada = LocaleId.fromString("fr-CA");
        var regional = new RawDocument(translation.toUri(), "windows-1252", LocaleId.US_ENGLISH, canada);
        assertTrue(units(filter, regional).stream().anyMatch(unit -> unit.getTarget(canada).toString().equals(CHIENS)));
        var bare = new RawDocument(translation.toUri(), "UTF-8", LocaleId.EMPTY);
        assertEquals("Visiter le phare", units(filter, bare).get(0).getTarget(FR).toString());
    }

    @Test
    void doubtfulLinksAreLeftOutOnRequest() {
        List<ITextUnit> all = units("method=gale-church");
        List<ITextUnit> sure = units("method=gale-church", "minConfidence.i=90");
        assertTrue(!sure.isEmpty() && sure.size() < all.size());
        assertTrue(sure.stream().allMatch(unit -> confidence(unit) >= 0.9));
        assertTrue(sure.size() >= all.stream().filter(unit -> confidence(unit) > 0.9).count());
    }

    @Test
    void theReviewFileIsHonoured() throws IOException, InterruptedException {
        enface("accept", "lighthouse.en.md", "lighthouse.fr.md");
        ITextUnit pair = unit(units("method=gale-church", "minConfidence.i=100"), DOGS, CHIENS);
        assertEquals("yes", pair.getTargetProperty(FR, Property.APPROVED).getValue());
        assertNull(pair.getTarget(FR).getAnnotation(GenericAnnotations.class));
    }

    @Test
    void aTranslationWithoutSourceSaysWhatToSet() throws IOException {
        Files.delete(source);
        assertEquals("No source was found for " + translation
                + ". Name it in the filter's parameter \"source\", or in enface.toml.", refusal());
    }

    @Test
    void theServersRefusalsArePassedOn() {
        String missing = refusal("source=absent.md");
        assertTrue(missing.contains("absent.md"), missing);
        String unknown = refusal("method=guesswork");
        assertTrue(unknown.contains("gale-church"), unknown);
    }

    @Test
    void textThatIsInNoFileIsRefused() {
        var error = assertThrows(OkapiBadFilterInputException.class,
                () -> units(filter(), new RawDocument("Bonjour.", EN, FR)));
        assertTrue(error.getMessage().contains("files only"));
    }
}
