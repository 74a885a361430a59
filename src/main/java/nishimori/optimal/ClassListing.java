package nishimori.optimal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.Supplier;
import nishimori.decode.Correction;
import nishimori.decode.Decoder;
import nishimori.decode.ShotPipeline;
import nishimori.fault.Syndrome;

/**
 * Writes a shot's class probabilities as one line, likeliest first, as in {@code 10:0.9 00:0.1}. A class has one digit
 * for each observable, from L0.
 */
public final class ClassListing implements ShotPipeline.Listing {
    private static final MathContext DIGITS = new MathContext(9);

    private final int observables;

    public ClassListing(int observables) {
        this.observables = observables;
    }

    /** Makes {@link ClassDecoder}s keep each answer for this listing. The pipeline must be given the result. */
    public static Supplier<Decoder> keeping(Supplier<Decoder> classDecoders) {
        return () -> new Keeper(classDecoders.get());
    }

    @Override
    public void describe(Decoder decoder, Correction correction, StringBuilder line) {
        String separator = "";
        for (ClassProbabilities.Entry entry : ((Keeper) decoder).last.classes()) {
            line.append(separator);
            for (int observable = 0; observable < observables; observable++) {
                line.append(entry.flips().get(observable) ? '1' : '0');
            }
            line.append(':').append(new BigDecimal(entry.probability(), DIGITS).stripTrailingZeros());
            separator = " ";
        }
    }

    private static final class Keeper implements ClassDecoder {
        private final Decoder whole;
        private final ClassDecoder decoder;
        private ClassProbabilities last = ClassProbabilities.IMPOSSIBLE;

        Keeper(Decoder whole) {
            this.whole = whole;
            decoder = whole.capability(ClassDecoder.class)
                    .orElseThrow(() -> new IllegalArgumentException("Only a ClassDecoder can list its classes."));
        }

        @Override
        public ClassProbabilities classes(Syndrome syndrome) {
            last = decoder.classes(syndrome);
            return last;
        }

        @Override
        public void close() {
            whole.close();
        }
    }
}
