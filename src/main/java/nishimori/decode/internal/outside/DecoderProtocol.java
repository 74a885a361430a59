package nishimori.decode.internal.outside;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.net.ProtocolException;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nishimori.fault.FaultModel;
import nishimori.fault.Syndrome;
import nishimori.stim.DemFile;

/**
 * Our side of the conversation with a decoding program. Each message is a line, and then bytes whose number it fixes.
 *
 * <pre>
 * nishimori-decoder 1
 * model DETECTORS OBSERVABLES BYTES, a .dem file    ready
 * shots N, detection events as b8                   predictions N BYTES [SECONDS], flips as b8
 * </pre>
 *
 * An answer repeats its sizes, so that stray output or a wrong shape is noticed, and never taken for predictions.
 */
public final class DecoderProtocol {
    private static final String GREETING = "nishimori-decoder 1\n";
    private static final int LONGEST_LINE = 300;
    private static final Pattern PREDICTIONS =
            Pattern.compile("predictions (\\d{1,9}) (\\d{1,9})(?: (\\d{1,9}(?:\\.\\d*)?(?:[eE][-+]?\\d{1,2})?))?");

    private final OutputStream requests;
    private final InputStream replies;
    private boolean greeted;

    /** A model as programs get it. Processes tell models apart by object identity. */
    public static final class ModelMessage {
        private final int detectors;
        private final int observables;
        private final byte[] text;

        public ModelMessage(FaultModel model) {
            detectors = model.detectors();
            observables = model.observables();
            StringWriter dem = new StringWriter();
            try {
                DemFile.write(model.independentErrors(), dem);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            text = dem.toString().getBytes(UTF_8);
        }
    }

    /** The answer to a batch: a row of bytes for each shot. */
    public static final class Predictions {
        private final byte[] rows;
        private final int width;
        private final int observables;
        private final long nanos;

        private Predictions(byte[] rows, int width, int observables, long nanos) {
            this.rows = rows;
            this.width = width;
            this.observables = observables;
            this.nanos = nanos;
        }

        /** Sets the flips that were predicted for a shot. */
        public void readFlips(int shot, BitSet flips) {
            for (int i = 0; i < observables; i++) {
                flips.set(i, (rows[shot * width + i / 8] >> (i % 8) & 1) != 0);
            }
        }

        public boolean gaveUp(int shot) {
            return width > bytesFor(observables) && rows[(shot + 1) * width - 1] != 0;
        }

        /** The time that the program states, or else the time that it took to answer. */
        public long nanos() {
            return nanos;
        }

        /** Bits beyond the last observable are the mark of predictions that are packed in the wrong order. */
        private boolean hasStrayBits(int shot) {
            return observables % 8 != 0 && (rows[shot * width + observables / 8] & 0xff) >> (observables % 8) != 0;
        }
    }

    DecoderProtocol(OutputStream requests, InputStream replies) {
        this.requests = requests;
        this.replies = replies;
    }

    /** @throws ProtocolException if the answer is wrong. Its message continues a sentence about the program. */
    void load(ModelMessage model) throws IOException {
        String line = "model " + model.detectors + " " + model.observables + " " + model.text.length + "\n";
        send(greeted ? line : GREETING + line, model.text);
        greeted = true;
        String answer = readLine();
        if (!answer.equals("ready")) {
            throw unexpected(answer, "ready");
        }
    }

    /** The model must be the one that was loaded last. */
    Predictions predict(ModelMessage model, List<Syndrome> syndromes) throws IOException {
        int shots = syndromes.size();
        byte[] events = pack(syndromes, bytesFor(model.detectors));
        long start = System.nanoTime();
        send("shots " + shots + "\n", events);
        int width = bytesFor(model.observables);
        String answer = readLine();
        Matcher header = PREDICTIONS.matcher(answer);
        if (!header.matches()) {
            throw unexpected(answer, "predictions " + shots + " " + shots * width);
        }
        int length = Integer.parseInt(header.group(2));
        if (Integer.parseInt(header.group(1)) != shots || (length != shots * width && length != shots * (width + 1))) {
            throw new ProtocolException("answered \"" + answer + "\", which is the wrong shape: " + shots
                    + " shots were sent, and their predictions take " + shots * width + " bytes, or "
                    + shots * (width + 1) + " with a byte for giving up.");
        }
        byte[] rows = replies.readNBytes(length);
        if (rows.length < length) {
            throw new EOFException();
        }
        long nanos = header.group(3) == null
                ? System.nanoTime() - start
                : Math.round(Double.parseDouble(header.group(3)) * 1e9);
        return checked(new Predictions(rows, length / shots, model.observables, nanos), shots);
    }

    private Predictions checked(Predictions predictions, int shots) throws IOException {
        if (replies.available() > 0) {
            String extra = new String(replies.readNBytes(Math.min(LONGEST_LINE, replies.available())), UTF_8);
            throw new ProtocolException("wrote more than the bytes that it announced, namely \"" + extra.strip()
                    + "\". Send everything but the answers to standard error.");
        }
        for (int shot = 0; shot < shots; shot++) {
            if (predictions.hasStrayBits(shot)) {
                throw new ProtocolException("predicted a flip beyond the model's last observable, L"
                        + (predictions.observables - 1) + ". Pack the first observable into the lowest bit, as"
                        + " numpy.packbits does with bitorder='little'.");
            }
        }
        return predictions;
    }

    private void send(String line, byte[] body) throws IOException {
        requests.write(line.getBytes(UTF_8));
        requests.write(body);
        requests.flush();
    }

    private String readLine() throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int next = replies.read(); next != '\n' && line.size() < LONGEST_LINE; next = replies.read()) {
            if (next < 0) {
                if (line.size() == 0) {
                    throw new EOFException();
                }
                break;
            }
            line.write(next);
        }
        return line.toString(UTF_8).strip();
    }

    private static ProtocolException unexpected(String answer, String expected) {
        return new ProtocolException("wrote \"" + answer + "\" to its standard output, where \"" + expected
                + "\" was due. Send everything but the answers to standard error.");
    }

    private static byte[] pack(List<Syndrome> syndromes, int width) {
        byte[] rows = new byte[syndromes.size() * width];
        for (int shot = 0; shot < syndromes.size(); shot++) {
            Syndrome syndrome = syndromes.get(shot);
            for (int i = 0; i < syndrome.count(); i++) {
                int detector = syndrome.event(i);
                rows[shot * width + (detector >> 3)] |= (byte) (1 << (detector & 7));
            }
        }
        return rows;
    }

    private static int bytesFor(int bits) {
        return (bits + 7) / 8;
    }
}
