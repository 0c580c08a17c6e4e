package enface.okapi;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import net.sf.okapi.common.annotation.GenericAnnotationType;
import net.sf.okapi.common.annotation.GenericAnnotations;
import net.sf.okapi.common.filters.IFilter;
import net.sf.okapi.common.resource.Code;
import net.sf.okapi.common.resource.ITextUnit;
import net.sf.okapi.common.resource.TextContainer;
import net.sf.okapi.common.resource.TextFragment;
import net.sf.okapi.filters.tmx.TmxFilter;
import net.sf.okapi.filters.xliff.XLIFFFilter;
import net.sf.okapi.filters.xliff2.XLIFF2Filter;
import org.junit.jupiter.api.Test;

/** Inline tags as Okapi's own filters read them, and the ITS types of the rule-based checks. */
class AgencyIT extends Okapi {
    /** The text with each pair of codes as brackets that bear its id. */
    private static String marked(TextContainer side) {
        TextFragment fragment = side.getUnSegmentedContentCopy();
        String coded = fragment.getCodedText();
        var text = new StringBuilder();
        for (int at = 0; at < coded.length(); at++) {
            if (TextFragment.isMarker(coded.charAt(at))) {
                Code code = fragment.getCode(coded.charAt(++at));
                text.append(code.getTagType() == TextFragment.TagType.OPENING ? "[" + code.getId() : code.getId() + "]");
            } else {
                text.append(coded.charAt(at));
            }
        }
        return text.toString();
    }

    @Test
    void okapisFiltersPairTheTagsOfBothSides() throws IOException, InterruptedException {
        Files.writeString(folder.resolve("tags.en.md"), "Ring the **red** [bell](https://example.org/?a&b) twice.\n");
        Files.writeString(folder.resolve("tags.fr.md"), "Sonnez la [cloche](https://example.org/?a&b) **rouge** deux fois.\n");
        Map<String, IFilter> filters = Map.of("tmx", new TmxFilter(), "xliff", new XLIFFFilter(), "xliff2", new XLIFF2Filter());
        for (var entry : filters.entrySet()) {
            String format = entry.getKey();
            enface("align", "tags.en.md", "tags.fr.md", "--tags", "-o", "tags." + format);
            ITextUnit unit = units(entry.getValue(), document(folder.resolve("tags." + format), "okf_" + format)).get(0);
            assertEquals("Ring the [1red1] [2bell2] twice.", marked(unit.getSource()), format);
            assertEquals("Sonnez la [2cloche2] [1rouge1] deux fois.", marked(unit.getTarget(FR)), format);
        }
    }

    @Test
    void theFilterGivesEachFindingItsType() throws IOException {
        Files.writeString(folder.resolve("en.json"), """
                {"a": "Ring the <b>bell</b> twice.", "b": "Connect over TLS.", "c": "Close the door.", "d": "Close the door."}""");
        translation = Files.writeString(folder.resolve("fr.json"), """
                {"a": "Sonnez la <b>cloche deux fois.", "b": "Connectez-vous par TSL.", "c": "Fermez la porte.",
                 "d": "Refermez la la porte."}""");
        List<ITextUnit> units = units(mapper.createFilter("okf_enface"), document(translation, "okf_enface"));
        Map<String, String> types = units.stream()
                .flatMap(unit -> unit.getTarget(FR).getAnnotation(GenericAnnotations.class).getAllAnnotations().stream())
                .collect(Collectors.toMap(issue -> issue.getString(GenericAnnotationType.LQI_COMMENT).split(":")[0],
                        issue -> issue.getString(GenericAnnotationType.LQI_TYPE), (first, second) -> first));
        assertEquals(Map.of("tag", "markup", "name", "inconsistent-entities", "inconsistent", "inconsistency",
                "typography", "typographical"), types);
    }
}
