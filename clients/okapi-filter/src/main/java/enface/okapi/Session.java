package enface.okapi;

import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import net.sf.okapi.common.exceptions.OkapiBadFilterInputException;
import net.sf.okapi.common.exceptions.OkapiIOException;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.services.JsonNotification;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One conversation with a server of its own, from its start to its exit. */
final class Session implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Session.class);
    private static final int FAREWELL_SECONDS = 2;

    private final ServerProcess server;
    private final Protocol remote;
    private final ExecutorService threads = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "enface-server messages");
        thread.setDaemon(true);
        return thread;
    });
    private final CompletableFuture<Void> ended = new CompletableFuture<>();
    private volatile boolean closed;

    Session(String command) {
        server = new ServerProcess(command);
        Launcher<Protocol> launcher = new Launcher.Builder<Protocol>()
                .setLocalService(new Notifications())
                .setRemoteInterface(Protocol.class)
                .setClassLoader(Protocol.class.getClassLoader())
                .setInput(server.process.getInputStream())
                .setOutput(server.process.getOutputStream())
                .setExecutorService(threads)
                .create();
        remote = launcher.getRemoteProxy();
        launcher.startListening();
        server.process.onExit().thenRun(() -> ended.complete(null));
    }

    /**
     * Aligns the pair, and lets the server go.
     *
     * @throws CancellationException if another thread closes the session or interrupts this one meanwhile
     */
    Protocol.Alignment align(Protocol.PairParams pair, String name, int timeoutSeconds) {
        var reply = converse(pair, name);
        try {
            CompletableFuture.anyOf(reply, ended).exceptionally(failure -> null).get(timeoutSeconds, TimeUnit.SECONDS);
            if (closed) {
                throw new CancellationException();
            }
            Protocol.Alignment alignment = outcome(reply, name);
            takeLeave();
            return alignment;
        } catch (TimeoutException | ExecutionException late) {
            throw new OkapiIOException("The Enface server did not align " + name + " within " + timeoutSeconds
                    + " s. Raise the filter's parameter \"timeout\" if it needs longer.", late);
        } catch (InterruptedException interruption) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    private CompletableFuture<Protocol.Alignment> converse(Protocol.PairParams pair, String name) {
        var hello = new InitializeParams();
        hello.setProcessId((int) ProcessHandle.current().pid());
        hello.setCapabilities(new ClientCapabilities());
        // The server lives for one document, far too short a time to fetch the encoder. It says how to get it.
        hello.setInitializationOptions(Map.of("downloadEncoder", "never"));
        var document = new Protocol.DocumentParams();
        document.textDocument = pair.textDocument;
        return remote.initialize(hello)
                .thenCompose(capabilities -> {
                    server.noteDescendants();
                    remote.initialized(new InitializedParams());
                    return remote.pair(pair);
                })
                .thenCompose(status -> {
                    if ("unpaired".equals(status.state)) {
                        throw new OkapiBadFilterInputException("No source was found for " + name
                                + ". Name it in the filter's parameter \"source\", or in enface.toml.");
                    }
                    return remote.alignment(document);
                });
    }

    private Protocol.Alignment outcome(CompletableFuture<Protocol.Alignment> reply, String name)
            throws InterruptedException {
        Throwable failure = null;
        try {
            if (reply.isDone()) {
                return reply.get();
            }
        } catch (ExecutionException error) {
            failure = error.getCause();
        }
        if (failure instanceof OkapiBadFilterInputException) {
            throw (OkapiBadFilterInputException) failure;
        }
        if (failure instanceof ResponseErrorException) {
            throw new OkapiBadFilterInputException("Enface cannot align " + name + ": " + failure.getMessage(), failure);
        }
        throw new OkapiIOException("While aligning " + name + ", the Enface server " + server.epitaph(), failure);
    }

    private void takeLeave() throws InterruptedException {
        try {
            remote.shutdown().thenRun(remote::exit).thenCompose(sent -> ended).get(FAREWELL_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException | TimeoutException lingering) {
            LOG.debug("The Enface server did not exit when asked", lingering);
        }
    }

    @Override
    public void close() {
        closed = true;
        server.kill();
        ended.complete(null);
        threads.shutdownNow();
    }

    /** What the server says unasked. LSP4J would log a warning for each notification that has no method here. */
    private static final class Notifications {
        @JsonNotification("window/showMessage")
        public void show(MessageParams notice) {
            LOG.warn("{}", notice.getMessage());
        }

        @JsonNotification("window/logMessage")
        public void log(MessageParams notice) {
            LOG.debug("{}", notice.getMessage());
        }

        @JsonNotification("enface/status")
        public void status(Protocol.Status status) {
            LOG.debug("Enface: {}", status.state);
        }

        @JsonNotification("textDocument/publishDiagnostics")
        public void diagnostics(Object alsoInTheAlignment) {
            LOG.trace("Enface: {}", alsoInTheAlignment);
        }
    }
}
