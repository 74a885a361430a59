package nishimori.fault;

import java.util.List;

/**
 * One outcome of a noise site.
 *
 * @param parts what it flips, split as its source suggests for decoders that need edges (a Y is an X part and a Z
 *     part). The fault always strikes whole.
 */
public record Fault(double probability, List<Symptom> parts) {
    public Fault {
        if (!(probability >= 0 && probability <= 1)) {
            throw new IllegalArgumentException(probability + " is not a probability: it must lie from 0 to 1.");
        }
        parts = List.copyOf(parts);
    }

    public static Fault of(double probability, Symptom... parts) {
        return new Fault(probability, List.of(parts));
    }

    /** The net effect of all parts. */
    public Symptom symptom() {
        Symptom net = Symptom.NONE;
        for (Symptom part : parts) {
            net = net.xor(part);
        }
        return net;
    }
}
