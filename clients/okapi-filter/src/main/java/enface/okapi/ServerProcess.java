package enface.okapi;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import net.sf.okapi.common.exceptions.OkapiIOException;

/** The server as a process: its start, its last words, and its end with all that it started. */
final class ServerProcess {
    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|\\S+");
    private static final int GRACE_SECONDS = 2;

    final Process process;
    private final Thread errorReader;
    private final List<ProcessHandle> descendants = new ArrayList<>();
    private volatile String lastError = "";

    ServerProcess(String command) {
        try {
            process = new ProcessBuilder(words(command)).start();
        } catch (IOException error) {
            throw new OkapiIOException("Cannot start the Enface server \"" + command + "\". Install Enface, or set the"
                    + " filter's parameter \"server\" to the full path of enface-server.", error);
        }
        errorReader = new Thread(this::readErrors, "enface-server errors");
        errorReader.setDaemon(true);
        errorReader.start();
    }

    /** The path of a file is one word, spaces and all. Anything else is cut at spaces outside double quotes. */
    private static List<String> words(String command) {
        if (isFile(command)) {
            return List.of(command);
        }
        return WORD.matcher(command).results()
                .map(word -> word.group(1) == null ? word.group() : word.group(1))
                .collect(Collectors.toList());
    }

    private static boolean isFile(String command) {
        try {
            return Files.isRegularFile(Path.of(command));
        } catch (InvalidPathException notAPath) {
            return false;
        }
    }

    private void readErrors() {
        try (var lines = new BufferedReader(new InputStreamReader(process.getErrorStream(), StandardCharsets.UTF_8))) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                if (!line.isBlank()) {
                    lastError = line.strip();
                }
            }
        } catch (IOException closedWithTheProcess) {
            // Nothing more can come.
        }
    }

    /** Says how the process ended, for a server that stopped answering. */
    String epitaph() throws InterruptedException {
        boolean exited = process.waitFor(GRACE_SECONDS, TimeUnit.SECONDS);
        errorReader.join(TimeUnit.SECONDS.toMillis(GRACE_SECONDS));
        return (exited ? "exited with status " + process.exitValue() : "closed its connection")
                + (lastError.isEmpty() ? "." : ": " + lastError);
    }

    /** Notes the processes under the server now; once it has gone, they can no longer be found through it. */
    synchronized void noteDescendants() {
        process.descendants().forEach(descendants::add);
    }

    /** Ends the server and all under it: a launcher script, or Python's on Windows, has the real one as a child. */
    synchronized void kill() {
        noteDescendants();
        descendants.forEach(ProcessHandle::destroyForcibly);
        try {
            process.destroyForcibly().waitFor(GRACE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException interruption) {
            Thread.currentThread().interrupt();
        }
    }
}
