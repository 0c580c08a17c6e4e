package enface.okapi;

import java.util.List;
import java.util.Objects;
import net.sf.okapi.common.annotation.GenericAnnotation;
import net.sf.okapi.common.annotation.GenericAnnotationType;
import net.sf.okapi.common.annotation.GenericAnnotations;
import net.sf.okapi.common.annotation.IAnnotation;
import net.sf.okapi.common.annotation.ITSLQIAnnotations;
import net.sf.okapi.common.resource.TextContainer;

/**
 * One side of a unit, whose issues are written once.
 *
 * <p>Okapi's quality checker finds issues only in GenericAnnotations, and copies them to ITSLQIAnnotations. Its XLIFF
 * writer writes both sets as the same attributes, which is not well-formed. So once there is a second set, the first
 * is poured into it.
 */
final class IssueContainer extends TextContainer {
    IssueContainer(String text) {
        super(text);
    }

    @Override
    public <A extends IAnnotation> A getAnnotation(Class<A> type) {
        GenericAnnotations first = super.getAnnotation(GenericAnnotations.class);
        ITSLQIAnnotations second = super.getAnnotation(ITSLQIAnnotations.class);
        if (type == GenericAnnotations.class && first != null && second != null) {
            for (GenericAnnotation issue : List.copyOf(first.getAnnotations(GenericAnnotationType.LQI))) {
                first.remove(issue);
                if (second.getAllAnnotations().stream().noneMatch(copy -> Objects.equals(comment(copy), comment(issue)))) {
                    second.add(issue);
                }
            }
        }
        return super.getAnnotation(type);
    }

    private static String comment(GenericAnnotation issue) {
        return issue.getString(GenericAnnotationType.LQI_COMMENT);
    }
}
