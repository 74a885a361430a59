package nishimori.decode;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import nishimori.fault.FaultModel;
import nishimori.fault.Syndrome;
import nishimori.input.InputException;
import nishimori.internal.WorkerPool;
import nishimori.stim.ShotReader;

/**
 * Decodes a stream of shots of any length on several threads, and hands over the corrections in order. It holds only a
 * few batches at a time. One instance serves one stream, and closes the decoders that it took for it.
 */
public final class ShotPipeline {
    /** Receives each shot in order, on the caller's thread. The arguments are reused afterwards. */
    public interface Sink {
        /** {@code appended} holds the true flips, if the stream carries them. */
        void accept(Correction correction, BitSet appended) throws IOException;
    }

    /**
     * Writes one line about a shot, without its end. It runs on the decoder's thread, straight after the decoding of that
     * shot, or of its batch if the decoder {@link Decoder#batchSize asks for batches}.
     */
    public interface Listing {
        void describe(Decoder decoder, Correction correction, StringBuilder line);
    }

    /**
     * What a stream came to.
     *
     * @param missed the shots whose correction does not reproduce the syndrome
     * @param nanos the time spent on decoding and listings, summed over the threads
     */
    public record Totals(long shots, long missed, long nanos) {}

    /** Batches double until one takes this long: enough to hide the hand-over, and short enough to share out. */
    private static final long BATCH_NANOS = 5_000_000;

    private static final int MAX_BATCH_SHOTS = 1024;
    private static final int MAX_BATCH_DETECTORS = 1 << 20;
    private static final int BATCHES_PER_THREAD = 3;

    private final FaultModel model;
    private final DecoderPool decoders;
    private final int threads;
    private final List<Listing> listings = new ArrayList<>();
    private final List<OutputStream> listingFiles = new ArrayList<>();
    private final Deque<WorkerPool.Job<ShotBatch>> underWay = new ArrayDeque<>();
    private final Syndrome incoming;
    private int batchShots = 1;
    private long shots;
    private long missed;
    private long nanos;

    public ShotPipeline(FaultModel model, Supplier<Decoder> decoders, int threads) {
        this.model = model;
        this.decoders = new DecoderPool(decoders);
        this.threads = threads;
        incoming = new Syndrome(model.detectors());
    }

    /** Also writes a line for each shot to a stream. */
    public void list(OutputStream out, Listing listing) {
        listings.add(listing);
        listingFiles.add(out);
    }

    /** Also writes each correction's weight to a stream, with six decimals. */
    public void listWeights(OutputStream out) {
        list(out, (decoder, correction, line) -> {
            long millionths = Math.round(correction.weight() * 1e6);
            line.append(millionths < 0 ? "-" : "").append(Math.abs(millionths / 1_000_000));
            int point = line.length();
            line.append(1_000_000 + Math.abs(millionths % 1_000_000)).setCharAt(point, '.');
        });
    }

    /**
     * Decodes all shots of a reader, which messages call {@code source}.
     *
     * @throws InputException at the first shot that is malformed or impossible, once all before it are handed over
     */
    public Totals run(String source, ShotReader in, Sink sink) throws IOException {
        try (decoders;
                WorkerPool pool = new WorkerPool(threads)) {
            boolean more = true;
            while (more) {
                boolean full = underWay.size() == BATCHES_PER_THREAD * threads;
                ShotBatch batch = full ? deliverOldest(source, sink) : new ShotBatch();
                more = batch.fill(in, batchShots);
                underWay.add(pool.submit(batch::decode));
            }
            while (!underWay.isEmpty()) {
                deliverOldest(source, sink);
            }
        }
        return new Totals(shots, missed, nanos);
    }

    private ShotBatch deliverOldest(String source, Sink sink) throws IOException {
        ShotBatch batch = underWay.remove().join();
        for (int i = 0; i < batch.size; i++) {
            Slot slot = batch.slots.get(i);
            shots++;
            try {
                check(source, slot.correction);
            } catch (InputException refusal) {
                list(batch, i);
                throw refusal;
            }
            missed += slot.correction.missesSyndrome() ? 1 : 0;
            sink.accept(slot.correction, slot.appended);
        }
        list(batch, batch.size);
        if (!batch.refusals.isEmpty()) {
            throw batch.refusals.get(0);
        }
        nanos += batch.nanos;
        boolean quick = batch.nanos < BATCH_NANOS && batch.size == batchShots;
        int wanted = Math.max(batch.preferredSize, Math.min(MAX_BATCH_SHOTS, quick ? 2 * batchShots : batchShots));
        batchShots = Math.min(wanted, 1 + MAX_BATCH_DETECTORS / (model.detectors() + 1));
        return batch;
    }

    /** Writes the lines of a batch's first {@code count} shots. */
    private void list(ShotBatch batch, int count) throws IOException {
        for (int i = 0; i < listings.size(); i++) {
            StringBuilder text = batch.texts.get(i);
            int end = count == batch.size ? text.length() : 0;
            for (int line = 0; count < batch.size && line < count; line++) {
                end = text.indexOf("\n", end) + 1;
            }
            listingFiles.get(i).write(text.substring(0, end).getBytes(UTF_8));
        }
    }

    private void check(String source, Correction correction) {
        if (correction.isImpossible()) {
            throw InputException.at(
                    source,
                    "shot " + shots + " (counting from 1) is impossible: no set of errors in " + model.source()
                            + " gives its detection events. Check that the shots come from this model, and that"
                            + " their format is the one named.");
        }
        if (correction.flips().length() > model.observables()) {
            throw InputException.at(
                    source,
                    "for shot " + shots + " the decoder predicts observable L"
                            + (correction.flips().length() - 1) + ", which " + model.source()
                            + " does not have. Mend the decoder.");
        }
    }

    /** One shot on its way. It has room for its events, and not for every detector of a model that may have millions. */
    private static final class Slot {
        private final BitSet appended = new BitSet();
        private final Correction correction = new Correction();
        private Syndrome syndrome = new Syndrome(0);
        private int room;

        void take(Syndrome events) {
            if (events.count() > room) {
                room = 2 * events.count();
                syndrome = new Syndrome(room);
            }
            syndrome.clear();
            for (int i = 0; i < events.count(); i++) {
                syndrome.add(events.event(i));
            }
        }
    }

    private final class ShotBatch {
        private final List<Slot> slots = new ArrayList<>();
        private final List<StringBuilder> texts =
                listings.stream().map(listing -> new StringBuilder()).toList();

        /** A malformed shot waits for its turn, so that the first fault in the stream is the one reported. */
        private final List<InputException> refusals = new ArrayList<>();

        private int size;
        private int preferredSize;
        private long nanos;

        /** Reads shots, and tells whether more may follow. */
        boolean fill(ShotReader in, int wanted) throws IOException {
            try {
                for (size = 0; size < wanted; size++) {
                    if (size == slots.size()) {
                        slots.add(new Slot());
                    }
                    if (!in.read(incoming, slots.get(size).appended)) {
                        return false;
                    }
                    slots.get(size).take(incoming);
                }
                return true;
            } catch (InputException refusal) {
                refusals.add(refusal);
                return false;
            }
        }

        ShotBatch decode() {
            decoders.lend(this::decodeWith);
            return this;
        }

        private void decodeWith(Decoder decoder) {
            texts.forEach(text -> text.setLength(0));
            preferredSize = decoder.batchSize();
            long start = System.nanoTime();
            if (preferredSize > 1) {
                decodeAtOnce(decoder);
            } else {
                for (int i = 0; i < size; i++) {
                    Slot slot = slots.get(i);
                    slot.correction.clear();
                    decoder.decode(slot.syndrome, slot.correction);
                    describe(decoder, slot.correction);
                }
            }
            nanos = System.nanoTime() - start;
        }

        private void decodeAtOnce(Decoder decoder) {
            for (int from = 0; from < size; from += preferredSize) {
                List<Slot> some = slots.subList(from, Math.min(size, from + preferredSize));
                List<Correction> corrections =
                        some.stream().map(slot -> slot.correction).toList();
                corrections.forEach(Correction::clear);
                decoder.decodeBatch(some.stream().map(slot -> slot.syndrome).toList(), corrections);
                corrections.forEach(correction -> describe(decoder, correction));
            }
        }

        private void describe(Decoder decoder, Correction correction) {
            for (int i = 0; i < listings.size(); i++) {
                listings.get(i).describe(decoder, correction, texts.get(i));
                texts.get(i).append('\n');
            }
        }
    }

    /** The decoders that are not at work. A pool's threads come and go, so a decoder belongs to none of them. */
    private static final class DecoderPool implements AutoCloseable {
        private final Supplier<Decoder> source;
        private final Deque<Decoder> idle = new ArrayDeque<>();
        private boolean closed;

        DecoderPool(Supplier<Decoder> source) {
            this.source = source;
        }

        void lend(Consumer<Decoder> work) {
            Decoder decoder = takeIdle().orElseGet(source);
            try {
                work.accept(decoder);
            } finally {
                giveBack(decoder);
            }
        }

        /** A decoder that is still at work, as after a refusal, is closed when it comes back. */
        @Override
        public synchronized void close() {
            closed = true;
            while (!idle.isEmpty()) {
                idle.pop().close();
            }
        }

        private synchronized Optional<Decoder> takeIdle() {
            return Optional.ofNullable(idle.poll());
        }

        private synchronized void giveBack(Decoder decoder) {
            idle.push(decoder);
            if (closed) {
                close();
            }
        }
    }
}
