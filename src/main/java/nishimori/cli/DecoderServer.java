package nishimori.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nishimori.decode.Correction;
import nishimori.decode.Decoder;
import nishimori.fault.FaultModel;
import nishimori.fault.Syndrome;
import nishimori.input.InputException;
import nishimori.stim.DemFile;
import nishimori.stim.ShotFormat;
import nishimori.stim.ShotLayout;
import nishimori.stim.ShotWriter;

/**
 * The answering side of the protocol of outside decoders, so that another program can keep one of our decoders warm from
 * batch to batch. A batch is read whole before its reply starts, so a client may write it all before it reads.
 */
final class DecoderServer {
    private static final String GREETING = "nishimori-decoder 1";
    private static final Pattern MODEL = Pattern.compile("model (\\d{1,9}) (\\d{1,9}) (\\d{1,9})");
    private static final Pattern SHOTS = Pattern.compile("shots (\\d{1,9})");
    private static final int LONGEST_LINE = 80;

    private final Function<FaultModel, Decoder> decoders;
    private final InputStream requests;
    private final OutputStream replies;

    /** The latest request that has not been answered, which is empty at the end of the input. */
    private String request = "";

    DecoderServer(Function<FaultModel, Decoder> decoders, InputStream requests, OutputStream replies) {
        this.decoders = decoders;
        this.requests = new BufferedInputStream(requests, 1 << 16);
        this.replies = replies;
    }

    /** Answers requests until they end. */
    void serve() throws IOException {
        readRequest();
        if (!request.equals(GREETING)) {
            throw unexpected(GREETING);
        }
        readRequest();
        while (!request.isEmpty()) {
            FaultModel model = readModel();
            try (Decoder decoder = decoders.apply(model)) {
                RequestedShots batch = new RequestedShots(model, decoder);
                reply("ready");
                for (readRequest(); request.startsWith("shots"); readRequest()) {
                    batch.answer(Integer.parseInt(expect(SHOTS, "shots N").group(1)));
                }
            }
        }
    }

    private FaultModel readModel() throws IOException {
        Matcher header = expect(MODEL, "model DETECTORS OBSERVABLES BYTES");
        int length = Integer.parseInt(header.group(3));
        byte[] text = requests.readNBytes(length);
        if (text.length < length) {
            throw cutShort();
        }
        FaultModel model = DemFile.read("the error model", new ByteArrayInputStream(text));
        if (model.detectors() != Integer.parseInt(header.group(1))
                || model.observables() != Integer.parseInt(header.group(2))) {
            throw unexpected("model " + model.detectors() + " " + model.observables() + " " + length);
        }
        return model;
    }

    private void readRequest() throws IOException {
        StringBuilder line = new StringBuilder();
        for (int c = requests.read(); c >= 0 && line.length() < LONGEST_LINE; c = requests.read()) {
            if (c == '\n' && !line.toString().isBlank()) {
                break;
            }
            line.append((char) c);
        }
        request = line.toString().strip();
    }

    private Matcher expect(Pattern pattern, String form) {
        Matcher matcher = pattern.matcher(request);
        if (!matcher.matches()) {
            throw unexpected(form);
        }
        return matcher;
    }

    private InputException unexpected(String form) {
        return InputException.at(
                "stdin",
                "expected the line \"" + form + "\", but got \"" + request
                        + "\". To decode a file of shots, use \"nishimori decode\".");
    }

    private InputException cutShort() {
        return InputException.at("stdin", "the input ended within \"" + request + "\". Send all of its bytes.");
    }

    private void reply(String line) throws IOException {
        replies.write((line + "\n").getBytes(US_ASCII));
        replies.flush();
    }

    /** The buffers for the batches of one model. */
    private final class RequestedShots {
        private final FaultModel model;
        private final Decoder decoder;
        private final byte[] packed;
        private final List<Syndrome> syndromes = new ArrayList<>();
        private final List<Correction> corrections = new ArrayList<>();
        private final ByteArrayOutputStream predictions = new ByteArrayOutputStream();
        private final ShotWriter writer;

        RequestedShots(FaultModel model, Decoder decoder) {
            this.model = model;
            this.decoder = decoder;
            packed = new byte[(model.detectors() + 7) / 8];
            writer = ShotFormat.B8.writer(predictions, ShotLayout.flips(model));
            for (int i = 0; i < decoder.batchSize(); i++) {
                syndromes.add(new Syndrome(model.detectors()));
                corrections.add(new Correction());
            }
        }

        void answer(int shots) throws IOException {
            predictions.reset();
            for (int done = 0; done < shots; done += syndromes.size()) {
                decode(done, Math.min(syndromes.size(), shots - done));
            }
            writer.flush();
            reply("predictions " + shots + " " + predictions.size());
            predictions.writeTo(replies);
            replies.flush();
        }

        private void decode(int done, int count) throws IOException {
            for (int i = 0; i < count; i++) {
                read(syndromes.get(i));
                corrections.get(i).clear();
            }
            decoder.decodeBatch(syndromes.subList(0, count), corrections.subList(0, count));
            for (int i = 0; i < count; i++) {
                if (corrections.get(i).isImpossible()) {
                    throw InputException.at(
                            "stdin",
                            "shot " + (done + i + 1) + " of this batch (counting from 1) is impossible: no set of"
                                    + " errors gives its detection events. Check that the shots come from this model.");
                }
                writer.write(corrections.get(i).flips());
            }
        }

        private void read(Syndrome syndrome) throws IOException {
            if (requests.readNBytes(packed, 0, packed.length) < packed.length) {
                throw cutShort();
            }
            syndrome.clear();
            for (int i = 0; i < packed.length; i++) {
                for (int bits = packed[i] & 0xff; bits != 0; bits &= bits - 1) {
                    int detector = 8 * i + Integer.numberOfTrailingZeros(bits);
                    if (detector < model.detectors()) {
                        syndrome.add(detector);
                    }
                }
            }
        }
    }
}
