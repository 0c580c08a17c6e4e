package enface.okapi;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.eclipse.lsp4j.services.LanguageServer;

/** The part of the server's protocol (docs/protocol.md) that the filter uses. Gson fills the replies' fields. */
interface Protocol extends LanguageServer {
    @JsonRequest("enface/pair")
    CompletableFuture<Status> pair(PairParams params);

    @JsonRequest("enface/alignment")
    CompletableFuture<Alignment> alignment(DocumentParams params);

    class DocumentParams {
        TextDocumentIdentifier textDocument;
    }

    /** A null field is not sent, which leaves the choice to the server. */
    final class PairParams extends DocumentParams {
        TextDocumentIdentifier source;
        String method;
        String sourceLanguage;
        String targetLanguage;
    }

    final class Status {
        String state;
    }

    final class Alignment {
        DocumentInfo source;
        DocumentInfo target;
        List<Link> links;
        List<Finding> findings;
    }

    final class DocumentInfo {
        String language;
    }

    final class Side {
        String text;
    }

    final class Link {
        int index;
        Side source;
        Side target;
        double confidence;
        String verdict;

        boolean isConfirmed() {
            return "confirmed".equals(verdict);
        }
    }

    final class Finding {
        String code;
        String severity;
        String message;
        List<Integer> links;
    }
}
