package nishimori.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import nishimori.decode.Decoders;
import nishimori.input.InputException;
import org.junit.jupiter.api.Test;

class DecoderServerTest {
    private static final String GREETING = "nishimori-decoder 1\n";
    private static final String LEFT = model(2, 1, "error(0.1) D0 L0\nerror(0.1) D0 D1\nerror(0.1) D1\n");
    private static final String RIGHT = model(2, 1, "error(0.1) D0\nerror(0.1) D0 D1\nerror(0.1) D1 L0\n");

    @Test
    void eachBatchIsAnsweredForTheLatestModel() throws IOException {
        assertEquals(
                "ready\npredictions 4 4\n\0\1\0\0predictions 0 0\nready\npredictions 4 4\n\0\0\1\0",
                answer(GREETING + LEFT + "shots 4\n\0\1\2\3shots 0\n" + RIGHT + "shots 4\n\0\1\2\3"));
    }

    @Test
    void aModelWithoutDetectorsStillGetsOnePredictionForEachShot() throws IOException {
        assertEquals("ready\npredictions 2 2\n\1\1", answer(GREETING + model(0, 1, "error(0.9) L0") + "shots 2\n"));
    }

    @Test
    void aBrokenRequestIsRefusedWithWhatWasExpected() {
        assertRefused("0101\n", "expected the line \"nishimori-decoder 1\", but got \"0101\"");
        assertRefused(GREETING + "shots 1\n\0", "expected the line \"model DETECTORS OBSERVABLES BYTES\"");
        assertRefused(GREETING + model(3, 1, "error(0.1) D0 L0"), "expected the line \"model 1 1 16\"");
        assertRefused(GREETING + LEFT + "shots 3\n\0", "the input ended within \"shots 3\"");
    }

    @Test
    void anImpossibleShotIsRefusedAndNotGuessed() {
        assertRefused(GREETING + model(2, 1, "error(0.1) D0 D1 L0") + "shots 2\n\3\1", "shot 2 of this batch");
    }

    private static void assertRefused(String requests, String words) {
        String message =
                assertThrows(InputException.class, () -> answer(requests)).getMessage();
        assertTrue(message.contains(words), message);
    }

    private static String model(int detectors, int observables, String text) {
        return "model " + detectors + " " + observables + " " + text.length() + "\n" + text;
    }

    private static String answer(String requests) throws IOException {
        ByteArrayOutputStream replies = new ByteArrayOutputStream();
        new DecoderServer(
                        model -> Decoders.named("mwpm").prepare(model).get(),
                        new ByteArrayInputStream(requests.getBytes(ISO_8859_1)),
                        replies)
                .serve();
        return replies.toString(ISO_8859_1);
    }
}
