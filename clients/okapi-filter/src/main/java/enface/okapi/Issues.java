package enface.okapi;

import java.util.Map;
import net.sf.okapi.common.annotation.IssueAnnotation;
import net.sf.okapi.common.annotation.IssueType;

/** Findings as ITS localization quality issues, typed and weighted as in Enface's own XLIFF. */
final class Issues {
    private static final Map<String, String> ITS_TYPES = Map.ofEntries(
            Map.entry("omission", "omission"),
            Map.entry("unfinished", "omission"),
            Map.entry("addition", "addition"),
            Map.entry("partial", "mistranslation"),
            Map.entry("uncertain", "mistranslation"),
            Map.entry("negation", "mistranslation"),
            Map.entry("meaning", "mistranslation"),
            Map.entry("unrelated", "mistranslation"),
            Map.entry("outdated", "mistranslation"),
            Map.entry("untranslated", "untranslated"),
            Map.entry("number", "numbers"),
            Map.entry("name", "inconsistent-entities"),
            Map.entry("typography", "typographical"),
            Map.entry("inconsistent", "inconsistency"),
            Map.entry("length", "length"),
            Map.entry("tag", "markup"),
            Map.entry("url", "markup"),
            Map.entry("code", "markup"),
            Map.entry("placeholder", "markup"),
            Map.entry("term", "terminology"));
    /** Okapi's own kinds, by which CheckMate groups its list. */
    private static final Map<String, IssueType> OKAPI_TYPES = Map.of(
            "omission", IssueType.MISSING_TARGETSEG,
            "addition", IssueType.EXTRA_TARGETSEG,
            "untranslated", IssueType.TARGET_SAME_AS_SOURCE,
            "numbers", IssueType.SUSPECT_NUMBER,
            "markup", IssueType.SUSPECT_CODE,
            "length", IssueType.TARGET_LENGTH,
            "terminology", IssueType.TERMINOLOGY);
    private static final Map<String, Double> SEVERITIES = Map.of("error", 100.0, "warning", 70.0, "info", 30.0);
    private static final double HINT = 10.0;

    private Issues() {
    }

    static IssueAnnotation of(Protocol.Finding finding, String segmentId) {
        String itsType = ITS_TYPES.getOrDefault(finding.code, "other");
        var issue = new IssueAnnotation(OKAPI_TYPES.getOrDefault(itsType, IssueType.OTHER),
                TextUnits.plain(finding.code + ": " + finding.message), SEVERITIES.getOrDefault(finding.severity, HINT),
                segmentId, 0, -1, 0, -1, null);
        issue.setITSType(itsType);
        return issue;
    }
}
