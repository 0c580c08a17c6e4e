package enface.okapi;

import java.io.File;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import net.sf.okapi.common.Event;
import net.sf.okapi.common.EventType;
import net.sf.okapi.common.LocaleId;
import net.sf.okapi.common.MimeTypeMapper;
import net.sf.okapi.common.UsingParameters;
import net.sf.okapi.common.exceptions.OkapiBadFilterInputException;
import net.sf.okapi.common.exceptions.OkapiNotImplementedException;
import net.sf.okapi.common.filters.AbstractFilter;
import net.sf.okapi.common.filterwriter.GenericFilterWriter;
import net.sf.okapi.common.filterwriter.IFilterWriter;
import net.sf.okapi.common.resource.ITextUnit;
import net.sf.okapi.common.resource.RawDocument;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads a translation together with its source as bilingual text units, which enface-server aligns and checks.
 * The server runs only during {@code open}. Any thread may call {@code cancel} and {@code close}.
 */
@UsingParameters(Parameters.class)
public final class EnfaceFilter extends AbstractFilter {
    private static final Logger LOG = LoggerFactory.getLogger(EnfaceFilter.class);
    private static final String NAME = "okf_enface";

    private final Queue<Event> events = new ArrayDeque<>();
    private Session session;

    /** Makes a filter with the default parameters. */
    public EnfaceFilter() {
        setName(NAME);
        setDisplayName("Enface Filter");
        setMimeType(MimeTypeMapper.PLAIN_TEXT_MIME_TYPE);
        setMultilingual(true);
        setParameters(new Parameters());
        addConfiguration(true, NAME, "Enface", "A translation, aligned with its source and checked by Enface.", null);
    }

    @Override
    public void open(RawDocument input) {
        open(input, true);
    }

    @Override
    public void open(RawDocument input, boolean generateSkeleton) {
        close();
        Parameters parameters = getParameters(Parameters.class);
        int minConfidence = parameters.getMinConfidence();
        int timeout = parameters.getTimeout();
        Path translation = path(input.getInputURI());
        Protocol.PairParams pair = pair(input, translation, parameters);
        try (Session running = start(input, generateSkeleton, parameters.getServer())) {
            Protocol.Alignment alignment = running.align(pair, translation.toString(), timeout);
            setOptions(
                    pair.sourceLanguage == null ? LocaleId.fromBCP47(alignment.source.language) : input.getSourceLocale(),
                    pair.targetLanguage == null ? LocaleId.fromBCP47(alignment.target.language) : input.getTargetLocale(),
                    "UTF-8", generateSkeleton);
            setDocumentName(input.getInputURI().getPath());
            List<ITextUnit> units = TextUnits.of(alignment, getTrgLoc(), minConfidence / 100.0);
            if (units.size() < alignment.links.size()) {
                LOG.warn("{}: {} of {} links are less than {}% sure, and are left out with their findings.",
                        translation, alignment.links.size() - units.size(), alignment.links.size(), minConfidence);
            }
            queue(units);
        } catch (CancellationException stopped) {
            cancel();
        }
    }

    private synchronized Session start(RawDocument input, boolean generateSkeleton, String command) {
        super.open(input, generateSkeleton);
        setMultilingual(true);
        session = new Session(command);
        return session;
    }

    private static Path path(URI uri) {
        if (uri == null || !"file".equals(uri.getScheme())) {
            throw new OkapiBadFilterInputException("The Enface filter reads files only: a translation's format, source"
                    + " and review file are found from its path.");
        }
        // Unlike Path.of, File takes the URIs that File itself makes of Windows network paths.
        return uri.getAuthority() == null ? new File(uri).toPath() : Path.of(uri);
    }

    private static Protocol.PairParams pair(RawDocument input, Path translation, Parameters parameters) {
        var pair = new Protocol.PairParams();
        pair.textDocument = identifier(translation);
        pair.source = parameters.getSource().isEmpty()
                ? null : identifier(translation.resolveSibling(parameters.getSource()));
        pair.method = parameters.getMethod().isEmpty() ? null : parameters.getMethod();
        pair.sourceLanguage = tag(input.getSourceLocale());
        pair.targetLanguage = tag(input.getTargetLocale());
        return pair;
    }

    private static TextDocumentIdentifier identifier(Path file) {
        return new TextDocumentIdentifier(file.normalize().toUri().toASCIIString());
    }

    private static String tag(LocaleId locale) {
        return locale == null || LocaleId.EMPTY.equals(locale) ? null : locale.toBCP47();
    }

    private synchronized void queue(List<ITextUnit> units) {
        if (!isCanceled()) {
            events.add(createStartFilterEvent());
            units.forEach(unit -> events.add(new Event(EventType.TEXT_UNIT, unit)));
            events.add(createEndFilterEvent());
        }
    }

    @Override
    public synchronized boolean hasNext() {
        return !events.isEmpty();
    }

    @Override
    public synchronized Event next() {
        if (events.isEmpty()) {
            throw new NoSuchElementException("The Enface filter has no more events.");
        }
        return events.remove();
    }

    @Override
    public synchronized void cancel() {
        super.cancel();
        close();
        events.add(new Event(EventType.CANCELED));
    }

    @Override
    public synchronized void close() {
        events.clear();
        if (session != null) {
            session.close();
            session = null;
        }
    }

    /** The units carry no skeleton, so the usual writer would replace a document with its bare sentences. */
    @Override
    public IFilterWriter createFilterWriter() {
        return new GenericFilterWriter(createSkeletonWriter(), getEncoderManager()) {
            @Override
            public Event handleEvent(Event event) {
                throw new OkapiNotImplementedException(
                        "The Enface filter cannot write a document back. Write its units as XLIFF or TMX.");
            }
        };
    }
}
