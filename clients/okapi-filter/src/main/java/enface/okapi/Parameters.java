package enface.okapi;

import net.sf.okapi.common.EditorFor;
import net.sf.okapi.common.ParametersDescription;
import net.sf.okapi.common.StringParameters;
import net.sf.okapi.common.exceptions.OkapiBadFilterParametersException;
import net.sf.okapi.common.uidescription.EditorDescription;
import net.sf.okapi.common.uidescription.IEditorDescriptionProvider;

/** The filter's parameters, and the form in which Rainbow and Tikal edit them. */
@EditorFor(Parameters.class)
public final class Parameters extends StringParameters implements IEditorDescriptionProvider {
    private static final String SOURCE = "source";
    private static final String SERVER = "server";
    private static final String METHOD = "method";
    private static final String MIN_CONFIDENCE = "minConfidence";
    private static final String TIMEOUT = "timeout";
    private static final int LONGEST_TIMEOUT = 86_400;

    /** Makes the default parameters. */
    public Parameters() {
        super();
    }

    @Override
    public void reset() {
        super.reset();
        setSource("");
        setServer("enface-server");
        setMethod("");
        setMinConfidence(0);
        setTimeout(600);
    }

    /** A stored configuration need name only what differs from the defaults. */
    @Override
    public void fromString(String data) {
        reset();
        fromString(data, false);
    }

    /** The source file, absolute or relative to the translation's folder; empty to let the server find it. */
    public String getSource() {
        return getString(SOURCE).strip();
    }

    public void setSource(String source) {
        setString(SOURCE, source);
    }

    /** The command that starts the server. */
    public String getServer() {
        String command = getString(SERVER).strip();
        return command.isEmpty() ? "enface-server" : command;
    }

    public void setServer(String command) {
        setString(SERVER, command);
    }

    /** The alignment method; empty for that of enface.toml, or else the default. */
    public String getMethod() {
        return getString(METHOD).strip();
    }

    public void setMethod(String method) {
        setString(METHOD, method);
    }

    /** The confidence, in per cent, below which a link that nobody confirmed is left out. */
    public int getMinConfidence() {
        return wholeNumber(MIN_CONFIDENCE, 0, 100);
    }

    public void setMinConfidence(int percent) {
        setInteger(MIN_CONFIDENCE, percent);
    }

    /** The seconds that the server has for one document, its start included. */
    public int getTimeout() {
        return wholeNumber(TIMEOUT, 1, LONGEST_TIMEOUT);
    }

    public void setTimeout(int seconds) {
        setInteger(TIMEOUT, seconds);
    }

    /** Okapi stores a number as a string when a file has "timeout=60" for "timeout.i=60"; both are meant alike. */
    private int wholeNumber(String name, int least, int most) {
        String text;
        try {
            text = Integer.toString(getInteger(name));
        } catch (ClassCastException storedAsString) {
            text = getString(name).strip();
        }
        if (!text.matches("\\d{1,9}") || Integer.parseInt(text) < least || Integer.parseInt(text) > most) {
            throw new OkapiBadFilterParametersException("The Enface filter's parameter \"" + name
                    + "\" must be a whole number from " + least + " to " + most + ", not " + text + ".");
        }
        return Integer.parseInt(text);
    }

    @Override
    public ParametersDescription getParametersDescription() {
        var description = new ParametersDescription(this);
        description.add(SOURCE, "Source document", "Leave empty to find it from enface.toml or the file names");
        description.add(SERVER, "Server command", "enface-server, or its full path");
        description.add(METHOD, "Alignment method", "Leave empty for the default");
        description.add(MIN_CONFIDENCE, "Minimum confidence (%)", "Less confident links are left out");
        description.add(TIMEOUT, "Time-out (seconds)", "How long one document may take");
        return description;
    }

    @Override
    public EditorDescription createEditorDescription(ParametersDescription description) {
        var form = new EditorDescription("Enface Filter", true, false);
        form.addPathInputPart(description.get(SOURCE), "Source Document", false).setAllowEmpty(true);
        form.addTextInputPart(description.get(SERVER));
        form.addTextInputPart(description.get(METHOD)).setAllowEmpty(true);
        form.addSpinInputPart(description.get(MIN_CONFIDENCE)).setRange(0, 100);
        form.addSpinInputPart(description.get(TIMEOUT)).setRange(1, LONGEST_TIMEOUT);
        return form;
    }
}
