package enface.okapi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import net.sf.okapi.common.IParameters;
import net.sf.okapi.common.exceptions.OkapiBadFilterParametersException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DropinIT extends Okapi {
    @Test
    void okapiFindsTheFilterInTheJarAlone() {
        assertThrows(ClassNotFoundException.class, () -> Class.forName("enface.okapi.EnfaceFilter"));
        assertThrows(ClassNotFoundException.class, () -> Class.forName("org.eclipse.lsp4j.Range"));
        assertEquals("Enface Filter", filter().getDisplayName());
    }

    @Test
    void noClassOfTheJarCanClashWithAnother() throws IOException {
        try (var jar = new JarFile(new File(System.getProperty("dropins"), "okapi-filter-enface.jar"))) {
            assertEquals(List.of(), jar.stream().map(JarEntry::getName)
                    .filter(name -> name.endsWith(".class") && !name.startsWith("enface/okapi/")).toList());
        }
    }

    @Test
    void rainbowGetsAFormThatReadsAndWritesEveryParameter() throws ReflectiveOperationException {
        IParameters parameters = filter().getParameters();
        var form = mapper.getDescriptionProvider(parameters.getClass().getName())
                .createEditorDescription(parameters.getParametersDescription());
        assertEquals(List.of("source", "server", "method", "minConfidence", "timeout"),
                List.copyOf(form.getDescriptors().keySet()));
        for (var field : form.getDescriptors().values()) {
            Object value = field.getType() == String.class ? "changed" : 7;
            field.getWriteMethod().invoke(parameters, value);
            assertEquals(value, field.getReadMethod().invoke(parameters));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"minConfidence=0.9", "minConfidence.i=101", "timeout.i=0", "timeout=soon"})
    void aBadNumberIsNamed(String line) {
        String message = assertThrows(OkapiBadFilterParametersException.class, () -> units(line)).getMessage();
        assertTrue(message.contains('"' + line.split("[.=]")[0] + "\" must be a whole number"), message);
    }
}
