package enface.okapi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import net.sf.okapi.common.annotation.IssueType;
import net.sf.okapi.common.exceptions.OkapiNotImplementedException;
import net.sf.okapi.common.filterwriter.IFilterWriter;
import net.sf.okapi.common.filterwriter.XLIFFWriter;
import net.sf.okapi.common.pipeline.IPipelineStep;
import net.sf.okapi.common.pipelinedriver.PipelineDriver;
import net.sf.okapi.common.resource.ITextUnit;
import net.sf.okapi.lib.verification.Issue;
import net.sf.okapi.lib.verification.QualityCheckSession;
import net.sf.okapi.steps.common.FilterEventsToRawDocumentStep;
import net.sf.okapi.steps.common.FilterEventsWriterStep;
import net.sf.okapi.steps.common.RawDocumentToFilterEventsStep;
import net.sf.okapi.steps.formatconversion.FormatConversionStep;
import net.sf.okapi.steps.qualitycheck.QualityCheckStep;
import org.junit.jupiter.api.Test;
import org.xml.sax.InputSource;

/** The filter and the real server among Okapi's own steps, writers, XLIFF filter and quality checker. */
class PipelineIT extends Okapi {
    private Path run(String configuration, String output, IPipelineStep... steps) {
        var driver = new PipelineDriver();
        driver.setFilterConfigurationMapper(mapper);
        driver.setRootDirectories(folder.toString(), folder.toString());
        driver.addStep(new RawDocumentToFilterEventsStep());
        List.of(steps).forEach(driver::addStep);
        driver.addBatchItem(document(translation, configuration), folder.resolve(output).toUri(), "UTF-8");
        driver.processBatch();
        return folder.resolve(output);
    }

    private static IPipelineStep writing(IFilterWriter writer) {
        var step = new FilterEventsWriterStep();
        step.setFilterWriter(writer);
        return step;
    }

    private static String select(Path xml, String path) throws XPathExpressionException {
        return XPathFactory.newDefaultInstance().newXPath().evaluate(path, new InputSource(xml.toUri().toString()));
    }

    /** What CheckMate would list. */
    private List<Issue> check(Path file, String configuration) {
        var session = new QualityCheckSession();
        session.setFilterConfigurationMapper(mapper);
        session.addRawDocument(document(file, configuration));
        session.recheckAll(null);
        return session.getIssues();
    }

    private static Issue only(List<Issue> issues, String code) {
        List<Issue> found = issues.stream().filter(issue -> issue.getMessage().startsWith(code + ": ")).toList();
        assertEquals(1, found.size(), () -> issues.stream().map(Issue::getMessage).toList().toString());
        return found.get(0);
    }

    @Test
    void theQualityCheckerReportsTheOmission() {
        List<Issue> issues = check(translation, "okf_enface");
        assertEquals(OMITTED, only(issues, "omission").getSource());
        assertEquals(IssueType.MISSING_TARGETSEG, only(issues, "omission").getIssueType());
        assertEquals(ADDED, only(issues, "addition").getTarget());
    }

    @Test
    void okapisXliffKeepsUnitsConfidencesAndIssues() throws XPathExpressionException {
        Path xliff = run("okf_enface", "out.xlf", writing(new XLIFFWriter()));
        List<ITextUnit> units = units(mapper.createFilter("okf_xliff"), document(xliff, "okf_xliff"));
        assertEquals(1, unit(units, DOGS, CHIENS).getTarget(FR).getSegments().count());
        assertEquals(String.valueOf(units.size()), select(xliff, "count(//*[@context-type='x-confidence'][. >= 0])"));
        List<Issue> issues = check(xliff, "okf_xliff");
        assertEquals(OMITTED, only(issues, "omission").getSource());
        assertEquals(ADDED, only(issues, "addition").getTarget());
    }

    @Test
    void theQualityCheckStepReportsAndLeavesEachIssueOnceInXliff() throws IOException, XPathExpressionException {
        Path report = folder.resolve("report.html");
        var checking = new QualityCheckStep();
        checking.getParameters().setOutputPath(report.toString());
        checking.getParameters().setAutoOpen(false);
        checking.getParameters().setSaveSession(false);

        Path xliff = run("okf_enface", "checked.xlf", checking, writing(new XLIFFWriter()));
        assertTrue(Files.readString(report).contains("omission: "));
        assertEquals("1", select(xliff, "count(//@*[starts-with(., 'addition: ')])"));
        assertEquals("1", select(xliff, "count(//@*[starts-with(., 'omission: ')])"));
    }

    /** Format Conversion is the step behind Tikal's -2tmx. */
    @Test
    void aStoredConfigurationConvertsToTmx() throws IOException, XPathExpressionException {
        Files.move(source, folder.resolve("original.md"));
        Files.writeString(folder.resolve("okf_enface@mine.fprm"), "#v1\nsource=original.md\ntimeout.i=280\n");
        mapper.setCustomConfigurationsDirectory(folder.toString());
        mapper.addCustomConfiguration("okf_enface@mine");
        var converting = new FormatConversionStep();
        converting.getParameters().setOutputFormat("tmx");
        converting.getParameters().setSingleOutput(false);

        Path tmx = run("okf_enface@mine", "out.tmx", converting);
        String dogs = "//tu[tuv[1]/seg='" + DOGS + "']";
        assertEquals(CHIENS, select(tmx, dogs + "/tuv[lang('fr')]/seg"));
        assertTrue(Double.parseDouble(select(tmx, dogs + "/prop[@type='x-confidence']")) > 0.3);
        assertEquals("1", select(tmx, "count(//tu[tuv[1]/seg='" + OMITTED + "']/tuv)"));
    }

    @Test
    void oddCharactersStayTextInWellFormedXml() throws IOException, XPathExpressionException {
        source = Files.writeString(folder.resolve("odd.en.txt"), "Type <b> & \"]]>\" on page 12 \uE101\u0001 now 😀.");
        translation = Files.writeString(folder.resolve("odd.fr.txt"),
                "Tapez <b> & \"]]>\" à la page 12 \uE101\u0001 maintenant 😀.");
        Path xliff = run("okf_enface", "odd.xlf", writing(new XLIFFWriter()));
        String text = select(xliff, "//*[local-name()='source']");
        assertTrue(text.startsWith("Type <b> & \"]]>\" on page 12 \uFFFD") && text.endsWith("now 😀."), text);
    }

    @Test
    void okapiReadsEnfacesOwnXliffWithItsIssues() throws IOException, InterruptedException {
        enface("align", "lighthouse.en.md", "lighthouse.fr.md", "-o", "own.xlf");
        Path xliff = folder.resolve("own.xlf");
        List<Issue> issues = check(xliff, "okf_xliff");
        List<ITextUnit> units = units(mapper.createFilter("okf_xliff"), document(xliff, "okf_xliff"));
        assertEquals(unit(units, OMITTED, "").getId(), only(issues, "omission").getTuId());
        assertEquals(Issue.DISPSEVERITY_HIGH, only(issues, "addition").getDisplaySeverity());
    }

    @Test
    void mergingBackIsRefusedAndWritesNothing() throws IOException {
        String before = Files.readString(translation);
        assertThrows(OkapiNotImplementedException.class,
                () -> run("okf_enface", "lighthouse.fr.md", new FilterEventsToRawDocumentStep()));
        assertEquals(before, Files.readString(translation));
    }
}
