package enface.okapi;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import net.sf.okapi.common.Event;
import net.sf.okapi.common.LocaleId;
import net.sf.okapi.common.filters.FilterConfigurationMapper;
import net.sf.okapi.common.filters.IFilter;
import net.sf.okapi.common.plugins.PluginsManager;
import net.sf.okapi.common.resource.ITextUnit;
import net.sf.okapi.common.resource.RawDocument;
import net.sf.okapi.filters.xliff.XLIFFFilter;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Okapi set up as Tikal and Rainbow set it up, with the packed jar in dropins, and a copy of the example. */
@Timeout(300)
abstract class Okapi {
    static final LocaleId EN = LocaleId.ENGLISH;
    static final LocaleId FR = LocaleId.FRENCH;
    static final String OMITTED =
            "Never start across when the red flag is flying, because the sea rises faster than you can run.";
    static final String ADDED = "Notre salon de thé sert chaque dimanche les meilleures crêpes de toute la région.";
    static final String DOGS = "Dogs must be kept on a lead.";
    static final String CHIENS = "Les chiens doivent être tenus en laisse.";
    private static final PluginsManager PLUGINS = new PluginsManager();

    static {
        PLUGINS.discover(new File(System.getProperty("dropins")), true);
    }

    /** Deprecated, but the mapper that takes plugins. */
    @SuppressWarnings("deprecation")
    final FilterConfigurationMapper mapper = new FilterConfigurationMapper();
    Path folder;
    Path source;
    Path translation;

    @BeforeEach
    void setUp(@TempDir Path scratch) throws IOException {
        mapper.addFromPlugins(PLUGINS);
        mapper.addConfigurations(XLIFFFilter.class.getName());
        folder = Files.createDirectory(scratch.resolve("my texts #1"));
        Path examples = Path.of(System.getProperty("examples"));
        source = Files.copy(examples.resolve("lighthouse.en.md"), folder.resolve("lighthouse.en.md"));
        translation = Files.copy(examples.resolve("lighthouse.fr.md"), folder.resolve("lighthouse.fr.md"));
    }

    /** The filter, with the lines of a configuration file. */
    IFilter filter(String... lines) {
        IFilter filter = mapper.createFilter("okf_enface");
        filter.getParameters().fromString("#v1\n" + String.join("\n", lines));
        return filter;
    }

    static RawDocument document(Path file, String configuration) {
        return new RawDocument(file.toUri(), "UTF-8", EN, FR, configuration);
    }

    List<ITextUnit> units(String... lines) {
        return units(filter(lines), document(translation, "okf_enface"));
    }

    static List<ITextUnit> units(IFilter filter, RawDocument document) {
        try (filter) {
            filter.open(document);
            return filter.stream().filter(Event::isTextUnit).map(Event::getTextUnit).toList();
        }
    }

    static List<String> texts(ITextUnit unit) {
        return List.of(unit.getSource().toString(), unit.getTarget(FR).toString());
    }

    static ITextUnit unit(List<ITextUnit> units, String source, String target) {
        return units.stream().filter(unit -> texts(unit).equals(List.of(source, target))).findAny()
                .orElseThrow(() -> new AssertionError("Not among " + units.stream().map(Okapi::texts).toList()));
    }

    /** Runs Enface's command line in the folder. */
    void enface(String... arguments) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(Stream.concat(Stream.of("enface"), Stream.of(arguments)).toList())
                .directory(folder.toFile()).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes());
        assertEquals(0, process.waitFor(), output);
    }
}
