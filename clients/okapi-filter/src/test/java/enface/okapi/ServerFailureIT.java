package enface.okapi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import net.sf.okapi.common.Event;
import net.sf.okapi.common.EventType;
import net.sf.okapi.common.exceptions.OkapiIOException;
import net.sf.okapi.common.filters.IFilter;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Servers that are missing, hang or die, played by shell scripts. */
@DisabledOnOs(OS.WINDOWS)
class ServerFailureIT extends Okapi {
    /** Hangs with a child of its own, as a launcher would, and notes the child's id. */
    private static final String HANGING = "sleep 120 & echo $! > \"$0.new\"; mv \"$0.new\" \"$0.child\"; wait";

    private String server(String script) throws IOException {
        Path file = Files.writeString(folder.resolve("server"), "#!/bin/sh\n" + script + "\n");
        assertTrue(file.toFile().setExecutable(true));
        return "server=" + file;
    }

    private String failure(String... lines) {
        return assertThrows(OkapiIOException.class, () -> units(lines)).getMessage();
    }

    private long child() throws IOException, InterruptedException {
        Path note = folder.resolve("server.child");
        while (!Files.exists(note)) {
            Thread.sleep(20);
        }
        return Long.parseLong(Files.readString(note).strip());
    }

    /** A dead orphan may stay listed until it is reaped, but it has no command any more. */
    private static void assertEnds(long pid) throws InterruptedException {
        for (int tries = 0; ProcessHandle.of(pid).flatMap(child -> child.info().command()).isPresent(); tries++) {
            assertTrue(tries < 250, "The server's child is still running");
            Thread.sleep(20);
        }
    }

    @AfterEach
    void noServerIsLeft() {
        assertEquals(List.of(), ProcessHandle.current().children().toList());
    }

    @Test
    void aMissingServerSaysWhatToDo() {
        String message = failure("server=" + folder.resolve("absent"));
        assertTrue(message.contains("absent\". Install Enface"), message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "read request;"})
    void aDyingServerIsQuoted(String before) throws IOException {
        assertEquals("While aligning " + translation + ", the Enface server exited with status 3: No module named numpy",
                failure(server(before + "echo Traceback >&2; echo No module named numpy >&2; exit 3")));
    }

    @Test
    void aCommandMayHaveQuotedArguments() {
        assertTrue(failure("server=sh -c \"echo two words >&2\"").endsWith("status 0: two words"));
    }

    @Test
    void aHangingServerTimesOut() throws IOException, InterruptedException {
        String message = failure(server(HANGING), "timeout=2");
        assertTrue(message.contains("within 2 s"), message);
        assertEnds(child());
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void cancellingOrClosingEndsTheWaitAndTheServer(boolean cancel) throws Exception {
        IFilter filter = filter(server(HANGING));
        var opening = CompletableFuture.runAsync(() -> filter.open(document(translation, "okf_enface")));
        long child = child();
        if (cancel) {
            filter.cancel();
        } else {
            filter.close();
        }
        opening.get(20, TimeUnit.SECONDS);
        assertEnds(child);
        assertEquals(List.of(EventType.CANCELED), filter.stream().map(Event::getEventType).toList());
    }

    @Test
    void cancellingBetweenEventsDropsTheRest() {
        try (IFilter filter = filter()) {
            filter.open(document(translation, "okf_enface"));
            assertTrue(filter.next().isStartDocument());
            filter.cancel();
            assertEquals(EventType.CANCELED, filter.next().getEventType());
            assertFalse(filter.hasNext());
        }
    }
}
